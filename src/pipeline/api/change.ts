// New contours from old. Nothing is changed in place.
import * as contours from '../../geometry/contour.js';
import { refuseGeometry } from '../../base/error.js';
import type { Contour } from '../../geometry/contour.js';
import {
  about,
  determinant,
  type Matrix,
  rotation,
  scaling,
  translation,
} from '../../geometry/matrix.js';
import { ORIGIN, type Point } from '../../geometry/point.js';
import { type Drawing, type Shape, transformShape } from '../../model/drawing.js';
import { finite, pointFrom } from './build.js';

/** With a line back to the start, where one is needed. */
export const close = (contour: Contour): Contour =>
  contours.isClosed(contour) ? contour : contours.close(contour);
export const reverse = (contour: Contour): Contour => contours.reverseContour(contour);

/** One after another, with a line across any gap. It is closed if it ends where it starts. */
export function concat(first: Contour, ...rest: readonly Contour[]): Contour {
  return contours.closeIfEndsMeet(contours.bridgedUp([first, ...rest]), 0);
}

export type Geometry = Contour | Shape | Drawing;

/** By SVG's `matrix(a b c d e f)`. Curves stay exact. A drawing's page stays where it is. */
export function transform<T extends Geometry>(item: T, matrix: Matrix): T {
  if (!(Math.abs(determinant(matrix)) > 0) || matrix.some((value) => !Number.isFinite(value))) {
    refuseGeometry('a transform must be finite, and must not flatten the plane.');
  }
  if ('shapes' in item) {
    return { ...item, shapes: item.shapes.map((shape) => transformShape(shape, matrix)) };
  }
  return (
    'contours' in item ? transformShape(item, matrix) : contours.transformContour(item, matrix)
  ) as T;
}

export const translate = <T extends Geometry>(item: T, x: number, y: number): T =>
  transform(item, translation(x, y));

/** In degrees, from x toward y. */
export const rotate = <T extends Geometry>(item: T, angle: number, center: Point = ORIGIN): T =>
  transform(item, about(pointFrom(center), rotation(finite(angle, 'the angle'))));

export const scale = <T extends Geometry>(item: T, x: number, y = x, center: Point = ORIGIN): T =>
  transform(item, about(pointFrom(center), scaling(x, y)));

/** `'x'` flips the x coordinates about the line x = `at`, and `'y'` the y coordinates. */
export function mirror<T extends Geometry>(item: T, axis: 'x' | 'y', at = 0): T {
  if (axis !== 'x' && axis !== 'y') refuseGeometry(`the axis must be "x" or "y", not "${axis}".`);
  return transform(item, axis === 'x' ? [-1, 0, 0, 1, 2 * at, 0] : [1, 0, 0, -1, 0, 2 * at]);
}
