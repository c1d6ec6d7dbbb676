// A drawing as one list of contours, in mm from the page's top left corner, with closure judged.
import { closeIfEndsMeet } from '../../geometry/contour.js';
import { apply } from '../../geometry/matrix.js';
import { isCut, type Page } from '../../model/drawing.js';
import { contoursOf, type DrawnContour, transformContours } from '../../model/drawn.js';
import type { Finding } from '../../model/finding.js';
import type { Dropped, Reading } from '../../model/reading.js';

export interface Layout {
  readonly page: Page;
  readonly contours: readonly DrawnContour[];
  readonly dropped: readonly Dropped[];
  /** Set once it has been healed. */
  readonly repairs?: readonly Finding[];
}

export function layOut({ drawing, dropped, singledOut }: Reading, closeTolerance: number): Layout {
  const { page, shapes, toMm } = drawing;
  const judged = (drawn: DrawnContour): DrawnContour => {
    const contour = closeIfEndsMeet(drawn.contour, closeTolerance);
    return contour === drawn.contour ? drawn : { ...drawn, contour };
  };
  return {
    page,
    contours: transformContours(contoursOf(shapes, singledOut), toMm).map(judged),
    dropped: dropped.map(({ source, at }) => ({ source, at: apply(toMm, at) })),
  };
}

export const cutsIn = (layout: Layout): Layout => ({
  ...layout,
  contours: layout.contours.filter(({ source }) => isCut(source)),
});
