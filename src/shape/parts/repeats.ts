// A region that is drawn twice counts once. Exporters often write a fill and its stroke apart.

import { range } from '../../base/columns.js';
import type { Task } from '../../base/task.js';
import { areAlike, boxAt } from '../../geometry/box.js';
import { BoxIndex } from '../../geometry/search/box-index.js';
import type { Source } from '../../model/drawing.js';
import type { DrawnContour } from '../../model/drawn.js';
import { nameAndPlace, otherName } from '../../model/finding.js';
import { phrase } from '../../model/message.js';
import { type Region, ringsOf } from '../../model/part.js';
import { graphOf } from '../map/map.js';
import { type RegionContext, warn } from '../regions/context.js';
import { boxOfRegion } from '../regions/region.js';

/** Of two twins the stroked one stays, or else the first. With `keyOf`, those of one key only. */
export function* withoutRepeats(
  regions: readonly Region[],
  keyOf: ((source: Source) => unknown) | undefined,
  context: RegionContext,
): Task<Region[]> {
  const boxes = regions.map(boxOfRegion);
  const reach = 2 * context.closeTolerance;
  const corners = new BoxIndex(boxes, ({ minX, minY }) => boxAt(minX, minY));
  const isUnstroked = (i: number): number => Number(!regions[i].outline.source.stroke);
  const kept = new Set<number>();
  for (const i of range(0, regions.length).sort((a, b) => isUnstroked(a) - isUnstroked(b))) {
    const { outline } = regions[i];
    const isAlike = (other: number): boolean =>
      kept.has(other) &&
      areAlike(boxes[i], boxes[other], reach) &&
      keyOf?.(outline.source) === keyOf?.(regions[other].outline.source);
    kept.add(i);
    for (const other of corners.indicesNear(boxAt(boxes[i].minX, boxes[i].minY), reach)) {
      if (other === i || !isAlike(other)) continue;
      if (!(yield* coincide(regions[i], regions[other], context))) continue;
      kept.delete(i);
      warnOfTwin(outline, regions[other].outline, context);
      break;
    }
  }
  return regions.filter((_, i) => kept.has(i));
}

function* coincide(a: Region, b: Region, context: RegionContext): Task<boolean> {
  const { operation: stage, closeTolerance: tolerance } = context;
  const graph = yield* graphOf([a, b].flatMap(ringsOf), { stage, tolerance, crossings: 'none' });
  return graph.halves.every((_, leg) => graph.isShared(leg));
}

export function warnOfTwin(twin: DrawnContour, first: DrawnContour, context: RegionContext): void {
  const message = phrase`${nameAndPlace(twin)} repeats ${otherName(first.source)}, and is left out.`;
  warn(context, 'drawn-twice', twin, message);
}
