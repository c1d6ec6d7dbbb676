// Carries out the words of a line, in the order that controllers do.
import type { Dialect } from '../../model/dialects.js';
import { MM_PER_INCH } from '../../model/units.js';
import { type Plane, XY, YZ, ZX } from '../moves/helix.js';
import { giveUp, reasonOf } from '../moves/unread.js';
import { addArc } from './arcs.js';
import { AXES, type Block, F, L, letterOf, lettersOf, P, Q, R, S, T, X } from './block.js';
import {
  HARMLESS_G,
  notModelled,
  RESTING_M,
  SETTINGS_M,
  UNREAD_G,
  UNREAD_M,
  UNREAD_MODES,
  UNREAD_MOTIONS,
  WORK_OFFSETS,
} from './codes.js';
import { CYCLES, Cycles } from './cycles.js';
import { ALL_AXES, axesOf, type Head } from './head.js';
import type { Switches } from './switches.js';
import { NO_GCODE } from './values.js';

const NO_MOTION = 80;
const NO_CODE = -1;
const ARC_WORDS = lettersOf('IJKR');
const OTHER_AXES = lettersOf('ABCEUVW');
const OTHER_AXIS_LETTERS = [...'ABCEUVW'].map(letterOf);
/** Marlin's flag for a power that goes with the moves. */
const INLINE = lettersOf('I');
const PLANES: Readonly<Record<number, Plane>> = { 17: XY, 18: ZX, 19: YZ };
/** They take a line's axis words for themselves. */
const COMMANDS = new Set([4, 10, 28, 30, 43.1, 52, 53, 92]);
const NEW_ZERO = notModelled('a change of work offset in the middle of a job');

const isMotion = (code: number): boolean =>
  code === 0 ||
  code === 1 ||
  code === 2 ||
  code === 3 ||
  CYCLES.has(code) ||
  UNREAD_MOTIONS.has(code);

export class Controller {
  plane = XY;
  hasAbsoluteCentres = false;
  hasEnded = false;
  private motion = NO_MOTION;
  private workOffset = 54;
  private nextTool = 0;
  private readonly cycles: Cycles;

  /** `report` is for what is not read, where the rest of the line still is. */
  constructor(
    private readonly head: Head,
    private readonly switches: Switches,
    private readonly dialect: Dialect,
    private readonly report: (reason: string) => void,
  ) {
    this.cycles = new Cycles(head);
  }

  /** All but the switches and the motion. False where no more of the line is to be done. */
  prepare(block: Block): boolean {
    for (const code of block.mCodes) {
      if (UNREAD_M.has(code)) giveUp(UNREAD_M.get(code) ?? NO_GCODE);
      if (SETTINGS_M.has(code) && block.gCodes.length === 0) return false;
    }
    if (block.bare & ~INLINE && !block.gCodes.includes(28)) giveUp(NO_GCODE);
    if (block.gCodes.length > 1 && block.gCodes.filter(isMotion).length > 1) {
      giveUp('it asks for two kinds of move');
    }
    if (block.has(T)) this.nextTool = block.get(T);
    for (const code of block.mCodes) this.takeM(code, block);
    for (const code of block.gCodes) this.takeG(code, block);
    // Marlin keeps its feed where a program says F0.
    if (block.get(F) > 0) this.head.moves.feed = block.get(F) * this.head.mmPerUnit;
    return true;
  }

  /** In `G4 S3`, the S is seconds. */
  waitsByS(block: Block): boolean {
    return block.has(S) && block.gCodes.includes(4) && (this.dialect.isPrinter || !block.has(P));
  }

  act(block: Block): void {
    let command = NO_CODE;
    for (const code of block.gCodes) {
      if (code === 4) this.wait(block);
      else if (COMMANDS.has(code)) command = code;
    }
    if (command === NO_CODE) this.move(block);
    else this.command(command, block);
    if (!block.mCodes.includes(2) && !block.mCodes.includes(30)) return;
    this.switches.end();
    this.hasEnded = true;
  }

  private takeM(code: number, block: Block): void {
    const { moves } = this.head;
    if (RESTING_M.has(code)) moves.rest();
    if (code === 6) moves.takeTool(this.nextTool);
    if (code === 61) moves.takeTool(block.get(Q));
    const isStandard = code <= 9 || code === 30;
    if (!isStandard && block.gCodes.length === 0 && block.hasAny(AXES)) {
      giveUp(`we don't know what M${code} does with a place`);
    }
  }

  private takeG(code: number, block: Block): void {
    const { head } = this;
    if (isMotion(code)) this.setMotion(code);
    else if (code === NO_MOTION) this.setMotion(block.gCodes.find(isMotion) ?? code);
    else if (code in PLANES) this.plane = PLANES[code];
    else if (code === 20 || code === 21) this.setUnit(code === 20);
    else if (code === 90 || code === 91) head.isRelative = code === 91;
    else if (code === 90.1 || code === 91.1) this.hasAbsoluteCentres = code === 90.1;
    else if (code === 98 || code === 99) this.cycles.returnsToStart = code === 98;
    else if (code === 92.1 || code === 92.2) head.resetZero();
    else if (WORK_OFFSETS.has(code)) this.setWorkOffset(code);
    else if (UNREAD_MODES.has(code)) this.report(UNREAD_MODES.get(code) ?? NO_GCODE);
    else if (!HARMLESS_G.has(code) && !COMMANDS.has(code)) {
      giveUp(UNREAD_G.get(code) ?? `we don't know G${code}`);
    }
  }

  private setMotion(code: number): void {
    this.motion = code;
    if (!CYCLES.has(code)) this.cycles.end();
  }

  private setUnit(isInches: boolean): void {
    if (isInches && !this.dialect.inches) this.report('this dialect has no inches');
    this.head.mmPerUnit = isInches ? MM_PER_INCH : 1;
  }

  private setWorkOffset(code: number): void {
    if (code !== this.workOffset && this.head.hasWorked) this.report(NEW_ZERO);
    this.workOffset = code;
  }

  private wait(block: Block): void {
    const unit = this.dialect.isPrinter ? 0.001 : 1;
    const seconds = this.waitsByS(block) ? block.get(S) : unit * block.get(P, 0);
    if (block.hasAny(AXES) && block.gCodes.length === 1) giveUp('a wait takes a P, and no axis');
    this.head.moves.rest(Math.max(0, seconds));
  }

  private command(code: number, block: Block): void {
    const { head } = this;
    const axes = axesOf(block.letters | block.bare);
    if (code === 30 && this.dialect.isPrinter) giveUp(notModelled('probing'));
    if (code === 28 || code === 30) head.goHome(axes || ALL_AXES);
    else if (code === 53) this.goInMachine(axes);
    else if (code === 92) head.setPlace(block, false);
    else if (code === 10) this.setOffset(block);
    else if ([0, 1, 2].some((axis) => block.get(X + axis, 0) !== 0)) {
      giveUp(notModelled(code === 52 ? 'local offsets' : "a change to the tool's length"));
    }
  }

  private goInMachine(axes: number): void {
    if (axes) this.head.goHome(axes);
  }

  /** G10. Its P1 is G54, and P0 is the one in use. */
  private setOffset(block: Block): void {
    const form = block.get(L);
    if (form !== 2 && form !== 20) giveUp(notModelled('this form of G10'));
    if (block.get(R, 0) !== 0) giveUp(notModelled('rotation'));
    const number = block.get(P, 0);
    if (number !== 0 && [...WORK_OFFSETS][number - 1] !== this.workOffset) return;
    if (form === 20) this.head.setPlace(block, true);
    else if (this.head.hasWorked) giveUp(NEW_ZERO);
  }

  private move(block: Block): void {
    const { head, motion } = this;
    if (block.hasAny(OTHER_AXES) && OTHER_AXIS_LETTERS.some((axis) => block.get(axis, 0) !== 0)) {
      this.report(notModelled('axes other than X, Y and Z'));
    }
    const isArc = motion === 2 || motion === 3;
    if (!block.hasAny(isArc ? AXES | ARC_WORDS : AXES)) return;
    if (motion <= 1 && !block.hasAny(ARC_WORDS)) {
      const x = head.target(block, 0);
      const y = head.target(block, 1);
      head.goTo(x, y, head.target(block, 2), motion === 0, axesOf(block.letters));
      return;
    }
    try {
      this.moveOtherwise(block, isArc);
    } catch (thrown) {
      this.report(reasonOf(thrown));
      // Later moves start from its end, whichever way it took.
      if (!CYCLES.has(motion)) head.skipTo(block);
    }
  }

  private moveOtherwise(block: Block, isArc: boolean): void {
    const { motion } = this;
    if (isArc) {
      if (!this.dialect.arcs) giveUp('this dialect skips arcs, or cuts them as coarse chords');
      addArc(this.head, block, this, motion === 3 ? 1 : -1);
    } else if (CYCLES.has(motion)) {
      if (this.plane !== XY) giveUp(notModelled('drilling along X or Y'));
      if (block.hasAny(ARC_WORDS & ~(1 << R))) giveUp(notModelled('I, J or K in a cycle'));
      this.cycles.run(motion, block);
    } else if (motion <= 1) {
      giveUp('it is a straight move with the words of an arc');
    } else {
      giveUp(UNREAD_MOTIONS.get(motion) ?? 'no G word says how to move');
    }
  }
}
