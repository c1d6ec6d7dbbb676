import type { Curve } from '../../geometry/curve.js';
import { CORNER, jointTurn } from '../../geometry/joints.js';
import { radians } from '../../geometry/point.js';
import type { ChordRule } from './chords.js';

/** A thousandth of the angle is kept back for the rounding of the points. */
const ANGLE_SHARE = 0.999;
/** A kink that takes this share of the angle leaves the chords nothing, so it is a corner. */
const WHOLE_KINK = 0.99;

/**
 * Two chords that meet each get half of the angle, less what a slight kink between their curves
 * takes.
 */
export function chordRule(
  curves: readonly Curve[],
  index: number,
  deflection: number,
  maxAngle?: number,
): ChordRule {
  if (maxAngle === undefined) return { deflection };
  const angle = ANGLE_SHARE * radians(maxAngle);
  const half = (before: Curve, after: Curve): number => {
    const kink = jointTurn(before, after);
    return kink > CORNER || kink > WHOLE_KINK * angle ? angle / 2 : (angle - kink) / 2;
  };
  const [before, curve, after] = [index - 1, index, index + 1].map(
    (i) => curves[(i + curves.length) % curves.length],
  );
  return {
    deflection,
    lean: { inside: angle / 2, first: half(before, curve), last: half(curve, after) },
  };
}
