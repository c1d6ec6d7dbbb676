// Finds the lines of a user's own code for switching the tool.
import { bytesOf } from '../moves/bytes.js';
import { Lines } from './lines.js';

interface Pattern {
  readonly turnsOn: boolean;
  readonly shape: RegExp;
  readonly blanks: number;
}

const PLACEHOLDER = /\{[^{}]*\}/g;
const WAIT = /^(\{WAIT|\{PAUSE|G4(?!\d))/;
const SPINDLE_ON = /M[34](?![\d.])/;
const PLACE = /[XY][-+.\d]/;

export class OwnCode {
  readonly turnsOn: boolean;
  readonly turnsOff: boolean;
  /** Whether it switches on by M3 or M4, so that what a controller does to those holds too. */
  readonly usesSpindle: boolean;
  /** If not, the many lines with an X or a Y need no look. */
  readonly hasPlaces: boolean;
  private readonly patterns: readonly Pattern[];

  constructor(toolOn: readonly string[] = [], toolOff: readonly string[] = []) {
    const allOn = linesOf(toolOn);
    const allOff = linesOf(toolOff);
    const on = allOn.filter((line) => !allOff.includes(line));
    const off = allOff.filter((line) => !allOn.includes(line));
    this.turnsOn = on.length > 0;
    this.turnsOff = off.length > 0;
    this.usesSpindle = on.some((line) => SPINDLE_ON.test(line));
    this.hasPlaces = [...on, ...off].some((line) => PLACE.test(line));
    // `M3 S0` also fits `M3 S{power}`, so the more exact is tried first.
    this.patterns = [
      ...on.map((line) => patternOf(line, true)),
      ...off.map((line) => patternOf(line, false)),
    ].sort((a, b) => a.blanks - b.blanks);
  }

  /** True for on, and false for off. */
  switchOf(lines: Lines): boolean | undefined {
    if (this.patterns.length === 0) return undefined;
    const line = plainly(lines.codeText());
    return this.patterns.find(({ shape }) => shape.test(line))?.turnsOn;
  }
}

/** Waits and pauses switch nothing, and a program has them elsewhere too. */
function linesOf(code: readonly string[]): string[] {
  const lines = new Lines(bytesOf(code.join('\n')));
  const all: string[] = [];
  while (lines.advance()) all.push(plainly(lines.codeText()));
  return all.filter((line) => line && !WAIT.test(line));
}

/** Without a line number or checksum, and with one spelling for each number. */
const plainly = (line: string): string =>
  line.replace(/^N\d+|\*\d+$/g, '').replace(/\d+\.?\d*|\.\d+/g, (digits) => String(Number(digits)));

/** For a printer, a G0 gets a feed that the template doesn't have. */
function patternOf(line: string, turnsOn: boolean): Pattern {
  const fixed = line.split(PLACEHOLDER).map((text) => text.replace(/\W/g, '\\$&'));
  const feed = /^G0(?!\d)[^F]*$/.test(fixed.join('')) ? '(F[\\d.]+)?' : '';
  const shape = new RegExp(`^${fixed.join('-?[\\d.]+')}${feed}$`);
  return { turnsOn, shape, blanks: fixed.length - 1 };
}
