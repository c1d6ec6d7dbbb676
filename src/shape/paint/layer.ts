// A shape while its paint is being cut. Regions are in mm on the page, and lines in user units.

import { SvgwireError } from '../../base/error.js';
import { MAX_COORDINATE } from '../../base/limits.js';
import { sum } from '../../base/numbers.js';
import type { Task } from '../../base/task.js';
import { NOISE } from '../../base/tolerances.js';
import { reachOf } from '../../geometry/box.js';
import { type Contour, contourBounds } from '../../geometry/contour.js';
import type { Matrix } from '../../geometry/matrix.js';
import type { FillRule } from '../../geometry/search/outline.js';
import { nameOf, type Shape } from '../../model/drawing.js';
import { contoursOf, type DrawnContour, transformContours } from '../../model/drawn.js';
import { spansArea } from '../../model/paint.js';
import type { Region } from '../../model/part.js';
import type { UntrimmedShape } from '../../model/untrimmed.js';
import { combine } from '../regions/combine.js';
import type { RegionContext } from '../regions/context.js';
import { areaOf, asClosed, withoutSpecks } from '../regions/region.js';

export interface Layer {
  readonly shape: UntrimmedShape;
  /** What is left of the contours that are cut as lines. */
  readonly lines: readonly Contour[];
  /** What is left of the fill. Absent where there is none, or nothing needs it. */
  readonly fill?: readonly Region[];
  /** Whether the fill has lost anything. */
  readonly isCut?: boolean;
}

export const drawnInMm = (shape: Shape, toMm: Matrix): readonly DrawnContour[] =>
  transformContours(contoursOf([shape]), toMm);

/** An open contour bounds its fill as if it were closed. */
export function filledBy(
  contours: readonly DrawnContour[],
  rule: FillRule,
  context: RegionContext,
): Task<Region[]> {
  const far = contours.find(({ contour }) => !(reachOf(contourBounds(contour)) <= MAX_COORDINATE));
  if (far) {
    const fault = `${nameOf(far.source)} or its clip has a coordinate beyond 1e9 mm, which is the limit.`;
    throw new SvgwireError('limit', `${fault} Check its numbers and transforms.`, far.source);
  }
  const subject = contours
    .filter(({ contour }) => spansArea(contour, context.closeTolerance))
    .map((drawn) => withoutSpecks(asClosed(drawn), context.closeTolerance));
  return combine({ subject, rule }, context);
}

export const hasLost = (before: readonly Region[], after: readonly Region[]): boolean =>
  sum(after, areaOf) < sum(before, areaOf) * (1 - NOISE);
