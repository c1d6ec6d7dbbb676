// Whether some lines are others, moved or resized.
import { centerOf, heightOf, widthOf } from '../../geometry/box.js';
import { pointAt } from '../../geometry/curve.js';
import { compose, type Matrix, scaling, translation } from '../../geometry/matrix.js';
import { distance, type Point, subtract } from '../../geometry/point.js';
import { isSame } from './distance.js';
import type { Lines } from './lines.js';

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

const SAMPLES = [0, 0.2, 0.35, 0.5, 0.65, 0.8];

/** It only chooses between "across" and "×" in a message, so samples will do. */
export function isRound({ box, curves }: Lines, tolerance: number): boolean {
  const radius = widthOf(box) / 2;
  if (radius <= tolerance || Math.abs(heightOf(box) / 2 - radius) > tolerance) return false;
  const middle = centerOf(box);
  const isOnCircle = (point: Point): boolean =>
    Math.abs(distance(point, middle) - radius) <= tolerance;
  return curves.every((curve) => SAMPLES.every((t) => isOnCircle(pointAt(curve, t))));
}
