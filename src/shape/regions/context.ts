// A job's context, with what one operation on regions adds to it. Lengths are in mm.
import { SvgwireError } from '../../base/error.js';
import { sum } from '../../base/numbers.js';
import type { Task } from '../../base/task.js';
import { FALLBACK_SHARE } from '../../base/tolerances.js';
import type { Point } from '../../geometry/point.js';
import type { Context } from '../../kernel/context.js';
import { nameOf, type Source } from '../../model/drawing.js';
import type { DrawnContour } from '../../model/drawn.js';
import { type Message, phrase, worded } from '../../model/message.js';
import { type PlanarMap, soundMapOf } from '../map/map.js';

export interface Fallback {
  readonly operation: string;
  readonly at: Point;
  readonly source: Source;
}

/** Each approximation takes a share of the job's tolerance, and sampling gets the rest. */
export interface Budget {
  readonly tolerance: number;
  readonly spending: Map<string, number>;
  readonly fallbacks: Fallback[];
}

export interface RegionContext extends Context {
  readonly operation: string;
  readonly budget: Budget;
  /** Lines this near are the same line. */
  readonly closeTolerance: number;
  readonly maxCrossings: number;
}

export type During = (operation: string) => RegionContext;

export type RegionLimits = Pick<RegionContext, 'closeTolerance' | 'maxCrossings'> &
  Pick<Budget, 'tolerance'>;

/** A context for each operation of one step, and the budget that they share. */
export function regionContexts(
  options: RegionLimits,
  shared: Context,
): { budget: Budget; during: During } {
  const { tolerance, closeTolerance, maxCrossings } = options;
  const budget: Budget = { tolerance, spending: new Map(), fallbacks: [] };
  const common = { ...shared, budget, closeTolerance, maxCrossings };
  return { budget, during: (operation) => ({ ...common, operation }) };
}

export const spentOf = ({ spending }: Budget): number => sum([...spending.values()], Number);

/** Errors of one kind in one operation fall in different places, so only the largest counts. */
export function spend({ budget, operation }: RegionContext, kind: string, error: number): void {
  const key = `${operation} ${kind}`;
  budget.spending.set(key, Math.max(budget.spending.get(key) ?? 0, error));
}

/** Notes that polygons take over at this place, and returns their tolerance. */
export function noteFallback(context: RegionContext, { source }: DrawnContour, at: Point): number {
  const { budget, operation } = context;
  budget.fallbacks.push({ operation, at, source });
  spend(context, 'polygons', FALLBACK_SHARE * budget.tolerance);
  return FALLBACK_SHARE * budget.tolerance;
}

export function warn(
  context: RegionContext,
  code: string,
  drawn: DrawnContour,
  message: Message,
): void {
  context.warnings.add(code, message, drawn.source);
}

export function mapFor(
  contours: readonly DrawnContour[],
  { operation: stage, closeTolerance: tolerance, maxCrossings, kernel }: RegionContext,
): Task<PlanarMap> {
  return soundMapOf(contours, { stage, tolerance, maxCrossings, kernel });
}

/** The error for a result that failed its check every way that it was made. */
export function cameOutWrong(context: RegionContext, { source }: DrawnContour, at: Point): Error {
  const what = `the ${context.operation} of ${nameOf(source)}`;
  const message = phrase`${what} came out wrong at ${at}, so nothing was written. Simplify it there.`;
  return new SvgwireError('region', worded(context.warnings.placed(message)), source);
}
