// A program's text as bytes, however the file was saved.
import { SvgwireError } from '../../base/error.js';

export const byteOf = (character: string): number => character.charCodeAt(0);

export const LINE_FEED = 10;
export const RETURN = 13;
export const ESCAPE = 27;
export const SPACE = 32;
export const PLUS = 43;
export const MINUS = 45;
export const POINT = 46;
export const ZERO = 48;
export const SEMICOLON = 59;
export const CAPITAL_A = 65;

export const isDigit = (byte: number): boolean => byte >= ZERO && byte <= ZERO + 9;
export const isCapital = (byte: number): boolean => byte >= CAPITAL_A && byte <= 90;
export const capitalOf = (byte: number): number => (byte >= 97 && byte <= 122 ? byte - 32 : byte);

const decoder = new TextDecoder();
export const textOf = (bytes: Uint8Array, from: number, to: number): string =>
  decoder.decode(bytes.subarray(from, to));

/** UTF-8 or any other superset of ASCII, without a byte order mark. */
export function bytesOf(content: Uint8Array | string): Uint8Array {
  if (typeof content === 'string') return bytesOf(new TextEncoder().encode(content));
  const wide = wideEncoding(content);
  if (wide) return new TextEncoder().encode(new TextDecoder(wide).decode(content));
  return content[0] === 0xef && content[1] === 0xbb ? content.subarray(3) : content;
}

function wideEncoding([first, second, third, fourth]: Uint8Array): string | undefined {
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  if (first === 0xfe && second === 0xff) return 'utf-16be';
  if (first && second === 0 && third && fourth === 0) return 'utf-16le';
  return first === 0 && second && third === 0 && fourth ? 'utf-16be' : undefined;
}

export function refuseContent(what: string): never {
  throw new SvgwireError('not-program', `${what}, not a program in G-code or HPGL.`);
}
