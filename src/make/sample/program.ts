// The cutting moves of a whole job, as lines and circular arcs.
import { tooManyPoints } from '../../base/limits.js';
import { map, type Task } from '../../base/task.js';
import type { Bend } from '../../geometry/fitting/arc-bound.js';
import type { Point } from '../../geometry/point.js';
import type { DrawnContour } from '../../model/drawn.js';
import type { Frame } from '../../model/frame.js';
import { movesOf } from './moves.js';
import { roundingAt, type Sampling } from './sampling.js';
import { pointsOf, type Toolpath } from './toolpath.js';

export interface Moves {
  /** x, y and sweep of each move in turn. A contour's first move leaves from its start. */
  readonly numbers: readonly number[];
  /** For each contour, where its numbers end. */
  readonly ends: readonly number[];
  readonly decimals: number;
  readonly centreDecimals: number;
  readonly deviation: number;
}

export interface MoveOptions {
  readonly sampling: Sampling;
  readonly frame: Frame;
  readonly maxPoints: number;
}

/** What printing adds to an arc's deviation. Its ends move it by √2 times as much, its centre twice. */
function printingOf({ sampling, frame }: MoveOptions): { centreDecimals: number; extra: number } {
  const centreDecimals = Math.max(sampling.decimals, frame.unit === 'in' ? 5 : 4);
  return { centreDecimals, extra: sampling.rounding / 2 + 2 * roundingAt(centreDecimals) };
}

export const hasRoomForArcs = (options: MoveOptions): boolean =>
  (options.sampling.deflection ?? 0) >= 2 * printingOf(options).extra;

export function* arcMoves(contours: readonly DrawnContour[], options: MoveOptions): Task<Moves> {
  const { sampling, frame, maxPoints } = options;
  const { decimals, rounding, spent, deflection = 0 } = sampling;
  const { centreDecimals, extra } = printingOf(options);
  const numbers: number[] = [];
  let worst = 0;
  const fit = ({ contour }: DrawnContour): number => {
    const { moves, deviation } = movesOf(contour, deflection - extra, frame.mmPerUnit);
    worst = Math.max(worst, deviation);
    if (numbers.length / 3 + moves.length > maxPoints) throw tooManyPoints(maxPoints);
    for (const { to, sweep } of moves) numbers.push(to.x, to.y, sweep);
    return numbers.length;
  };
  const ends = yield* map('fitting arcs', contours, fit, 4);
  return { numbers, ends, decimals, centreDecimals, deviation: worst + rounding + extra + spent };
}

export function straightMoves(toolpath: Toolpath): Moves {
  const { contours, decimals, deviation } = toolpath;
  const numbers: number[] = [];
  const ends = contours.map((sampled) => {
    for (const { x, y } of pointsOf(toolpath, sampled).slice(1)) numbers.push(x, y, 0);
    return numbers.length;
  });
  return { numbers, ends, decimals, centreDecimals: decimals, deviation };
}

/** The moves of the contour with this position and start. */
export function bendsOf({ numbers, ends }: Moves, index: number, start: Point): Bend[] {
  const bends: Bend[] = [];
  for (let at = ends[index - 1] ?? 0; at < ends[index]; at += 3) {
    const to = { x: numbers[at], y: numbers[at + 1] };
    bends.push({ from: bends.at(-1)?.to ?? start, to, sweep: numbers[at + 2] });
  }
  return bends;
}
