// The codes that stand for one character, in TEXT and MTEXT alike.

import { unescaped } from '../encoding.js';

/** The numbers are where AutoCAD's own fonts keep these signs. */
const SIGNS = new Map(
  Object.entries({ d: '°', p: '±', c: 'Ø', '%': '%', 127: '°', 128: '±', 129: 'Ø' }),
);
/** By the digit after `\M+`. The fourth, Johab, has no decoder. */
const DOUBLE_BYTE = new Map(Object.entries({ 1: 'shift_jis', 2: 'big5', 3: 'euc-kr', 5: 'gbk' }));
const UNKNOWN = '\ufffd';

export const CHARACTER_CODE =
  /%%(?:[dpcDPC%]|\d{3})|\\[Uu]\+[\da-fA-F]{4}|\\M\+\d[\da-fA-F]{4}|\^[ @-Z]/;

export function characterOf(code: string): string {
  if (code.startsWith('%%')) {
    const name = code.slice(2).toLowerCase();
    return SIGNS.get(name) ?? String.fromCharCode(Number(name));
  }
  if (code.startsWith('^')) {
    return code === '^ ' ? '^' : String.fromCharCode(code.charCodeAt(1) - 64);
  }
  return code.startsWith('\\M')
    ? doubleByte(code[3], parseInt(code.slice(4), 16))
    : unescaped(code);
}

function doubleByte(page: string, bytes: number): string {
  const label = DOUBLE_BYTE.get(page);
  try {
    return label ? new TextDecoder(label).decode(Uint8Array.of(bytes >> 8, bytes)) : UNKNOWN;
  } catch {
    // Node can be built without these decoders.
    return UNKNOWN;
  }
}
