// Finds a circle that was drawn as Béziers, arcs or a polygon.

import { largest, sum } from '../../base/numbers.js';
import { arcBetween, TAU } from '../../geometry/arc.js';
import { signedArea } from '../../geometry/area.js';
import { chain } from '../../geometry/contour.js';
import type { Curve } from '../../geometry/curve.js';
import { distanceFromCircle } from '../../geometry/fitting/arc-bound.js';
import {
  add,
  along,
  distance,
  dot,
  perpendicular,
  type Point,
  subtract,
  times,
  unit,
} from '../../geometry/point.js';
import { type Fitted, probesOn } from './bend.js';

/** The curves are a ring. */
export function circleFor(curves: readonly Curve[], tolerance: number): Fitted | undefined {
  const probes = probesOn(curves);
  const vertices = curves.map(({ from }) => from);
  // The drawn radius is that of the vertices. The closest one is the second choice.
  const centres = [vertices.length > 2 && centreOf(vertices), centreOf(probes)];
  for (const centre of centres.filter((each) => each !== false)) {
    const radii = probes.map((point) => distance(point, centre));
    const most = largest(radii, Number);
    const least = radii.reduce((a, b) => Math.min(a, b));
    const drawn = sum(vertices, (point) => distance(point, centre)) / vertices.length;
    for (const radius of [drawn, (least + most) / 2]) {
      const isNear = Math.max(most - radius, radius - least) <= tolerance;
      const found = isNear && proved(curves, centre, radius);
      if (found && found.deviation <= tolerance) return found;
    }
  }
  return undefined;
}

/** Nothing unless the ring goes round the centre just once. */
function proved(curves: readonly Curve[], centre: Point, radius: number): Fitted | undefined {
  const laps = signedArea(chain(curves, 'z')) / (Math.PI * radius ** 2);
  if (Math.abs(Math.abs(laps) - 1) > 0.3) return undefined;
  const outward = times(unit(subtract(curves[0].from, centre)), radius);
  const onward = times(perpendicular(outward), Math.sign(laps));
  const start = add(centre, outward);
  const curvature = Math.sign(laps) / radius;
  return {
    curve: arcBetween(start, start, centre, outward, onward, 0, TAU),
    deviation: largest(curves, (curve) =>
      distanceFromCircle(curve, start, unit(onward), curvature),
    ),
  };
}

/** By least squares on the circle's equation, which is exact for points on a circle. */
function centreOf(points: readonly Point[]): Point {
  const mean = times(points.reduce(add), 1 / points.length);
  const local = points.map((point) => subtract(point, mean));
  const xx = sum(local, ({ x }) => x * x);
  const xy = sum(local, ({ x, y }) => x * y);
  const yy = sum(local, ({ y }) => y * y);
  const alongX = sum(local, (point) => point.x * dot(point, point));
  const alongY = sum(local, (point) => point.y * dot(point, point));
  const scaled = { x: yy * alongX - xy * alongY, y: xx * alongY - xy * alongX };
  return along(mean, scaled, 0.5 / (xx * yy - xy * xy));
}
