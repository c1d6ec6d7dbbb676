import { POWERS } from '../../base/numbers.js';
import { isDigit, MINUS, PLUS, POINT, ZERO } from './bytes.js';

/** A double holds no more, so further decimals are passed over. */
const MOST_DECIMALS = 18;

/** A place in some bytes. */
export class Cursor {
  at = 0;

  constructor(public bytes: Uint8Array) {}

  /** 0 at the end. */
  get byte(): number {
    return this.at < this.bytes.length ? this.bytes[this.at] : 0;
  }

  /** Steps over that byte, if it is next. */
  takes(byte: number): boolean {
    if (this.byte !== byte) return false;
    this.at++;
    return true;
  }

  /** A decimal without an exponent. Where there is none, it gives NaN and stays in place. */
  number(): number {
    const start = this.at;
    const isNegative = !this.takes(PLUS) && this.takes(MINUS);
    const first = this.at;
    let digits = 0;
    let decimals = 0;
    for (; isDigit(this.byte); this.at++) digits = 10 * digits + (this.byte - ZERO);
    const hasPoint = this.takes(POINT);
    for (; isDigit(this.byte); this.at++) {
      if (decimals === MOST_DECIMALS) continue;
      digits = 10 * digits + (this.byte - ZERO);
      decimals++;
    }
    if (this.at - first === (hasPoint ? 1 : 0)) {
      this.at = start;
      return NaN;
    }
    return (isNegative ? 0 - digits : digits) / POWERS[decimals];
  }
}
