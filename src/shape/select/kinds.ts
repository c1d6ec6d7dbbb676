// The kinds of shape that a flag can name.

import { sum } from '../../base/numbers.js';
import { BORDER_ROUNDING } from '../../base/tolerances.js';
import {
  type Box,
  boxAround,
  contains,
  grow,
  heightOf,
  overlaps,
  widthOf,
} from '../../geometry/box.js';
import { type Contour, contourLength } from '../../geometry/contour.js';
import type { Curve } from '../../geometry/curve.js';
import { curveBounds } from '../../geometry/extent.js';
import { isLettering, type Shape, shapeBounds } from '../../model/drawing.js';
import { showsFill } from '../../model/paint.js';
import { hasDashes } from '../../model/untrimmed.js';

export const KINDS = ['fills', 'lines', 'dashed', 'text', 'frame', 'off-page', 'points'] as const;
export type Kind = (typeof KINDS)[number];

/** As a share of a frame's shorter side: how far its corners may be cut. */
const CORNER_CUT = 0.08;

/** The page and the tolerance are in the shapes' coordinates. */
export function kindsIn(
  shapes: readonly Shape[],
  page: Box,
  tolerance: number,
): (shape: Shape, kind: Kind) => boolean {
  let frame: Set<Contour> | undefined;
  const isOff = (shape: Shape): boolean => !overlaps(grow(page, tolerance), shapeBounds(shape));
  const onPage = (): Shape[] => shapes.filter((shape) => !isOff(shape));
  return (shape, kind) => {
    if (kind === 'off-page') return isOff(shape);
    if (kind === 'text') return isLettering(shape.source);
    if (kind === 'dashed') return hasDashes(shape);
    if (kind === 'points') return shape.source.element === 'POINT';
    if (kind === 'lines') return !showsFill(shape, tolerance);
    if (kind === 'fills') return shape.source.stroke === undefined && showsFill(shape, tolerance);
    frame ??= new Set(frameAmong(onPage(), page).flatMap(({ contours }) => contours));
    return frame.has(shape.contours[0]);
  };
}

/** The border along the page's edge, or else the rectangle round everything else. */
function frameAmong(shapes: readonly Shape[], page: Box): Shape[] {
  const onEdge = borderOf(page, shapes);
  const frame = onEdge.length > 0 ? onEdge : borderOf(boxAround(shapes, shapeBounds), shapes);
  return frame.length < shapes.length ? frame : [];
}

/** The shapes that run along the box and nowhere else, if between them they go all round it. */
export function borderOf(box: Box, shapes: readonly Shape[]): Shape[] {
  const side = Math.min(widthOf(box), heightOf(box));
  const slack = BORDER_ROUNDING * side;
  const keepsToBorder = (curve: Curve): boolean => {
    const own = curveBounds(curve);
    const across = Math.min(own.maxX - box.minX, box.maxX - own.minX);
    const down = Math.min(own.maxY - box.minY, box.maxY - own.minY);
    const isAlong = Math.min(across, down) <= slack || Math.max(across, down) <= CORNER_CUT * side;
    return isAlong && contains(grow(box, slack), own);
  };
  const border = shapes.filter(({ contours }) =>
    contours.every(({ curves }) => curves.length > 0 && curves.every(keepsToBorder)),
  );
  const lines = border.flatMap(({ contours }) => contours);
  const length = sum(lines, contourLength);
  return side > 0 && length >= 1.9 * (widthOf(box) + heightOf(box)) ? border : [];
}
