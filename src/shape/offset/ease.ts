// Makes slight corners tangent.
import { chain, type Contour, isClosed } from '../../geometry/contour.js';
import { type Curve, slice, tangentAt } from '../../geometry/curve.js';
import { type Bend, curveOfBend, distanceOfRun } from '../../geometry/fitting/arc-bound.js';
import { biarcOf } from '../../geometry/fitting/biarcs.js';
import { jointTurn } from '../../geometry/joints.js';
import { advance, curveLength } from '../../geometry/length.js';
import { subtract, turn } from '../../geometry/point.js';
import { weldAll } from '../../geometry/weld.js';

/**
 * In radians. The kernel takes faces that meet at under 0.1 for tangent, and then can't join what
 * it builds along them. Under the least, the step that is left is within its usual tolerance.
 */
const SLIGHT = { least: 1e-4, most: 0.12 };
/** In radians: a turn that is too small to be worth an arc of its own. */
const NO_TURN = SLIGHT.least / 10;
/** Of a curve's length, at each of its ends. */
const LONGEST_SHARE = 1 / 3;
/** Of the reach that would just do between two lines, in the order that they are tried. */
const REACH_SHARES = [0.99, 0.9, 0.7, 0.5, 0.25, 0.1];

/** From the parameter `leaves` of the curve before a corner, to `joins` of the one after. */
interface Easing {
  readonly leaves: number;
  readonly joins: number;
  readonly curves: readonly Curve[];
}

/** With arcs in place of each slight corner, no further than `deviation` from it. Its ends stay. */
export function eased(contour: Contour, deviation: number, keepsStart: boolean): Contour {
  const { curves } = contour;
  const isRing = isClosed(contour) && !keepsStart;
  const easings = curves.map((after, i) =>
    i > 0 || isRing ? easingOf(curves.at(i - 1) ?? after, after, deviation) : undefined,
  );
  if (!easings.some(Boolean)) return contour;
  const runs = curves.flatMap((curve, i) => {
    const next = easings[(i + 1) % curves.length];
    const rest = slice(curve, easings[i]?.joins ?? 0, next?.leaves ?? 1);
    return next ? [[rest], [...next.curves]] : [[rest]];
  });
  return chain(weldAll(runs, isRing, 0), contour.closure);
}

function easingOf(before: Curve, after: Curve, deviation: number): Easing | undefined {
  const angle = jointTurn(before, after);
  if (angle < SLIGHT.least || angle > SLIGHT.most) return undefined;
  const room = LONGEST_SHARE * Math.min(curveLength(before), curveLength(after));
  const reach = Math.min(room, deviation / Math.tan(angle / 4));
  for (const share of REACH_SHARES) {
    const leaves = advance(before, 0, curveLength(before) - share * reach);
    const joins = advance(after, 0, share * reach);
    const curves = arcsFor(slice(before, leaves, 1), slice(after, 0, joins), deviation);
    if (curves) return { leaves, joins, curves };
  }
  return undefined;
}

/** One arc can't touch two curves of different radii at given points, but a pair always can. */
function arcsFor(before: Curve, after: Curve, deviation: number): Curve[] | undefined {
  const chord = subtract(after.to, before.from);
  const leaving = turn(tangentAt(before, 0), chord);
  const arriving = turn(chord, tangentAt(after, 1));
  const [first, second] = biarcOf(before.from, after.to, leaving, arriving, 0.5);
  const furthest = Math.max(distanceOfRun([before], first), distanceOfRun([after], second));
  if (furthest > deviation) return undefined;
  const single = { from: before.from, to: after.to, sweep: leaving + arriving };
  return (Math.abs(leaving - arriving) < NO_TURN ? [single] : [first, second]).map(curveOf);
}

const curveOf = (bend: Bend): Curve =>
  curveOfBend(Math.abs(bend.sweep) < NO_TURN ? { ...bend, sweep: 0 } : bend);
