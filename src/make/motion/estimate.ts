import { sum } from '../../base/numbers.js';
import { endOf } from '../../geometry/contour.js';
import { distance, radians } from '../../geometry/point.js';
import type { DrawnContour } from '../../model/drawn.js';
import { passCount, USUAL_TRAVEL_FEED } from '../../options/machines/profile.js';
import type { Tooling } from '../../options/machines/tooling.js';

/** In seconds, at full feed throughout: a real machine slows for corners. */
export function estimateTime(
  contours: readonly (DrawnContour & { length: number })[],
  travel: number,
  tooling: Tooling,
  mmPerUnit: number,
): number {
  const { travelFeed = USUAL_TRAVEL_FEED, toolSeconds = 0 } = tooling.machine;
  const secondsFor = (length: number, feed: number): number => (60 * length * mmPerUnit) / feed;
  const cutting = sum(contours, ({ contour, source, length, follows, isTab }) => {
    const machine = tooling.for(source);
    const { feed, ramp, depth = 0 } = machine;
    const passes = passCount(machine);
    const ramps = ramp && !isTab ? depth / Math.tan(radians(ramp)) / mmPerUnit : 0;
    const back = follows ? 0 : distance(contour.start, endOf(contour));
    return (
      passes * (secondsFor(length, feed) + (follows ? 0 : toolSeconds)) +
      (passes - 1) * secondsFor(back, travelFeed) +
      secondsFor(ramps, feed)
    );
  });
  return cutting + secondsFor(travel, travelFeed);
}
