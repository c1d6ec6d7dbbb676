// Parts that lie edge to edge.

import { Sets } from '../../base/columns.js';
import { groupBy } from '../../base/lists.js';
import { sum } from '../../base/numbers.js';
import type { Task } from '../../base/task.js';
import { contourLength } from '../../geometry/contour.js';
import type { Source } from '../../model/drawing.js';
import type { DrawnContour } from '../../model/drawn.js';
import { piecesOf } from '../../shape/map/contours.js';
import { unionOf } from '../../shape/regions/combine.js';
import { mapFor, type RegionContext } from '../../shape/regions/context.js';
import { areaOf, ringsOf, straightened, type Region } from '../../shape/regions/region.js';

export interface Cluster {
  readonly members: readonly Region[];
  readonly union: readonly Region[];
  /** The edges between the members, each once. */
  readonly seams: readonly DrawnContour[];
}

/** Only parts of one key count as neighbours. */
export function* clustersOf(
  regions: readonly Region[],
  keyOf: (source: Source) => unknown,
  context: RegionContext,
): Task<Cluster[]> {
  const clusters: Cluster[][] = [];
  for (const group of groupBy(regions, ({ outline }) => keyOf(outline.source)).values()) {
    if (group.length > 1) clusters.push(yield* clustersIn(group, context));
  }
  return clusters.flat();
}

function* clustersIn(regions: readonly Region[], context: RegionContext): Task<Cluster[]> {
  const regionOf = regions.flatMap((region, i) => ringsOf(region).map(() => i));
  const { graph } = yield* mapFor(regions.flatMap(ringsOf), context);
  const sets = new Sets(regions.length);
  const seams = new Set<number>();
  for (let edge = 0; edge < graph.edgeCount; edge++) {
    const [first, second] = graph.legs.of(edge);
    // Material is on the left, so neighbours run opposite ways.
    if (graph.legs.sizeOf(edge) !== 2 || graph.halves[first] === graph.halves[second]) continue;
    sets.join(regionOf[graph.owners[first]], regionOf[graph.owners[second]]);
    seams.add(first);
  }

  const clusters: Cluster[] = [];
  for (const owners of groupBy(regionOf.keys(), (owner) => sets.find(regionOf[owner])).values()) {
    const members = [...new Set(owners.map((owner) => regions[regionOf[owner]]))];
    if (members.length < 2) continue;
    const union = (yield* unionOf(members, context)).map(straightened);
    const lines = owners.flatMap((owner) => piecesOf(graph, owner, (leg) => seams.has(leg)));
    // Parts that also overlap have lines between them that the union would hide.
    const length = sum(members.flatMap(ringsOf), ({ contour }) => contourLength(contour));
    const overlap = sum(members, areaOf) - sum(union, areaOf);
    if (overlap <= graph.tolerance * length) clusters.push({ members, union, seams: lines });
  }
  return clusters;
}
