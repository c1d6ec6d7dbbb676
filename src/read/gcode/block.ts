// The words of one line.
import { byteOf, CAPITAL_A, isCapital } from '../moves/bytes.js';
import { giveUp } from '../moves/unread.js';
import { HASH, NO_GCODE, Values } from './values.js';

/** Letters go by their place in the alphabet, and sets of them by those bits. */
export const letterOf = (name: string): number => byteOf(name) - CAPITAL_A;
export const lettersOf = (names: string): number =>
  [...names].reduce((set, name) => set | (1 << letterOf(name)), 0);

export const F = letterOf('F');
const G = letterOf('G');
export const I = letterOf('I');
export const L = letterOf('L');
const M = letterOf('M');
const N = letterOf('N');
export const P = letterOf('P');
export const Q = letterOf('Q');
export const R = letterOf('R');
export const S = letterOf('S');
export const T = letterOf('T');
export const X = letterOf('X');
export const AXES = lettersOf('XYZ');

const [BLOCK_DELETE, CHECKSUM, SPINDLE] = [...'/*$'].map(byteOf);
/** The rest of the line is for a display. */
const MESSAGES = [117, 118];
const PAUSES = [0, 1];

export class Block {
  /** The letters that have a value, and those that stand bare. */
  letters = 0;
  bare = 0;
  readonly gCodes: number[] = [];
  readonly mCodes: number[] = [];
  private readonly values = new Float64Array(26);
  private readonly reader = new Values(new Uint8Array());

  has(letter: number): boolean {
    return (this.letters & (1 << letter)) !== 0;
  }

  hasAny(letters: number): boolean {
    return (this.letters & letters) !== 0;
  }

  get(letter: number, otherwise = NaN): number {
    return this.has(letter) ? this.values[letter] : otherwise;
  }

  /** `code` ends with a 0. A line with `/` runs, as it does unless the operator sets a switch. */
  read(code: Uint8Array): void {
    const { reader } = this;
    this.letters = 0;
    this.bare = 0;
    while (this.gCodes.length > 0) this.gCodes.pop();
    while (this.mCodes.length > 0) this.mCodes.pop();
    reader.startLine(code);
    reader.takes(BLOCK_DELETE);
    while (reader.byte !== 0) {
      const { byte } = reader;
      reader.at++;
      if (isCapital(byte)) this.word(byte - CAPITAL_A);
      else if (byte === HASH) reader.setting();
      else if (byte === SPINDLE) reader.number();
      else if (byte === CHECKSUM && this.has(N)) reader.number();
      else giveUp(NO_GCODE);
    }
  }

  private word(letter: number): void {
    const value = this.reader.value();
    if (Number.isNaN(value)) {
      if (this.letters === 0) giveUp(NO_GCODE);
      this.bare |= 1 << letter;
      return;
    }
    if (!Number.isFinite(value)) giveUp('its number is too large');
    if (letter === G) this.gCodes.push(value);
    else if (letter === M) this.mCode(value);
    else if (this.has(letter)) giveUp('it has the same letter twice');
    this.letters |= 1 << letter;
    this.values[letter] = value;
  }

  private mCode(code: number): void {
    const { reader } = this;
    this.mCodes.push(code);
    const wordsFollow = isCapital(reader.byte) && isCapital(reader.bytes[reader.at + 1]);
    if (MESSAGES.includes(code) || (PAUSES.includes(code) && wordsFollow)) {
      reader.at = reader.bytes.indexOf(0, reader.at);
    }
  }
}
