// A round hole as wide as the tool is drilled.
import { centerOf, heightOf, widthOf } from '../../geometry/box.js';
import { type Contour, contourBounds } from '../../geometry/contour.js';
import { type Curve, pointAt } from '../../geometry/curve.js';
import { distance, type Point } from '../../geometry/point.js';
import type { DrawnContour } from '../../model/drawn.js';
import type { Operation } from '../../model/operation.js';

/** The dot at the ring's centre, where its tool can do no more than plunge there. */
export function drilled(
  ring: DrawnContour,
  { tool, drillsHoles }: Operation,
  tolerance: number,
): DrawnContour | undefined {
  if (!drillsHoles || !tool.diameter) return undefined;
  const circle = circleOf(ring.contour, tolerance, tool.diameter / 2);
  return circle && dotAt(circle.centre, ring);
}

export const dotAt = <C extends DrawnContour>(start: Point, drawn: C): C => ({
  ...drawn,
  contour: { start, curves: [], closure: 'open' },
});

/** Where it keeps within the tolerance of one: of this radius, or else of the one that its box has. */
export function circleOf(
  contour: Contour,
  tolerance: number,
  given?: number,
): { centre: Point; radius: number } | undefined {
  const box = contourBounds(contour);
  const centre = centerOf(box);
  const radius = given ?? (widthOf(box) + heightOf(box)) / 4;
  const isOnRim = (curve: Curve): boolean =>
    [0, 0.2, 0.5, 0.8].every(
      (t) => Math.abs(distance(pointAt(curve, t), centre) - radius) <= tolerance,
    );
  return contour.curves.every(isOnRim) ? { centre, radius } : undefined;
}
