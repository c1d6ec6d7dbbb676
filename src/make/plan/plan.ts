// What is drawn or cut, where, and in which order. Lengths are in mm on the page.
import type { Task } from '../../base/task.js';
import type { Tolerances } from '../../base/tolerances.js';
import { apply, IDENTITY, type Matrix } from '../../geometry/matrix.js';
import { ORIGIN } from '../../geometry/point.js';
import type { Context } from '../../kernel/context.js';
import { type DrawnContour, transformContours } from '../../model/drawn.js';
import type { Finding } from '../../model/finding.js';
import { type Axes, frameOf } from '../../model/frame.js';
import { dropSecondPasses } from '../../shape/heal/heal.js';
import type { Layout } from '../../shape/layout/lay-out.js';
import type { Parts } from '../../shape/parts/parts.js';
import { insideFirst } from '../order/inside-first.js';
import { optimize } from '../order/optimize.js';
import { travelLength } from '../order/travel.js';
import { type Origin, originShift } from './origin.js';
import { contoursFor, type Hatching } from './part-contours.js';

export interface PlanOptions {
  readonly axes: Axes;
  readonly tolerances: Tolerances;
  /** Unset where regions are only written or extruded, which leaves the contours as drawn. */
  readonly followsParts: boolean;
  readonly hatching?: Hatching;
  readonly origin?: Origin;
  readonly insideFirst: boolean;
  readonly maxCrossings: number;
  /** Whether an edge that healing has left to two parts is cut only once. */
  readonly dropsSecondPasses: boolean;
  readonly optimize?: { readonly keepDirection?: boolean };
}

export interface Plan {
  readonly contours: readonly DrawnContour[];
  /** What `origin` did to them. */
  readonly shift: Matrix;
  /** In drawing order, where the order has been changed. */
  readonly travelBefore?: number;
  readonly repairs: readonly Finding[];
  /** A loose edge that helps to enclose something, where the ordering has come upon one. */
  readonly loose?: DrawnContour;
}

/** `layout` has the cuts, which come after the `marks`. */
export function* planOf(
  layout: Layout,
  parts: Parts | undefined,
  marks: readonly DrawnContour[],
  options: PlanOptions,
  context: Context,
): Task<Plan> {
  const { tolerances, origin } = options;
  const frame = frameOf(layout.page, options.axes);
  let { contours } = layout;
  if (parts && options.followsParts) contours = yield* contoursFor(parts, options.hatching);

  const shift = origin ? originShift([...marks, ...contours], frame, origin) : IDENTITY;
  contours = transformContours(contours, shift);

  const early = transformContours(marks, shift);
  const isReordered = options.insideFirst || options.optimize;
  const travelBefore = isReordered ? travelLength([...early, ...contours]) : undefined;
  const repairs: Finding[] = [];
  let loose: DrawnContour | undefined;
  if (options.dropsSecondPasses) contours = yield* dropSecondPasses(contours, tolerances, repairs);
  if (options.insideFirst) {
    const ordering = {
      closeTolerance: tolerances.close,
      maxCrossings: options.maxCrossings,
      findsLoose: !layout.repairs && !parts,
    };
    ({ contours, loose } = yield* insideFirst(contours, ordering, context));
  }
  contours = early.length > 0 ? [...early, ...contours] : contours;
  if (options.optimize) {
    const home = apply(frame.toMm, ORIGIN);
    contours = yield* optimize(contours, {
      ...options.optimize,
      home,
      closeTolerance: tolerances.close,
    });
  }
  return { contours, shift, travelBefore, repairs, loose };
}
