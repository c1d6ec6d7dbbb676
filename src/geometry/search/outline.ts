// Closed contours as the border of an area: what is inside, and what is near.
import { pointBox } from '../box.js';
import { close, type Contour } from '../contour.js';
import { type Curve, hasLength, pointAt } from '../curve.js';
import { curveBounds, turningPoints } from '../extent.js';
import { nearestWithin } from '../nearest.js';
import type { Point } from '../point.js';
import { rootBetween } from '../roots.js';
import { BoxIndex } from './box-index.js';

const Y: Point = { x: 0, y: 1 };

export type FillRule = 'nonzero' | 'evenodd';

export const fills = (rule: FillRule, winding: number): boolean =>
  rule === 'evenodd' ? winding % 2 !== 0 : winding !== 0;

/**
 * Where the curve passes the level `y`, and +1 or -1 for its direction. An end on the level counts
 * as above it.
 */
export function passesOf(curve: Curve, y: number): { x: number; sign: number }[] {
  const height = (t: number): number => pointAt(curve, t).y - y;
  const passes = [];
  let t0 = 0;
  let before = curve.from.y - y;
  for (const t1 of [...turningPoints(curve, Y), 1]) {
    const after = height(t1);
    if (before < 0 !== after < 0) {
      passes.push({
        x: pointAt(curve, rootBetween(height, t0, t1, before, after)).x,
        sign: before < 0 ? 1 : -1,
      });
    }
    t0 = t1;
    before = after;
  }
  return passes;
}

export class Outline {
  readonly index: BoxIndex<Curve>;

  /** An open contour is closed with a line, as for a fill. */
  constructor(contours: readonly Contour[]) {
    this.index = new BoxIndex(
      contours.flatMap((contour) => close(contour).curves).filter(hasLength),
      curveBounds,
    );
  }

  /** Positive inside a contour that turns from the x axis toward the y axis. */
  winding(point: Point): number {
    let winding = 0;
    for (const curve of this.index.near({ ...pointBox(point), maxX: Infinity })) {
      for (const { x, sign } of passesOf(curve, point.y)) if (x > point.x) winding += sign;
    }
    return winding;
  }

  touches(point: Point, tolerance: number): boolean {
    return this.index
      .near(pointBox(point), tolerance)
      .some((curve) => nearestWithin(curve, point, tolerance));
  }
}
