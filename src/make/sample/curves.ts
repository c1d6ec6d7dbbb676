// The contours for a format that can hold curves.
import { polyline } from '../../geometry/contour.js';
import { hasLength } from '../../geometry/curve.js';
import type { Page } from '../../model/drawing.js';
import type { DrawnContour } from '../../model/drawn.js';
import type { Frame } from '../../model/frame.js';
import { pointsOf, type Toolpath } from './toolpath.js';

/** In output units. No curve is without length. */
export interface Curves {
  readonly contours: readonly DrawnContour[];
  readonly page: Page;
  readonly frame: Frame;
  readonly decimals: number;
  /** Whether each contour has been made of lines and circular arcs alone. */
  readonly isFitted: boolean;
  readonly dxfVersion?: '2007' | 'r12';
}

export function withoutEmptyCurves(drawn: DrawnContour): DrawnContour {
  const { start, curves, closure } = drawn.contour;
  return { ...drawn, contour: { start, curves: curves.filter(hasLength), closure } };
}

/** The toolpath's chords, to stand for its curves. */
export function chordsIn(toolpath: Toolpath): DrawnContour[] {
  return toolpath.contours.map((sampled) => {
    const contour = { ...polyline(pointsOf(toolpath, sampled)), closure: sampled.contour.closure };
    return withoutEmptyCurves({ ...sampled, contour });
  });
}
