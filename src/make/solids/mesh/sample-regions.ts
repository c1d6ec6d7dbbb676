// Regions as certified polygons.
import type { Task } from '../../../base/task.js';
import type { Context } from '../../../kernel/context.js';
import type { DrawnContour } from '../../../model/drawn.js';
import { type Region, ringsOf } from '../../../model/part.js';
import { areaOf } from '../../../shape/regions/region.js';
import { sampleAll } from '../../sample/sample.js';
import type { Sampling } from '../../sample/sampling.js';
import { pointsOf, type Toolpath } from '../../sample/toolpath.js';
import type { Polygon } from './polygon.js';

export interface RegionSampling {
  readonly sampling: Sampling;
  readonly maxPoints: number;
}

export function* polygonsOf(
  regions: readonly Region[],
  options: RegionSampling,
  { kernel }: Context,
): Task<{ polygons: Polygon[]; toolpath: Toolpath<DrawnContour> }> {
  const toolpath = yield* sampleAll(kernel, regions.flatMap(ringsOf), options);
  let next = 0;
  const polygons = regions.map((region) => ({
    outline: region.outline,
    area: areaOf(region),
    rings: ringsOf(region).map(() => pointsOf(toolpath, toolpath.contours[next++])),
  }));
  return { polygons, toolpath };
}
