// The cutting moves of a whole job, as lines and circular arcs.
import { tooManyPoints } from '../../base/limits.js';
import { map, type Task } from '../../base/task.js';
import type { Bend } from '../../geometry/fitting/arc-bound.js';
import type { Frame } from '../../model/frame.js';
import { movesOf } from './moves.js';
import { roundingAt, type Sampling } from './sampling.js';
import type { MeasuredContour, SampledContour, Toolpath } from './toolpath.js';

export interface Moves {
  /** x, y and sweep of each move in turn. A contour's first move leaves from its start. */
  readonly numbers: readonly number[];
  /** Each has the moves from `first` to `last`. */
  readonly contours: readonly SampledContour[];
  readonly decimals: number;
  readonly centreDecimals: number;
  readonly deviation: number;
}

export interface MoveOptions {
  readonly sampling: Sampling;
  readonly frame: Frame;
  readonly maxPoints: number;
  /** How far the controller's own chords may stray from an arc. */
  readonly chords?: number;
}

/** Of the tolerance. Chords that take more are counted, but finer arcs would not make up for them. */
const MOST_FOR_CHORDS = 0.25;

/** What printing adds to an arc's deviation. Its ends move it by √2 times as much, its centre twice. */
function printingOf({ sampling, frame }: MoveOptions): { centreDecimals: number; extra: number } {
  const centreDecimals = Math.max(sampling.decimals, frame.unit === 'in' ? 5 : 4);
  return { centreDecimals, extra: sampling.rounding / 2 + 2 * roundingAt(centreDecimals) };
}

export const hasRoomForArcs = (options: MoveOptions): boolean =>
  (options.sampling.deflection ?? 0) >= 2 * printingOf(options).extra;

export function* arcMoves(measured: readonly MeasuredContour[], options: MoveOptions): Task<Moves> {
  const { sampling, frame, maxPoints, chords = 0 } = options;
  const { decimals, rounding, spent, deflection = 0 } = sampling;
  const { centreDecimals, extra } = printingOf(options);
  const numbers: number[] = [];
  const left = deflection - extra - (chords <= MOST_FOR_CHORDS * deflection ? chords : 0);
  let worst = 0;
  const fit = (drawn: MeasuredContour): SampledContour => {
    const first = numbers.length / 3;
    const { moves, deviation } = movesOf(drawn.contour, left, frame.mmPerUnit);
    worst = Math.max(worst, deviation + (moves.some(({ sweep }) => sweep !== 0) ? chords : 0));
    if (first + moves.length > maxPoints) throw tooManyPoints(maxPoints);
    for (const { to, sweep } of moves) numbers.push(to.x, to.y, sweep);
    return Object.assign({}, drawn, { first, last: first + moves.length - 1 });
  };
  const contours = yield* map('fitting arcs', measured, fit, 4);
  const deviation = worst + rounding + extra + spent;
  return { numbers, contours, decimals, centreDecimals, deviation };
}

export function straightMoves({ contours, coordinates, decimals, deviation }: Toolpath): Moves {
  const numbers: number[] = [];
  for (let i = 0; i < coordinates.length; i += 2) {
    numbers.push(coordinates[i], coordinates[i + 1], 0);
  }
  const afterStarts = contours.map((sampled) => ({ ...sampled, first: sampled.first + 1 }));
  return { numbers, contours: afterStarts, decimals, centreDecimals: decimals, deviation };
}

export function bendsAlong({ numbers }: Moves, contours: readonly SampledContour[]): Bend[] {
  const bends: Bend[] = [];
  for (const { contour, first, last } of contours) {
    for (let i = first, from = contour.start; i <= last; i++) {
      const to = { x: numbers[3 * i], y: numbers[3 * i + 1] };
      bends.push({ from, to, sweep: numbers[3 * i + 2] });
      from = to;
    }
  }
  return bends;
}
