// JSON files that people edit by hand: profiles and projects.
import type { JSONVisitor } from 'jsonc-parser';
import type { Place } from '../base/error.js';

/** By the first byte. Windows editors save UTF-16, or UTF-8 with a mark. */
const ENCODINGS: Record<number, string | undefined> = { 0xff: 'utf-16le', 0xfe: 'utf-16be' };

export interface JsonFault extends Place {
  /** Such as "comma expected". Absent where the bytes are not text. */
  readonly words?: string;
  readonly cause: unknown;
}

export async function parseJson(
  input: Uint8Array | string,
  errorFor: (fault: JsonFault) => Error,
): Promise<{ text: string; value: unknown }> {
  let text: string | undefined;
  try {
    text = textOf(input);
    return { text, value: JSON.parse(text) };
  } catch (cause) {
    throw errorFor({ ...(text !== undefined && (await faultIn(text))), cause });
  }
}

const textOf = (input: Uint8Array | string): string =>
  typeof input === 'string'
    ? input.replace(/^\ufeff/, '')
    : new TextDecoder(ENCODINGS[input[0]] ?? 'utf-8', { fatal: true }).decode(input);

/** `JSON.parse` doesn't always say where. */
async function faultIn(text: string): Promise<Omit<JsonFault, 'cause'>> {
  const { visit, printParseErrorCode } = await import('jsonc-parser');
  let fault: Omit<JsonFault, 'cause'> | undefined;
  const onError: JSONVisitor['onError'] = (code, _offset, _length, line, column) => {
    const words = printParseErrorCode(code).replace(/\B[A-Z]/g, ' $&');
    fault ??= { line: line + 1, column: column + 1, words: words.toLowerCase() };
  };
  try {
    visit(text, { onError }, { disallowComments: true });
  } catch {
    // The parser recurses, so thousands of open brackets overflow the stack.
  }
  return fault ?? { line: 1, column: 1, words: 'too many open brackets' };
}
