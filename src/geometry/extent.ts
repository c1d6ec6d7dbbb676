// How far a curve reaches in a direction, in closed form: its bounds, and its distance from a
// chord.
import { BESIDE_CUSP, STOPPED } from '../base/tolerances.js';
import { halfTurnsFrom, isCircular } from './arc.js';
import type { Box } from './box.js';
import { asCubic, type Curve, pointAt, roughLength, velocityAt } from './curve.js';
import { distance, dot, norm, type Point, subtract, unit } from './point.js';

const X: Point = { x: 1, y: 0 };
const Y: Point = { x: 0, y: 1 };

/**
 * The parameters inside the curve, in order, at which it moves neither with nor against
 * `direction`.
 */
export function turningPoints(curve: Curve, direction: Point): number[] {
  if (curve.kind === 'line') return [];
  if (curve.kind === 'arc') {
    return halfTurnsFrom(
      curve,
      Math.atan2(dot(curve.minor, direction), dot(curve.major, direction)),
    );
  }
  const { from, control1, control2, to } = asCubic(curve);
  const { x, y } = direction;
  const first = (control1.x - from.x) * x + (control1.y - from.y) * y;
  const middle = (control2.x - control1.x) * x + (control2.y - control1.y) * y;
  const last = (to.x - control2.x) * x + (to.y - control2.y) * y;
  return rootsInside(first - 2 * middle + last, 2 * (middle - first), first);
}

/** Roots of a·t² + b·t + c between 0 and 1, in the form that stays accurate as `a` vanishes. */
function rootsInside(a: number, b: number, c: number): number[] {
  const discriminant = b * b - 4 * a * c;
  if (discriminant < 0) return [];
  const q = -(b + (b < 0 ? -1 : 1) * Math.sqrt(discriminant)) / 2;
  const one = q / a;
  const other = c / q;
  if (!(one > 0 && one < 1)) return other > 0 && other < 1 ? [other] : [];
  if (!(other > 0 && other < 1)) return [one];
  return one < other ? [one, other] : [other, one];
}

/** Whether it is a short arc that turns back in neither x nor y. Most of an offset's are. */
function staysInBox(curve: Curve): boolean {
  if (curve.kind !== 'arc' || curve.sweep > 1 || !isCircular(curve)) return false;
  const { from, to, center } = curve;
  return (from.x - center.x) * (to.x - center.x) > 0 && (from.y - center.y) * (to.y - center.y) > 0;
}

export function curveBounds(curve: Curve): Box {
  const { from, to } = curve;
  const box = {
    minX: Math.min(from.x, to.x),
    minY: Math.min(from.y, to.y),
    maxX: Math.max(from.x, to.x),
    maxY: Math.max(from.y, to.y),
  };
  if (curve.kind === 'line' || staysInBox(curve)) return box;
  for (const t of turningPoints(curve, X)) {
    const { x } = pointAt(curve, t);
    box.minX = Math.min(box.minX, x);
    box.maxX = Math.max(box.maxX, x);
  }
  for (const t of turningPoints(curve, Y)) {
    const { y } = pointAt(curve, t);
    box.minY = Math.min(box.minY, y);
    box.maxY = Math.max(box.maxY, y);
  }
  return box;
}

/**
 * No point of the curve is further than this from a chord, by default its own, taken as a segment:
 * a cusp or a collinear cubic overshoots the chord's ends. The bound is exact unless the curve
 * strays both sideways and past an end.
 */
export function chordDeviation(curve: Curve, from = curve.from, to = curve.to): number {
  const isOwn = from === curve.from && to === curve.to;
  if (curve.kind === 'line' && isOwn) return 0;
  if (curve.kind === 'arc' && isOwn && curve.sweep <= Math.PI && isCircular(curve)) {
    return 2 * norm(curve.major) * Math.sin(curve.sweep / 4) ** 2;
  }
  const forward = unit(subtract(to, from));
  const { x, y } = forward;
  const aside = Math.max(reachToward(curve, from, -y, x), reachToward(curve, from, y, -x));
  const beyond = Math.max(
    0,
    reachToward(curve, from, -x, -y),
    reachToward(curve, from, x, y) - distance(from, to),
  );
  return Math.sqrt(aside * aside + beyond * beyond);
}

const heightOf = (point: Point, origin: Point, x: number, y: number): number =>
  (point.x - origin.x) * x + (point.y - origin.y) * y;

/** How far the curve gets from `origin` in the direction (x, y). Sampling spends its time here. */
function reachToward(curve: Curve, origin: Point, x: number, y: number): number {
  const first = heightOf(curve.from, origin, x, y);
  const last = heightOf(curve.to, origin, x, y);
  const atEnds = Math.max(first, last);
  switch (curve.kind) {
    case 'line':
      return atEnds;
    case 'arc': {
      let most = atEnds;
      for (const t of turningPoints(curve, { x, y })) {
        most = Math.max(most, heightOf(pointAt(curve, t), origin, x, y));
      }
      return most;
    }
    case 'quadratic': {
      const middle = heightOf(curve.control, origin, x, y);
      if (middle <= atEnds) return atEnds;
      return first + (middle - first) ** 2 / (2 * middle - first - last);
    }
    case 'cubic':
      return peakOf(
        first,
        heightOf(curve.control1, origin, x, y),
        heightOf(curve.control2, origin, x, y),
        last,
      );
  }
}

/** The greatest value of a cubic with these Bernstein coefficients. */
function peakOf(a: number, b: number, c: number, d: number): number {
  let peak = Math.max(a, d);
  if (b <= peak && c <= peak) return peak;
  for (const t of rootsInside(d - 3 * (c - b) - a, 2 * (c - 2 * b + a), b - a)) {
    const s = 1 - t;
    peak = Math.max(peak, s * s * (s * a + 3 * t * b) + t * t * (3 * s * c + t * d));
  }
  return peak;
}

/** The parameters inside the curve, in order, at which its x or its y turns back. */
export function axisTurns(curve: Curve): number[] {
  return [...turningPoints(curve, X), ...turningPoints(curve, Y)].sort((a, b) => a - b);
}

/** The parameters inside the curve, in order, at which it stops and reverses. */
export function cuspsOf(curve: Curve): number[] {
  if (curve.kind === 'line' || curve.kind === 'arc') return [];
  const stopped = STOPPED * roughLength(curve);
  const reverses = (t: number): boolean =>
    dot(velocityAt(curve, t - BESIDE_CUSP), velocityAt(curve, t + BESIDE_CUSP)) < 0;
  const found = axisTurns(curve)
    .filter((t) => t > BESIDE_CUSP && t < 1 - BESIDE_CUSP)
    .filter((t) => norm(velocityAt(curve, t)) <= stopped && reverses(t));
  return found.filter((t, i) => i === 0 || t - found[i - 1] > BESIDE_CUSP);
}

/**
 * A box that holds the curves, from their poles. It is loose, but far quicker than their bounds.
 */
export function hullBox(start: Point, curves: readonly Curve[]): Box {
  const box = { minX: start.x, minY: start.y, maxX: start.x, maxY: start.y };
  for (const curve of curves) {
    widen(box, curve.to, curve.kind === 'arc' ? roughLength(curve) : 0);
    if (curve.kind === 'quadratic') widen(box, curve.control, 0);
    if (curve.kind !== 'cubic') continue;
    widen(box, curve.control1, 0);
    widen(box, curve.control2, 0);
  }
  return box;
}

function widen(box: Record<keyof Box, number>, { x, y }: Point, margin: number): void {
  box.minX = Math.min(box.minX, x - margin);
  box.minY = Math.min(box.minY, y - margin);
  box.maxX = Math.max(box.maxX, x + margin);
  box.maxY = Math.max(box.maxY, y + margin);
}
