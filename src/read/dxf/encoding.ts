// A DXF's bytes as text.

import { DOS_PAGES } from './dos-pages.js';

type Decoder = (bytes: Uint8Array) => string;

/** The code pages that a decoder doesn't know as `windows-N`. */
const LABELS: Record<string, string | undefined> = {
  866: 'ibm866',
  932: 'shift_jis',
  936: 'gbk',
  949: 'euc-kr',
  950: 'big5',
};

/** From 2007 on a file is UTF-8, and before in its code page. Programs mix these up, so both are tried. */
export function decoderFor(file: Uint8Array): Decoder {
  const utf8 = new TextDecoder('utf-8', { fatal: true });
  let legacy: Decoder | undefined;
  return (bytes) => {
    try {
      return utf8.decode(bytes);
    } catch {
      legacy ??= legacyDecoder(file);
      return legacy(bytes);
    }
  };
}

function legacyDecoder(file: Uint8Array): Decoder {
  const head = new TextDecoder('latin1').decode(file.subarray(0, 20_000));
  const [, page = '1252'] = /\$DWGCODEPAGE[^a-z]*(?:ANSI_|DOS)?([\w-]+)/i.exec(head) ?? [];
  const isNumber = /^\d+$/.test(page);
  const upperHalf = isNumber && DOS_PAGES[page];
  if (upperHalf) return (bytes) => decodedBy(upperHalf, bytes);
  const decoder = decoderNamed(isNumber ? (LABELS[page] ?? `windows-${page}`) : page);
  // Streaming avoids a short cut in some Node versions that reads Windows-1252 as Latin-1.
  return (bytes) => decoder.decode(bytes, { stream: true }) + decoder.decode();
}

function decoderNamed(label: string): TextDecoder {
  try {
    const decoder = new TextDecoder(label);
    // The bytes are known to be no UTF.
    if (!decoder.encoding.startsWith('utf')) return decoder;
  } catch {
    // Geometry is ASCII, so an unknown code page can only change names.
  }
  return new TextDecoder('windows-1252');
}

function decodedBy(upperHalf: string, bytes: Uint8Array): string {
  const units = new DataView(new ArrayBuffer(2 * bytes.length));
  bytes.forEach((byte, i) => {
    units.setUint16(2 * i, byte < 128 ? byte : upperHalf.charCodeAt(byte - 128), true);
  });
  return new TextDecoder('utf-16le').decode(units);
}

export function textOfDxf(bytes: Uint8Array): string {
  const [first, second] = bytes;
  if (first === 0xff || second === 0) return new TextDecoder('utf-16le').decode(bytes);
  if (first === 0xfe || first === 0) return new TextDecoder('utf-16be').decode(bytes);
  return decoderFor(bytes)(bytes);
}

/** A character that the code page lacks is written as `\U+00E9`. */
export const unescaped = (name: string): string =>
  name.replace(/\\U\+([\da-f]{4})/gi, (_, digits: string) =>
    String.fromCharCode(parseInt(digits, 16)),
  );
