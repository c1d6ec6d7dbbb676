// The value of the format that holds regions as polygons.
import { map } from '../../base/task.js';
import type { Context } from '../../kernel/context.js';
import { pointCount } from '../../make/sample/toolpath.js';
import { type Polygon, trianglesOf } from '../../make/solids/mesh/polygon.js';
import { polygonsOf } from '../../make/solids/mesh/sample-regions.js';
import { nameOf } from '../../model/drawing.js';
import { andOthers, phrase } from '../../model/message.js';
import type { Warnings } from '../../model/warnings.js';
import type { DescribedPolygons } from '../../write/regions.js';
import type { Job } from '../job.js';
import { decimalsOf, metadataOf } from './metadata.js';
import { measuresOf, type Output } from './sample.js';

export async function polygons(job: Job, context: Context): Promise<Output<DescribedPolygons>> {
  const { runner, warnings } = context;
  const { sampling, setup } = job;
  const measures = await measuresOf(job, context);
  warnOfOpen(job, warnings);
  const options = { sampling, maxPoints: setup.output.maxPoints };
  const sampled = await runner.run(polygonsOf(job.outlines?.regions ?? [], options, context));
  const scale = 10 ** Math.min(6, sampling.decimals);
  const withTriangles = (polygon: Polygon): Polygon =>
    setup.output.triangulate ? { ...polygon, triangulation: trianglesOf(polygon, scale) } : polygon;
  const polygons = await runner.run(map('writing', sampled.polygons, withTriangles, 1));
  const { toolpath } = sampled;
  const figures = { measures, deviation: toolpath.deviation, points: pointCount(toolpath) };
  const metadata = metadataOf(job, figures, warnings);
  return { ...figures, value: { polygons, areaDecimals: decimalsOf(job), metadata } };
}

export function warnOfOpen({ outlines }: Job, warnings: Warnings): void {
  const { open = [] } = outlines ?? {};
  if (open.length === 0) return;
  const [{ source }] = open;
  const message = phrase`${nameOf(source)} is open, so it is no region, and is left out.${andOthers(open)}`;
  warnings.add('open-contour', message, source);
}
