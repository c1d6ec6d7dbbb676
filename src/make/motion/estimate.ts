import { sum } from '../../base/numbers.js';
import { endOf } from '../../geometry/contour.js';
import { distance, type Point } from '../../geometry/point.js';
import { type Machine, USUAL_TRAVEL_FEED } from '../../model/machine.js';
import type { Move, Pass } from '../../model/pass.js';
import type { MeasuredContour } from '../sample/toolpath.js';

/** In seconds, at full feed throughout: a real machine slows for corners. */
export function estimateTime(
  passes: Iterable<Pass<MeasuredContour>>,
  { travelFeed = USUAL_TRAVEL_FEED, toolSeconds }: Machine,
  mmPerUnit: number,
): number {
  let seconds = 0;
  let at: Point | undefined;
  const lengthOf = (move: Move<MeasuredContour>): number => {
    if (move.kind === 'travel') return distance(at ?? move.to, move.to);
    if (move.kind === 'ramp') return 2 * move.turns * move.reach;
    return move.kind === 'follow' ? sum(move.along, ({ length }) => length) : 0;
  };
  for (const { moves, operation, contours } of passes) {
    for (const move of moves) {
      seconds += (60 * lengthOf(move) * mmPerUnit) / (move.cuts ? operation.feed : travelFeed);
    }
    seconds += toolSeconds;
    at = endOf(contours[contours.length - 1].contour);
  }
  return seconds;
}
