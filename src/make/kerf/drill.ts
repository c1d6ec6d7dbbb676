// A round hole as wide as the tool is drilled.

import { centerOf } from '../../geometry/box.js';
import { contourBounds } from '../../geometry/contour.js';
import { type Curve, pointAt } from '../../geometry/curve.js';
import { distance } from '../../geometry/point.js';
import type { DrawnContour } from '../../model/drawn.js';
import type { Region } from '../../shape/regions/region.js';

export class Drill {
  /** At the centre of each hole that it has taken. */
  readonly dots: DrawnContour[] = [];

  constructor(
    private readonly width: number,
    private readonly tolerance: number,
  ) {}

  takes(ring: DrawnContour): boolean {
    const centre = centerOf(contourBounds(ring.contour));
    const isOnRim = (curve: Curve): boolean =>
      [0, 0.2, 0.5, 0.8].every(
        (t) => Math.abs(distance(pointAt(curve, t), centre) - this.width / 2) <= this.tolerance,
      );
    if (!ring.contour.curves.every(isOnRim)) return false;
    this.dots.push({ ...ring, contour: { start: centre, curves: [], closure: 'open' } });
    return true;
  }

  without({ outline, holes }: Region): Region {
    return { outline, holes: holes.filter((hole) => !this.takes(hole)) };
  }
}
