// Solids as watertight meshes within the tolerance, each compared with its exact solid.
import { SvgwireError } from '../../../base/error.js';
import type { Task } from '../../../base/task.js';
import { type Contour, polyline } from '../../../geometry/contour.js';
import type { Point } from '../../../geometry/point.js';
import { cameOutWrong, type RegionContext } from '../../../shape/regions/context.js';
import { sampleAll } from '../../sample/sample.js';
import { pointsOf } from '../../sample/toolpath.js';
import { solidOf } from '../faces.js';
import type { Piece, Wall } from '../relief.js';
import { redrawn } from '../sink.js';
import { volumeOf, wallAreaOf } from '../volume.js';
import { facetsOf } from './facets.js';
import { hasVolume, isWatertight } from './mesh-maker.js';
import { type Mesh, prism } from './mesh.js';
import { refuseTriangles, trianglesOf } from './polygon.js';
import type { RegionSampling } from './sample-regions.js';
import { NUDGE } from './triangulate.js';

export interface MeshOptions extends RegionSampling {
  /** The largest coordinate. */
  readonly reach: number;
}

export interface Meshed {
  readonly meshes: Mesh[];
  readonly deviation: number;
}

export function* meshesOf(
  pieces: readonly Piece[],
  { sampling, maxPoints, reach }: MeshOptions,
  context: RegionContext,
): Task<Meshed> {
  // Single precision holds this grid exactly, so writing a vertex can't fold a triangle over.
  const scale = 2 ** (23 - Math.ceil(Math.log2(reach + 1)));
  const reserve = (NUDGE + 1) / scale;
  if (reserve > (sampling.deflection ?? Infinity) / 2) {
    const fault = "a mesh's single precision can't hold this --deflection at this size.";
    throw new SvgwireError('bad-option', `${fault} Give a larger one.`);
  }
  const deflection = sampling.deflection && sampling.deflection - reserve;
  const finer = { sampling: { ...sampling, deflection }, maxPoints };
  const walls = pieces.flatMap(({ relief }) => relief.walls);
  const toolpath = yield* sampleAll(context.kernel, walls, finer);
  const deviation = toolpath.deviation + reserve;

  const meshes: Mesh[] = [];
  let next = 0;
  for (const piece of pieces) {
    yield { stage: 'meshing', fraction: meshes.length / pieces.length };
    const { relief } = piece;
    const rows = relief.walls.map(() => pointsOf(toolpath, toolpath.contours[next++]));
    const mesh = yield* meshOf(piece, rows, scale, context);
    const { outline } = piece.region;
    if (!hasVolume(mesh, volumeOf(relief), deviation * wallAreaOf(relief))) {
      throw cameOutWrong(context, outline, outline.contour.start);
    }
    meshes.push(mesh);
  }
  return { meshes: meshes.filter(({ indices }) => indices.length > 0), deviation };
}

/** `rows` has the points of each wall. */
function* meshOf(
  { region: { outline }, relief, hasRecesses }: Piece,
  rows: readonly Point[][],
  scale: number,
  context: RegionContext,
): Task<Mesh> {
  if (!hasRecesses) {
    return prism(outline.source, trianglesOf({ outline, rings: rows }, scale), relief.flats[0].z);
  }
  // What stays further apart than this can't meet by rounding to the grid.
  const onGrid = { ...context, closeTolerance: NUDGE / 2 / scale };
  const chordsOf = ({ contour }: Wall, i: number): Contour => ({
    ...polyline(rows[i]),
    closure: contour.closure,
  });
  const reliefs = yield* redrawn(relief, chordsOf, onGrid);
  const mesh = facetsOf(reliefs.map(solidOf), outline.source, scale);
  return mesh && isWatertight(mesh) ? mesh : refuseTriangles(outline);
}
