// Which curves may meet. Most meet none, and this is all that they cost.
import type { Task } from '../../../base/task.js';
import { AT_VERTEX } from '../../../base/tolerances.js';
import { isCircular } from '../../../geometry/arc.js';
import { type Curve, tangentAt } from '../../../geometry/curve.js';
import { chordDeviation, turningPoints } from '../../../geometry/extent.js';
import { distanceBetweenChords } from '../../../geometry/nearest.js';
import { add, distance, dot, norm } from '../../../geometry/point.js';
import type { CurveTable } from '../table.js';
import { finderPast, type Hub } from './hubs.js';

/** The cosine of the sharpest turn. */
const LEAST_ONWARD = -0.9;

function goesOnward(a: Curve, b: Curve): boolean {
  const forward =
    (a.to.x - a.from.x) * (b.to.x - b.from.x) + (a.to.y - a.from.y) * (b.to.y - b.from.y);
  return forward > 0 || forward > LEAST_ONWARD * distance(a.from, a.to) * distance(b.from, b.to);
}

/** Whether `b` carries on from `a` and neither turns back, so that they meet only at their joint. */
function carriesOn(table: CurveTable, a: number, b: number): boolean {
  const owner = table.owners[a];
  if (owner !== table.owners[b]) return false;
  const wraps =
    table.isClosed(owner) && b === table.firsts[owner] && a === table.firsts[owner + 1] - 1;
  if (b !== a + 1 && !wraps) return false;
  if (table.curves[a].kind === 'line' && table.curves[b].kind === 'line') {
    return goesOnward(table.curves[a], table.curves[b]);
  }
  const before = tangentAt(table.curves[a], 1);
  const after = tangentAt(table.curves[b], 0);
  const onward = add(before, after);
  const keepsOn = (curve: Curve): boolean =>
    turningPoints(curve, onward).every((t) => t < AT_VERTEX || t > 1 - AT_VERTEX);
  return dot(before, after) > LEAST_ONWARD && keepsOn(table.curves[a]) && keepsOn(table.curves[b]);
}

/** Whether `b` stays inside or outside the circle that `a` lies on, as rings within rings do. */
function missesCircle(a: Curve, b: Curve, width: number, margin: number): boolean {
  if (a.kind !== 'arc' || !isCircular(a)) return false;
  const radius = norm(a.major);
  if (b.kind === 'arc') {
    return Math.abs(distance(a.center, b.center) - radius) > norm(b.major) + margin;
  }
  return Math.max(distance(a.center, b.from), distance(a.center, b.to)) + width < radius - margin;
}

/**
 * Gives each curve the earlier ones, in order, that may come within `margin` of it. `visit` returns
 * true for a curve that only repeats one of those. That one is not offered again, so thousands of
 * copies stay cheap.
 */
export function* nearPairs(
  stage: string,
  table: CurveTable,
  margin: number,
  hubs: readonly Hub[],
  visit: (curve: number, earlier: number[]) => boolean,
): Task<void> {
  const { curves } = table;
  const candidatesFor = finderPast(hubs, table, margin);
  const widths = new Float64Array(curves.length).map((_, i) => chordDeviation(curves[i]));
  const repeats = new Uint8Array(curves.length);
  const isNear = (i: number, j: number): boolean => {
    const a = curves[i];
    const b = curves[j];
    return (
      !carriesOn(table, j, i) &&
      !carriesOn(table, i, j) &&
      !missesCircle(a, b, widths[j], margin) &&
      !missesCircle(b, a, widths[i], margin) &&
      distanceBetweenChords(a.from, a.to, b.from, b.to) <= widths[i] + widths[j] + margin
    );
  };
  let effort = Infinity;
  for (let i = 0; i < curves.length; i++) {
    if (effort > 2000) {
      yield { stage, fraction: i / curves.length };
      effort = 0;
    }
    const candidates = candidatesFor(i);
    const earlier = candidates.filter((j) => j < i && !repeats[j] && isNear(i, j));
    effort += candidates.length + 4 * earlier.length;
    earlier.sort((j, k) => j - k);
    repeats[i] = Number(visit(i, earlier));
  }
}
