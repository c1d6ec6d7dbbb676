// A DXF, as text or binary, is a row of tags: each a group code and its value.

import { decoderFor, textOfDxf } from './encoding.js';
import { type Position, quoted, refuseDxf, type Value } from './record.js';
import { BINARY_SIGNATURE, headOf } from './signature.js';

export interface TagSource extends Position {
  readonly fraction: number;
  /** The tag's value is then in `value`. Nothing at the file's end. */
  nextCode(): number | undefined;
  readonly value: Value;
}

export function tagsIn(content: string | Uint8Array): TagSource {
  if (typeof content === 'string') return new TextTags(content);
  return headOf(content).startsWith(BINARY_SIGNATURE)
    ? new BinaryTags(content)
    : new TextTags(textOfDxf(content));
}

/** The spaces at the ends of a text's chunks are part of the text. */
const trimmed = (value: string, code: number): string =>
  code === 1 || code === 3 ? value : value.trim();

class TextTags implements TagSource {
  value = '';
  line = 0;
  private at = 0;
  private readonly text: string;

  constructor(text: string) {
    this.text = text.replace(/\r*\n|\r/g, '\n');
  }

  get fraction(): number {
    return this.at / this.text.length;
  }

  nextCode(): number | undefined {
    let code = this.nextLine()?.trim();
    // A value may be empty, but a code never is.
    while (code === '') code = this.nextLine()?.trim();
    if (code === undefined) return undefined;
    if (!/^-?\d{1,5}$/.test(code)) {
      refuseDxf(
        `a group code must stand here, not ${quoted(code)}. A line may be missing above.`,
        this,
      );
    }
    const value = this.nextLine();
    this.value = trimmed(value ?? '', Number(code));
    return value === undefined ? undefined : Number(code);
  }

  private nextLine(): string | undefined {
    const { text, at } = this;
    if (at >= text.length) return undefined;
    const end = text.indexOf('\n', at);
    this.at = end < 0 ? text.length : end + 1;
    this.line++;
    return text.slice(at, end < 0 ? undefined : end);
  }
}

type Kind = 'double' | 'short' | 'int' | 'long' | 'byte' | 'chunk';

/** The codes whose values are no text. */
const RANGES: readonly (readonly [first: number, last: number, kind: Kind])[] = [
  [10, 59, 'double'],
  [60, 79, 'short'],
  [90, 99, 'int'],
  [110, 149, 'double'],
  [160, 169, 'long'],
  [170, 179, 'short'],
  [210, 239, 'double'],
  [270, 289, 'short'],
  [290, 299, 'byte'],
  [310, 319, 'chunk'],
  [370, 389, 'short'],
  [400, 409, 'short'],
  [420, 429, 'int'],
  [440, 459, 'int'],
  [460, 469, 'double'],
  [1004, 1004, 'chunk'],
  [1010, 1059, 'double'],
  [1060, 1070, 'short'],
  [1071, 1071, 'int'],
];

const kindOf = (code: number): Kind | undefined =>
  RANGES.find(([first, last]) => code >= first && code <= last)?.[2];

export const holdsNumber = (code: number): boolean => (kindOf(code) ?? 'chunk') !== 'chunk';

class BinaryTags implements TagSource {
  value: Value = '';
  byte = BINARY_SIGNATURE.length;
  private readonly view: DataView;
  private readonly decode: (bytes: Uint8Array) => string;
  /** R12 has codes of one byte. The first code is 0, and its value starts with a letter. */
  private readonly isOld: boolean;

  constructor(private readonly bytes: Uint8Array) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
    this.decode = decoderFor(bytes);
    this.isOld = bytes[this.byte + 1] > 3;
  }

  get fraction(): number {
    return this.byte / this.bytes.length;
  }

  nextCode(): number | undefined {
    try {
      const short = this.isOld ? this.read('byte') : 255;
      const code = short === 255 ? this.read('short') : short;
      const kind = kindOf(code);
      this.value = kind ? this.read(kind) : trimmed(this.readText(), code);
      return code;
    } catch (error) {
      if (error instanceof RangeError) return undefined;
      throw error;
    }
  }

  private read(kind: Kind): number {
    const { view } = this;
    if (kind === 'chunk') return this.take(this.read('byte'));
    if (kind === 'long') return Number(view.getBigInt64(this.take(8), true));
    if (kind === 'double') return view.getFloat64(this.take(8), true);
    if (kind === 'int') return view.getInt32(this.take(4), true);
    return kind === 'short' ? view.getInt16(this.take(2), true) : view.getUint8(this.take(1));
  }

  private readText(): string {
    const end = this.bytes.indexOf(0, this.byte);
    const start = this.take(end < 0 ? Infinity : end + 1 - this.byte);
    return this.decode(this.bytes.subarray(start, end));
  }

  /** Returns where those bytes start. */
  private take(size: number): number {
    if (this.byte + size > this.bytes.length) throw new RangeError('The file ends.');
    this.byte += size;
    return this.byte - size;
  }
}
