// The four exact curves. Each runs from `from` to `to` as its parameter t goes from 0 to 1.
import { BESIDE_CUSP, STOPPED } from '../base/tolerances.js';
import { type Arc, arcBetween, arcPoint, arcVelocity, wrapAngle } from './arc.js';
import { apply, applyToVector, type Matrix } from './matrix.js';
import {
  along,
  cross,
  distance,
  lerp,
  norm,
  type Point,
  same,
  subtract,
  times,
  unit,
} from './point.js';
import { spansAt } from './spans.js';

export interface Line {
  readonly kind: 'line';
  readonly from: Point;
  readonly to: Point;
}

export interface Quadratic {
  readonly kind: 'quadratic';
  readonly from: Point;
  readonly control: Point;
  readonly to: Point;
}

export interface Cubic {
  readonly kind: 'cubic';
  readonly from: Point;
  readonly control1: Point;
  readonly control2: Point;
  readonly to: Point;
}

export type Curve = Line | Quadratic | Cubic | Arc;

export const line = (from: Point, to: Point): Line => ({ kind: 'line', from, to });
export const quadratic = (from: Point, control: Point, to: Point): Quadratic => ({
  kind: 'quadratic',
  from,
  control,
  to,
});
export const cubic = (from: Point, control1: Point, control2: Point, to: Point): Cubic => ({
  kind: 'cubic',
  from,
  control1,
  control2,
  to,
});

export function polesOf(curve: Line | Quadratic | Cubic): Point[] {
  if (curve.kind === 'line') return [curve.from, curve.to];
  return curve.kind === 'cubic'
    ? [curve.from, curve.control1, curve.control2, curve.to]
    : [curve.from, curve.control, curve.to];
}

/** The same curve, with the same parameter. */
export function asCubic(curve: Quadratic | Cubic): Cubic {
  if (curve.kind === 'cubic') return curve;
  return cubic(
    curve.from,
    lerp(curve.from, curve.control, 2 / 3),
    lerp(curve.to, curve.control, 2 / 3),
    curve.to,
  );
}

export function pointAt(curve: Curve, t: number): Point {
  if (t === 0 || t === 1) return t === 0 ? curve.from : curve.to;
  if (curve.kind === 'line') return lerp(curve.from, curve.to, t);
  if (curve.kind === 'arc') return arcPoint(curve, t);
  if (curve.kind === 'quadratic') {
    return lerp(lerp(curve.from, curve.control, t), lerp(curve.control, curve.to, t), t);
  }
  const { from, control1, control2, to } = curve;
  const s = 1 - t;
  const a = s * s * s;
  const b = 3 * s * s * t;
  const c = 3 * s * t * t;
  const d = t * t * t;
  return {
    x: a * from.x + b * control1.x + c * control2.x + d * to.x,
    y: a * from.y + b * control1.y + c * control2.y + d * to.y,
  };
}

/** The derivative by t. */
export function velocityAt(curve: Curve, t: number): Point {
  if (curve.kind === 'line') return subtract(curve.to, curve.from);
  if (curve.kind === 'arc') return arcVelocity(curve, t);
  const { from, control1, control2, to } = asCubic(curve);
  const a = 3 * (1 - t) * (1 - t);
  const b = 6 * (1 - t) * t;
  const c = 3 * t * t;
  return {
    x: a * (control1.x - from.x) + b * (control2.x - control1.x) + c * (to.x - control2.x),
    y: a * (control1.y - from.y) + b * (control2.y - control1.y) + c * (to.y - control2.y),
  };
}

/** One over the radius of the bend: above 0 from x toward y. 0 where the curve has stopped. */
export function curvatureAt(curve: Curve, t: number): number {
  if (curve.kind === 'line') return 0;
  const velocity = velocityAt(curve, t);
  return cross(velocity, secondDerivativeAt(curve, t)) / norm(velocity) ** 3 || 0;
}

function secondDerivativeAt(curve: Exclude<Curve, Line>, t: number): Point {
  if (curve.kind === 'arc') {
    return times(subtract(curve.center, arcPoint(curve, t)), curve.sweep ** 2);
  }
  const { from, control1, control2, to } = asCubic(curve);
  const bend = (a: Point, b: Point, c: Point): Point => subtract(subtract(c, b), subtract(b, a));
  return times(lerp(bend(from, control1, control2), bend(control1, control2, to), t), 6);
}

/** An upper bound of the length, and a measure of the curve's size. */
export function roughLength(curve: Curve): number {
  if (curve.kind === 'line') return distance(curve.from, curve.to);
  if (curve.kind === 'arc') return norm(curve.major) * curve.sweep;
  if (curve.kind === 'quadratic') {
    const { from, control, to } = curve;
    // As for the same curve as a cubic.
    return (2 * distance(from, control) + distance(from, to) + 2 * distance(control, to)) / 3;
  }
  const { from, control1, control2, to } = curve;
  return distance(from, control1) + distance(control1, control2) + distance(control2, to);
}

/**
 * The unit direction of travel. Where the curve stops, it is the way on from t, or with `side` -1
 * the way in.
 */
export function tangentAt(curve: Curve, t: number, side: 1 | -1 = t < 1 ? 1 : -1): Point {
  const velocity = velocityAt(curve, t);
  if (curve.kind === 'line' || norm(velocity) > STOPPED * roughLength(curve)) return unit(velocity);
  return unit(velocityAt(curve, t + side * BESIDE_CUSP));
}

export function hasLength(curve: Curve): boolean {
  return !same(curve.from, curve.to) || roughLength(curve) > 0;
}

/** The part from t0 to t1, where t0 < t1. */
export function slice(curve: Curve, t0: number, t1: number): Curve {
  if (t0 === 0 && t1 === 1) return curve;
  const from = pointAt(curve, t0);
  const to = pointAt(curve, t1);
  switch (curve.kind) {
    case 'line':
      return line(from, to);
    case 'arc':
      return {
        ...curve,
        from,
        to,
        start: curve.start + t0 * curve.sweep,
        sweep: (t1 - t0) * curve.sweep,
      };
    case 'quadratic':
      return quadratic(
        from,
        lerp(lerp(curve.from, curve.control, t0), lerp(curve.control, curve.to, t0), t1),
        to,
      );
    case 'cubic':
      return cubic(
        from,
        along(from, velocityAt(curve, t0), (t1 - t0) / 3),
        along(to, velocityAt(curve, t1), (t0 - t1) / 3),
        to,
      );
  }
}

/** The whole curve in pieces, cut at these parameters. */
export const cutAt = (curve: Curve, cuts: readonly number[]): Curve[] =>
  spansAt(cuts).map((span) => slice(curve, ...span));

export function reverseCurve(curve: Curve): Curve {
  switch (curve.kind) {
    case 'line':
      return line(curve.to, curve.from);
    case 'arc':
      return {
        ...curve,
        from: curve.to,
        to: curve.from,
        minor: times(curve.minor, -1),
        start: -curve.start - curve.sweep,
      };
    case 'quadratic':
      return quadratic(curve.to, curve.control, curve.from);
    case 'cubic':
      return cubic(curve.to, curve.control2, curve.control1, curve.from);
  }
}

/**
 * Exact for every kind: a skewed circle becomes an ellipse. Passing `from` lets neighbours share
 * one point.
 */
export function transformCurve(curve: Curve, m: Matrix, from = apply(m, curve.from)): Curve {
  const to = apply(m, curve.to);
  switch (curve.kind) {
    case 'line':
      return line(from, to);
    case 'arc':
      return arcBetween(
        from,
        to,
        apply(m, curve.center),
        applyToVector(m, curve.major),
        applyToVector(m, curve.minor),
        curve.start,
        curve.sweep,
      );
    case 'quadratic':
      return quadratic(from, apply(m, curve.control), to);
    case 'cubic':
      return cubic(from, apply(m, curve.control1), apply(m, curve.control2), to);
  }
}

/** The parameters at its ends as CAD has them: a length along a line, and an angle on an arc. */
export function rangeOf(curve: Curve): [first: number, last: number] {
  if (curve.kind === 'line') return [0, distance(curve.from, curve.to)];
  if (curve.kind !== 'arc') return [0, 1];
  const start = wrapAngle(curve.start);
  return [start, start + curve.sweep];
}
