// The lines that have scrap on both sides. Each ends where its tool would nick a part.
import { groupBy, splitBefore } from '../../base/lists.js';
import { flatMap, type Task } from '../../base/task.js';
import { contourBounds } from '../../geometry/contour.js';
import { BoxIndex } from '../../geometry/search/box-index.js';
import { type DrawnContour, drawnKeyOf } from '../../model/drawn.js';
import { nameAndPlace } from '../../model/finding.js';
import { phrase } from '../../model/message.js';
import type { OperationOf } from '../../model/operation.js';
import { type Region, ringsOf } from '../../model/part.js';
import { planned, type PlannedContour } from '../../model/pass.js';
import { piecesAlong, piecesOf } from '../../shape/map/contours.js';
import { windingsOf } from '../../shape/map/map.js';
import { offsetRegion } from '../../shape/offset/offset.js';
import { mapFor, type RegionContext, warn } from '../../shape/regions/context.js';
import type { Join } from '../../shape/regions/parallel.js';
import { boxOfRegion } from '../../shape/regions/region.js';

/** `kerfed` are the parts as their own tools go round them. */
export function* dividersOf(
  dividers: readonly DrawnContour[],
  parts: readonly Region[],
  kerfed: readonly Region[],
  { operationOf, join }: { operationOf: OperationOf; join: Join },
  context: RegionContext,
): Task<PlannedContour[]> {
  const widthAt = ({ source }: DrawnContour): number => operationOf(source).tool.diameter;
  const quiet = { ...context, warnings: context.warnings.muted() };
  const left = yield* flatMap(groupBy(dividers, widthAt), function* ([width, lines]) {
    const index = new BoxIndex(lines, ({ contour }) => contourBounds(contour));
    const isNear = (region: Region): boolean => index.near(boxOfRegion(region), width).length > 0;
    // A wider tool must stop before the path of the one that goes round the part.
    const finer = parts.filter(
      (part) => isNear(part) && ringsOf(part).some((ring) => widthAt(ring) < width),
    );
    const margins = yield* flatMap(finer, (part) => offsetRegion(part, width / 2, join, quiet));
    const clear = yield* clearOf([...kerfed.filter(isNear), ...margins], lines, context);
    if (finer.length > 0) warnOfLost(lines, clear, width, context);
    return clear;
  });
  const hasTabs = left.some(({ source }) => operationOf(source).tabs);
  return (hasTabs ? yield* betweenJunctions(left, context) : left).map((line) =>
    planned(line, operationOf, 'divider'),
  );
}

function* clearOf(
  regions: readonly Region[],
  lines: readonly DrawnContour[],
  context: RegionContext,
): Task<DrawnContour[]> {
  const rings = regions.flatMap(ringsOf);
  const map = yield* mapFor([...rings, ...lines], context);
  const windings = windingsOf(map, (owner) => owner < rings.length);
  const isClear = (half: number): boolean => windings[map.faces.left[half]] <= 0;
  return piecesAlong(map.graph, (edge) => isClear(2 * edge) && isClear(2 * edge + 1));
}

/** Each stretch then has one piece of scrap on either side, for its tab to hold. */
function* betweenJunctions(
  lines: readonly DrawnContour[],
  context: RegionContext,
): Task<DrawnContour[]> {
  const { graph } = yield* mapFor(lines, context);
  const startsAtJunction = (leg: number): boolean =>
    graph.endsAt(graph.origins[graph.halves[leg]]).length > 2;
  return lines.flatMap((_, owner) =>
    splitBefore(graph.legsOf(owner), startsAtJunction).flatMap((legs) =>
      piecesOf(graph, owner, (leg) => legs.includes(leg)),
    ),
  );
}

function warnOfLost(
  lines: readonly DrawnContour[],
  left: readonly DrawnContour[],
  width: number,
  context: RegionContext,
): void {
  const kept = new Set(left.map(drawnKeyOf));
  for (const line of lines.filter((each) => !kept.has(drawnKeyOf(each)))) {
    const message = phrase`${nameAndPlace(line)} is too close to a part for a kerf of ${width}, and is not cut.`;
    warn(context, 'too-close', line, message);
  }
}
