// The side that a drawing is seen from: above, unless all of it lies in one other plane.

import { leastBy } from '../../base/lists.js';
import { brief, largest } from '../../base/numbers.js';
import { crossed, normalised, type Plane, type Vector, vectorOf } from '../../geometry/plane.js';
import type { Warnings } from '../../model/warnings.js';
import { WORLD } from './space.js';

/** As a share of the drawing's size: how far rounding to a few decimals takes a point off its plane. */
const FLAT = 1e-4;
/** As a share too. A narrower drawing is a line, which rounding would give any plane. */
const NARROWEST = 10 * FLAT;

const dot = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const between = (a: Vector, b: Vector): Vector => vectorOf((i) => b[i] - a[i]);
const lengthOf = (a: Vector): number => Math.sqrt(dot(a, a));

/** The normal of the one plane that holds all the points, towards its front. None if that is level. */
export function frontOf(groups: Iterable<readonly Vector[]>): Vector | undefined {
  const points: Vector[] = [];
  let isLevel = true;
  let nextLook = 3;
  for (const group of groups) {
    for (const point of group) {
      points.push(point);
      isLevel &&= point[2] === points[0][2];
    }
    // Nearly every file is settled by its first entities.
    if (!isLevel || points.length < nextLook) continue;
    if (normalThrough(points)) return undefined;
    nextLook = 2 * points.length;
  }
  const normal = isLevel ? undefined : normalThrough(points);
  return normal && Math.hypot(normal[0], normal[1]) > NARROWEST ? facingFront(normal) : undefined;
}

/** None for points along a line, or in no one plane. */
function normalThrough(points: readonly Vector[]): Vector | undefined {
  const furthest = (away: (point: Vector) => Vector): Vector =>
    leastBy(points, (point) => -lengthOf(away(point))) ?? points[0];
  const start = furthest((point) => between(points[0], point));
  const from = (point: Vector): Vector => between(start, point);
  const long = from(furthest(from));
  const size = lengthOf(long);
  const across = crossed(long, from(furthest((point) => crossed(long, from(point)))));
  if (!(lengthOf(across) > NARROWEST * size ** 2)) return undefined;
  const normal = normalised(across);
  const depth = largest(points, (point) => Math.abs(dot(normal, from(point))));
  return depth <= FLAT * size ? normal : undefined;
}

/** As CAD's views are: from above, or else from the front, which is -y, or else from the right. */
function facingFront(normal: Vector): Vector {
  const [x, y, z] = normal.map((part) => (Math.abs(part) > FLAT ? part : 0));
  const sign = Math.sign(z || -y || x);
  return normalised([sign * x, sign * y, sign * z]);
}

/** From the world to mm as seen from there. An upright plane has z up, and any other x to the right. */
export function viewFrom(front: Vector, unit: number): Plane {
  const up = front[2] === 0 ? WORLD.z : normalised(crossed(front, WORLD.x));
  const right = crossed(up, front);
  const [x, y, z] = [0, 1, 2].map((i): Vector => [unit * right[i], unit * up[i], unit * front[i]]);
  return { zero: WORLD.zero, x, y, z };
}

export function warnOfFront(front: Vector, warnings: Warnings): void {
  const side = `(${front.map((part) => brief(part + 0)).join(', ')})`;
  let view = `in one tilted plane, and is seen square on, from ${side}`;
  if (front[1] === -1) view = 'in the XZ plane, and is seen from the front: x to the right, z up';
  if (front[0] === 1) view = 'in the YZ plane, and is seen from the right: y to the right, z up';
  warnings.add('other-plane', `the drawing lies ${view}. --mirror x gives its other side.`);
}
