// Regions as certified polygons, and as meshes.
import { SvgwireError } from '../../base/error.js';
import { map, type Task } from '../../base/task.js';
import type { Context } from '../../kernel/context.js';
import type { DrawnContour } from '../../model/drawn.js';
import { type Region, ringsOf } from '../../model/part.js';
import { areaOf } from '../../shape/regions/region.js';
import { sampleAll } from '../sample/sample.js';
import type { Sampling } from '../sample/sampling.js';
import { pointsOf, type Toolpath } from '../sample/toolpath.js';
import { type Mesh, prism } from './mesh.js';
import { type Polygon, trianglesOf } from './polygon.js';
import { NUDGE } from './triangulate.js';

export interface RegionSampling {
  readonly sampling: Sampling;
  readonly maxPoints: number;
}

export interface MeshOptions extends RegionSampling {
  readonly height: number;
  /** The largest coordinate. */
  readonly reach: number;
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

export function* meshesOf(
  regions: readonly Region[],
  { sampling, maxPoints, height, reach }: MeshOptions,
  context: Context,
): Task<{ meshes: Mesh[]; deviation: number }> {
  // Single precision holds this grid exactly, so writing a vertex can't fold a triangle over.
  const scale = 2 ** (23 - Math.ceil(Math.log2(reach + 1)));
  const reserve = (NUDGE + 1) / scale;
  if (reserve > (sampling.deflection ?? Infinity) / 2) {
    const fault = "a mesh's single precision can't hold this --deflection at this size.";
    throw new SvgwireError('bad-option', `${fault} Give a larger one.`);
  }
  const deflection = sampling.deflection && sampling.deflection - reserve;
  const finer = { sampling: { ...sampling, deflection }, maxPoints };
  const { polygons, toolpath } = yield* polygonsOf(regions, finer, context);
  const extrude = (polygon: Polygon): Mesh =>
    prism(polygon.outline.source, trianglesOf(polygon, scale), height);
  const meshes = yield* map('meshing', polygons, extrude, 1);
  return {
    meshes: meshes.filter(({ indices }) => indices.length > 0),
    deviation: toolpath.deviation + reserve,
  };
}
