// The small loops that a program leaves at inside corners, where it allows for the kerf itself.

import { range } from '../../base/columns.js';
import { leastBy } from '../../base/lists.js';
import { sum } from '../../base/numbers.js';
import { NOISE } from '../../base/tolerances.js';
import { boxAround, heightOf, widthOf } from '../../geometry/box.js';
import { isClosed } from '../../geometry/contour.js';
import { transformCurve } from '../../geometry/curve.js';
import { curveBounds } from '../../geometry/extent.js';
import { rotation } from '../../geometry/matrix.js';
import { distance } from '../../geometry/point.js';
import type { DrawnContour } from '../../model/drawn.js';
import { contourAlong } from '../../shape/map/contours.js';
import type { CrossingAt } from '../../shape/map/crossings.js';
import type { Graph } from '../../shape/map/graph.js';

/** In mm: the side of the square that such a loop fits. */
const WIDEST = 1;
const TILTS = [0, 15, 30, 45, 60, 75];

export interface CornerLoop {
  readonly legs: readonly number[];
  readonly size: number;
}

/** Between the two legs by which one contour leaves a node, if either way round is small. */
export function cornerLoopAt(
  graph: Graph,
  [one, other]: CrossingAt['legs'],
): CornerLoop | undefined {
  const loops = [smallLoop(graph, one, other), smallLoop(graph, other, one)];
  return leastBy(loops, (loop) => loop?.size ?? Infinity);
}

function smallLoop(graph: Graph, first: number, end: number): CornerLoop | undefined {
  const start = graph.pointOn(first, 0);
  const legs: number[] = [];
  for (let leg = first; leg !== end; leg = graph.legBeside(leg, 1)) {
    if (leg < 0 || distance(graph.pointOn(leg, 1), start) > 2 * WIDEST) return undefined;
    legs.push(leg);
  }
  const curves = legs.flatMap((leg) => graph.curvesOf(leg));
  const sides = TILTS.map((tilt) => {
    const box = boxAround(curves, (curve) => curveBounds(transformCurve(curve, rotation(tilt))));
    return Math.max(widthOf(box), heightOf(box));
  });
  const size = Math.min(...sides);
  return size <= WIDEST + NOISE ? { legs, size } : undefined;
}

/** Whether an open contour only runs a little past its own start, so that it frees its piece. */
export function onlyOvershoots(graph: Graph, legs: CrossingAt['legs']): boolean {
  const owner = graph.owners[legs[0]];
  const before = range(graph.firstLegs[owner], Math.min(...legs));
  const after = range(Math.max(...legs), graph.firstLegs[owner + 1]);
  const isShort = (tail: number[]): boolean => sum(tail, (leg) => graph.lengthOf(leg)) <= WIDEST;
  return !graph.table.isClosed(owner) && isShort(before) && isShort(after);
}

/** The contours as the parts will have them: a loop burns away in the kerf. */
export function withoutLoops(graph: Graph, loops: readonly CornerLoop[]): DrawnContour[] {
  const looped = new Set(loops.flatMap(({ legs }) => legs));
  const owners = new Set(loops.map(({ legs }) => graph.owners[legs[0]]));
  return graph.contours.map((drawn, owner) => {
    if (!owners.has(owner)) return drawn;
    const legs = graph.legsOf(owner);
    const way = legs.filter((leg) => !looped.has(leg)).map((leg) => graph.halves[leg]);
    const isOwn = (each: number): boolean => each === owner;
    return (way.length > 0 && contourAlong(graph, way, isClosed(drawn.contour), isOwn)) || drawn;
  });
}
