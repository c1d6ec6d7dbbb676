import { endOf } from '../../geometry/contour.js';
import { distance } from '../../geometry/point.js';
import type { DrawnContour } from '../../model/drawn.js';

/** From each contour's end to the next one's start. */
export function travelLength(contours: readonly DrawnContour[]): number {
  let total = 0;
  for (let i = 1; i < contours.length; i++) {
    total += distance(endOf(contours[i - 1].contour), contours[i].contour.start);
  }
  return total;
}
