// A drawing as a flat list of contours, which is what checking, regions and ordering work on.
import { type Box, EMPTY, pointBox, union } from '../geometry/box.js';
import { type Contour, transformContour } from '../geometry/contour.js';
import type { Curve } from '../geometry/curve.js';
import { curveBounds } from '../geometry/extent.js';
import { apply, isIdentity, type Matrix, stretch } from '../geometry/matrix.js';
import type { Point } from '../geometry/point.js';
import type { Weld } from '../geometry/weld.js';
import type { Shape, Source } from './drawing.js';

/** A contour, and where it came from. */
export interface DrawnContour {
  readonly contour: Contour;
  readonly source: Source;
  /** Counts the shapes from 0, in drawing order. */
  readonly pathId: number;
  readonly subpath: number;
  /** Healed from several loose pieces, so that no fill applies to it. */
  readonly joined?: boolean;
  /** Where ends that were drawn apart have been joined. One that is at no vertex has been cut away. */
  readonly welds?: readonly Weld[];
}

export function contoursOf(
  shapes: readonly Shape[],
  singledOut?: ReadonlyMap<Contour, Source>,
): DrawnContour[] {
  return shapes
    .filter(({ contours }) => contours.length > 0)
    .flatMap(({ source, contours }, pathId) =>
      contours.map((contour, subpath) => ({
        contour,
        source: singledOut?.get(contour) ?? source,
        pathId,
        subpath,
      })),
    );
}

export function contoursBounds(contours: readonly DrawnContour[]): Box {
  let box = EMPTY;
  const isInside = ({ x, y }: Point): boolean =>
    x >= box.minX && x <= box.maxX && y >= box.minY && y <= box.maxY;
  for (const { contour } of contours) {
    if (!isInside(contour.start)) box = union(box, pointBox(contour.start));
    for (const curve of contour.curves) {
      if (!hasPolesIn(curve, isInside)) box = union(box, curveBounds(curve));
    }
  }
  return box;
}

/** Its start is known to be in. */
function hasPolesIn(curve: Curve, isInside: (point: Point) => boolean): boolean {
  if (curve.kind === 'arc' || !isInside(curve.to)) return false;
  if (curve.kind === 'cubic') return isInside(curve.control1) && isInside(curve.control2);
  return curve.kind === 'line' || isInside(curve.control);
}

export function transformContours<C extends DrawnContour>(
  contours: readonly C[],
  m: Matrix,
): readonly C[] {
  if (isIdentity(m)) return contours;
  const moved = ({ at, reach }: Weld): Weld => ({ at: apply(m, at), reach: reach * stretch(m) });
  return contours.map((drawn) => {
    const contour = transformContour(drawn.contour, m);
    return drawn.welds
      ? { ...drawn, contour, welds: drawn.welds.map(moved) }
      : { ...drawn, contour };
  });
}

/** The same for a contour and for all that is made from it. */
export const drawnKeyOf = ({ pathId, subpath }: DrawnContour): string => `${pathId} ${subpath}`;
