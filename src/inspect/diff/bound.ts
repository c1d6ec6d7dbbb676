// How far, at most, any point of one curve is from another curve.
import {
  asCubic,
  type Curve,
  line,
  pointAt,
  reverseCurve,
  slice,
  velocityAt,
} from '../../geometry/curve.js';
import { chordDeviation } from '../../geometry/extent.js';
import { distanceToChord, nearest } from '../../geometry/nearest.js';
import { along, distance, norm, type Point } from '../../geometry/point.js';

/** Never too small, and it nears the truth as `piece` gets shorter. */
export function boundTo(piece: Curve, other: Curve): number {
  if (other.kind === 'line') {
    const ends = [piece.from, piece.to].map((end) => distanceToChord(end, other.from, other.to));
    return Math.max(...ends) + chordDeviation(piece);
  }
  const beside = between(other, nearest(other, piece.from).t, nearest(other, piece.to).t);
  const byChords = endsApart(piece, beside) + chordDeviation(piece) + chordDeviation(beside);
  return Math.min(byChords, boundInStep(piece, beside));
}

/** The most that two curves are apart at one parameter. It is 0 for a curve and its copy. */
export function boundInStep(a: Curve, b: Curve): number {
  const ends = endsApart(a, b);
  if (a.kind === 'line' && b.kind === 'line') return ends;
  const [a1, a2] = controlsOf(a);
  const [b1, b2] = controlsOf(b);
  const byCubics = Math.max(ends, distance(a1, b1), distance(a2, b2)) + errorOf(a) + errorOf(b);
  if (a.kind !== 'arc' || b.kind !== 'arc') return byCubics;
  // An arc is its centre, plus its first radius times a cosine, plus its first tangent times a sine.
  const tangents = distance(velocityAt(a, 0), velocityAt(b, 0)) / a.sweep;
  const turning = Math.abs(a.sweep - b.sweep) * norm(b.major) * (1 + 1 / a.sweep);
  return Math.min(byCubics, ends + 2 * distance(a.center, b.center) + tangents + turning);
}

const endsApart = (a: Curve, b: Curve): number =>
  Math.max(distance(a.from, b.from), distance(a.to, b.to));

function between(curve: Curve, t0: number, t1: number): Curve {
  if (t0 === t1) return line(pointAt(curve, t0), pointAt(curve, t0));
  return t0 < t1 ? slice(curve, t0, t1) : reverseCurve(slice(curve, t1, t0));
}

/** Of the cubic that has the curve's ends, and its velocities there. */
function controlsOf(curve: Curve): [Point, Point] {
  if (curve.kind === 'cubic' || curve.kind === 'quadratic') {
    const { control1, control2 } = asCubic(curve);
    return [control1, control2];
  }
  return [
    along(curve.from, velocityAt(curve, 0), 1 / 3),
    along(curve.to, velocityAt(curve, 1), -1 / 3),
  ];
}

/** Of that cubic. Hermite's bound is the largest fourth derivative over 384. */
const errorOf = (curve: Curve): number =>
  curve.kind === 'arc' ? (norm(curve.major) * curve.sweep ** 4) / 384 : 0;
