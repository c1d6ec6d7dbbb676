// B-splines, rational too, as our own curves.

import { range } from '../../base/columns.js';
import { largest } from '../../base/numbers.js';
import { NOISE, RATIO_NOISE } from '../../base/tolerances.js';
import { arcBetween } from '../arc.js';
import { cubic, type Curve, line, pointAt, quadratic } from '../curve.js';
import { distanceToChord } from '../nearest.js';
import { along, cross, distance, lerp, type Point, subtract, times } from '../point.js';

/** A control point times its weight, and that weight. */
type Pole = readonly [x: number, y: number, weight: number];

export interface Nurbs {
  readonly degree: number;
  readonly points: readonly Point[];
  readonly weights: readonly number[];
  /** In order, and one more than the points and the degree together. */
  readonly knots: readonly number[];
}

/** How far a cubic may be from what it stands for. `spent` is raised to the most that one was. */
export interface Fitting {
  readonly tolerance: number;
  spent: number;
}

const PROBES = [0.125, 0.25, 0.375, 0.5, 0.625, 0.75, 0.875];
/** The error between the probes is well under this many times that at them. */
const SAFETY = 2;
const MOST_HALVINGS = 10;
/** As a share. A conic that is nearer to a line or a parabola has no centre that doubles hold. */
const FLATTEST_CONIC = 1e-6;

const mixed = (a: Pole, b: Pole, t: number): Pole => [
  a[0] + (b[0] - a[0]) * t,
  a[1] + (b[1] - a[1]) * t,
  a[2] + (b[2] - a[2]) * t,
];
const placeOf = ([x, y, weight]: Pole): Point => ({ x: x / weight, y: y / weight });

/** Exact for polynomials up to cubics, and for arcs of circles and ellipses. */
export function curvesOfNurbs(
  { degree, points, weights, knots }: Nurbs,
  fitting: Fitting,
): Curve[] {
  const poles = points.map(({ x, y }, i): Pole => [x * weights[i], y * weights[i], weights[i]]);
  const spans = range(degree, poles.length).filter((span) => knots[span + 1] > knots[span]);
  return spans.flatMap((span) => {
    const own = poles.slice(span - degree, span + 1);
    const bezier = bezierOf(own, knots.slice(span - degree + 1, span + degree + 1));
    return exactly(bezier) ?? cubicsNear(bezier, fitting);
  });
}

/** The span between the two middle knots. Each pole is a blossom, by de Boor's steps. */
function bezierOf(poles: readonly Pole[], knots: readonly number[]): Pole[] {
  const degree = poles.length - 1;
  return poles.map((_, index) => {
    let row = poles;
    for (let step = 0; step < degree; step++) {
      const before = row;
      const at = knots[step < index ? degree : degree - 1];
      row = before.slice(1).map((pole, i) => {
        const share = (at - knots[i + step]) / (knots[i + degree] - knots[i + step]);
        return share === 1 ? pole : mixed(before[i], pole, share);
      });
    }
    return row[0];
  });
}

function exactly(poles: readonly Pole[]): Curve | undefined {
  const points = poles.map(placeOf);
  const [from] = points;
  const to = points[points.length - 1];
  const size = distance(from, to);
  if (points.every((point) => distanceToChord(point, from, to) <= NOISE * size)) {
    return line(from, to);
  }
  if (poles.every(([, , weight]) => Math.abs(weight / poles[0][2] - 1) < RATIO_NOISE)) {
    if (points.length === 3) return quadratic(from, points[1], to);
    return points.length === 4 ? cubic(from, points[1], points[2], to) : undefined;
  }
  const weight = poles[1][2] / Math.sqrt(poles[0][2] * poles[2][2]);
  const spansArea =
    Math.abs(cross(subtract(points[1], from), subtract(to, from))) > FLATTEST_CONIC * size ** 2;
  return points.length === 3 && weight < 1 - FLATTEST_CONIC && spansArea
    ? conicArc(from, points[1], to, weight)
    : undefined;
}

/** The middle pole's weight is the cosine of half the sweep. */
function conicArc(from: Point, corner: Point, to: Point, weight: number): Curve {
  const half = Math.acos(weight);
  const middle = lerp(from, to, 0.5);
  const outward = times(subtract(corner, middle), weight / (1 - weight ** 2));
  const onward = times(subtract(to, from), 0.5 / Math.sin(half));
  return arcBetween(from, to, along(middle, outward, -weight), outward, onward, -half, 2 * half);
}

/** By de Casteljau's steps. */
function splitAt(poles: readonly Pole[], t: number): [Pole[], Pole[]] {
  const rows = [poles];
  for (let row = poles; row.length > 1; rows.push(row)) {
    const before = row;
    row = before.slice(1).map((pole, i) => mixed(before[i], pole, t));
  }
  return [rows.map((row) => row[0]), rows.map((row) => row[row.length - 1]).reverse()];
}

/** Each has the spline's own place and velocity at both ends. */
function cubicsNear(poles: readonly Pole[], fitting: Fitting, halvings = 0): Curve[] {
  const degree = poles.length - 1;
  const handle = (end: Pole, next: Pole): Point =>
    lerp(placeOf(end), placeOf(next), (degree * next[2]) / (3 * end[2]));
  const curve = cubic(
    placeOf(poles[0]),
    handle(poles[0], poles[1]),
    handle(poles[degree], poles[degree - 1]),
    placeOf(poles[degree]),
  );
  const errorAt = (t: number): number =>
    distance(pointAt(curve, t), placeOf(splitAt(poles, t)[1][0]));
  const error = SAFETY * largest(PROBES, errorAt);
  if (error > fitting.tolerance && halvings < MOST_HALVINGS) {
    return splitAt(poles, 0.5).flatMap((half) => cubicsNear(half, fitting, halvings + 1));
  }
  fitting.spent = Math.max(fitting.spent, error);
  return [curve];
}
