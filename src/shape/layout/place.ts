// Scaling, mirroring, turning and fitting, as one exact map. Everything is in mm from the page's
// top left corner.
import { SvgwireError } from '../../base/error.js';
import {
  boxAt,
  boxOfSize,
  centerOf,
  heightOf,
  isEmpty,
  type Size,
  sizeOf,
  transformBox,
  widthOf,
} from '../../geometry/box.js';
import { compose, type Matrix, rotation, scaling, translation } from '../../geometry/matrix.js';
import { times } from '../../geometry/point.js';
import { contoursBounds, type DrawnContour, transformContours } from '../../model/drawn.js';
import { toleranceIn } from '../../model/vertex-tolerance.js';
import type { Layout } from './lay-out.js';

export interface Placing {
  readonly scale?: number;
  readonly mirror?: 'x' | 'y';
  /** In degrees, clockwise as the page is seen. */
  readonly rotate?: number;
  readonly fit?: Size;
  readonly margin?: number;
}

export interface Placed extends Layout {
  /** From the page as it was. */
  readonly matrix: Matrix;
}

type Placement = { readonly matrix: Matrix; readonly page: Size };

export function place(layout: Layout, placing: Placing): Placed {
  const { matrix, page } = placementOf(layout.contours, layout.page, placing);
  const contours = transformContours(layout.contours, matrix);
  const { scale = 1, fit, margin } = placing;
  const isNew = fit || margin !== undefined;
  const corner = layout.page.corner && times(layout.page.corner, isNew ? 0 : scale);
  return {
    page: { ...layout.page, ...page, ...(corner && { corner }) },
    contours,
    dropped: [],
    tolerance: toleranceIn(layout.tolerance, matrix),
    matrix,
  };
}

function placementOf(contours: readonly DrawnContour[], page: Size, placing: Placing): Placement {
  const { scale = 1, mirror, rotate = 0, fit, margin } = placing;
  const turned = compose(
    rotation(rotate),
    scaling(mirror === 'x' ? -scale : scale, mirror === 'y' ? -scale : scale),
  );
  if (fit || margin !== undefined) {
    return framed(transformContours(contours, turned), turned, fit, margin ?? 0);
  }
  // The page goes along with the drawing, so that what was on it stays on it.
  const box = transformBox(boxOfSize(page), turned);
  return { matrix: compose(translation(-box.minX, -box.minY), turned), page: sizeOf(box) };
}

/**
 * Centres the drawing on a new page: the one to fit, or else one that just holds it and its margin.
 */
function framed(
  contours: readonly DrawnContour[],
  turned: Matrix,
  fit: Size | undefined,
  margin: number,
): Placement {
  if (fit && 2 * margin >= Math.min(fit.width, fit.height)) {
    throw new SvgwireError('bad-option', '--margin leaves no room on the page that --fit gives.');
  }
  const found = contoursBounds(contours);
  const box = isEmpty(found) ? boxAt(0, 0) : found;
  const page = fit ?? { width: widthOf(box) + 2 * margin, height: heightOf(box) + 2 * margin };
  const largest = fit
    ? Math.min((page.width - 2 * margin) / widthOf(box), (page.height - 2 * margin) / heightOf(box))
    : 1;
  const { x, y } = centerOf(box);
  return {
    matrix: compose(
      translation(page.width / 2, page.height / 2),
      scaling(Number.isFinite(largest) ? largest : 1),
      translation(-x, -y),
      turned,
    ),
    page,
  };
}
