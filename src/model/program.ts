// A program as its controller would run it, whoever wrote it. Lengths are in mm.
import type { Finding } from './finding.js';

/** The bits of a move's flags. */
export const RAPID = 1;
/** The spindle turns, the beam is switched on at some power, or the servo's pen is down. */
export const TOOL_ON = 2;
/**
 * A trip home, or to machine coordinates, or the first move from there: one end is not known.
 * Also the step to the end of a move that is `unread`, whose way is not known.
 */
export const HOMING = 4;
/**
 * No word has set Z yet where the move starts, so it is only taken to be 0 there. After a trip home
 * it is taken to be the greatest height so far.
 */
export const Z_UNSET = 8;
/** The controller comes to rest before it, as it does for a dwell, a pause or a switch. */
export const FROM_REST = 16;

/**
 * Move i goes from point i to point i + 1, and point 0 is zero. A tool that is switched on and off
 * in one place has a move of no length there.
 */
export interface Program {
  readonly language: 'gcode' | 'hpgl';
  readonly count: number;
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly z: Float64Array;
  /** In radians, from x toward y, and 0 for a line. At most a half turn: longer arcs are split. */
  readonly sweep: Float64Array;
  readonly flags: Uint8Array;
  /** In mm a minute, and 0 where the program gives none. */
  readonly feed: Float32Array;
  /** The S word, and NaN where the program gives none. */
  readonly power: Float32Array;
  /** The number of the tool or pen, and 0 where none is named. */
  readonly tool: Uint16Array;
  /** From 1. */
  readonly line: Uint32Array;
  /** In seconds: all its dwells. */
  readonly waits: number;
  /** Whether any word sets Z, and whether any switches the tool. */
  readonly hasZ: boolean;
  readonly hasSwitches: boolean;
  /** Set where the tool is still switched on at the end: the last line. */
  readonly leftOnAt?: number;
  /** The words that would change the motion, and that are not modelled. */
  readonly unread: readonly Finding[];
}
