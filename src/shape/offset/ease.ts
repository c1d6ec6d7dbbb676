// Makes slight corners tangent.
import { chain, type Contour, isClosed } from '../../geometry/contour.js';
import { type Curve, slice } from '../../geometry/curve.js';
import { jointTurn } from '../../geometry/joints.js';
import { curveLength } from '../../geometry/length.js';
import { weldAll } from '../../geometry/weld.js';
import { fillet } from './corners.js';

/**
 * In radians. The kernel takes faces that meet at under 0.1 for tangent, and then can't join what
 * it builds along them. Under the least, the step that is left is within its usual tolerance.
 */
const SLIGHT = { least: 1e-4, most: 0.12 };
/** Of a curve's length, at each of its ends. */
const LONGEST_SHARE = 1 / 3;

/** With an arc in place of each slight corner, no further than `deviation` from it. Its ends stay. */
export function eased(contour: Contour, deviation: number, keepsStart: boolean): Contour {
  const { curves } = contour;
  const isRing = isClosed(contour) && !keepsStart && curves.length > 1;
  const cuts = curves.map((after, i) =>
    i > 0 || isRing ? arcAt(curves.at(i - 1) ?? after, after, deviation) : undefined,
  );
  if (!cuts.some(Boolean)) return contour;
  const runs = curves.flatMap((curve, i) => {
    const next = cuts[(i + 1) % curves.length];
    const rest = slice(curve, cuts[i]?.joins ?? 0, next?.leaves ?? 1);
    return next ? [[rest], [next.curve]] : [[rest]];
  });
  return chain(weldAll(runs, isRing, 0), contour.closure);
}

function arcAt(before: Curve, after: Curve, deviation: number): ReturnType<typeof fillet> {
  const angle = jointTurn(before, after);
  if (angle < SLIGHT.least || angle > SLIGHT.most) return undefined;
  const room = LONGEST_SHARE * Math.min(curveLength(before), curveLength(after));
  const reach = Math.min(room, deviation / Math.tan(angle / 4));
  return fillet(before, after, reach / Math.tan(angle / 2));
}
