// What is drawn or cut, where, and in which order. Lengths are in mm on the page.
import type { Task } from '../../base/task.js';
import { apply, compose, IDENTITY, invert, type Matrix } from '../../geometry/matrix.js';
import { ORIGIN } from '../../geometry/point.js';
import type { Context } from '../../kernel/context.js';
import { type DrawnContour, transformContours } from '../../model/drawn.js';
import type { Finding } from '../../model/finding.js';
import type { Frame } from '../../model/frame.js';
import type { PlannedContour } from '../../model/pass.js';
import { dropSecondPasses } from '../../shape/heal/heal.js';
import { firstLooseEdge, networksIn } from '../../shape/map/networks.js';
import { type CutMap, cutMapOf } from '../order/cut-map.js';
import { insideFirst } from '../order/inside-first.js';
import { optimize } from '../order/optimize.js';
import { travelLength } from '../order/travel.js';
import { type CutOptions, type Cuts, mapOptionsOf } from './cuts.js';
import { type Origin, originShift } from './origin.js';

export interface PlanOptions extends CutOptions {
  readonly origin?: Origin;
  /** Whether an edge that healing has left to two parts is cut only once. */
  readonly dropsSecondPasses: boolean;
  /** Whether to look for loose edges that enclose something, where no earlier step has. */
  readonly findsLoose: boolean;
  readonly optimize?: { readonly keepDirection?: boolean };
  /** Whether a tab that is only a gap stays among the contours, for a picture. */
  readonly showsGaps: boolean;
}

export interface Plan {
  readonly contours: readonly PlannedContour[];
  /** What `origin` did to them. */
  readonly shift: Matrix;
  /** In drawing order, where the order has been changed. */
  readonly travelBefore?: number;
  /** Their places are before the shift. */
  readonly repairs: readonly Finding[];
  readonly loose?: DrawnContour;
}

/** The cuts come after the marks. */
export function* planOf(
  cuts: Cuts,
  marks: readonly PlannedContour[],
  frame: Frame,
  options: PlanOptions,
  context: Context,
): Task<Plan> {
  const { tolerances, origin } = options;
  const drawn = [...marks, ...cuts.contours];
  const shift = origin ? originShift(drawn, frame, origin) : IDENTITY;
  const isReordered = options.insideFirst || options.optimize;
  const travelBefore = isReordered ? travelLength(drawn) : undefined;
  const warnings = context.warnings.placedBy(compose(invert(frame.toMm), shift));
  const { contours: ordered, ...found } = yield* inSafeOrder(cuts, options, {
    ...context,
    warnings,
  });
  let contours = transformContours([...marks, ...ordered], shift);
  if (options.optimize) {
    const home = apply(frame.toMm, ORIGIN);
    const closeTolerance = tolerances.close;
    contours = yield* optimize(contours, { ...options.optimize, home, closeTolerance });
  }
  return { contours, shift, travelBefore, ...found };
}

/** Each edge is cut once, and no piece is freed too early. */
function* inSafeOrder(
  cuts: Cuts,
  options: PlanOptions,
  context: Context,
): Task<Pick<Plan, 'contours' | 'repairs' | 'loose'>> {
  const repairs: Finding[] = [];
  const hatching = cuts.contours.filter(({ role }) => role === 'hatch');
  const all = cuts.contours.filter(({ role }) => role !== 'hatch');
  const drops = options.dropsSecondPasses && mayRepeat(cuts.map);
  const lines = drops ? yield* dropSecondPasses(all, options.tolerances, repairs) : all;
  const contours = [...lines, ...hatching];
  if (!options.insideFirst) return { contours, repairs };
  const map =
    (lines === all && cuts.map) || (yield* cutMapOf(lines, mapOptionsOf(options, context)));
  return {
    contours: yield* insideFirst(contours, map, context.warnings),
    repairs,
    loose: options.findsLoose ? firstLooseEdge(map.graph, networksIn(map)) : undefined,
  };
}

const mayRepeat = (map?: CutMap): boolean =>
  !map || map.limit !== undefined || map.graph.edgeCount < map.graph.halves.length;
