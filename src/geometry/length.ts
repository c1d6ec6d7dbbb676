// Arc length by adaptive Gauss-Legendre quadrature, to about ten digits.
import { LAST_DIGIT, LENGTH_ACCURACY, PARAMETER_NOISE } from '../base/tolerances.js';
import { isCircular } from './arc.js';
import { type Curve, roughLength, velocityAt } from './curve.js';
import { axisTurns } from './extent.js';
import { distance, norm, type Point, same } from './point.js';

const NODES = [0.1834346424956498, 0.525532409916329, 0.7966664774136267, 0.9602898564975363];
const WEIGHTS = [0.362683783378362, 0.3137066458778873, 0.2223810344533745, 0.1012285362903763];

/** Whether length is in proportion to the parameter. */
export const hasEvenSpeed = (curve: Curve): boolean =>
  curve.kind === 'line' || (curve.kind === 'arc' && isCircular(curve));

/** One step of the quadrature, which is enough for a short stretch with no cusp. */
export function shortLength(curve: Curve, t0: number, t1: number): number {
  const middle = (t0 + t1) / 2;
  const half = (t1 - t0) / 2;
  let total = 0;
  for (let i = 0; i < NODES.length; i++) {
    total +=
      WEIGHTS[i] *
      (norm(velocityAt(curve, middle - half * NODES[i])) +
        norm(velocityAt(curve, middle + half * NODES[i])));
  }
  return total * half;
}

function refine(curve: Curve, t0: number, t1: number, whole: number, tolerance: number): number {
  const middle = (t0 + t1) / 2;
  const left = shortLength(curve, t0, middle);
  const right = shortLength(curve, middle, t1);
  const isSettled = !(Math.abs(left + right - whole) > tolerance);
  if (isSettled || t1 - t0 < PARAMETER_NOISE) return left + right;
  return refine(curve, t0, middle, left, tolerance) + refine(curve, middle, t1, right, tolerance);
}

export function curveLength(curve: Curve, t0 = 0, t1 = 1): number {
  if (hasEvenSpeed(curve)) return roughLength(curve) * (t1 - t0);
  const tolerance = LENGTH_ACCURACY * roughLength(curve);
  // The speed has a kink at a cusp, which quadrature can step over. Cusps are among the axis turns.
  const cuts = [t0, ...axisTurns(curve).filter((t) => t > t0 && t < t1), t1];
  let total = 0;
  for (let i = 1; i < cuts.length; i++) {
    const rough = shortLength(curve, cuts[i - 1], cuts[i]);
    total += refine(curve, cuts[i - 1], cuts[i], rough, tolerance);
  }
  return total;
}

/**
 * The parameter that lies `length` further along than t0, or 1 if the curve ends first. Newton's
 * method, bracketed.
 */
export function advance(
  curve: Curve,
  t0: number,
  length: number,
  guess = t0 + length / roughLength(curve),
): number {
  if (length <= 0) return t0;
  if (hasEvenSpeed(curve)) return Math.min(1, t0 + length / roughLength(curve));
  const tolerance = LENGTH_ACCURACY * roughLength(curve);
  let low = t0;
  let high = 1;
  let t = guess;
  while (high - low > LAST_DIGIT) {
    if (!(t > low && t < high)) t = (low + high) / 2;
    const excess = curveLength(curve, t0, t) - length;
    if (!(Math.abs(excess) > tolerance)) return t;
    if (excess > 0) high = t;
    else low = t;
    t -= excess / norm(velocityAt(curve, t));
  }
  return high;
}

export const isTiny = (curve: Curve, tolerance: number): boolean =>
  distance(curve.from, curve.to) < tolerance && curveLength(curve) < tolerance;

/**
 * Whether it is a Bézier that bends little and keeps its speed, so that a fixed quadrature of 24
 * points gives nine digits. A handle of no length does no harm, but a short one would.
 */
export function isGentle(curve: Curve): boolean {
  if (curve.kind === 'line' || curve.kind === 'arc') return false;
  const { from, to } = curve;
  const x = to.x - from.x;
  const y = to.y - from.y;
  const least = 0.1 * (x * x + y * y);
  const leadsOn = (a: Point, b: Point): boolean => {
    const forward = (b.x - a.x) * x + (b.y - a.y) * y;
    return forward > least && Math.abs((b.x - a.x) * y - (b.y - a.y) * x) <= 1.2 * forward;
  };
  if (curve.kind === 'quadratic') return leadsOn(from, curve.control) && leadsOn(curve.control, to);
  const { control1, control2 } = curve;
  return (
    (same(from, control1) || leadsOn(from, control1)) &&
    leadsOn(control1, control2) &&
    (same(control2, to) || leadsOn(control2, to))
  );
}
