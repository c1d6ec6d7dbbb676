import { radians, type Point } from './point.js';

/** An affine map in SVG's order: x' = a·x + c·y + e, y' = b·x + d·y + f. */
export type Matrix = readonly [a: number, b: number, c: number, d: number, e: number, f: number];

export const IDENTITY: Matrix = [1, 0, 0, 1, 0, 0];

export const translation = (x: number, y: number): Matrix => [1, 0, 0, 1, x, y];
export const scaling = (x: number, y = x): Matrix => [x, 0, 0, y, 0, 0];

/** From the x axis toward the y axis, in degrees. Quarter turns are exact. */
export function rotation(angle: number): Matrix {
  const exact = angle % 90 === 0 ? Math.round : Number;
  const cos = exact(Math.cos(radians(angle)));
  const sin = exact(Math.sin(radians(angle)));
  return [cos, sin, -sin, cos, 0, 0];
}

/** Like a `transform` list: the last matrix acts first. */
export function compose(...matrices: readonly Matrix[]): Matrix {
  return matrices.reduce(multiply, IDENTITY);
}

function multiply(m: Matrix, n: Matrix): Matrix {
  if (m === IDENTITY || n === IDENTITY) return m === IDENTITY ? n : m;
  return [
    m[0] * n[0] + m[2] * n[1],
    m[1] * n[0] + m[3] * n[1],
    m[0] * n[2] + m[2] * n[3],
    m[1] * n[2] + m[3] * n[3],
    m[0] * n[4] + m[2] * n[5] + m[4],
    m[1] * n[4] + m[3] * n[5] + m[5],
  ];
}

/** The same map, with `center` as its fixed point instead of the origin. */
export const about = (center: Point, m: Matrix): Matrix =>
  compose(translation(center.x, center.y), m, translation(-center.x, -center.y));

export const determinant = (m: Matrix): number => m[0] * m[3] - m[1] * m[2];

export function invert(m: Matrix): Matrix {
  const [a, b, c, d, e, f] = m;
  const det = determinant(m);
  return [d / det, -b / det, -c / det, a / det, (c * f - d * e) / det, (b * e - a * f) / det];
}

export const sameMatrix = (m: Matrix, n: Matrix): boolean => m.every((value, i) => value === n[i]);
export const isIdentity = (m: Matrix): boolean => m === IDENTITY || sameMatrix(m, IDENTITY);

export const apply = (m: Matrix, p: Point): Point => ({
  x: m[0] * p.x + m[2] * p.y + m[4],
  y: m[1] * p.x + m[3] * p.y + m[5],
});
export const applyToVector = (m: Matrix, v: Point): Point => ({
  x: m[0] * v.x + m[2] * v.y,
  y: m[1] * v.x + m[3] * v.y,
});

/** The most by which the map lengthens anything. */
export function stretch([a, b, c, d]: Matrix): number {
  return b === 0 && c === 0
    ? Math.max(Math.abs(a), Math.abs(d))
    : (Math.hypot(a + d, b - c) + Math.hypot(a - d, b + c)) / 2;
}
