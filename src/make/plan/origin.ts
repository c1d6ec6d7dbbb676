// `--origin`. Lengths are in mm.
import { grow, heightOf, isEmpty, widthOf } from '../../geometry/box.js';
import { apply, IDENTITY, type Matrix, translation } from '../../geometry/matrix.js';
import { ORIGIN, type Point } from '../../geometry/point.js';
import { contoursBounds, type DrawnContour } from '../../model/drawn.js';
import type { Frame } from '../../model/frame.js';

export interface Origin {
  /** The point of the drawing that is placed, as shares of its size from its top left corner. */
  readonly anchor: Point;
  /** Where it goes, in the output's axes. */
  readonly at: Point;
  readonly margin: number;
}

export function originShift(
  contours: readonly DrawnContour[],
  frame: Frame,
  origin: Origin,
): Matrix {
  const bounds = contoursBounds(contours);
  if (isEmpty(bounds)) return IDENTITY;
  const { anchor, at, margin } = origin;
  const box = grow(bounds, margin);
  const zero = apply(frame.toMm, ORIGIN);
  return translation(
    zero.x + at.x - box.minX - anchor.x * widthOf(box),
    zero.y + (frame.yUp ? -at.y : at.y) - box.minY - anchor.y * heightOf(box),
  );
}
