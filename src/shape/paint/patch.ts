// A region that cuts many shapes. Most are nowhere near its border, and never come onto a map.

import { sum } from '../../base/numbers.js';
import type { Task } from '../../base/task.js';
import { type Box, boxAround, centerOf, grow, overlaps } from '../../geometry/box.js';
import { contourBounds } from '../../geometry/contour.js';
import { Outline } from '../../geometry/search/outline.js';
import type { DrawnContour } from '../../model/drawn.js';
import { type Region, ringsOf } from '../../model/part.js';
import { combine } from '../regions/combine.js';
import type { RegionContext } from '../regions/context.js';
import { areaOf, boxOfRegion } from '../regions/region.js';

export class Patch {
  readonly box: Box;
  private border?: Outline;

  constructor(readonly region: Region) {
    this.box = boxOfRegion(region);
  }

  sideOf(box: Box, tolerance: number): 'inside' | 'outside' | 'border' {
    this.border ??= new Outline(ringsOf(this.region).map(({ contour }) => contour));
    if (this.border.index.indicesNear(box, tolerance).length > 0) return 'border';
    return this.border.winding(centerOf(box)) === 0 ? 'outside' : 'inside';
  }

  /** The outline, and the holes that matter within the box. */
  ringsNear(box: Box): DrawnContour[] {
    const { outline, holes } = this.region;
    return [outline, ...holes.filter(({ contour }) => overlaps(contourBounds(contour), box))];
  }
}

/** Those whose border comes near the box. Nothing where one holds all of it. */
export function bordering(
  patches: readonly Patch[],
  box: Box,
  tolerance: number,
): Patch[] | undefined {
  const sides = patches.map((patch) => patch.sideOf(box, tolerance));
  return sides.includes('inside') ? undefined : patches.filter((_, i) => sides[i] === 'border');
}

/** The part of the regions that lies inside or outside the patches. */
export function cutBy(
  regions: readonly Region[],
  patches: readonly Patch[],
  keep: 'inside' | 'outside',
  context: RegionContext,
): Task<Region[]> {
  const box = grow(boxAround(regions, boxOfRegion), context.closeTolerance);
  const tool = patches.flatMap((patch) => patch.ringsNear(box));
  const subject = regions.flatMap(ringsOf);
  const bounds = [0, sum(regions, areaOf)] as const;
  return combine({ subject, rule: 'positive', tool, keep, bounds }, context);
}
