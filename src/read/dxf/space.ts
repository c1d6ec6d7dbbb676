// Where an entity lies in space. The drawing is a view along z, so z is dropped last.

import type { Matrix } from '../../geometry/matrix.js';
import { crossed, normalised, placeOn, type Plane, type Vector } from '../../geometry/plane.js';
import type { Point } from '../../geometry/point.js';
import type { DxfRecord } from './record.js';

export const WORLD: Plane = { zero: [0, 0, 0], x: [1, 0, 0], y: [0, 1, 0], z: [0, 0, 1] };

export const through = (plane: Plane, [x, y, z]: Vector): Vector => placeOn(plane, { x, y }, z);

/** `inner`, whose numbers are in the coordinates of `outer`. */
export function placedIn(outer: Plane, inner: Plane): Plane {
  const turning = { ...outer, zero: WORLD.zero };
  return {
    zero: through(outer, inner.zero),
    x: through(turning, inner.x),
    y: through(turning, inner.y),
    z: through(turning, inner.z),
  };
}

export function normalOf(entity: DxfRecord): Vector {
  const given = entity.vector(210, WORLD.z);
  return Math.hypot(...given) > 0 ? normalised(given) : WORLD.z;
}

/** The entity's own coordinates, by DXF's "arbitrary axis algorithm". */
export function ownPlaneOf(entity: DxfRecord): Plane {
  const z = normalOf(entity);
  const isUpright = Math.abs(z[0]) < 1 / 64 && Math.abs(z[1]) < 1 / 64;
  const x = normalised(crossed(isUpright ? WORLD.y : WORLD.z, z));
  return { zero: WORLD.zero, x, y: crossed(z, x), z };
}

export function seenAt(plane: Plane, at: Vector): Point {
  const [x, y] = through(plane, at);
  return { x, y };
}

/** For what lies flat in the plane, at this height. */
export function toFlat(plane: Plane, height: number): Matrix {
  const { x, y } = seenAt(plane, [0, 0, height]);
  return [plane.x[0], plane.x[1], plane.y[0], plane.y[1], x, y];
}
