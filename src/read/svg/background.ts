import { BORDER_ROUNDING } from '../../base/tolerances.js';
import { type Box, contains, grow, heightOf, widthOf } from '../../geometry/box.js';
import type { Point } from '../../geometry/point.js';
import { type Shape, shapeBounds } from '../../model/drawing.js';

/** Whether the shape is an unstroked rectangle that covers the page, however it is spelt. */
export function isBackground(shape: Shape, page: Box): boolean {
  const [{ curves, start }, second] = shape.contours;
  if (shape.source.stroke !== undefined || second || curves.length < 3 || curves.length > 6) {
    return false;
  }
  if (curves.some(({ kind }) => kind !== 'line')) return false;
  const box = shapeBounds(shape);
  const slack = BORDER_ROUNDING * Math.min(widthOf(page), heightOf(page));
  const side = (value: number, low: number, high: number): number => {
    if (value - low <= slack) return 0;
    return high - value <= slack ? 1 : NaN;
  };
  const cornerAt = ({ x, y }: Point): number =>
    side(x, box.minX, box.maxX) + 2 * side(y, box.minY, box.maxY);
  const corners = new Set([start, ...curves.map(({ to }) => to)].map(cornerAt));
  return contains(grow(box, slack), page) && corners.size === 4 && !corners.has(NaN);
}
