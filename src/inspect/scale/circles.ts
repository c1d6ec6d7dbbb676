// Circles by eye: a suggestion needs their size, and no proof of it.
import { sum } from '../../base/numbers.js';
import { type Curve, pointAt } from '../../geometry/curve.js';
import {
  along,
  cross,
  distance,
  dot,
  lerp,
  perpendicular,
  type Point,
  subtract,
} from '../../geometry/point.js';

export interface Circle {
  readonly center: Point;
  readonly radius: number;
}

/** As shares of the radius. A small hole in a file with one decimal is that far from round. */
const OUT_OF_ROUND = { ring: 0.02, curve: 0.001 };
/** A polygon with fewer sides is meant as one. */
const LEAST_SIDES = 10;
/** As a share of the radius. A flatter curve's radius is lost in the rounding of its points. */
const LEAST_CHORD = 0.7;

/** The circle that these curves go round, as arcs, Béziers or a polygon. */
export function circleOf(curves: readonly Curve[]): Circle | undefined {
  const points = curves.flatMap((curve) =>
    curve.kind === 'line' ? curve.from : [0, 0.25, 0.5, 0.75].map((t) => pointAt(curve, t)),
  );
  const isPolygon = curves.every(({ kind }) => kind === 'line');
  if (points.length < (isPolygon ? LEAST_SIDES : 1)) return undefined;
  const circle = circleNear(points, OUT_OF_ROUND.ring);
  if (!circle) return undefined;
  const gap = distance(curves[0].from, curves[curves.length - 1].to);
  const hasFlat = curves.some(
    ({ kind, from, to }) => kind === 'line' && distance(from, to) > LEAST_CHORD * circle.radius,
  );
  const reachesAcross = points.some((point) => distance(point, points[0]) > circle.radius);
  return gap < OUT_OF_ROUND.ring * circle.radius && reachesAcross && !hasFlat ? circle : undefined;
}

/** The circle that one curve is a good part of. */
export function circleAlong(curve: Curve): Circle | undefined {
  if (curve.kind === 'line') return undefined;
  const points = [0, 0.25, 0.5, 0.75, 1].map((t) => pointAt(curve, t));
  const circle = circleNear(points, OUT_OF_ROUND.curve);
  return circle && distance(points[0], points[2]) > (LEAST_CHORD / 2) * circle.radius
    ? circle
    : undefined;
}

function circleNear(points: readonly Point[], share: number): Circle | undefined {
  const [a, b, c] = [0, 1, 2].map((third) => points[Math.round((third * points.length) / 3)]);
  const side = subtract(b, a);
  const reach = dot(subtract(c, a), subtract(c, b)) / (2 * cross(side, subtract(c, a)));
  const center = along(lerp(a, b, 0.5), perpendicular(side), reach);
  const radius = sum(points, (point) => distance(point, center)) / points.length;
  const isRound = points.every(
    (point) => Math.abs(distance(point, center) - radius) < share * radius,
  );
  return isRound ? { center, radius } : undefined;
}
