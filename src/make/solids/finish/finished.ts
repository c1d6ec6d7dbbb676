// Solids with finished edges, as each format takes them. Only the kernel holds their surfaces.
import { largest } from '../../../base/numbers.js';
import { map, type Task } from '../../../base/task.js';
import { stepFile } from '../../../kernel/blends.js';
import { meshFaces } from '../../../kernel/meshing.js';
import type { Scope } from '../../../kernel/scope.js';
import { brepFile } from '../../../kernel/solids.js';
import type { RegionContext } from '../../../shape/regions/context.js';
import type { StepText } from '../exact.js';
import { hasVolume, isWatertight, MeshMaker } from '../mesh/mesh-maker.js';
import type { Mesh } from '../mesh/mesh.js';
import { refuseTriangles } from '../mesh/polygon.js';
import { wallAreaOf } from '../volume.js';
import type { Finishing } from './edge-finish.js';

export interface Finished<T> {
  readonly value: T;
  /** From the exact solids. */
  readonly deviation: number;
}

/** Of the deflection, asked of the kernel's mesher in turn until its mesh is within the whole. */
const MESH_TRIES = [0.7, 0.35, 0.15, 0.05];
const STAGE = 'finishing edges';

export const stepsOf = (
  all: readonly Finishing[],
  context: RegionContext,
): Task<Finished<StepText[]>> =>
  eachOf(all, context, (scope, { piece, make }) => {
    const { shape, deviation } = make(scope);
    const { source } = piece.region.outline;
    return { value: { kind: 'step', source, text: stepFile(scope, shape) }, deviation };
  });

export function* brepOf(
  all: readonly Finishing[],
  { kernel }: RegionContext,
): Task<Finished<Uint8Array[]>> {
  yield { stage: STAGE, fraction: 0 };
  return kernel.withScope((scope) => {
    const made = all.map(({ make }) => make(scope));
    const shapes = made.map(({ shape }) => shape);
    return {
      value: brepFile(scope, shapes),
      deviation: largest(made, ({ deviation }) => deviation),
    };
  });
}

/** The context's tolerance is their deflection. */
export const meshesOf = (
  all: readonly Finishing[],
  context: RegionContext,
): Task<Finished<Mesh[]>> =>
  eachOf(all, context, (scope, each) => meshOf(scope, each, context.budget.tolerance));

function* eachOf<T>(
  all: readonly Finishing[],
  { kernel }: RegionContext,
  make: (scope: Scope, finishing: Finishing) => Finished<T>,
): Task<Finished<T[]>> {
  const made = yield* map(STAGE, all, (each) => kernel.withScope((scope) => make(scope, each)), 1);
  return {
    value: made.map(({ value }) => value),
    deviation: largest(made, ({ deviation }) => deviation),
  };
}

function meshOf(scope: Scope, { piece, make }: Finishing, deflection: number): Finished<Mesh> {
  const { outline } = piece.region;
  const solid = make(scope);
  // A rounded edge has under twice the surface of the wall that it replaces.
  const slack = 2 * deflection * wallAreaOf(piece.relief);
  for (const share of MESH_TRIES) {
    const faces = meshFaces(scope, solid.shape, share * deflection, deflection - solid.deviation);
    const deviation = solid.deviation + largest(faces, (face) => face.deviation);
    if (deviation > deflection) continue;
    const maker = new MeshMaker();
    for (const { nodes, triangles } of faces) {
      const vertices = nodes.map((node) => maker.vertex(...node));
      for (const [a, b, c] of triangles) maker.add(vertices[a], vertices[b], vertices[c]);
    }
    const value = maker.done(outline.source);
    if (isWatertight(value) && hasVolume(value, solid.volume, slack)) return { value, deviation };
  }
  return refuseTriangles(outline);
}
