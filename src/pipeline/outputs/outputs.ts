// From a planned job to the narrow value that its writer takes. All that can fail happens here, so
// that a refusal comes before the first byte.
import { chunksOf } from '../../base/chunks.js';
import { sum } from '../../base/numbers.js';
import type { Context } from '../../kernel/context.js';
import { chordsIn, type Curves, withoutEmptyCurves } from '../../make/sample/curves.js';
import type { Toolpath } from '../../make/sample/toolpath.js';
import type { Pieces, Values, Writer } from '../../write/formats.js';
import type { Job } from '../job.js';
import { type Metadata, metadataOf } from './metadata.js';
import { type Figures, figuresOf, measuresOf, type Output, toolpathOf } from './sample.js';

type Maker<V> = (job: Job, context: Context) => Promise<Output<V>>;

const BYTES_AN_ITEM = 40;

const forMachines = (): Promise<typeof import('./machines.js')> => import('./machines.js');
const ofSolids = (): Promise<typeof import('./solids.js')> => import('./solids.js');

const MAKERS: { [K in keyof Values]: Maker<Values[K]> } = {
  toolpath: toolpathOutput,
  describedToolpath,
  curves,
  program: async (...given) => (await forMachines()).program(...given),
  plot: async (...given) => (await forMachines()).plot(...given),
  trajectory: async (...given) => (await import('./trajectory.js')).timedRows(...given),
  exactShapes: async (...given) => (await ofSolids()).exactShapes(...given),
  brep: async (...given) => (await ofSolids()).brep(...given),
  meshes: async (...given) => (await ofSolids()).meshes(...given),
  polygons: async (...given) => (await import('./regions.js')).polygons(...given),
  preview: async (...given) => (await import('./preview.js')).preview(...given),
};

export const outputFor = <K extends keyof Values>(
  writer: Writer<K>,
  job: Job,
  context: Context,
): Promise<Output<Values[K]>> => MAKERS[writer.takes](job, context);

export async function written<K extends keyof Values>(
  writer: Writer<K>,
  value: Values[K],
): Promise<Pieces> {
  const { write } = await writer.load();
  return write(value);
}

/** The size is not known ahead, so the progress is an estimate that nears 1. */
export async function* inChunks(
  pieces: Pieces,
  job: Job,
  figures: Figures,
  { runner }: Context,
): AsyncGenerator<Uint8Array, void> {
  const items = figures.points ?? sum(job.contours, ({ contour }) => contour.curves.length);
  const expected = BYTES_AN_ITEM * items + 1;
  let size = 0;
  for (const chunk of chunksOf(pieces)) {
    await runner.report({ stage: 'writing', fraction: 1 - Math.exp((-2 * size) / expected) });
    size += chunk.length;
    yield chunk;
  }
}

async function toolpathOutput(job: Job, context: Context): Promise<Output<Toolpath>> {
  const toolpath = await toolpathOf(job, context);
  return { ...figuresOf(toolpath), value: toolpath };
}

export async function describedToolpath(
  job: Job,
  context: Context,
): Promise<Output<{ toolpath: Toolpath; metadata: Metadata }>> {
  const toolpath = await toolpathOf(job, context);
  const figures = figuresOf(toolpath);
  return { ...figures, value: { toolpath, metadata: metadataOf(job, figures, context.warnings) } };
}

async function curves(job: Job, context: Context): Promise<Output<Curves>> {
  const { page, frame, sampling } = job;
  const { wantsPoints, fitsArcs, dxfVersion } = job.setup.output;
  const toolpath = wantsPoints ? await toolpathOf(job, context) : undefined;
  const measures = toolpath ?? (await measuresOf(job, context));
  const value = {
    contours: toolpath ? chordsIn(toolpath) : measures.contours.map(withoutEmptyCurves),
    page,
    frame,
    decimals: sampling.decimals,
    isFitted: fitsArcs,
    dxfVersion,
  };
  if (toolpath) return { ...figuresOf(toolpath), value };
  return { measures, deviation: sampling.rounding + sampling.spent, value };
}
