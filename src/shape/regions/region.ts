import { sum } from '../../base/numbers.js';
import { LEAST_EDGE } from '../../base/tolerances.js';
import { signedArea } from '../../geometry/area.js';
import type { Box } from '../../geometry/box.js';
import {
  close,
  contourBounds,
  isClosed,
  reverseContour,
  withStraightRuns,
} from '../../geometry/contour.js';
import { type Curve, hasLength, tangentAt } from '../../geometry/curve.js';
import { type Point, radians, turn } from '../../geometry/point.js';
import { takeSlivers } from '../../geometry/slivers.js';
import type { DrawnContour } from '../../model/drawn.js';
import { type Region, ringsOf } from '../../model/part.js';

export const boxOfRegion = ({ outline }: Region): Box => contourBounds(outline.contour);

export const areaOf = (region: Region): number =>
  Math.abs(sum(ringsOf(region), ({ contour }) => signedArea(contour)));
export const reversed = <C extends DrawnContour>(drawn: C): C => ({
  ...drawn,
  contour: reverseContour(drawn.contour),
});
export const asClosed = (drawn: DrawnContour): DrawnContour =>
  isClosed(drawn.contour) ? drawn : { ...drawn, contour: close(drawn.contour) };

export const oriented = (drawn: DrawnContour, positive: boolean): DrawnContour =>
  signedArea(drawn.contour) > 0 === positive ? drawn : reversed(drawn);

/** Specks would spoil a miter or a fillet, and the kernel can't work with them. */
export function withoutSpecks(drawn: DrawnContour, closeTolerance: number): DrawnContour {
  const curves = drawn.contour.curves.filter(hasLength);
  const whole =
    curves.length < drawn.contour.curves.length ? { ...drawn.contour, curves } : drawn.contour;
  const { contour } = takeSlivers(whole, Math.max(closeTolerance, LEAST_EDGE));
  return contour === drawn.contour ? drawn : { ...drawn, contour };
}

export function withRings(region: Region, change: (ring: DrawnContour) => DrawnContour): Region {
  return { outline: change(region.outline), holes: region.holes.map(change) };
}

export const straightened = (region: Region): Region =>
  withRings(region, (ring) => ({ ...ring, contour: withStraightRuns(ring.contour) }));

/** A shallower corner leaves next to nothing for a tenon to catch on. */
const SHARP_CORNER = radians(20);

/** Where a ring turns sharply away from the material on its left. */
export function insideCorners({ contour: { curves } }: DrawnContour): Point[] {
  const turnsAway = (curve: Curve, i: number): boolean =>
    turn(tangentAt(curves.at(i - 1) ?? curve, 1), tangentAt(curve, 0)) < -SHARP_CORNER;
  return curves.filter(turnsAway).map(({ from }) => from);
}
