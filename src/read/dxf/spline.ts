// A SPLINE, by its control points or else by its fit points.

import { range } from '../../base/columns.js';
import { clamp, count, sum } from '../../base/numbers.js';
import { DXF_ROUNDING } from '../../base/tolerances.js';
import { canClose, chain, type Contour } from '../../geometry/contour.js';
import { cubic, type Curve, line } from '../../geometry/curve.js';
import { curvesOfNurbs, type Fitting, type Nurbs } from '../../geometry/fitting/nurbs.js';
import { normalised, type Plane, type Vector, vectorOf } from '../../geometry/plane.js';
import {
  add,
  along,
  distance,
  ORIGIN,
  type Point,
  same,
  subtract,
  times,
} from '../../geometry/point.js';
import { broken, type DxfRecord } from './record.js';
import { seenAt, WORLD } from './space.js';

const CLOSED = 1;
const PERIODIC = 2;
/** As a share of the mean step between control points. Ends this near differ only by rounding. */
const SAME_END = 0.01;
const HIGHEST_DEGREE = 25;
/** A fit point's pull on a tangent this many points away is below a double's last digit. */
const WRAP = 50;

export function readSpline(entity: DxfRecord, plane: Plane, fitting: Fitting): Contour {
  const points = entity.points(10).map(({ at }) => seenAt(plane, at));
  const curves =
    points.length > 0
      ? curvesOfNurbs(nurbsOf(entity, points), fitting)
      : throughFitPoints(entity, plane);
  if (curves.length === 0) broken('has too few points or knots to make a curve');
  // A knot that is repeated more often than the degree may part the curve.
  const joined = curves.flatMap((curve, i) => {
    const end = curves[i - 1]?.to ?? curve.from;
    return distance(end, curve.from) > DXF_ROUNDING
      ? [line(end, curve.from), curve]
      : { ...curve, from: end };
  });
  const [{ from: start }] = joined;
  const last = joined[joined.length - 1];
  const meets = distance(last.to, start) <= DXF_ROUNDING && canClose(joined);
  return meets ? chain([...joined.slice(0, -1), { ...last, to: start }], 'z') : chain(joined);
}

/**
 * LibreCAD marks a closed spline as periodic, but writes the knots of an open one, which end on the
 * first and last control points. It reads the points back as a ring, and takes no notice of the knots.
 */
export function hasFalseKnots(entity: DxfRecord): boolean {
  if (entity.type !== 'SPLINE' || ~entity.number(70) & (CLOSED | PERIODIC)) return false;
  const degree = entity.number(71, 3);
  const knots = entity.numbers(40);
  const points = entity.points(10).map(({ at }) => at);
  if (points.length < 3 || knots.length <= degree) return false;
  const isClamped = knots[0] === knots[degree] && knots.at(-1) === knots.at(-1 - degree);
  const steps = points.slice(1).map((at, i) => apartInSpace(at, points[i]));
  const gap = apartInSpace(points[0], points[steps.length]);
  return isClamped && gap > (SAME_END * sum(steps, (step) => step)) / steps.length;
}

/** Some versions have already repeated the first points at the end. */
function ringOf({ degree, points, weights }: Omit<Nurbs, 'knots'>): Nurbs {
  const tail = points.slice(-degree);
  const isWrapped = points.length > degree + 1 && tail.every((point, i) => same(point, points[i]));
  const size = points.length - (isWrapped ? degree : 0);
  const ring = { degree, points: points.slice(0, size), weights: weights.slice(0, size) };
  return withEvenKnots(ring, CLOSED);
}

function nurbsOf(entity: DxfRecord, points: readonly Point[]): Nurbs {
  const degree = entity.number(71, 3);
  if (!Number.isInteger(degree) || degree < 1 || degree > HIGHEST_DEGREE) {
    broken(`has the degree ${degree}, which must be from 1 to ${HIGHEST_DEGREE}`);
  }
  const given = entity.numbers(41);
  const weights = given.length > 0 ? given : points.map(() => 1);
  if (weights.length !== points.length || weights.some((weight) => weight <= 0)) {
    broken('needs a weight above 0 for each control point');
  }
  if (points.length < 2) broken('has only one point');
  if (hasFalseKnots(entity)) return ringOf({ degree, points, weights });
  const knots = entity.numbers(40);
  if (knots.length === 0) {
    return withEvenKnots({ degree, points, weights }, entity.number(70) & CLOSED);
  }
  const wanted = points.length + degree + 1;
  if (knots.length !== wanted) {
    broken(`has ${count(knots.length, 'knot')}, but its points need ${wanted}`);
  }
  if (knots.some((knot, i) => knot < knots[i - 1])) broken('has knots that are out of order');
  return { degree, points, weights, knots };
}

function withEvenKnots({ degree, points, weights }: Omit<Nurbs, 'knots'>, closed: number): Nurbs {
  const size = points.length + (closed ? degree : 0);
  const wrapped = <T>(list: readonly T[]): T[] => range(0, size).map((i) => list[i % list.length]);
  const knots = range(0, size + degree + 1).map((i) => (closed ? i : clamp(i, degree, size)));
  return { degree, points: wrapped(points), weights: wrapped(weights), knots };
}

const apartInSpace = (a: Vector, b: Vector): number => Math.hypot(...vectorOf((i) => a[i] - b[i]));

/** As CAD programs draw it: a cubic spline by chord length, straight at an end with no tangent. */
function throughFitPoints(entity: DxfRecord, plane: Plane): Curve[] {
  const given = entity.points(11).map(({ at }) => at);
  const closed = entity.number(70) & CLOSED && given.length > 2;
  const all = closed ? [...given, given[0]] : given;
  const fit = all.filter((at, i) => i === 0 || apartInSpace(at, all[i - 1]) > 0);
  const spans = fit.length - 1;
  if (spans < 1) {
    return given.length > 1 ? [line(seenAt(plane, fit[0]), seenAt(plane, fit[0]))] : [];
  }
  const tangents = [12, 13].map((code) => {
    const way = entity.vector(code);
    return Math.hypot(...way) > 0
      ? seenAt({ ...plane, zero: WORLD.zero }, normalised(way))
      : undefined;
  });
  const wrap = closed && !tangents[0] && !tangents[1] ? WRAP : 0;
  const row = wrap
    ? range(0, spans + 1 + 2 * wrap).map((i) => fit[(i + wrap * (spans - 1)) % spans])
    : fit;
  const points = row.map((at) => seenAt(plane, at));
  const chords = row.slice(1).map((at, i) => apartInSpace(at, row[i]));
  const ways = velocitiesAt(points, chords, tangents);
  return range(wrap, wrap + spans).map((i) =>
    cubic(
      points[i],
      along(points[i], ways[i], chords[i] / 3),
      along(points[i + 1], ways[i + 1], -chords[i] / 3),
      points[i + 1],
    ),
  );
}

/** Those that make the curvature continuous: a tridiagonal system, solved by elimination. */
function velocitiesAt(
  points: readonly Point[],
  chords: readonly number[],
  [first, last]: readonly (Point | undefined)[],
): Point[] {
  const pullOf = (i: number): Point =>
    chords[i] ? times(subtract(points[i + 1], points[i]), 3 / chords[i] ** 2) : ORIGIN;
  const onward: number[] = [];
  const ways: Point[] = [];
  points.forEach((_, i) => {
    const fixed = (i === 0 && first) || (i === chords.length && last);
    const before = 1 / (chords[i - 1] ?? Infinity);
    const after = 1 / (chords[i] ?? Infinity);
    const pivot = 2 * (before + after) - before * (onward[i - 1] ?? 0);
    const pull = along(add(pullOf(i - 1), pullOf(i)), ways[i - 1] ?? ORIGIN, -before);
    onward.push(fixed ? 0 : after / pivot);
    ways.push(fixed || times(pull, 1 / pivot));
  });
  for (let i = chords.length - 1; i >= 0; i--) ways[i] = along(ways[i], ways[i + 1], -onward[i]);
  return ways;
}
