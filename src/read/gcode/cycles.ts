// Drilling cycles, move for move as LinuxCNC runs them.
import { NOISE } from '../../base/tolerances.js';
import { giveUp } from '../moves/unread.js';
import { type Block, L, P, Q, R, X } from './block.js';
import { axesOf, type Head, Z_AXIS } from './head.js';

export const CYCLES = new Set([73, 81, 82, 83, 85]);

/** In mm: how far above the last peck the drill comes back to, or backs off to break its chip. */
const PECK_CLEARANCE = 0.254;
const Z = X + 2;

interface Hole {
  readonly code: number;
  /** The R plane. */
  readonly top: number;
  readonly bottom: number;
  readonly peck: number;
  readonly dwell: number;
}

export class Cycles {
  /** G98, as against G99. */
  returnsToStart = false;
  /** The height before the first of a row of cycles. */
  private startHeight?: number;
  /** The words that hold until another cycle is chosen. */
  private readonly words = new Map<number, number>();
  private code = 0;

  constructor(private readonly head: Head) {}

  /** Any other motion ends a row of cycles. */
  end(): void {
    this.startHeight = undefined;
    this.code = 0;
  }

  run(code: number, block: Block): void {
    const { head } = this;
    const { moves } = head;
    this.startHeight ??= moves.z;
    const hole = this.holeOf(code, block, this.startHeight);
    const repeats = block.get(L, 1);
    if (!Number.isInteger(repeats) || repeats < 1) giveUp('its L is no number of repeats');
    const movesAPeck = code === 83 ? 3 : 2;
    moves.expect(repeats * (3 + movesAPeck * Math.floor((hole.top - hole.bottom) / hole.peck)));
    const clear = this.returnsToStart ? Math.max(this.startHeight, hole.top) : hole.top;
    if (this.startHeight < hole.top) this.rapidTo(hole.top);
    for (let i = 0; i < repeats; i++) {
      const height = i === 0 && moves.z > hole.top ? moves.z : clear;
      const axes = axesOf(block.letters) & ~Z_AXIS;
      head.goTo(head.target(block, 0), head.target(block, 1), height, true, axes);
      this.drill(hole);
      this.rapidTo(clear);
    }
  }

  private holeOf(code: number, block: Block, startHeight: number): Hole {
    const { head, words } = this;
    if (code !== this.code) words.clear();
    this.code = code;
    const word = (letter: number, name: string): number => {
      if (block.has(letter)) words.set(letter, block.get(letter));
      return words.get(letter) ?? giveUp(`the cycle has no ${name}`);
    };
    const height = (value: number, from: number): number =>
      head.isRelative ? from + value * head.mmPerUnit : head.absolute(2, value);
    const top = height(word(R, 'R'), startHeight);
    const bottom = height(word(Z, 'Z'), top);
    const peck = code === 73 || code === 83 ? word(Q, 'Q') * head.mmPerUnit : Infinity;
    if (bottom > top) giveUp('its Z is above its R');
    if (peck <= 0) giveUp('its Q is no depth of a peck');
    return { code, top, bottom, peck, dwell: code === 82 ? Math.max(0, word(P, 'P')) : 0 };
  }

  private drill({ code, top, bottom, peck, dwell }: Hole): void {
    this.rapidTo(top);
    for (let pecks = 1; top - pecks * peck > bottom + NOISE; pecks++) {
      const depth = top - pecks * peck;
      this.feedTo(depth);
      if (code === 83) this.rapidTo(top);
      this.rapidTo(depth + PECK_CLEARANCE);
    }
    this.feedTo(bottom);
    if (code === 82) this.head.moves.rest(dwell);
    if (code === 85) this.feedTo(top);
  }

  private rapidTo(z: number): void {
    this.head.goTo(this.head.at(0), this.head.at(1), z, true, Z_AXIS);
  }

  private feedTo(z: number): void {
    this.head.goTo(this.head.at(0), this.head.at(1), z, false, Z_AXIS);
  }
}
