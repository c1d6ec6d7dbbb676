import { LAST_DIGIT, RATIO_NOISE } from '../base/tolerances.js';
import { applyToVector, rotation } from './matrix.js';
import {
  add,
  along,
  cross,
  dot,
  lerp,
  norm,
  perpendicular,
  type Point,
  subtract,
  times,
} from './point.js';

/**
 * Part of the ellipse `center + major·cos θ + minor·sin θ`, for θ from `start` to `start + sweep`.
 */
export interface Arc {
  readonly kind: 'arc';
  readonly from: Point;
  readonly to: Point;
  readonly center: Point;
  /**
   * The semi-axes, at right angles, the longer first. The side that `minor` is on gives the
   * direction of travel.
   */
  readonly major: Point;
  readonly minor: Point;
  /** In radians. The sweep is above 0, and at most a full turn. */
  readonly start: number;
  readonly sweep: number;
}

export const TAU = 2 * Math.PI;

/** The same direction, from 0 up to a full turn. */
export const wrapAngle = (angle: number): number => angle - TAU * Math.floor(angle / TAU);

/** As a share of its radius. A shorter arc is straight in doubles. */
const STRAIGHT_ARC = 1e-8;

/** Takes any two conjugate semi-diameters, as an affine map leaves them, and finds the axes. */
export function arcBetween(
  from: Point,
  to: Point,
  center: Point,
  u: Point,
  v: Point,
  start: number,
  sweep: number,
): Arc {
  const skew = 2 * dot(u, v);
  const spread = dot(u, u) - dot(v, v);
  if (Math.abs(skew) + Math.abs(spread) <= RATIO_NOISE * dot(u, u)) {
    return { kind: 'arc', from, to, center, major: u, minor: v, start, sweep };
  }
  const shift = Math.atan2(skew, spread) / 2;
  const cos = Math.cos(shift);
  const sin = Math.sin(shift);
  return {
    kind: 'arc',
    from,
    to,
    center,
    major: along(times(u, cos), v, sin),
    minor: along(times(v, cos), u, -sin),
    start: start - shift,
    sweep,
  };
}

/** A circular arc. With `side` 1 it turns from x toward y, and with -1 the other way. */
export function arcAbout(center: Point, from: Point, to: Point, side: number, sweep: number): Arc {
  const radius = subtract(from, center);
  return arcBetween(from, to, center, radius, times(perpendicular(radius), side), 0, sweep);
}

/** A whole ellipse, from the end of its x radius toward its y radius. */
export function ellipse(center: Point, rx: number, ry: number): Arc {
  const start = { x: center.x + rx, y: center.y };
  return arcBetween(start, start, center, { x: rx, y: 0 }, { x: 0, y: ry }, 0, TAU);
}

export interface ArcShape {
  readonly rx: number;
  readonly ry: number;
  /** Of the x radius, in degrees. */
  readonly rotation: number;
  readonly largeArc: boolean;
  /** Whether the arc turns from the x axis toward the y axis. */
  readonly sweep: boolean;
}

/**
 * SVG's `A` command, for two different points and radii above 0. Nothing where the arc is straight
 * in doubles.
 */
export function endpointArc(from: Point, to: Point, shape: ArcShape): Arc | undefined {
  const half = applyToVector(rotation(-shape.rotation), times(subtract(from, to), 0.5));
  const span = Math.hypot(half.x / shape.rx, half.y / shape.ry);
  if (span < STRAIGHT_ARC && !shape.largeArc) return undefined;
  // SVG scales up radii that are too small to span the endpoints.
  const fit = span > 1 - LAST_DIGIT ? span : 1;
  const rx = shape.rx * fit;
  const ry = shape.ry * fit;
  const sine = span / fit;
  const direction = shape.sweep ? 1 : -1;
  const axes = rotation(shape.rotation);
  // On the unit circle: from the centre to the chord's middle, and from there to `from`.
  const toFrom = { x: half.x / rx, y: half.y / ry };
  const apothem = ((shape.largeArc ? -direction : direction) * Math.sqrt(1 - sine * sine)) / sine;
  const toMiddle = { x: -toFrom.y * apothem, y: toFrom.x * apothem };
  const center = subtract(
    lerp(from, to, 0.5),
    applyToVector(axes, { x: toMiddle.x * rx, y: toMiddle.y * ry }),
  );
  const first = add(toMiddle, toFrom);
  const sweep = shape.largeArc ? TAU - 2 * Math.asin(sine) : 2 * Math.asin(sine);
  const u = applyToVector(axes, { x: rx, y: 0 });
  const v = applyToVector(axes, { x: 0, y: ry * direction });
  return arcBetween(from, to, center, u, v, direction * Math.atan2(first.y, first.x), sweep);
}

/** Measured from `from`, not from the centre, so that a huge radius costs no accuracy. */
export function arcPoint(arc: Arc, t: number): Point {
  const half = (t * arc.sweep) / 2;
  const chord = 2 * Math.sin(half);
  const a = -chord * Math.sin(arc.start + half);
  const b = chord * Math.cos(arc.start + half);
  return {
    x: arc.from.x + arc.major.x * a + arc.minor.x * b,
    y: arc.from.y + arc.major.y * a + arc.minor.y * b,
  };
}

export function arcVelocity(arc: Arc, t: number): Point {
  const angle = arc.start + t * arc.sweep;
  const alongMajor = times(arc.major, -arc.sweep * Math.sin(angle));
  return along(alongMajor, arc.minor, arc.sweep * Math.cos(angle));
}

export const isCircular = (arc: Arc): boolean =>
  norm(arc.major) - norm(arc.minor) <= 2 * RATIO_NOISE * norm(arc.major);

/** Whether the arc turns from the x axis toward the y axis: counter-clockwise where y points up. */
export const turnsPositive = (arc: Arc): boolean => cross(arc.major, arc.minor) > 0;

/** The parameters inside the arc at which its angle is `angle`, give or take half turns. */
export function halfTurnsFrom(arc: Arc, angle: number): number[] {
  const found: number[] = [];
  const first = angle - arc.start - Math.PI * Math.floor((angle - arc.start) / Math.PI);
  for (let at = first; at < arc.sweep; at += Math.PI) if (at > 0) found.push(at / arc.sweep);
  return found;
}
