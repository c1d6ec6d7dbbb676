// The finding `too-narrow` between two parts, where the cut round one goes into the other.

import { range, Sets } from '../../base/columns.js';
import { largest } from '../../base/numbers.js';
import type { Task } from '../../base/task.js';
import { FEATURE_SLACK } from '../../base/tolerances.js';
import { nameOf } from '../../model/drawing.js';
import type { DrawnContour } from '../../model/drawn.js';
import { type Finding, findingOn, otherName } from '../../model/finding.js';
import { phrase } from '../../model/message.js';
import { type Region, ringsOf } from '../../model/part.js';
import type { Graph } from '../../shape/map/graph.js';
import { graphOf, lineArtFrom } from '../../shape/map/map.js';
import { type Narrow, narrowsIn } from '../../shape/offset/narrows.js';

type Approach = Pick<Narrow, 'at' | 'width' | 'rings'>;

/** One for each pair of parts, where they are nearest. `kerfAt` is 0 for a ring that has none. */
export function* findTooNear(
  regions: readonly Region[],
  kerfAt: (ring: DrawnContour) => number,
  tolerance: number,
): Task<Finding[]> {
  const rings = regions.flatMap(ringsOf);
  const widest = largest(rings, kerfAt) - FEATURE_SLACK;
  if (regions.length < 2 || widest <= 0) return [];
  const partOf = regions.flatMap((region, i) => ringsOf(region).map(() => i));
  const pairOf = (a: number, b: number): number =>
    Math.min(partOf[a], partOf[b]) * regions.length + Math.max(partOf[a], partOf[b]);

  const maxCrossings = lineArtFrom(rings);
  const graph = yield* graphOf(rings, {
    stage: 'measuring',
    tolerance,
    crossings: 'all',
    maxCrossings,
  });
  const settled = new Set<number>();
  const clusters = new Sets(regions.length);
  for (const [a, b] of sharingAnEdge(graph)) {
    settled.add(pairOf(a, b));
    clusters.join(partOf[a], partOf[b]);
  }
  // Four tiles meet at a corner, and the tool never goes between them.
  const touches = meetingsIn(graph).filter(
    ({ rings: [a, b] }) => clusters.find(partOf[a]) !== clusters.find(partOf[b]),
  );
  const narrows = yield* narrowsIn(rings, widest, tolerance, (a, b) => partOf[a] !== partOf[b]);
  const gaps = narrows.filter(({ across }) => across === 'gap');

  const approaches: Approach[] = [...touches, ...gaps.sort((a, b) => a.width - b.width)];
  return approaches.flatMap(({ rings: [a, b], at, width }) => {
    const kerf = Math.max(kerfAt(rings[a]), kerfAt(rings[b]));
    if (width >= kerf - FEATURE_SLACK || settled.has(pairOf(a, b))) return [];
    settled.add(pairOf(a, b));
    const first = rings[Math.min(a, b)];
    const second = rings[Math.max(a, b)];
    const how = width > 0 ? phrase`are only ${width} apart` : phrase`meet, but share no edge`;
    const message = phrase`${nameOf(first.source)} and ${otherName(second.source)} ${how}, so a tool of ${kerf} can't cut one without cutting into the other.`;
    return findingOn(first, 'too-narrow', message, at, width);
  });
}

function sharingAnEdge(graph: Graph): [number, number][] {
  return range(0, graph.edgeCount)
    .filter((edge) => graph.legs.sizeOf(edge) > 1)
    .flatMap((edge) => {
      const [first, ...others] = graph.legs.of(edge);
      return others.map((leg): [number, number] => [graph.owners[first], graph.owners[leg]]);
    });
}

/** Where one ring touches or crosses another. */
function meetingsIn(graph: Graph): Approach[] {
  return range(0, graph.halves.length).flatMap((leg) => {
    const own = graph.owners[leg];
    return [...graph.endsAt(graph.origins[graph.halves[leg]])]
      .map((end) => graph.owners[end >> 1])
      .filter((other) => other > own)
      .map((other): Approach => ({ rings: [own, other], at: graph.pointOn(leg, 0), width: 0 }));
  });
}
