// The values of the formats that hold faces and solids.
import { flatMap, map, type Task } from '../../base/task.js';
import { reachOf } from '../../geometry/box.js';
import { invert } from '../../geometry/matrix.js';
import type { Context } from '../../kernel/context.js';
import { loadKernel } from '../../kernel/load.js';
import {
  brepOf,
  checkedSolid,
  checkSheets,
  type ExactItem,
  flatItemOf,
} from '../../make/solids/exact.js';
import type { Finishing } from '../../make/solids/finish/edge-finish.js';
import type { Finished } from '../../make/solids/finish/finished.js';
import type { Meshes } from '../../make/solids/mesh/mesh.js';
import { type Meshed, meshesOf } from '../../make/solids/mesh/meshes.js';
import { piecesOf } from '../../make/solids/pieces.js';
import type { Piece } from '../../make/solids/relief.js';
import { ringsOf } from '../../model/part.js';
import { type RegionContext, regionContexts } from '../../shape/regions/context.js';
import type { Values } from '../../write/formats.js';
import type { Job } from '../job.js';
import { warnOfOpen } from './regions.js';
import { measuresOf, type Output } from './sample.js';

type Makers = typeof import('../../make/solids/finish/finished.js');

export async function exactShapes(
  job: Job,
  shared: Context,
): Promise<Output<Values['exactShapes']>> {
  const context = inOutput(job, shared);
  const measures = await measuresOf(job, context);
  const finished = await withFinish(job, context, ({ stepsOf }) => stepsOf);
  if (finished) return { measures, ...finished };
  return { measures, deviation: job.sampling.spent, value: await itemsOf(job, context) };
}

export async function brep(job: Job, shared: Context): Promise<Output<Uint8Array[]>> {
  const context = inOutput(job, shared);
  const measures = await measuresOf(job, context);
  const finished = await withFinish(job, context, (makers) => makers.brepOf);
  if (finished) return { measures, ...finished };
  const value = await context.runner.run(brepOf(await itemsOf(job, context), context));
  return { measures, deviation: job.sampling.spent, value };
}

export async function meshes(job: Job, context: Context): Promise<Output<Meshes>> {
  const measures = await measuresOf(job, context);
  const { meshes, deviation } = await meshed(job, context);
  return { measures, deviation, value: { meshes, frame: job.frame } };
}

export async function meshed(job: Job, shared: Context): Promise<Meshed> {
  const { sampling, setup, bounds } = job;
  const context = inOutput(job, shared);
  const finished = await withFinish(job, context, (makers) => makers.meshesOf);
  if (finished) return { meshes: finished.value, deviation: finished.deviation };
  const pieces = await piecesIn(job, context);
  const options = { sampling, maxPoints: setup.output.maxPoints, reach: reachOf(bounds) };
  return context.runner.run(meshesOf(pieces, options, context));
}

/** Nothing for a job without a fillet or a chamfer. Only one with them loads their code and kernel. */
async function withFinish<T>(
  job: Job,
  shared: RegionContext,
  makerIn: (makers: Makers) => (all: Finishing[], context: RegionContext) => Task<Finished<T>>,
): Promise<Finished<T> | undefined> {
  const { edgeFinish, kernelUrl } = job.setup.output;
  if (!edgeFinish) return undefined;
  const [makers, { finishingsOf }, kernel, pieces] = await Promise.all([
    import('../../make/solids/finish/finished.js'),
    import('../../make/solids/finish/edge-finish.js'),
    loadKernel(kernelUrl, 'blends'),
    piecesIn(job, shared),
  ]);
  const { mmPerUnit } = job.frame;
  const options = { ...edgeFinish, size: edgeFinish.size / mmPerUnit, mmPerUnit };
  const all = await shared.runner.run(
    flatMap(pieces, (piece) => finishingsOf(piece, options, shared)),
  );
  const { value, deviation } = await shared.runner.run(makerIn(makers)(all, { ...shared, kernel }));
  return { value, deviation: deviation + job.sampling.spent };
}

async function itemsOf(job: Job, context: RegionContext): Promise<ExactItem[]> {
  const { runner } = context;
  if (job.setup.output.height) {
    const pieces = await piecesIn(job, context);
    return runner.run(map('building solids', pieces, (piece) => checkedSolid(piece, context), 1));
  }
  const { regions = [], open = [] } = job.outlines ?? {};
  const items = [...regions.map(ringsOf), ...open.map((drawn) => [drawn])].map(flatItemOf);
  await runner.run(checkSheets(items, context));
  return items;
}

function piecesIn(job: Job, context: RegionContext): Promise<Piece[]> {
  const { regions = [], sinking = { recesses: [] } } = job.outlines ?? {};
  const { mmPerUnit } = job.frame;
  const height = (job.setup.output.height ?? 0) / mmPerUnit;
  warnOfOpen(job, context.warnings);
  return context.runner.run(piecesOf(regions, sinking, { height, mmPerUnit }, context));
}

/** For work in the output's coordinates, with what is left of the tolerance. */
function inOutput({ setup, frame, sampling, pageToOutput }: Job, context: Context): RegionContext {
  const limits = {
    tolerance: sampling.deflection ?? setup.tolerance / frame.mmPerUnit,
    closeTolerance: setup.output.closeTolerance,
    maxCrossings: setup.changes?.limits.maxCrossings ?? Infinity,
  };
  const warnings = context.warnings.placedBy(invert(pageToOutput));
  return regionContexts(limits, { ...context, warnings }).during('solid');
}
