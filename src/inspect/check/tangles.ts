// Closed contours that cross or run along themselves, of which CAD can make no face. The kernel's
// own test for that is quadratic, so the map tells.
import { isPastLimit } from '../../base/error.js';
import type { Task } from '../../base/task.js';
import { isClosed } from '../../geometry/contour.js';
import type { DrawnContour } from '../../model/drawn.js';
import { crossingsIn } from '../../shape/map/crossings.js';
import type { Graph } from '../../shape/map/graph.js';
import { graphOf, lineArtFrom, type PlanarMap } from '../../shape/map/map.js';
import { Rotation } from '../../shape/map/rotation.js';
import { overlapsIn } from './doubles.js';

export interface KnownMap extends Pick<PlanarMap, 'graph' | 'rotation'> {
  /** Contours that repeat another, so that the graph doesn't tell what they do by themselves. */
  readonly copies: ReadonlySet<DrawnContour | undefined>;
}

export function* tangledIn(
  contours: readonly DrawnContour[],
  { graph, rotation, copies }: KnownMap,
): Task<Set<DrawnContour>> {
  const isRing = ({ contour }: DrawnContour): boolean => isClosed(contour);
  const tangled = new Set(tangledOn(graph, rotation).filter(isRing));
  const mapped = new Set(graph.contours);
  for (const drawn of contours.filter(isRing)) {
    if (mapped.has(drawn) && !copies.has(drawn)) continue;
    if (yield* isTangledAlone(drawn, graph.tolerance)) tangled.add(drawn);
  }
  return tangled;
}

function tangledOn(graph: Graph, rotation: Rotation): DrawnContour[] {
  const owners = new Set<number>();
  for (const { owner, other } of overlapsIn(graph)) if (owner === other) owners.add(owner);
  const isNews = (a: number, b: number): boolean => a === b && !owners.has(a);
  for (const { later } of crossingsIn(graph, rotation, isNews)) owners.add(later);
  return [...owners].map((owner) => graph.contours[owner]);
}

function* isTangledAlone(drawn: DrawnContour, tolerance: number): Task<boolean> {
  const stage = 'checking wires';
  const maxCrossings = lineArtFrom([drawn]);
  try {
    const graph = yield* graphOf([drawn], { stage, tolerance, crossings: 'own', maxCrossings });
    if (graph.isAlone(0)) return false;
    return tangledOn(graph, yield* new Rotation(graph).sort(stage)).length > 0;
  } catch (error) {
    // All those crossings are its own.
    if (isPastLimit(error)) return true;
    throw error;
  }
}
