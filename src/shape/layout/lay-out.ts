// A drawing as one list of contours, in mm from the page's top left corner, with closure judged.
import type { Task } from '../../base/task.js';
import { canClose } from '../../geometry/contour.js';
import { apply } from '../../geometry/matrix.js';
import type { Step } from '../../kernel/batches.js';
import type { ContourWire } from '../../kernel/contour-wire.js';
import { judgeAll } from '../../kernel/judge.js';
import type { Kernel } from '../../kernel/scope.js';
import { isCut, type Page } from '../../model/drawing.js';
import { contoursOf, type DrawnContour, transformContours } from '../../model/drawn.js';
import type { Finding } from '../../model/finding.js';
import type { Dropped, Reading } from '../../model/reading.js';

export interface Layout {
  readonly page: Page;
  readonly contours: readonly DrawnContour[];
  readonly dropped: readonly Dropped[];
  /** The largest that any vertex of its wires has needed, to join ends as they were drawn. */
  readonly tolerance: number;
  /** Set once it has been healed. */
  readonly repairs?: readonly Finding[];
}

export function* layOut(
  { drawing, dropped, singledOut }: Reading,
  closeTolerance: number,
  kernel: Kernel,
): Task<Layout> {
  const { page, shapes, toMm } = drawing;
  const contours = transformContours(contoursOf(shapes, singledOut), toMm);
  // A dot or a lone straight line can't close, and an export may have a million.
  const stepsOf = (wire: ContourWire): Step[] =>
    canClose(wire.curves) ? [(scope) => wire.judgeEnds(scope, { closeTolerance })] : [];
  return {
    page,
    ...(yield* judgeAll(kernel, 'closing', contours, stepsOf)),
    dropped: dropped.map(({ source, at }) => ({ source, at: apply(toMm, at) })),
  };
}

export const cutsIn = (layout: Layout): Layout => ({
  ...layout,
  contours: layout.contours.filter(({ source }) => isCut(source)),
});
