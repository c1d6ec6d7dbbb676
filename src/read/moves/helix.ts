// Arcs of any length and in any plane, as the moves that a program holds.
import { clamp } from '../../base/numbers.js';
import { ANGLE_NOISE, PROGRAM_CHORDS } from '../../base/tolerances.js';
import type { MoveList } from './list.js';

/** Axes by number, with x as 0. Angles run from the first toward the second. */
export type Plane = readonly [first: number, second: number, normal: number];
export const XY: Plane = [0, 1, 2];
export const ZX: Plane = [2, 0, 1];
export const YZ: Plane = [1, 2, 0];

export interface Helix {
  readonly plane: Plane;
  /** On the plane's two axes. */
  readonly centre: readonly [number, number];
  readonly sweep: number;
  readonly to: readonly number[];
}

/** From where the last move ended. A radius that differs at the end changes evenly on the way. */
export function addHelix(moves: MoveList, helix: Helix, flags: number): void {
  const { plane, centre, sweep, to } = helix;
  const [first, second, normal] = plane;
  const from = [moves.x, moves.y, moves.z];
  const startAngle = Math.atan2(from[second] - centre[1], from[first] - centre[0]);
  const startRadius = Math.hypot(from[first] - centre[0], from[second] - centre[1]);
  const endRadius = Math.hypot(to[first] - centre[0], to[second] - centre[1]);
  const longest = plane === XY ? Math.PI + ANGLE_NOISE : chordAngle(startRadius);
  const pieces = Math.max(1, Math.ceil(Math.abs(sweep) / longest));
  const each = plane === XY ? clamp(sweep / pieces, -Math.PI, Math.PI) : 0;
  moves.expect(pieces);
  const at = [0, 0, 0];
  for (let i = 1; i < pieces; i++) {
    const share = i / pieces;
    const radius = startRadius + share * (endRadius - startRadius);
    at[first] = centre[0] + radius * Math.cos(startAngle + share * sweep);
    at[second] = centre[1] + radius * Math.sin(startAngle + share * sweep);
    at[normal] = from[normal] + share * (to[normal] - from[normal]);
    moves.add(at[0], at[1], at[2], flags, each);
  }
  moves.add(to[0], to[1], to[2], flags, each);
}

/** A chord over the angle a strays by less than r a² / 8. */
const chordAngle = (radius: number): number =>
  Math.min(Math.PI / 2, Math.sqrt((8 * PROGRAM_CHORDS) / radius));
