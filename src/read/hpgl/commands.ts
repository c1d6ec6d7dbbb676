// Splits HPGL into its commands: two letters, and numbers.
import {
  byteOf,
  capitalOf,
  ESCAPE,
  isCapital,
  isDigit,
  LINE_FEED,
  RETURN,
  SEMICOLON,
  SPACE,
  textOf,
} from '../moves/bytes.js';
import { Cursor } from '../moves/cursor.js';

const [COMMA, POINT, COLON, QUOTE, AT] = [...',.:"@'].map(byteOf);
export const END_OF_TEXT = 3;
/** Enough of a command for a message. */
const LONGEST_TEXT = 200;

export class Commands extends Cursor {
  /** From 1. */
  line = 1;
  private start = 0;

  /** The next command's name. It is empty for what is no command, and absent at the end. */
  next(): string | undefined {
    this.skipBetween();
    if (this.at >= this.bytes.length) return undefined;
    this.start = this.at;
    const first = capitalOf(this.byte);
    const second = capitalOf(this.bytes[this.at + 1]);
    if (isCapital(first) && isCapital(second)) {
      this.at += 2;
      return String.fromCharCode(first, second);
    }
    this.step();
    return '';
  }

  /** NaN where the command has no more. */
  argument(): number {
    while (this.at < this.bytes.length && this.isSeparator()) this.step();
    return this.number();
  }

  /** Up to the semicolon or the next command. */
  skipArguments(): void {
    while (this.at < this.bytes.length && this.byte !== SEMICOLON && this.byte !== ESCAPE) {
      if (isCapital(capitalOf(this.byte))) return;
      if (this.takes(QUOTE)) this.skipPast(QUOTE);
      else this.step();
    }
  }

  skipUpTo(next: number): void {
    while (this.at < this.bytes.length && this.byte !== next) this.step();
  }

  skipPast(last: number): void {
    this.skipUpTo(last);
    this.step();
  }

  readonly asWritten = (): string => {
    const end = Math.max(this.at, this.start + 1);
    return textOf(this.bytes, this.start, Math.min(end, this.start + LONGEST_TEXT));
  };

  private isSeparator(): boolean {
    return this.byte === COMMA || (this.byte <= SPACE && this.byte !== ESCAPE);
  }

  private skipBetween(): void {
    while (this.at < this.bytes.length) {
      if (this.takes(ESCAPE)) this.skipEscape();
      else if (this.byte === AT) this.skipPast(LINE_FEED);
      else if (this.byte === SEMICOLON || this.isSeparator()) this.step();
      else return;
    }
  }

  /** `ESC.I81;;17:` sets up a plotter's port. A printer's `ESC%0B` ends at its first capital. */
  private skipEscape(): void {
    if (!this.takes(POINT)) {
      while (this.at < this.bytes.length && !isCapital(this.byte)) this.step();
      this.step();
      return;
    }
    this.step();
    while (isDigit(this.byte) || this.byte === SEMICOLON) this.step();
    this.takes(COLON);
  }

  private step(): void {
    const { byte } = this;
    this.at++;
    if (byte === LINE_FEED || (byte === RETURN && this.byte !== LINE_FEED)) this.line++;
  }
}
