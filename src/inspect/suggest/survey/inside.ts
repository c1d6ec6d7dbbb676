// A place inside a loop.
import { clamp } from '../../../base/numbers.js';
import { UNSEEN } from '../../../base/tolerances.js';
import { signedArea } from '../../../geometry/area.js';
import { type Contour, contourLength } from '../../../geometry/contour.js';
import { pointAt, roughLength, tangentAt } from '../../../geometry/curve.js';
import { along, perpendicular, type Point } from '../../../geometry/point.js';
import { Outline } from '../../../geometry/search/outline.js';

/** In mm. Further in, a place would more likely be in a hole of the loop. */
const DEEPEST = 1;
const MOST_SIDES = 8;

/** Half of its mean width in from the middle of each of its longest sides. Nearly always, the first is inside. */
export function placesBehindSides(loop: Contour): Point[] {
  const inset = clamp(signedArea(loop) / contourLength(loop), -DEEPEST, DEEPEST);
  return loop.curves
    .toSorted((a, b) => roughLength(b) - roughLength(a))
    .slice(0, MOST_SIDES)
    .map((side) => along(pointAt(side, 0.5), perpendicular(tangentAt(side, 0.5)), inset));
}

/** One that is still inside when it is rounded for a flag. Nothing for a sliver. */
export function placeInside(loop: Contour): Point | undefined {
  const outline = new Outline([loop]);
  return placesBehindSides(loop).find(
    (at) => outline.winding(at) !== 0 && !outline.touches(at, UNSEEN / 2),
  );
}
