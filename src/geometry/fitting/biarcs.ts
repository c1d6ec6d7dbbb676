// Béziers and ellipses as tangent-continuous circular arcs, each pair certified.
import { largest } from '../../base/numbers.js';
import { ANGLE_NOISE } from '../../base/tolerances.js';
import { endpointArc } from '../arc.js';
import { type Curve, hasLength, line, pointAt, roughLength, slice, tangentAt } from '../curve.js';
import { chordDeviation, cuspsOf } from '../extent.js';
import { hasEvenSpeed } from '../length.js';
import { along, distance, dot, type Point, subtract, turn } from '../point.js';
import { rootBetween } from '../roots.js';
import { spansAt } from '../spans.js';
import { type Bend, distanceOfRun, tangentOf, turned } from './arc-bound.js';
import { type Stride, walk } from './walk.js';

export interface Fit extends Stride {
  readonly bends: readonly Bend[];
  readonly deviation: number;
}

/** Where along the pair to try its joint. */
const JOINTS = [0.5, 0.38, 0.62];
/** In radians. */
const WIDEST_SWEEP = 2.5;
/** In radians. Where both ends lean alike within this, one arc may do for the pair. */
const SAME_TANGENT = 2e-4;
/** Of the tolerance. The rest is for taking nearly flat arcs as lines. */
const ARC_SHARE = 0.99;

export function fitArcs(curve: Curve, tolerance: number): Fit[] {
  const measure = (t0: number, t1: number): Fit => {
    const part = slice(curve, t0, t1);
    const straight = {
      bends: [{ from: part.from, to: part.to, sweep: 0 }],
      deviation: chordDeviation(part),
    };
    const isLine =
      straight.deviation <= tolerance &&
      (t1 - t0 === 1 ||
        roughLength(part) <= 2 * tolerance ||
        straight.deviation <= tolerance / 100);
    const best = isLine ? straight : bestPair(curve, t0, t1, tolerance);
    return { t0, t1, ...best, strain: Math.min(4, Math.cbrt(best.deviation / tolerance)) };
  };
  return spansAt(cuspsOf(curve)).flatMap(([t0, t1]) => walk([], measure(t0, t1), t1, measure));
}

/** The curve as lines and circular arcs, and how far those are from it. */
export function asArcs(curve: Curve, tolerance: number): { curves: Curve[]; deviation: number } {
  if (hasEvenSpeed(curve)) return { curves: [curve], deviation: 0 };
  const fits = fitArcs(curve, ARC_SHARE * tolerance);
  const curves = fits
    .flatMap(({ bends }) => bends)
    .map(({ from, to, sweep }) => {
      const chord = distance(from, to);
      const radius = chord / 2 / Math.sin(Math.abs(sweep) / 2);
      const isFlat = (chord * Math.abs(sweep)) / 8 <= tolerance / 100;
      if (isFlat) return line(from, to);
      const shape = { rx: radius, ry: radius, rotation: 0, largeArc: false, sweep: sweep > 0 };
      return endpointArc(from, to, shape) ?? line(from, to);
    });
  return {
    curves: curves.filter(hasLength),
    deviation: largest(fits, ({ deviation }) => deviation) + tolerance / 100,
  };
}

function bestPair(
  curve: Curve,
  t0: number,
  t1: number,
  tolerance: number,
): Pick<Fit, 'bends' | 'deviation'> {
  const part = slice(curve, t0, t1);
  const { from, to } = part;
  const chord = subtract(to, from);
  const leaving = turn(tangentAt(curve, t0, 1), chord);
  const arriving = turn(chord, tangentAt(curve, t1, -1));
  const half = (leaving + arriving) / 2;
  const oneArc = [{ from, to, sweep: 2 * half }];
  let best = {
    bends: oneArc,
    deviation:
      Math.abs(leaving - arriving) < SAME_TANGENT && Math.abs(2 * half) < WIDEST_SWEEP
        ? distanceOfRun([part], oneArc[0])
        : Infinity,
  };
  for (const share of JOINTS) {
    if (best.deviation <= tolerance || (share !== JOINTS[0] && best.deviation > 4 * tolerance)) {
      break;
    }
    const bends = biarcOf(from, to, leaving, arriving, share);
    const deviation = distanceFromPair(part, bends);
    if (deviation < best.deviation) best = { bends, deviation };
  }
  return best;
}

/**
 * Two tangent arcs. `leaving` is the turn from the first one's start to the chord, `arriving` from
 * the chord to the second one's end, and `share` says how far along their joint is.
 */
export function biarcOf(
  from: Point,
  to: Point,
  leaving: number,
  arriving: number,
  share: number,
): Bend[] {
  const half = (leaving + arriving) / 2;
  // Every joint of a biarc lies on the arc from end to end that turns as much as the tangent does.
  const joint = along(
    from,
    turned(subtract(to, from), -half * (1 - share)),
    Math.abs(half) < ANGLE_NOISE ? share : Math.sin(half * share) / Math.sin(half),
  );
  const first = 2 * (leaving - half * (1 - share));
  return [
    { from, to: joint, sweep: first },
    { from: joint, to, sweep: 2 * half - first },
  ];
}

function distanceFromPair(part: Curve, [first, second]: Bend[]): number {
  const onward = tangentOf(first, 1);
  const past = (t: number): number => dot(subtract(pointAt(part, t), first.to), onward);
  if (
    Math.max(Math.abs(first.sweep), Math.abs(second.sweep)) > WIDEST_SWEEP ||
    !(past(0) < 0 && past(1) > 0)
  ) {
    return Infinity;
  }
  const t = rootBetween(past, 0, 1);
  return Math.max(
    distanceOfRun([slice(part, 0, t)], first),
    distanceOfRun([slice(part, t, 1)], second),
  );
}
