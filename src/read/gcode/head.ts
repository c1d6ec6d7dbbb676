// Where the tool is, how surely that is known, and the program's zero.
import { HOMING, RAPID, TOOL_ON, Z_UNSET } from '../../model/program.js';
import type { MoveList } from '../moves/list.js';
import { giveUp } from '../moves/unread.js';
import { type Block, X } from './block.js';
import type { Switches } from './switches.js';

/** Sets of axes have these bits. */
const X_AND_Y = 0b011;
export const Z_AXIS = 0b100;
export const ALL_AXES = 0b111;

export const axesOf = (letters: number): number => (letters >> X) & ALL_AXES;

export const FROM_HOME = 'it goes on from a place in machine coordinates, which we do not know';

export class Head {
  mmPerUnit = 1;
  isRelative = false;
  hasZ = false;
  /** Whether any move has been a feed. From then on, the zero must be kept track of. */
  hasWorked = false;
  /** The axes that no word has set, and those that have gone home since one did. */
  private unset = ALL_AXES;
  private lost = 0;
  private comesFromHome = false;
  private highest = 0;
  /** Where the program's zero is, and where it is without G92. */
  private readonly zero = [0, 0, 0];
  private readonly plainZero = [0, 0, 0];

  constructor(
    readonly moves: MoveList,
    private readonly switches: Switches,
  ) {}

  get isLost(): boolean {
    return (this.lost & X_AND_Y) !== 0;
  }

  /** What is in doubt about the tool's place. */
  get flagsInPlace(): number {
    return (this.isLost ? HOMING : 0) | ((this.unset | this.lost) & Z_AXIS ? Z_UNSET : 0);
  }

  at(axis: number): number {
    if (axis === 0) return this.moves.x;
    return axis === 1 ? this.moves.y : this.moves.z;
  }

  absolute(axis: number, value: number): number {
    return this.zero[axis] + value * this.mmPerUnit;
  }

  target(block: Block, axis: number): number {
    if (!block.has(X + axis)) return this.at(axis);
    const value = block.get(X + axis);
    if (!this.isRelative) return this.absolute(axis, value);
    if (this.lost & (1 << axis)) giveUp(FROM_HOME);
    return this.at(axis) + value * this.mmPerUnit;
  }

  /** The flags of a move that is about to be made, and that sets those axes. */
  start(isRapid: boolean, axes: number): number {
    if (!isRapid && this.lost & X_AND_Y & ~axes) giveUp(FROM_HOME);
    let flags = this.flagsInPlace | (isRapid ? RAPID : 0);
    if (this.switches.isOnIn(isRapid)) flags |= TOOL_ON;
    if (this.comesFromHome && !this.isRelative) flags |= HOMING;
    this.know(axes);
    this.comesFromHome = false;
    this.hasWorked ||= !isRapid;
    this.highest = Math.max(this.highest, this.moves.z);
    return flags;
  }

  goTo(x: number, y: number, z: number, isRapid: boolean, axes: number): void {
    this.moves.addLine(x, y, z, this.start(isRapid, axes));
  }

  /** To where the block's words say, by a way that is not known. */
  skipTo(block: Block): void {
    const [x, y, z] = [0, 1, 2].map((axis) => this.target(block, axis));
    this.jump(x, y, z);
    this.know(axesOf(block.letters));
  }

  /** An axis that was never set is taken to be at zero still, as at the start. */
  goHome(axes: number): void {
    const { x, y, z } = this.moves;
    this.jump(x, y, axes & Z_AXIS ? Math.max(z, this.highest) : z);
    this.lost |= axes & ~this.unset;
    this.comesFromHome = true;
  }

  /** G92 or G10 L20: the tool is now where the block's words say. Only G92 can be undone. */
  setPlace(block: Block, isLasting: boolean): void {
    const axes = axesOf(block.letters);
    if (this.hasWorked && axes & this.lost & X_AND_Y) giveUp(FROM_HOME);
    const to = [0, 1, 2].map((axis) =>
      block.has(X + axis) ? this.setAxis(axis, block.get(X + axis), isLasting) : this.at(axis),
    );
    if (to.some((value, axis) => value !== this.at(axis))) this.jump(to[0], to[1], to[2]);
    this.know(axes & ~Z_AXIS);
    // A program that says only `G92 Z0` has no heights to judge.
    if (to[2] !== 0) this.know(axes);
  }

  resetZero(): void {
    this.zero.splice(0, 3, ...this.plainZero);
  }

  /** Where the tool's place was not known, the word tells it. Otherwise the zero shifts. */
  private setAxis(axis: number, value: number, isLasting: boolean): number {
    const stated = this.absolute(axis, value);
    const shift = this.at(axis) - stated;
    if ((this.unset | this.lost) & (1 << axis)) {
      if (!isLasting) this.plainZero[axis] -= shift;
      return stated;
    }
    this.zero[axis] += shift;
    if (isLasting) this.plainZero[axis] += shift;
    return this.at(axis);
  }

  private jump(x: number, y: number, z: number): void {
    this.moves.rest();
    this.moves.add(x, y, z, RAPID | HOMING | this.flagsInPlace);
    this.moves.rest();
  }

  private know(axes: number): void {
    this.unset &= ~axes;
    this.lost &= ~axes;
    if (axes & Z_AXIS) this.hasZ = true;
  }
}
