// Cuts fills to their clips, as areas.

import { flatMap, type Task } from '../../base/task.js';
import type { Matrix } from '../../geometry/matrix.js';
import { BoxIndex } from '../../geometry/search/box-index.js';
import type { Source } from '../../model/drawing.js';
import type { Region } from '../../model/part.js';
import type { ClipArea } from '../../model/untrimmed.js';
import type { RegionContext } from '../regions/context.js';
import { boxOfRegion } from '../regions/region.js';
import { drawnInMm, filledBy } from './layer.js';
import { bordering, cutBy, Patch } from './patch.js';

export class AreaClipper {
  private readonly known = new WeakMap<ClipArea, BoxIndex<Patch>>();

  constructor(
    private readonly toMm: Matrix,
    private readonly context: RegionContext,
  ) {}

  *clip(given: readonly Region[], clips: readonly ClipArea[]): Task<readonly Region[]> {
    let regions = given;
    for (const area of clips) {
      regions = yield* flatMap(regions, (region) => this.within(region, area));
    }
    return regions;
  }

  private *within(region: Region, area: ClipArea): Task<Region[]> {
    const box = boxOfRegion(region);
    const index = yield* this.patchesOf(area, region.outline.source);
    const patches = bordering(index.near(box), box, this.context.closeTolerance);
    if (!patches) return [region];
    return patches.length > 0 ? yield* cutBy([region], patches, 'inside', this.context) : [];
  }

  /** `source` is named if the work fails. */
  private *patchesOf(area: ClipArea, source: Source): Task<BoxIndex<Patch>> {
    const known = this.known.get(area);
    if (known) return known;
    const parts: (readonly Region[])[] = [];
    for (const { contours, rule, clips } of area.parts) {
      const own = yield* filledBy(drawnInMm({ source, contours }, this.toMm), rule, this.context);
      parts.push(yield* this.clip(own, clips));
    }
    const patches = parts.flat().map((region) => new Patch(region));
    const index = new BoxIndex(patches, ({ box }) => box);
    this.known.set(area, index);
    return index;
  }
}
