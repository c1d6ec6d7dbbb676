// `--kerf`.

import { groupBy } from '../../base/lists.js';
import { sum } from '../../base/numbers.js';
import type { Task } from '../../base/task.js';
import { contourLength } from '../../geometry/contour.js';
import { pointAt } from '../../geometry/curve.js';
import { nameOf, type Source } from '../../model/drawing.js';
import type { DrawnContour } from '../../model/drawn.js';
import { phrase } from '../../model/message.js';
import { ownersRound } from '../../shape/map/enclosure.js';
import { inward, windingsOf } from '../../shape/map/map.js';
import { offsetRegion } from '../../shape/offset/offset.js';
import { mapFor, type RegionContext, warn } from '../../shape/regions/context.js';
import type { Join } from '../../shape/regions/parallel.js';
import { cutsOf, type Region, ringsOf } from '../../shape/regions/region.js';
import { clustersOf } from './clusters.js';

export interface KerfOptions {
  readonly width: number;
  readonly join: Join;
  /** Set for a toolpath. Parts of one key that share an edge have it cut once. */
  readonly keyOf?: (source: Source) => unknown;
}

export interface Kerfed {
  /** Each part with its own whole outline, even where that cuts into a neighbour. */
  readonly regions: Region[];
  /** What the tool follows. */
  readonly cuts: DrawnContour[];
}

export function* kerf(
  regions: readonly Region[],
  { width, join, keyOf }: KerfOptions,
  context: RegionContext,
): Task<Kerfed> {
  const clusters = keyOf ? yield* clustersOf(regions, keyOf, context) : [];
  const clustered = new Set(clusters.flatMap(({ members }) => members));
  // What a part's own outline would lose is not lost where its cluster is cut instead.
  const quiet = { ...context, warnings: context.warnings.muted() };
  const whole: Region[][] = [];
  const cut: Region[][] = [];
  const rings: DrawnContour[][] = [];
  for (const region of regions) {
    const own = yield* offsetRegion(
      region,
      width / 2,
      join,
      clustered.has(region) ? quiet : context,
    );
    whole.push(own);
    if (clustered.has(region)) continue;
    cut.push(own);
    rings.push(own.flatMap((each) => cutsOf(each)));
  }
  for (const { union, members } of clusters) {
    for (const region of union) {
      const own = yield* offsetRegion(region, width / 2, join, context);
      cut.push(own);
      rings.push(own.flatMap((each) => cutsOf(each, members.length)));
    }
  }

  const seams = clusters
    .flatMap((cluster) => cluster.seams)
    .map((seam): DrawnContour => ({ ...seam, bounds: 'seam' }));
  warnOfSeams(seams, width, context);
  yield* warnOfOverlaps(cut.flat(), width, context);
  return { regions: whole.flat(), cuts: [...seams, ...rings.flat()] };
}

function warnOfSeams(seams: readonly DrawnContour[], width: number, context: RegionContext): void {
  if (seams.length === 0) return;
  const length = sum(seams, ({ contour }) => contourLength(contour));
  const place = pointAt(seams[0].contour.curves[0], 0.5);
  const message = phrase`parts share ${length} of their edges, first at ${place}. A shared edge is cut once, on the line, so both parts lose half a kerf (${width / 2}) there. Move them ${width} apart to keep their size.`;
  warn(context, 'shared-cut', seams[0], message);
}

/** One warning for each pair of parts that now cover some of the same material. */
function* warnOfOverlaps(
  parts: readonly Region[],
  width: number,
  context: RegionContext,
): Task<void> {
  if (parts.length < 2) return;
  const partOf = parts.flatMap((part, i) => ringsOf(part).map(() => i));
  const map = yield* mapFor(parts.flatMap(ringsOf), context);
  const { graph, faces } = map;
  const windings = windingsOf(map, () => true);
  const { entries } = inward(map);
  const told = new Set<number>();

  graph.halves.forEach((half, leg) => {
    if (windings[faces.left[half]] < 2) return;
    const owner = graph.owners[leg];
    const own = partOf[owner];
    const around = groupBy(ownersRound(map, entries, faces.left[half]), (each) => partOf[each]);
    const other = [...around].find(([part, rings]) => part !== own && rings.length % 2 === 1)?.[0];
    if (other === undefined) return;
    const pair = Math.min(own, other) * parts.length + Math.max(own, other);
    if (told.has(pair)) return;
    told.add(pair);

    const ring = graph.contours[owner];
    const name = nameOf(ring.source);
    const others = nameOf(parts[other].outline.source);
    const place = graph.pointOn(leg, 0);
    const message = graph.isAlone(owner)
      ? phrase`${name} at ${place} lies on ${others}, and is cut as a part, not as a hole. --subtract makes it a hole.`
      : phrase`${name} and ${others} are too close for a kerf of ${width} at ${place}: each cut reaches into the other part.`;
    warn(context, 'too-close', ring, message);
  });
}
