// The values of the formats that hold regions, not a toolpath.
import { groupBy } from '../../base/lists.js';
import { map } from '../../base/task.js';
import { reachOf } from '../../geometry/box.js';
import { invert } from '../../geometry/matrix.js';
import { pointKey } from '../../geometry/point.js';
import type { Context } from '../../kernel/context.js';
import { pointCount } from '../../make/sample/toolpath.js';
import { brepOf, checkItems, type ExactItem, flatItemOf } from '../../make/solids/exact.js';
import { solidOf } from '../../make/solids/faces.js';
import type { Mesh, Meshes } from '../../make/solids/mesh.js';
import { type Polygon, trianglesOf } from '../../make/solids/polygon.js';
import { prismOf } from '../../make/solids/relief.js';
import { meshesOf, polygonsOf } from '../../make/solids/sample-regions.js';
import { nameOf } from '../../model/drawing.js';
import { andOthers, phrase } from '../../model/message.js';
import { type Region, ringsOf } from '../../model/part.js';
import type { Warnings } from '../../model/warnings.js';
import type { DescribedPolygons } from '../../write/regions.js';
import type { Job } from '../job.js';
import { decimalsOf, metadataOf } from './metadata.js';
import { measuresOf, type Output } from './sample.js';

export async function exactShapes(job: Job, context: Context): Promise<Output<ExactItem[]>> {
  const { regions = [], open = [] } = job.outlines ?? {};
  const height = extrusionOf(job);
  const measures = await measuresOf(job, context);
  if (height !== undefined) {
    warnOfOpen(job, context.warnings);
    warnOfPinch(regions, context.warnings.placedBy(invert(job.pageToOutput)));
  }
  const value =
    height === undefined
      ? [...regions.map(ringsOf), ...open.map((drawn) => [drawn])].map(flatItemOf)
      : regions.map((region): ExactItem => ({
          kind: 'solid',
          source: region.outline.source,
          solid: solidOf(prismOf(region, height)),
        }));
  await context.runner.run(checkItems(value, context));
  return { measures, deviation: job.sampling.spent, value };
}

export async function brep(job: Job, context: Context): Promise<Output<Uint8Array[]>> {
  const output = await exactShapes(job, context);
  return { ...output, value: await context.runner.run(brepOf(output.value, context)) };
}

export async function meshes(job: Job, context: Context): Promise<Output<Meshes>> {
  const measures = await measuresOf(job, context);
  const { meshes, deviation } = await extruded(job, context);
  return { measures, deviation, value: { meshes, frame: job.frame } };
}

export function extruded(
  job: Job,
  context: Context,
): Promise<{ meshes: Mesh[]; deviation: number }> {
  const { sampling, setup, bounds } = job;
  const regions = job.outlines?.regions ?? [];
  const height = extrusionOf(job) ?? 0;
  warnOfOpen(job, context.warnings);
  const options = { sampling, maxPoints: setup.output.maxPoints, height, reach: reachOf(bounds) };
  return context.runner.run(meshesOf(regions, options, context));
}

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

const extrusionOf = ({ setup: { output }, frame }: Job): number | undefined =>
  output.height && output.height / frame.mmPerUnit;

function warnOfOpen({ outlines }: Job, warnings: Warnings): void {
  const { open = [] } = outlines ?? {};
  if (open.length === 0) return;
  const [{ source }] = open;
  const message = phrase`${nameOf(source)} is open, so it is no region, and is left out.${andOthers(open)}`;
  warnings.add('open-contour', message, source);
}

/** Rings that touch have been given a vertex in common. */
function warnOfPinch(regions: readonly Region[], warnings: Warnings): void {
  for (const region of regions.filter(({ holes }) => holes.length > 0)) {
    const corners = ringsOf(region).flatMap(({ contour }) =>
      contour.curves.map(({ from }) => from),
    );
    const shared = [...groupBy(corners, pointKey).values()].find(({ length }) => length > 1);
    if (!shared) continue;
    const { source } = region.outline;
    const fault = phrase`${nameOf(source)} has no wall at ${shared[0]}, where a hole touches another edge.`;
    const message = phrase`${fault} Some CAD programs can't open such a solid. Move the hole a little.`;
    warnings.add('pinched', message, source);
  }
}
