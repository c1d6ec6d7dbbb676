import { clamp } from '../base/numbers.js';
import { NOISE } from '../base/tolerances.js';
import { type Arc, halfTurnsFrom, isCircular, wrapAngle } from './arc.js';
import { asCubic, type Cubic, type Curve, pointAt, polesOf, slice, velocityAt } from './curve.js';
import { distance, dot, norm, type Point, sideOf, subtract } from './point.js';
import { risingRoots, rootBetween } from './roots.js';

export interface Foot {
  readonly t: number;
  readonly distance: number;
}

/** Binomial coefficients. */
const QUADRATIC = [1, 2, 1];
const CUBIC = [1, 3, 3, 1];
const QUINTIC = [1, 5, 10, 10, 5, 1];
const BESIDE_AXIS = 1e-4;
const GRID = Array.from({ length: 13 }, (_, i) => i / 12);

/** The share of the way from a to b that is nearest to the point. */
export function footOnChord(point: Point, a: Point, b: Point): number {
  const dx = b.x - a.x;
  const dy = b.y - a.y;
  return clamp(((point.x - a.x) * dx + (point.y - a.y) * dy) / (dx * dx + dy * dy) || 0, 0, 1);
}

export function distanceToChord(point: Point, a: Point, b: Point): number {
  const t = footOnChord(point, a, b);
  return Math.sqrt((a.x + (b.x - a.x) * t - point.x) ** 2 + (a.y + (b.y - a.y) * t - point.y) ** 2);
}

/** Whether r and s lie on either side of the line through p and q. */
const straddles = (p: Point, q: Point, r: Point, s: Point): boolean =>
  sideOf(p, q, r) * sideOf(p, q, s) < 0;

export function distanceBetweenChords(a: Point, b: Point, c: Point, d: Point): number {
  if (straddles(a, b, c, d) && straddles(c, d, a, b)) return 0;
  return Math.min(
    distanceToChord(a, c, d),
    distanceToChord(b, c, d),
    distanceToChord(c, a, b),
    distanceToChord(d, a, b),
  );
}

/** The curve's nearest point. */
export function nearest(curve: Curve, point: Point): Foot {
  let t = 0;
  let least = distance(curve.from, point);
  if (least === 0) return { t, distance: 0 };
  if (distance(curve.to, point) < least) {
    t = 1;
    least = distance(curve.to, point);
  }
  for (const each of candidates(curve, point)) {
    const away = distance(pointAt(curve, each), point);
    if (away >= least || Number.isNaN(away)) continue;
    t = each;
    least = away;
  }
  return { t, distance: least };
}

/** The curve's nearest point, if it is within reach. Much quicker than `nearest` where it isn't. */
export function nearestWithin(curve: Curve, point: Point, reach: number): Foot | undefined {
  const foot = mayReach(curve, point, reach, 4) ? nearest(curve, point) : undefined;
  return foot && foot.distance <= reach ? foot : undefined;
}

/** A Bézier curve lies in the box round its poles, and so does each half. */
function mayReach(curve: Curve, point: Point, reach: number, halvings: number): boolean {
  if (curve.kind === 'line') return distanceToChord(point, curve.from, curve.to) <= reach + NOISE;
  if (curve.kind === 'arc') return mayReachEllipse(curve, point, reach);
  const { from, to } = curve;
  const a = curve.kind === 'cubic' ? curve.control1 : curve.control;
  const b = curve.kind === 'cubic' ? curve.control2 : curve.control;
  if (
    point.x + reach < Math.min(from.x, a.x, b.x, to.x) ||
    point.x - reach > Math.max(from.x, a.x, b.x, to.x) ||
    point.y + reach < Math.min(from.y, a.y, b.y, to.y) ||
    point.y - reach > Math.max(from.y, a.y, b.y, to.y)
  ) {
    return false;
  }
  return (
    halvings === 0 ||
    mayReach(slice(curve, 0, 0.5), point, reach, halvings - 1) ||
    mayReach(slice(curve, 0.5, 1), point, reach, halvings - 1)
  );
}

/** The map from the unit circle shortens no distance to less than the minor radius times it. */
function mayReachEllipse({ center, major, minor }: Arc, point: Point, reach: number): boolean {
  const radial = subtract(point, center);
  const x = dot(radial, major) / dot(major, major);
  const y = dot(radial, minor) / dot(minor, minor);
  return !(Math.abs(Math.sqrt(x * x + y * y) - 1) * norm(minor) > reach + NOISE);
}

function candidates(curve: Curve, point: Point): number[] {
  if (curve.kind === 'line') return [footOnChord(point, curve.from, curve.to)];
  if (curve.kind === 'arc' && isCircular(curve)) {
    const radial = subtract(point, curve.center);
    const angle = Math.atan2(dot(radial, curve.minor), dot(radial, curve.major)) - curve.start;
    return [Math.min(1, wrapAngle(angle) / curve.sweep)];
  }
  if (curve.kind !== 'arc') return risingRoots(recession(asCubic(curve), point));
  const receding = (t: number): number =>
    dot(subtract(pointAt(curve, t), point), velocityAt(curve, t));
  // Between its axes, an ellipse has at most one point that is nearer than those round it.
  const axes = [...halfTurnsFrom(curve, 0), ...halfTurnsFrom(curve, Math.PI / 2)];
  // From a point on an axis, its end says nothing of which way the curve goes on.
  const level = [0, ...axes, 1].filter((t) => Math.abs(receding(t)) < NOISE);
  const beside = level
    .flatMap((t) => [t - BESIDE_AXIS, t + BESIDE_AXIS])
    .filter((t) => t > 0 && t < 1);
  const cuts = [...GRID, ...axes, ...beside].sort((a, b) => a - b);
  const values = cuts.map(receding);
  return cuts
    .slice(1)
    .flatMap((t, i) =>
      values[i] <= 0 && values[i + 1] > 0
        ? [rootBetween(receding, cuts[i], t, values[i], values[i + 1])]
        : [],
    );
}

/** How fast the curve moves away from the point, as the Bernstein coefficients of a quintic. */
function recession(curve: Cubic, point: Point): number[] {
  const poles = polesOf(curve);
  const coefficients = [0, 0, 0, 0, 0, 0];
  for (let i = 0; i < 4; i++) {
    for (let j = 0; j < 3; j++) {
      coefficients[i + j] +=
        (dot(subtract(poles[i], point), subtract(poles[j + 1], poles[j])) *
          CUBIC[i] *
          QUADRATIC[j]) /
        QUINTIC[i + j];
    }
  }
  return coefficients;
}
