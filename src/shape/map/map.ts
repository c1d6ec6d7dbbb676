// The planar map: the only code that decides what touches and encloses what. docs/planar-map.md
// has the method.
import { sum } from '../../base/numbers.js';
import type { Task } from '../../base/task.js';
import { LEAST_TOLERANCE } from '../../base/tolerances.js';
import type { DrawnContour } from '../../model/drawn.js';
import { type ContactOptions, findNodes } from './build/contacts.js';
import { spareNodes } from './build/grazes.js';
import { passingsOf } from './build/passings.js';
import { Router } from './build/stops.js';
import { cyclesIn, Faces, OUTSIDE } from './faces.js';
import { Graph } from './graph.js';
import { Rotation } from './rotation.js';
import { CurveTable } from './table.js';

export type MapOptions = Omit<ContactOptions, 'crossings'>;

export interface PlanarMap {
  readonly graph: Graph;
  readonly rotation: Rotation;
  readonly faces: Faces;
}

/** So many crossings, beyond two for each curve, make a picture and no sheet of parts. */
export const LINE_ART = 10_000;
/** A map that does not lie flat has distances of just the tolerance. Another tolerance has not. */
const RETRIES = [0.7, 1.3, 0.4];

export const lineArtFrom = (contours: readonly DrawnContour[]): number =>
  LINE_ART + 2 * sum(contours, ({ contour }) => contour.curves.length);

/** The nodes and edges alone, which is enough to tell what runs along what. */
export function* graphOf(contours: readonly DrawnContour[], options: ContactOptions): Task<Graph> {
  const tolerance = Math.max(options.tolerance, LEAST_TOLERANCE);
  const table = new CurveTable(contours);
  const nodes = yield* findNodes(table, { ...options, tolerance });
  const passings = yield* passingsOf(options.stage, table, nodes, tolerance);
  const router = new Router(table, nodes, tolerance);
  const graph = new Graph(table, nodes, tolerance, (owner) => router.stopsOf(owner, passings));
  const spare = spareNodes(graph);
  if (spare.size === 0) return graph;
  return new Graph(table, nodes, tolerance, (owner) => router.stopsOf(owner, passings, spare));
}

export function* mapOf(contours: readonly DrawnContour[], options: MapOptions): Task<PlanarMap> {
  const graph = yield* graphOf(contours, { ...options, crossings: 'all' });
  const rotation = yield* new Rotation(graph).sort(options.stage);
  const faces = new Faces(graph, rotation);
  if (!faces.doubt) return { graph, rotation, faces };
  while (rotation.untwist(cyclesIn(rotation))) yield { stage: options.stage, fraction: 1 };
  return { graph, rotation, faces: new Faces(graph, rotation) };
}

/** For a caller that needs every face to be right. It must still look at `faces.doubt`. */
export function* soundMapOf(
  contours: readonly DrawnContour[],
  options: MapOptions,
): Task<PlanarMap> {
  const first = yield* mapOf(contours, options);
  for (const factor of first.faces.doubt ? RETRIES : []) {
    const map = yield* mapOf(contours, { ...options, tolerance: factor * options.tolerance });
    if (!map.faces.doubt) return map;
  }
  return first;
}

/** The faces from the outside in, and for each the half by which it was entered: on its left. */
export function inward({ faces }: PlanarMap): { order: number[]; entries: Int32Array } {
  const entries = new Int32Array(faces.count).fill(-1);
  const order = [OUTSIDE];
  for (const face of order) {
    for (const half of faces.borders.of(face)) {
      const next = faces.left[half ^ 1];
      if (next === OUTSIDE || entries[next] >= 0) continue;
      entries[next] = half ^ 1;
      order.push(next);
    }
  }
  return { order, entries };
}

/** How often the contours that count wind round each face. It is carried across the edges. */
export function windingsOf(map: PlanarMap, counts: (owner: number) => boolean): Int32Array {
  const { graph, faces } = map;
  const { order, entries } = inward(map);
  const windings = new Int32Array(faces.count);
  for (const face of order.slice(1)) {
    const half = entries[face];
    windings[face] = windings[faces.left[half ^ 1]];
    for (const leg of graph.legs.of(half >> 1)) {
      if (counts(graph.owners[leg])) windings[face] += graph.halves[leg] === half ? 1 : -1;
    }
  }
  return windings;
}
