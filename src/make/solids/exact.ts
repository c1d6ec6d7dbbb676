import { forEach, type Task } from '../../base/task.js';
import { type Contour, isClosed, isDot } from '../../geometry/contour.js';
import type { Context } from '../../kernel/context.js';
import { brepFile, checkPart, makeLoose } from '../../kernel/solids.js';
import type { Source } from '../../model/drawing.js';
import type { DrawnContour } from '../../model/drawn.js';
import { type Region, ringsOf } from '../../model/part.js';
import { withoutEmptyCurves } from '../sample/curves.js';

// For STEP and BREP: exact solids, or without a height, faces and open wires.

export interface ExactItem {
  readonly name: string;
  readonly source: Source;
  /** A region's outline and then its holes, or else one loose contour. */
  readonly contours: readonly Contour[];
  readonly isRegion: boolean;
}

export interface ExactShapes {
  readonly items: readonly ExactItem[];
  readonly height?: number;
}

export function exactShapesOf(
  regions: readonly Region[],
  loose: readonly DrawnContour[],
  height?: number,
): ExactShapes {
  const items = [...regions.map(ringsOf), ...loose.map((drawn) => [drawn])].map(itemOf);
  return { items, height };
}

function itemOf(drawn: readonly DrawnContour[]): ExactItem {
  const [{ contour, source }] = drawn;
  return {
    name: source.id ?? source.groups.at(-1) ?? source.layer ?? source.element,
    source,
    contours: drawn.map((each) => withoutEmptyCurves(each).contour),
    isRegion: isClosed(contour) && !isDot(contour),
  };
}

/** Has the kernel build and check each region. It throws on one that is not sound. */
export function checkShapes({ items, height }: ExactShapes, { kernel }: Context): Task<void> {
  const check = ({ source, contours }: ExactItem): void =>
    kernel.withScope((scope) => {
      scope.subject = source;
      checkPart(scope, contours, height);
    });
  const regions = items.filter(({ isRegion }) => isRegion);
  return forEach('building solids', regions, check, 1);
}

export function* brepOf({ items, height }: ExactShapes, { kernel }: Context): Task<Uint8Array[]> {
  yield { stage: 'building solids', fraction: 0 };
  return kernel.withScope((scope) => {
    const shapes = items.map(({ source, contours, isRegion }) => {
      scope.subject = source;
      return isRegion ? checkPart(scope, contours, height)() : makeLoose(scope, contours[0]);
    });
    return brepFile(scope, shapes);
  });
}
