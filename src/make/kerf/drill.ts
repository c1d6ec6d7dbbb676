// A round hole as wide as the tool is drilled.
import { centerOf } from '../../geometry/box.js';
import { contourBounds } from '../../geometry/contour.js';
import { type Curve, pointAt } from '../../geometry/curve.js';
import { distance } from '../../geometry/point.js';
import type { DrawnContour } from '../../model/drawn.js';
import type { Operation } from '../../model/operation.js';

/** The dot at the ring's centre, where its tool can do no more than plunge there. */
export function drilled(
  ring: DrawnContour,
  { tool, drillsHoles }: Operation,
  tolerance: number,
): DrawnContour | undefined {
  if (!drillsHoles || !tool.diameter) return undefined;
  const centre = centerOf(contourBounds(ring.contour));
  const isOnRim = (curve: Curve): boolean =>
    [0, 0.2, 0.5, 0.8].every(
      (t) => Math.abs(distance(pointAt(curve, t), centre) - tool.diameter / 2) <= tolerance,
    );
  if (!ring.contour.curves.every(isOnRim)) return undefined;
  return { ...ring, contour: { start: centre, curves: [], closure: 'open' } };
}
