// A profile's file as an object.

import { SvgwireError } from '../../base/error.js';

/** By the first byte. Windows editors save UTF-16, or UTF-8 with a mark. */
const ENCODINGS: Record<number, string | undefined> = { 0xff: 'utf-16le', 0xfe: 'utf-16be' };

export async function parseProfile(bytes: Uint8Array, name: string): Promise<unknown> {
  let text: string | undefined;
  try {
    text = new TextDecoder(ENCODINGS[bytes[0]] ?? 'utf-8', { fatal: true }).decode(bytes);
    return JSON.parse(text);
  } catch (cause) {
    const fault = text === undefined ? ' in UTF-8 or UTF-16' : await faultIn(text);
    throw new SvgwireError('bad-profile', `the profile ${name} is not JSON${fault}.`, { cause });
  }
}

/** `JSON.parse` doesn't always say where. */
async function faultIn(text: string): Promise<string> {
  const { visit, printParseErrorCode } = await import('jsonc-parser');
  let fault: string | undefined;
  visit(
    text,
    {
      onError: (code, _offset, _length, line, column) => {
        const words = printParseErrorCode(code)
          .replace(/\B[A-Z]/g, ' $&')
          .toLowerCase();
        fault ??= ` at line ${line + 1}, column ${column + 1}: ${words}`;
      },
    },
    { disallowComments: true },
  );
  return fault ?? '';
}
