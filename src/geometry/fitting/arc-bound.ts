// How far a curve strays from a circular arc, as a computed bound. See docs/precision.md.
import { largest } from '../../base/numbers.js';
import { arcAbout } from '../arc.js';
import { chain } from '../contour.js';
import { asCubic, type Curve, line, pointAt, polesOf, slice } from '../curve.js';
import { turningPoints } from '../extent.js';
import { applyToVector } from '../matrix.js';
import {
  along,
  distance,
  dot,
  lerp,
  perpendicular,
  type Point,
  subtract,
  times,
  unit,
} from '../point.js';
import { Ruler } from '../ruler.js';

/**
 * A circular arc of less than a half turn, or with a sweep of 0 a line. The sweep is above 0 from x
 * toward y.
 */
export interface Bend {
  readonly from: Point;
  readonly to: Point;
  readonly sweep: number;
}

/** Each piece is bounded by itself. More pieces give a tighter bound. */
const PIECES = 4;
const BINOMIALS = [1, 3, 3, 1];

export const turned = (vector: Point, angle: number): Point =>
  applyToVector(
    [Math.cos(angle), Math.sin(angle), -Math.sin(angle), Math.cos(angle), 0, 0],
    vector,
  );
export const tangentOf = ({ from, to, sweep }: Bend, end: -1 | 1): Point =>
  turned(unit(subtract(to, from)), (end * sweep) / 2);

/** Its sweep may be anything short of a whole turn. */
export function curveOfBend({ from, to, sweep }: Bend): Curve {
  if (sweep === 0) return line(from, to);
  const centre = along(
    lerp(from, to, 0.5),
    perpendicular(subtract(to, from)),
    0.5 / Math.tan(sweep / 2),
  );
  return arcAbout(centre, from, to, Math.sign(sweep), Math.abs(sweep));
}

/** For curves that lead from the bend's start to its end. It may be up to nearly a whole turn. */
export function distanceOfRun(curves: readonly Curve[], bend: Bend): number {
  const first = tangentOf(bend, -1);
  const last = tangentOf(bend, 1);
  const curvature = (2 * Math.sin(bend.sweep / 2)) / distance(bend.from, bend.to);
  const [early, late] = Math.abs(bend.sweep) > Math.PI ? halvesOf(curves) : [curves, curves];
  const bound =
    largest(curves, (curve) => distanceFromCircle(curve, bend.from, first, curvature)) +
    largest(early, (curve) => overshoot(curve, bend.from, times(first, -1))) +
    largest(late, (curve) => overshoot(curve, bend.to, last));
  return Number.isNaN(bound) ? Infinity : bound;
}

/** Past a half turn, each end can only speak for the half that is near it. */
function halvesOf(curves: readonly Curve[]): (readonly Curve[])[] {
  const ruler = new Ruler(chain(curves));
  const middle = ruler.length / 2;
  return [ruler.between(0, middle).curves, ruler.between(middle, ruler.length).curves];
}

/** The circle goes through the point in this direction, and bends from x toward y above 0. */
export function distanceFromCircle(
  curve: Curve,
  point: Point,
  way: Point,
  curvature: number,
): number {
  let level = 0;
  for (let i = 0; i < PIECES; i++) {
    const piece = slice(curve, i / PIECES, (i + 1) / PIECES);
    level = Math.max(level, levelBound(piece, point, perpendicular(way), curvature));
  }
  // A point at the distance d from the circle has a level of d ± curvature·d²/2.
  return (2 * level) / (1 + Math.sqrt(1 - 2 * Math.abs(curvature) * level));
}

function overshoot(curve: Curve, end: Point, outward: Point): number {
  const places = [0, 1, ...turningPoints(curve, outward)];
  return largest(places, (t) => dot(subtract(pointAt(curve, t), end), outward));
}

/**
 * The circle is where curvature·|p|²/2 − normal·p is 0. Along the curve that is a ratio of
 * polynomials, which its Bernstein coefficients bound.
 */
function levelBound(curve: Curve, origin: Point, normal: Point, curvature: number): number {
  const { poles, weights } = asRationalCubic(curve);
  const local = poles.map((pole) => subtract(pole, origin));
  let most = 0;
  for (let k = 0; k <= 6; k++) {
    let level = 0;
    let weight = 0;
    for (let i = Math.max(0, k - 3); i <= Math.min(3, k); i++) {
      const share = BINOMIALS[i] * BINOMIALS[k - i] * weights[i] * weights[k - i];
      level += share * ((curvature * dot(local[i], local[k - i])) / 2 - dot(normal, local[i]));
      weight += share;
    }
    most = Math.max(most, Math.abs(level / weight));
  }
  return most;
}

function asRationalCubic(curve: Curve): { poles: Point[]; weights: number[] } {
  if (curve.kind === 'line') {
    const poles = [0, 1 / 3, 2 / 3, 1].map((t) => pointAt(curve, t));
    return { poles, weights: [1, 1, 1, 1] };
  }
  if (curve.kind !== 'arc') return { poles: polesOf(asCubic(curve)), weights: [1, 1, 1, 1] };
  const cos = Math.cos(curve.sweep / 2);
  const middle = lerp(curve.from, curve.to, 0.5);
  const corner = along(middle, subtract(pointAt(curve, 0.5), middle), (1 + cos) / cos);
  const share = (2 * cos) / (1 + 2 * cos);
  const weight = (1 + 2 * cos) / 3;
  return {
    poles: [curve.from, lerp(curve.from, corner, share), lerp(curve.to, corner, share), curve.to],
    weights: [1, weight, weight, 1],
  };
}
