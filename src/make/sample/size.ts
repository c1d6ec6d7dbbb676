// Estimates a toolpath's points, so that a job past the limit is refused before it is sampled.
import { range } from '../../base/columns.js';
import { expectPoints } from '../../base/limits.js';
import { plain, sum } from '../../base/numbers.js';
import { TAU } from '../../geometry/arc.js';
import { isDot } from '../../geometry/contour.js';
import { type Curve, roughLength, slice, tangentAt } from '../../geometry/curve.js';
import { chordDeviation } from '../../geometry/extent.js';
import { curveLength } from '../../geometry/length.js';
import { radians, turn } from '../../geometry/point.js';
import type { Span } from '../../geometry/spans.js';
import type { DrawnContour } from '../../model/drawn.js';
import type { Sampling } from './sampling.js';

/** Slices of a curve, each near enough to an arc that its chords can be counted by a formula. */
const SLICES = range(0, 16).map((i): Span => [i / 16, (i + 1) / 16]);

export function refuseTooMany(
  contours: readonly DrawnContour[],
  { count, distance, deflection, maxAngle }: Sampling,
  maxPoints: number,
): void {
  const total = (pointsOn: (curve: Curve) => number): number =>
    sum(contours, ({ contour }) => sum(contour.curves, pointsOn));
  const expect = (points: number, flag: string, value: number): void =>
    expectPoints(
      points,
      maxPoints,
      `${flag} ${plain(Number(value.toPrecision(2)), 15)}`,
      'Give a larger one.',
    );
  if (count) {
    const points = sum(contours, ({ contour }) => (isDot(contour) ? 1 : count));
    const cause = `--count ${count}`;
    return expectPoints(points, maxPoints, cause, 'Give a smaller one.');
  }
  // Each estimate follows a quick upper bound, which nearly every job passes.
  if (distance && total(roughLength) / distance > maxPoints) {
    expect(total((curve) => curveLength(curve)) / distance, '--distance', distance);
  }
  if (deflection && total((curve) => mostChords(curve, deflection)) > maxPoints) {
    expect(
      total((curve) => chordsOn(curve, deflection)),
      '--deflection',
      deflection,
    );
  }
  if (maxAngle && total((curve) => (curve.kind === 'line' ? 0 : 360)) / maxAngle > maxPoints) {
    expect(total(turningOf) / radians(maxAngle), '--max-angle', maxAngle);
  }
}

/** As many as a whole circle of its length needs. */
const mostChords = (curve: Curve, deflection: number): number =>
  curve.kind === 'line' ? 0 : Math.sqrt((TAU * roughLength(curve)) / (8 * deflection));

/** A chord's deviation grows with the square of its length. */
const chordsOn = (curve: Curve, deflection: number): number =>
  sum(SLICES, (span) => Math.sqrt(chordDeviation(slice(curve, ...span)) / deflection));

/** A cusp is a corner, and costs no chords. */
function turningOf(curve: Curve): number {
  const turns = SLICES.map(([t0, t1]) =>
    Math.abs(turn(tangentAt(curve, t0), tangentAt(curve, t1))),
  );
  return sum(turns, (angle) => (angle < Math.PI / 2 ? angle : 0));
}
