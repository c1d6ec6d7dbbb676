// A filled subpath without Z bounds its fill as if it were closed.

import { range, Sets } from '../../base/columns.js';
import { groupBy } from '../../base/lists.js';
import type { Tolerances } from '../../base/tolerances.js';
import { close, endOf, isClosed } from '../../geometry/contour.js';
import { distance, lerp } from '../../geometry/point.js';
import { inkOf, nameOf } from '../../model/drawing.js';
import type { DrawnContour } from '../../model/drawn.js';
import { type Finding, findingOn } from '../../model/finding.js';
import { phrase } from '../../model/message.js';
import { spansArea } from '../../model/paint.js';
import { Chainer } from '../map/chains.js';
import { runTogether } from '../map/gaps.js';
import { type Joints, jointsIn } from '../map/joints.js';

/**
 * The open contours that do so. CAD programs leave the default fill on loose edges, so those that
 * close a loop with others, or carry on from single edges, don't count.
 */
export function openFills(
  contours: readonly DrawnContour[],
  { close, gap }: Tolerances,
): Set<DrawnContour> {
  const isOpenFill = ({ contour, source, joined }: DrawnContour): boolean =>
    source.fill !== undefined &&
    source.shows !== 'stroke' &&
    !source.inPieces &&
    !joined &&
    !isClosed(contour) &&
    spansArea(contour, close);
  const found = new Set(contours.filter(isOpenFill));
  if (found.size === 0) return found;
  const joints = jointsIn(contours, { close, gap }, inkOf);
  for (const drawn of besideEdges(joints, found)) found.delete(drawn);
  for (const { entries } of new Chainer(joints, gap).loops()) {
    if (entries.length > 1 && !areTwins(joints, entries, gap)) {
      for (const entry of entries) found.delete(joints.drawnOf(entry));
    }
  }
  return found;
}

/** Those that have no stroke to show where they really end. */
export const bareOpenFills = (all: readonly DrawnContour[], within: Tolerances): DrawnContour[] =>
  [...openFills(all, within)].filter(({ source }) => !source.stroke);

/** The pieces of each chain that has a straight line or a lone curve in it. */
function besideEdges(joints: Joints, fills: ReadonlySet<DrawnContour>): DrawnContour[] {
  const ends = range(0, joints.count);
  const chains = new Sets(joints.count);
  for (const end of ends) {
    chains.join(end, end ^ 1);
    chains.join(end, joints.nodeOf[end]);
  }
  const isEdge = (drawn: DrawnContour): boolean =>
    !fills.has(drawn) || drawn.contour.curves.length === 1;
  return [...groupBy(ends, (end) => chains.find(end)).values()]
    .map((chain) => chain.map((end) => joints.drawnOf(end)))
    .filter((pieces) => pieces.length > 2 && pieces.some(isEdge))
    .flat();
}

/** Two copies of one piece close up, but enclose nothing. */
export const areTwins = (joints: Joints, entries: readonly number[], gap: number): boolean =>
  entries.length === 2 && runTogether(joints, entries[0], entries[1] ^ 1, gap);

/** A stroke shows where a contour really ends, so only unstroked ones are closed. */
export function closeOpenFills(
  contours: readonly DrawnContour[],
  tolerances: Tolerances,
  repairs: Finding[],
): readonly DrawnContour[] {
  const open = openFills(contours, tolerances);
  return contours.map((drawn) => {
    const { contour, source } = drawn;
    if (!open.has(drawn) || source.stroke !== undefined) return drawn;
    const size = distance(contour.start, endOf(contour));
    const message = phrase`closed ${nameOf(source)} where its fill ends, across ${size}.`;
    repairs.push(findingOn(drawn, 'open', message, lerp(contour.start, endOf(contour), 0.5), size));
    return { ...drawn, contour: close(contour, 'healed') };
  });
}
