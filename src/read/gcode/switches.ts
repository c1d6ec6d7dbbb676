// Whether the tool is on.
import type { Dialect } from '../../model/dialects.js';
import type { MoveList } from '../moves/list.js';
import { AXES, type Block, S } from './block.js';
import type { OwnCode } from './own-code.js';

/**
 * What switches the tool. A later one overrules an earlier for the whole program: beside M3, M106
 * is only a fan, and an S alone fires nothing.
 */
const BY_NOTHING = 0;
const BY_FAN = 1;
const BY_POWER = 2;
const BY_SWITCH = 3;

export class Switches {
  /** Whether any word has switched the tool. */
  hasSwitched = false;
  /** GRBL's laser mode, or its like. */
  darkensRapids: boolean;
  private by = BY_NOTHING;
  /** 3, 4 or 5, as the M code. */
  private spindle = 5;
  private isOwnOn = false;
  private isFanOn = false;
  private power = NaN;
  /** Smoothieware's laser heeds only the S on a move. */
  private readonly heedsOnlyMoves: boolean;

  constructor(
    private readonly moves: MoveList,
    private readonly own: OwnCode,
    private readonly isLaser: boolean,
    { beam }: Dialect,
  ) {
    this.darkensRapids = isLaser && beam !== 'switched' && (!own.turnsOn || own.usesSpindle);
    this.heedsOnlyMoves = isLaser && beam === 'on each move' && !own.turnsOn;
  }

  /** A beam that only S switches fires only in motion. */
  get isOnAtRest(): boolean {
    if (this.by === BY_FAN) return this.isFanOn;
    if (this.by !== BY_SWITCH) return false;
    if (this.own.turnsOn && !this.own.usesSpindle) return this.isOwnOn;
    const isSwitchedOn = this.own.turnsOn ? this.isOwnOn : this.spindle !== 5;
    return isSwitchedOn && !(this.isLaser && this.power <= 0);
  }

  isOnIn(isRapid: boolean): boolean {
    if (this.by === BY_POWER || (this.heedsOnlyMoves && this.by !== BY_FAN)) {
      return !isRapid && !(this.power <= 0);
    }
    if (isRapid && this.darkensRapids && this.by === BY_SWITCH) return false;
    return this.isOnAtRest;
  }

  takeWords(block: Block): void {
    if (block.has(S)) this.takePower(block);
    for (const code of block.mCodes) {
      if (code >= 3 && code <= 5) this.takeSpindle(code);
      else if (code === 106 || code === 107) this.takeFan(code === 106 && block.get(S) !== 0);
    }
  }

  takeOwn(isOn: boolean): void {
    this.hasSwitched = true;
    this.isOwnOn = isOn;
    if (isOn) this.goBy(BY_SWITCH);
    else if (!this.own.turnsOn) this.spindle = 5;
  }

  /** The end of a program stops the spindle, and leaves other outputs as they are. */
  end(): void {
    this.spindle = 5;
    if (this.own.usesSpindle) this.isOwnOn = false;
  }

  private takePower(block: Block): void {
    if (block.mCodes.includes(106)) return;
    const isMove = block.hasAny(AXES) || block.gCodes.some((code) => code <= 3);
    if (this.heedsOnlyMoves && !isMove) return;
    const power = block.get(S);
    if (power !== this.power && this.spindle !== 5 && !(this.isLaser && isMove)) this.moves.rest();
    this.power = power;
    this.moves.power = power;
    if (this.isLaser && isMove && !this.own.turnsOn) this.goBy(BY_POWER);
  }

  private takeSpindle(code: number): void {
    if (code !== this.spindle) this.moves.rest();
    this.spindle = code;
    if (code === 5 && (this.own.usesSpindle || !this.own.turnsOff)) this.isOwnOn = false;
    if (this.own.turnsOn) return;
    this.hasSwitched = true;
    if (code !== 5) this.goBy(BY_SWITCH);
  }

  private takeFan(isOn: boolean): void {
    if (!this.isLaser || this.own.turnsOn) return;
    if (isOn) this.goBy(BY_FAN);
    if (this.by === BY_FAN && isOn !== this.isFanOn) this.moves.rest();
    this.isFanOn = isOn;
  }

  private goBy(means: number): void {
    this.hasSwitched = true;
    if (means <= this.by) return;
    if (!this.heedsOnlyMoves) this.moves.switchAllOff();
    this.by = means;
  }
}
