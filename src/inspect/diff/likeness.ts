// Whether some lines are others, moved or resized.
import { ellipse } from '../../geometry/arc.js';
import { centerOf, heightOf, widthOf } from '../../geometry/box.js';
import { compose, type Matrix, scaling, translation } from '../../geometry/matrix.js';
import { type Point, subtract } from '../../geometry/point.js';
import { isSame } from './distance.js';
import { Lines } from './lines.js';

export const shiftBetween = (a: Lines, b: Lines): Point =>
  subtract(centerOf(b.box), centerOf(a.box));

/** Either side of a box may be out by the tolerance. */
export const isSameSize = ({ box: a }: Lines, { box: b }: Lines, tolerance: number): boolean =>
  Math.abs(widthOf(a) - widthOf(b)) <= 2 * tolerance &&
  Math.abs(heightOf(a) - heightOf(b)) <= 2 * tolerance;

export function isMoved(a: Lines, b: Lines, by: Point, tolerance: number): boolean {
  return (
    isSameSize(a, b, tolerance) && isSame(a.transformed(translation(by.x, by.y)), b, tolerance)
  );
}

/** Scales `a` about its middle, and lays that on the middle of `b`. */
export function scaledOnto(a: Lines, b: Lines, across: number, up = across): Matrix {
  const from = centerOf(a.box);
  const to = centerOf(b.box);
  return compose(translation(to.x, to.y), scaling(across, up), translation(-from.x, -from.y));
}

/** To another width, another height, or both. */
export function isResized(a: Lines, b: Lines, tolerance: number): boolean {
  const [across, up] = [widthOf, heightOf].map((sizeOf) =>
    Math.min(sizeOf(a.box), sizeOf(b.box)) > tolerance ? sizeOf(b.box) / sizeOf(a.box) : 1,
  );
  return isSame(a.transformed(scaledOnto(a, b, across, up)), b, tolerance);
}

export function isRound(lines: Lines, tolerance: number): boolean {
  const radius = widthOf(lines.box) / 2;
  if (radius <= tolerance) return false;
  return isSame(lines, new Lines([ellipse(centerOf(lines.box), radius, radius)]), tolerance);
}
