// The kernel wants rings that touch to do so exactly, and at a vertex that they share.

import { flatMap, type Task } from '../../base/task.js';
import { EXACT_CONTACT } from '../../base/tolerances.js';
import { chain } from '../../geometry/contour.js';
import { type Curve, pointAt } from '../../geometry/curve.js';
import { distance, same } from '../../geometry/point.js';
import type { DrawnContour } from '../../model/drawn.js';
import { type Region, ringsOf } from '../../model/part.js';
import { throughNodes } from '../map/contours.js';
import { combine } from './combine.js';
import { mapFor, type RegionContext } from './context.js';
import { withRings } from './region.js';

/** A hole that pokes through its outline by less than the close tolerance becomes a notch. */
export const withExactContacts = (
  regions: readonly Region[],
  context: RegionContext,
): Task<Region[]> => flatMap(regions, (region) => exactly(region, context));

function* exactly(region: Region, context: RegionContext): Task<Region[]> {
  const fine = { ...context, closeTolerance: EXACT_CONTACT };
  const { graph } = yield* mapFor(ringsOf(region), fine);
  if (graph.contours.every((_, owner) => graph.isAlone(owner))) return [region];

  const regions: Region[] = [];
  for (const part of yield* combine({ subject: ringsOf(region), rule: 'positive' }, fine)) {
    const map = yield* mapFor(ringsOf(part), fine);
    const [outline, ...holes] = ringsOf(part).map((_, owner) => throughNodes(map.graph, owner));
    regions.push(withRings({ outline, holes }, withoutWhiskers));
  }
  return regions;
}

/** Two curves that meet at a tangent may share their last stretch, there and back. It has no area. */
function withoutWhiskers(ring: DrawnContour): DrawnContour {
  const undoes = (back: Curve, out?: Curve): boolean =>
    out !== undefined &&
    same(out.from, back.to) &&
    distance(pointAt(out, 0.5), pointAt(back, 0.5)) < EXACT_CONTACT;
  const kept: Curve[] = [];
  for (const curve of ring.contour.curves) {
    if (undoes(curve, kept.at(-1))) kept.pop();
    else kept.push(curve);
  }
  while (kept.length > 2 && undoes(kept[0], kept.at(-1))) {
    kept.pop();
    kept.shift();
  }
  const isChanged = kept.length > 0 && kept.length < ring.contour.curves.length;
  return isChanged ? { ...ring, contour: chain(kept, 'z') } : ring;
}
