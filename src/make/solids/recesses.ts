// The marks that are sunk into a solid, as areas with their depths.
import { groupBy } from '../../base/lists.js';
import { flatMap, type Task } from '../../base/task.js';
import { isFlat } from '../../geometry/area.js';
import { isClosed, isDot } from '../../geometry/contour.js';
import type { DrawnContour } from '../../model/drawn.js';
import { nameAndPlace } from '../../model/finding.js';
import { andOthers, phrase } from '../../model/message.js';
import type { OperationOf } from '../../model/operation.js';
import type { Recess } from '../../model/part.js';
import { type Built, regionsOf } from '../../shape/parts/build.js';
import type { BuildOptions } from '../../shape/parts/sorting.js';
import { type RegionContext, warn } from '../../shape/regions/context.js';
import { oriented } from '../../shape/regions/region.js';

export interface RecessOptions extends Pick<BuildOptions, 'gap' | 'asPainted'> {
  readonly operationOf: OperationOf;
}

/**
 * In mm. Where a letter's outline crosses itself, it can leave a thinner sliver, in which the
 * kernel can't tell inside from outside.
 */
const THINNEST_ISLAND = 0.001;

export function recessesOf(
  marks: readonly DrawnContour[],
  { operationOf, gap, asPainted }: RecessOptions,
  context: RegionContext,
): Task<Recess[]> {
  const depthOf = ({ source }: DrawnContour): number => operationOf(source).recessDepth ?? 0;
  const byKind = groupBy(marks.filter(depthOf), ({ source }) => source.operation);
  return flatMap(byKind, function* ([kind, own]) {
    const { regions, open } =
      kind === 'drill'
        ? drilled(own)
        : yield* regionsOf(own, { gap, asPainted, wants: 'areas' }, context);
    if (open.length > 0) {
      const message = phrase`${nameAndPlace(open[0])} has no area, so it is not sunk into the solid.${andOthers(open)}`;
      warn(context, 'not-sunk', open[0], message);
    }
    return regions.map(({ outline, holes }) => ({
      outline,
      holes: holes.filter(({ contour }) => !isFlat(contour, THINNEST_ISLAND)),
      depth: depthOf(outline),
    }));
  });
}

/** A drill leaves no island, so a circle inside another is no hole in it. */
function drilled(contours: readonly DrawnContour[]): Pick<Built, 'regions' | 'open'> {
  const hasArea = ({ contour }: DrawnContour): boolean => isClosed(contour) && !isDot(contour);
  return {
    regions: contours.filter(hasArea).map((ring) => ({ outline: oriented(ring, true), holes: [] })),
    open: contours.filter((ring) => !hasArea(ring)),
  };
}
