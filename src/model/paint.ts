// What a shape's paint means for its area.

import { leastBy } from '../base/lists.js';
import type { Contour } from '../geometry/contour.js';
import { pointAt } from '../geometry/curve.js';
import { cross, distance, norm, subtract } from '../geometry/point.js';
import type { Shape, Source } from './drawing.js';

/** Each channel is 250 or more. */
export const isWhite = ({ fill = '' }: Pick<Source, 'fill'>): boolean =>
  /^#(f[a-f]){3}$/.test(fill);

/** Whether the upper shape's fill hides the lower shape: it does within one translucent group. */
export function hides(upper: Source, lower: Source): boolean {
  const own = upper.translucentGroups;
  return own === undefined || lower.translucentGroups?.includes(own[own.length - 1]) === true;
}

/** Whether a fill would show: the contour does not keep to one straight line. */
export function spansArea({ start, curves }: Contour, tolerance: number): boolean {
  if (curves.length === 1 && curves[0].kind === 'line') return false;
  const points = curves.flatMap((curve) =>
    curve.kind === 'line' ? curve.to : [0.3, 0.7, 1].map((t) => pointAt(curve, t)),
  );
  const furthest = leastBy(points, (point) => -distance(point, start)) ?? start;
  const way = subtract(furthest, start);
  return points.some(
    (point) => Math.abs(cross(way, subtract(point, start))) > tolerance * norm(way),
  );
}

/** A straight line has a fill unless the file says otherwise, but shows none. */
export const showsFill = ({ source, contours }: Shape, tolerance: number): boolean =>
  source.fill !== undefined && contours.some((contour) => spansArea(contour, tolerance));

/** Whether its operation works on its area, not along its line. */
export const isArea = ({ operation }: Source): boolean =>
  operation === 'engrave' || operation === 'pocket';
