// Drops what is drawn a second time.

import { groupBy } from '../../base/lists.js';
import { sum } from '../../base/numbers.js';
import type { Task } from '../../base/task.js';
import { contourBounds, contourLength, isClosed } from '../../geometry/contour.js';
import { reachesOf, type Weld } from '../../geometry/weld.js';
import { isDashed, nameOf, type Source } from '../../model/drawing.js';
import type { DrawnContour } from '../../model/drawn.js';
import { type Finding, findingOn, otherName } from '../../model/finding.js';
import { phrase } from '../../model/message.js';
import { isArea } from '../../model/paint.js';
import { piecesOf } from '../map/contours.js';
import { type Double, doublesIn } from '../map/doubles.js';
import type { Graph } from '../map/graph.js';
import { graphOf } from '../map/map.js';
import { mergeOf, mergeOfCopy, type Repair } from './scopes.js';

export interface DropOptions {
  readonly tolerance: number;
  /** Only contours of one key are compared. */
  readonly keyOf: (source: Source) => unknown;
  /** Whether a closed contour stays whole, unless all of it repeats one other. */
  readonly keepParts: boolean;
}

export function* dropDoubles(
  contours: readonly DrawnContour[],
  { tolerance, keyOf, keepParts }: DropOptions,
  repairs: Finding[],
): Task<readonly DrawnContour[]> {
  const changes = new Map<DrawnContour, { left: DrawnContour[]; repair: Finding }>();
  const lines = contours.filter(({ source }) => source.shows !== 'fill');
  for (const group of groupBy(lines, ({ source }) => keyOf(source)).values()) {
    if (group.length === 1 && group[0].contour.curves.length < 2) continue;
    const graph = yield* graphOf(group, { stage: 'comparing edges', tolerance, crossings: 'none' });
    const ranks = ranksIn(graph);
    const doubles = doublesIn(graph, (owner) => ranks[owner]);
    for (const [owner, own] of groupBy(doubles, (double) => double.owner)) {
      const drawn = group[owner];
      const needsInside = keepParts || isArea(drawn.source);
      if (needsInside && isClosed(drawn.contour) && !repeatsOne(graph, owner, ranks)) continue;
      const left = leftOf(graph, owner, own);
      changes.set(drawn, { left, repair: repairOf(graph, own[0], left) });
    }
  }
  if (changes.size === 0) return contours;
  return contours.flatMap((drawn) => {
    const change = changes.get(drawn);
    if (change) repairs.push(change.repair);
    return change?.left ?? drawn;
  });
}

/** Of two passes, that of the lower rank stays: a solid line, a closed contour, the longer, one in more scopes, the one further left. */
function ranksIn(graph: Graph): Int32Array {
  const sharing = new Set(graph.owners.filter((_, leg) => graph.isShared(leg)));
  const keyed = [...sharing].map((owner) => {
    const { contour, source } = graph.contours[owner];
    const { minX, minY, maxX, maxY } = contourBounds(contour);
    // Whole micrometres, so that rounding noise can't decide.
    const scopes = source.scopes?.length ?? 0;
    const measures = [-contourLength(contour), -scopes, minX, minY, maxX, maxY].map((value) =>
      Math.round(value * 1e3),
    );
    return { owner, key: [Number(isDashed(source)), Number(!isClosed(contour)), ...measures] };
  });
  keyed.sort((a, b) => a.key.reduce((order, value, i) => order || value - b.key[i], 0));
  const ranks = new Int32Array(graph.contours.length);
  keyed.forEach(({ owner }, rank) => {
    ranks[owner] = rank;
  });
  return ranks;
}

function repeatsOne(graph: Graph, owner: number, ranks: Int32Array): boolean {
  const route = graph.routeOf(owner);
  const runsAlong = (other: number, half: number): boolean =>
    graph.legs.of(half >> 1).some((leg) => graph.owners[leg] === other);
  return graph.legs.of(route[0] >> 1).some((leg) => {
    const other = graph.owners[leg];
    return ranks[other] < ranks[owner] && route.every((half) => runsAlong(other, half));
  });
}

/** A crumb beside a dropped stretch goes with it. */
function leftOf(graph: Graph, owner: number, doubles: readonly Double[]): DrawnContour[] {
  const gone = new Set(doubles.flatMap(({ legs }) => legs));
  const pieces = piecesOf(graph, owner, (leg) => !gone.has(leg)).filter(
    ({ contour }) => contourLength(contour) > graph.tolerance,
  );
  const { welds } = graph.contours[owner];
  return welds ? withOwnWelds(pieces, welds) : pieces;
}

/** If each piece kept them all, joining the pieces again would multiply them. */
function withOwnWelds(pieces: readonly DrawnContour[], all: readonly Weld[]): DrawnContour[] {
  const reachAt = reachesOf(all);
  return pieces.map((piece) => {
    const { start, curves } = piece.contour;
    const welds = [start, ...curves.map(({ to }) => to)].map((at) => ({ at, reach: reachAt(at) }));
    return { ...piece, welds: welds.filter(({ reach }) => reach > 0) };
  });
}

function repairOf(
  graph: Graph,
  { owner, other, legs }: Double,
  left: readonly DrawnContour[],
): Repair {
  const drawn = graph.contours[owner];
  const size = contourLength(drawn.contour) - sum(left, ({ contour }) => contourLength(contour));
  const name = nameOf(drawn.source);
  const what = left.length > 0 ? phrase`${size} of ${name}` : name;
  const along = other === owner ? 'itself' : otherName(graph.contours[other].source);
  const code = left.length > 0 ? 'overlap' : 'duplicate';
  const message = phrase`dropped ${what}, which ran along ${along}.`;
  const merge = (left.length > 0 ? mergeOf : mergeOfCopy)(
    drawn.source,
    graph.contours[other].source,
  );
  return { ...findingOn(drawn, code, message, graph.pointOn(legs[0], 0.5), size), merge };
}
