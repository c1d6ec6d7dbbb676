// A line between a hole's wall and its tool's path lies in the hole, though not in that path.
import type { Task } from '../../base/task.js';
import { type Box, contains, grow } from '../../geometry/box.js';
import { contourBounds } from '../../geometry/contour.js';
import { BoxIndex } from '../../geometry/search/box-index.js';
import type { DrawnContour } from '../../model/drawn.js';
import type { OperationOf } from '../../model/operation.js';
import type { PlannedContour } from '../../model/pass.js';
import { windingsOf } from '../../shape/map/map.js';
import type { FoundParts } from '../../shape/parts/parts.js';
import { mapFor, type RegionContext } from '../../shape/regions/context.js';
import { reversed } from '../../shape/regions/region.js';

/** Of the open contours, those that lie wholly there. */
export function* linesInKerf(
  { parts, slugs, open }: FoundParts,
  cuts: readonly PlannedContour[],
  operationOf: OperationOf,
  context: RegionContext,
): Task<Set<DrawnContour>> {
  if (open.length === 0) return new Set();
  const boxOf = ({ contour }: DrawnContour): Box =>
    grow(contourBounds(contour), context.closeTolerance);
  const all = [
    ...parts.flatMap(({ holes }) => holes),
    ...slugs.map(({ outline }) => reversed(outline)),
  ];
  const holes = new BoxIndex(
    all.filter(({ source }) => operationOf(source).tool.diameter > 0),
    boxOf,
  );
  const lines = open.filter((line) =>
    holes.near(boxOf(line)).some((hole) => contains(boxOf(hole), contourBounds(line.contour))),
  );
  if (lines.length === 0) return new Set();

  // A hole and its path wind the same way, so they cancel within the path once that is turned round.
  const index = new BoxIndex(lines, boxOf);
  const rings = [...all, ...cuts.filter(({ role }) => role === 'hole').map(reversed)].filter(
    (ring) => index.near(boxOf(ring)).length > 0,
  );
  const map = yield* mapFor([...rings, ...lines], context);
  const { graph, faces } = map;
  const windings = windingsOf(map, (owner) => owner < rings.length);
  const isInKerf = (face: number): boolean => windings[face] < 0;
  const liesInKerf = ({ contour }: DrawnContour, i: number): boolean => {
    const route = graph.routeOf(rings.length + i);
    return route.length > 0
      ? route.every((half) => isInKerf(faces.left[half]) || isInKerf(faces.left[half ^ 1]))
      : isInKerf(faces.faceAt(contour.start));
  };
  return new Set(lines.filter(liesInKerf));
}
