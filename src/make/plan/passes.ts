// One contour's passes, with their depths, ramps and tabs. Depths are in mm below the stock's top.

import { range } from '../../base/columns.js';
import { sum } from '../../base/numbers.js';
import type { Bend } from '../../geometry/fitting/arc-bound.js';
import { distance, type Point, radians } from '../../geometry/point.js';
import { depthsOf, type Machine } from '../../options/machines/profile.js';
import { backward, bendLength, firstStretch } from '../sample/bends.js';

/** A stretch of one contour. */
export interface Piece {
  readonly start: Point;
  readonly bends: readonly Bend[];
  readonly isTab?: boolean;
}

export type Motion =
  | { readonly kind: 'travel'; readonly to: Point }
  | { readonly kind: 'on'; readonly depth?: number }
  | { readonly kind: 'off' }
  | { readonly kind: 'dot'; readonly at: Point }
  | { readonly kind: 'level'; readonly depth: number }
  | { readonly kind: 'cut'; readonly bends: readonly Bend[] }
  | { readonly kind: 'ramp'; readonly bends: readonly Bend[]; readonly depths: readonly number[] };

export interface Passes {
  readonly machine: Machine;
  /** In mm. */
  readonly tabHeight: number;
  readonly mmPerUnit: number;
}

/** Rounding the printed numbers must not make a ramp steeper than it may be. */
const MARGIN = 0.97;
/** A path so short that it needs more turns there and back is a plunge in all but name. */
const MOST_TURNS = 100;
/** In mm. */
const SHORTEST_ARC = 0.05;

export function* motionsOf(pieces: readonly Piece[], passes: Passes): Generator<Motion> {
  const { machine } = passes;
  const [{ start }] = pieces;
  const end = pieces[pieces.length - 1].bends.at(-1)?.to;
  // A closed contour ends where its next pass starts, so the tool can stay on.
  const comesBack = end !== undefined && distance(start, end) < 1e-9;
  const depths = depthsOf(machine);
  for (const [pass, depth] of depths.entries()) {
    if (pass === 0 || !comesBack) yield { kind: 'travel', to: start };
    if (end) yield* onePass(pieces, depths[pass - 1] ?? 0, depth, passes);
    else {
      yield* [
        { kind: 'on', depth },
        { kind: 'dot', at: start },
      ] as const;
    }
    if (pass === depths.length - 1 || !comesBack) yield { kind: 'off' };
  }
}

/** `floor` is how deep the earlier passes have been. */
function* onePass(
  pieces: readonly Piece[],
  floor: number,
  depth: number,
  passes: Passes,
): Generator<Motion> {
  const { machine, tabHeight } = passes;
  const top = (machine.depth ?? 0) - tabHeight;
  const meetsTabs = pieces.length > 1 && depth > top + 1e-9;
  const stretches = meetsTabs
    ? pieces
    : [{ ...pieces[0], bends: pieces.flatMap(({ bends }) => bends) }];
  const ramps = machine.ramp !== undefined && machine.ramp < 90 && depth > floor;
  for (const [i, { bends, isTab }] of stretches.entries()) {
    // Beyond a tab the tool is at its top, which may be deeper than the last pass.
    const from = i > 0 ? Math.max(floor, top) : floor;
    const entry = ramps ? from : depth;
    if (isTab) yield { kind: 'level', depth: top };
    else yield i === 0 ? { kind: 'on', depth: entry } : { kind: 'level', depth: entry };
    if (ramps && !isTab) yield* ramp(bends, from, depth, passes);
    yield { kind: 'cut', bends };
  }
}

/** In mm: how long a way the ramp needs for this descent. */
const runFor = (descent: number, { ramp: angle = 90 }: Machine): number =>
  descent / (MARGIN * Math.tan(radians(angle)));

/** Whether a path of this length, in mm, is too short to ramp along. */
export const mustPlunge = (length: number, machine: Machine): boolean =>
  machine.ramp !== undefined &&
  length > 0 &&
  runFor(depthsOf(machine)[0], machine) > 2 * MOST_TURNS * length;

/** There and back along the path, so that the cut starts at its start, at its full depth. */
function* ramp(
  bends: readonly Bend[],
  from: number,
  to: number,
  { machine, mmPerUnit }: Passes,
): Generator<Motion> {
  const run = runFor(to - from, machine) / mmPerUnit;
  const turns = Math.min(MOST_TURNS, Math.ceil(run / (2 * sum(bends, bendLength))));
  const there = firstStretch(bends, run / (2 * turns), SHORTEST_ARC / mmPerUnit);
  const way = range(0, turns).flatMap(() => [...there, ...backward(there)]);
  const whole = sum(way, bendLength);
  let gone = 0;
  const depths = way.map((bend) => {
    gone += bendLength(bend);
    return from + ((to - from) * gone) / whole;
  });
  yield { kind: 'ramp', bends: way, depths };
}
