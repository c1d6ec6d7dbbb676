// An entity, a table's entry or a section's mark: a type, and the tags up to the next type.

import { type ErrorCode, SvgwireError } from '../../base/error.js';
import { type Vector, vectorOf } from '../../geometry/plane.js';

export type Value = string | number;

/** In a text file a line, and in a binary one a byte. */
export interface Position {
  readonly line?: number;
  readonly byte?: number;
}

const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

export function refuseDxf(
  fault: string,
  { line, byte }: Position,
  code: ErrorCode = 'bad-dxf',
): never {
  throw new SvgwireError(code, byte === undefined ? fault : `at byte ${byte}, ${fault}`, { line });
}

/** An entity that lacks what it takes to draw it. It is left out, and the rest of the file is read. */
export class BrokenEntity extends Error {}

/** `fault` follows the entity's name, as in "has no radius". */
export function broken(fault: string): never {
  throw new BrokenEntity(fault);
}

/** Enough of a wrong value to find it by. */
export const quoted = (text: string): string =>
  `"${text.length > 40 ? `${text.slice(0, 40)}…` : text}"`;

export class DxfRecord implements Position {
  readonly codes: number[] = [];
  readonly values: Value[] = [];
  /** A polyline's vertices. */
  vertices?: DxfRecord[];
  /** An INSERT's ATTRIBs. */
  attributes?: DxfRecord[];
  /** Another object, whose tags follow this one's. */
  embedded?: DxfRecord;

  constructor(
    readonly type: string,
    readonly line?: number,
    readonly byte?: number,
  ) {}

  has(code: number): boolean {
    return this.codes.includes(code);
  }

  /** Some of its tags as a record, with each code that `recoded` lists changed. */
  slice(start: number, end?: number, recoded: Record<number, number> = {}): DxfRecord {
    const part = new DxfRecord(this.type, this.line && this.line + 2 * start, this.byte);
    this.codes.slice(start, end).forEach((code, i) => {
      part.codes.push(recoded[code] ?? code);
      part.values.push(this.values[start + i]);
    });
    return part;
  }

  /** A record for each tag of this code, with the tags up to the next. */
  splitAt(code: number): DxfRecord[] {
    const starts = this.codes.flatMap((own, index) => (own === code ? index : []));
    return starts.map((start, i) => this.slice(start, starts[i + 1]));
  }

  text(code: number): string | undefined {
    const value = this.values[this.codes.indexOf(code)];
    return value === undefined ? undefined : String(value).trim();
  }

  /** Each value of a code that is repeated, with the spaces at its ends. */
  texts(code: number): string[] {
    return this.codes.flatMap((own, index) => (own === code ? String(this.values[index]) : []));
  }

  number(code: number, otherwise = 0): number {
    const index = this.codes.indexOf(code);
    return index < 0 ? otherwise : this.numberAt(index);
  }

  /** Each value of a code that is repeated. */
  numbers(code: number): number[] {
    return this.codes.flatMap((own, index) => (own === code ? this.numberAt(index) : []));
  }

  /** `code` is that of x. */
  vector(code: number, otherwise: Vector = [0, 0, 0]): Vector {
    return vectorOf((axis) => this.number(code + 10 * axis, otherwise[axis]));
  }

  /** Each point of a list, with the value of `extra` that follows it. */
  points(code: number, extra?: number): { at: Vector; extra: number }[] {
    const points: { at: [number, number, number]; extra: number }[] = [];
    this.codes.forEach((own, index) => {
      if (own === code) points.push({ at: [0, 0, 0], extra: 0 });
      const last = points.at(-1);
      if (last && own === extra) last.extra = this.numberAt(index);
      if (last && [0, 10, 20].includes(own - code)) {
        last.at[(own - code) / 10] = this.numberAt(index);
      }
    });
    return points;
  }

  /** Only the numbers that are used have to be right. */
  numberAt(index: number): number {
    const value = this.values[index];
    const number = typeof value === 'number' || NUMBER.test(value) ? Number(value) : NaN;
    if (Number.isFinite(number)) return number;
    const place = { line: this.line && this.line + 2 * index + 2, byte: this.byte };
    const what = `this ${this.type} has ${quoted(String(value))} for group code ${this.codes[index]}`;
    return refuseDxf(`${what}, which must be a number.`, place);
  }
}
