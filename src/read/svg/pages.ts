// The pages of an Inkscape document. They lie side by side in one drawing.

import { EDGE_TOLERANCE } from '../../base/tolerances.js';
import { type Box, boxAt, contains, grow, overlaps, transformBox } from '../../geometry/box.js';
import { type Contour, contourBounds } from '../../geometry/contour.js';
import { compose, type Matrix, translation } from '../../geometry/matrix.js';
import { nameOf, type Page } from '../../model/drawing.js';
import { phrase } from '../../model/message.js';
import type { NamedPage } from '../../model/reading.js';
import type { UntrimmedShape } from '../../model/untrimmed.js';
import type { Warnings } from '../../model/warnings.js';
import { splitLength } from './values/lengths.js';
import type { Document } from './xml/element.js';

/** Inkscape counts them in user units from the first page's corner, whatever the viewBox. */
export function pagesOf({ pages }: Document, { userToMm }: Page): NamedPage[] {
  const [sx, , , sy] = userToMm;
  return pages.flatMap((attributes) => {
    const [x, y, width, height] = ['x', 'y', 'width', 'height'].map(
      (name) => splitLength(attributes[name])?.value ?? 0,
    );
    const box = boxAt(sx * x, sy * y, sx * width, sy * height);
    return width > 0 && height > 0 ? { name: attributes['inkscape:label'], box } : [];
  });
}

/** The picked page's corner takes the place of the first's, in user units too. */
export function shiftTo(box: Box, { userToMm }: Page): Matrix {
  return translation(-box.minX / userToMm[0], -box.minY / userToMm[3]);
}

/** The contours that reach onto the picked page. Those that are on no page get a warning. */
export function shapesOn(
  picked: NamedPage,
  pages: readonly NamedPage[],
  shapes: readonly UntrimmedShape[],
  page: Page,
  warnings: Warnings,
): UntrimmedShape[] {
  const toDocument = compose(translation(picked.box.minX, picked.box.minY), page.userToMm);
  const isOn = (contour: Contour, { box }: NamedPage): boolean => {
    const own = transformBox(contourBounds(contour), toDocument);
    // A frame that only touches a page belongs to its neighbour.
    return overlaps(grow(box, -EDGE_TOLERANCE), own) || contains(grow(box, EDGE_TOLERANCE), own);
  };
  return shapes.flatMap((shape) => {
    const { source } = shape;
    if (shape.contours.some((contour) => !pages.some((each) => isOn(contour, each)))) {
      warnings.add('off-page', phrase`${nameOf(source)} is on no page, and is left out.`, source);
    }
    const contours = shape.contours.filter((contour) => isOn(contour, picked));
    return contours.length > 0 ? { ...shape, contours } : [];
  });
}
