// Numbers, parameters and arithmetic in brackets, as LinuxCNC has them.
import { degrees, radians } from '../../geometry/point.js';
import { byteOf, isCapital, MINUS, PLUS, textOf } from '../moves/bytes.js';
import { Cursor } from '../moves/cursor.js';
import { giveUp } from '../moves/unread.js';

export const HASH = byteOf('#');
const OPEN = byteOf('[');
/** No program nests so deep, and the stack has room for it. */
const DEEPEST = 100;
export const NO_GCODE = 'it is not G-code as we know it';

type Operator = readonly [sign: string, apply: (a: number, b: number) => number];

/** From the loosest to the tightest. Each row is worked from the left. */
const OPERATORS: readonly (readonly Operator[])[] = [
  [
    ['+', (a, b) => a + b],
    ['-', (a, b) => a - b],
  ],
  [
    ['*', (a, b) => a * b],
    ['/', (a, b) => a / b],
    ['MOD', (a, b) => a - Math.abs(b) * Math.floor(a / Math.abs(b))],
  ],
  [['**', (a, b) => a ** b]],
];

const FUNCTIONS = Object.entries<(value: number) => number>({
  ABS: Math.abs,
  ACOS: (value) => degrees(Math.acos(value)),
  ASIN: (value) => degrees(Math.asin(value)),
  COS: (angle) => Math.cos(radians(angle)),
  EXP: Math.exp,
  FIX: Math.floor,
  FUP: Math.ceil,
  LN: Math.log,
  ROUND: (value) => Math.sign(value) * Math.round(Math.abs(value)),
  SIN: (angle) => Math.sin(radians(angle)),
  SQRT: Math.sqrt,
  TAN: (angle) => Math.tan(radians(angle)),
});

/** Those above it are the controller's own, such as its offsets. */
const LAST_USER_PARAMETER = 5000;

export class Values extends Cursor {
  private readonly parameters = new Map<string | number, number>();
  /** A line's settings take effect once the whole line has been read. */
  private settings: [name: string | number, value: number][] = [];

  startLine(code: Uint8Array): void {
    this.bytes = code;
    this.at = 0;
    if (this.settings.length === 0) return;
    for (const [name, value] of this.settings) this.parameters.set(name, value);
    this.settings = [];
  }

  /** NaN where none follows. */
  value(depth = 0): number {
    const plain = this.number();
    if (!Number.isNaN(plain)) return plain;
    if (depth > DEEPEST) giveUp('its brackets are nested too deep');
    if (this.takes(HASH)) return this.parameter(depth + 1);
    if (this.takes(MINUS)) return -this.needed(depth + 1);
    if (this.takes(PLUS)) return this.needed(depth + 1);
    if (this.takes(OPEN)) return this.bracketed(depth + 1);
    return isCapital(this.byte) ? this.called(depth + 1) : NaN;
  }

  /** After the `#` of `#1 = 2`. If the value can't be read, the old one must not stand in for it. */
  setting(): void {
    const name = this.name(0);
    const slot = this.settings.push([name, NaN]) - 1;
    this.expect('=');
    this.settings[slot][1] = this.needed(0);
  }

  private needed(depth: number): number {
    const value = this.value(depth);
    return Number.isNaN(value) ? giveUp(NO_GCODE) : value;
  }

  private parameter(depth: number): number {
    const value = this.parameters.get(this.name(depth)) ?? NaN;
    return Number.isNaN(value) ? giveUp('the program gives its parameter no value') : value;
  }

  private name(depth: number): string | number {
    if (!this.takesText('<')) {
      const number = Math.round(this.needed(depth));
      return number > LAST_USER_PARAMETER
        ? giveUp("the parameter is the controller's own")
        : number;
    }
    const start = this.at;
    while (this.byte !== 0 && this.byte !== byteOf('>')) this.at++;
    this.expect('>');
    return textOf(this.bytes, start, this.at - 1);
  }

  private called(depth: number): number {
    if (this.takesText('ATAN[')) {
      const rise = this.bracketed(depth);
      this.expect('/[');
      return degrees(Math.atan2(rise, this.bracketed(depth)));
    }
    // Each name has a second letter, so a bare word before another is passed over quickly.
    if (!isCapital(this.bytes[this.at + 1])) return NaN;
    const apply = FUNCTIONS.find(([name]) => this.takesText(`${name}[`))?.[1];
    return apply ? finite(apply(this.bracketed(depth))) : NaN;
  }

  /** After the `[`. */
  private bracketed(depth: number): number {
    const value = this.operation(0, depth);
    this.expect(']');
    return finite(value);
  }

  private operation(row: number, depth: number): number {
    if (row === OPERATORS.length) return this.needed(depth);
    let value = this.operation(row + 1, depth);
    for (;;) {
      const apply = OPERATORS[row].find(([sign]) => this.takesText(sign))?.[1];
      if (!apply) return value;
      value = apply(value, this.operation(row + 1, depth));
    }
  }

  private expect(text: string): void {
    if (!this.takesText(text)) giveUp(NO_GCODE);
  }

  private takesText(text: string): boolean {
    for (let i = 0; i < text.length; i++) {
      if (this.bytes[this.at + i] !== text.charCodeAt(i)) return false;
    }
    this.at += text.length;
    return true;
  }
}

const finite = (value: number): number =>
  Number.isFinite(value) ? value : giveUp('its arithmetic gives no number');
