// The one line or circular arc that stands for a row of curves, if there is one. Lengths are in mm.

import { range } from '../../base/columns.js';
import { type Curve, pointAt } from '../../geometry/curve.js';
import { curveOfBend, distanceOfRun } from '../../geometry/fitting/arc-bound.js';
import { hasEvenSpeed } from '../../geometry/length.js';
import { distance, type Point, same, subtract, turn } from '../../geometry/point.js';
import type { Span } from '../../geometry/spans.js';

export interface Fitted {
  readonly curve: Curve;
  readonly deviation: number;
}

/** Controllers lose a wider arc's centre in single precision. */
const LONGEST_FIT_RADIUS = 4999;
/** In radians. Nearer to a whole turn, the centre depends too much on the ends. */
const WIDEST_FIT_SWEEP = 6;
const ON_LINE = [0.25, 0.5, 0.75, 1];
const ON_CURVE = range(1, 13).map((i) => i / 12);
/** Of the tolerance. The proof finds a little more than the probes do. */
const PROBED = 0.97;

export const probesOn = (curves: readonly Curve[]): Point[] =>
  curves.flatMap((curve) =>
    (curve.kind === 'line' ? ON_LINE : ON_CURVE).map((t) => pointAt(curve, t)),
  );

export function bendFor(curves: readonly Curve[], tolerance: number): Fitted | undefined {
  const [{ from }] = curves;
  const { to } = curves[curves.length - 1];
  if (curves.length === 1 && hasEvenSpeed(curves[0])) return { curve: curves[0], deviation: 0 };
  if (same(from, to)) return undefined;
  const [low, high] = sweepsThrough(probesOn(curves), from, to, PROBED * tolerance);
  // A drawn circle goes through its own vertices, so that arc is tried before the closest.
  const middle = curves.length > 1 ? curves[curves.length >> 1].from : pointAt(curves[0], 0.5);
  const sweeps = [0, sweepThrough(from, middle, to), (low + high) / 2];
  for (const sweep of sweeps.filter((each) => each >= low && each <= high)) {
    const radius = distance(from, to) / 2 / Math.abs(Math.sin(sweep / 2));
    if (sweep !== 0 && radius > LONGEST_FIT_RADIUS) continue;
    const deviation = distanceOfRun(curves, { from, to, sweep });
    if (deviation <= tolerance) return { curve: curveOfBend({ from, to, sweep }), deviation };
  }
  return undefined;
}

const sweepThrough = (from: Point, point: Point, to: Point): number =>
  2 * turn(subtract(point, from), subtract(to, point));

/** The least and the greatest sweep that pass within the tolerance of all, to the first order. */
function sweepsThrough(points: readonly Point[], from: Point, to: Point, tolerance: number): Span {
  let low = -WIDEST_FIT_SWEEP;
  let high = WIDEST_FIT_SWEEP;
  for (const point of points) {
    const slack =
      (2 * tolerance * distance(from, to)) / (distance(from, point) * distance(point, to));
    if (!(slack < Math.PI)) continue;
    const sweep = sweepThrough(from, point, to);
    low = Math.max(low, sweep - slack);
    high = Math.min(high, sweep + slack);
  }
  return [low, high];
}
