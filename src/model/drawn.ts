// A drawing as a flat list of contours, which is what checking, regions and ordering work on.
import { type Box, EMPTY, pointBox, union } from '../geometry/box.js';
import { type Contour, transformContour } from '../geometry/contour.js';
import type { Curve } from '../geometry/curve.js';
import { curveBounds } from '../geometry/extent.js';
import { isIdentity, type Matrix } from '../geometry/matrix.js';
import type { Point } from '../geometry/point.js';
import type { Shape, Source } from './drawing.js';

/** A contour, and where it came from. */
export interface DrawnContour {
  readonly contour: Contour;
  readonly source: Source;
  /** Counts the shapes from 0, in drawing order. */
  readonly pathId: number;
  readonly subpath: number;
  /** Where set, it must be cut after every contour of a lower stage. */
  readonly stage?: number;

  /** Healed from several loose pieces, so that no fill applies to it. */
  readonly joined?: boolean;
  /** Set on what bounds parts, with their material on its left. A seam lies between two. */
  readonly bounds?: 'outline' | 'hole' | 'seam';
  /** For an outline round several parts that share edges: how many they are. */
  readonly parts?: number;
  /** Set where it carries on from the contour before, as one pass of the tool. */
  readonly follows?: boolean;
  /** Set on a stretch where the tool leaves a tab. */
  readonly isTab?: boolean;
  /** A line of hatching, whose links may run along the outline. */
  readonly hatch?: boolean;
}

export function contoursOf(shapes: readonly Shape[]): DrawnContour[] {
  return shapes
    .filter(({ contours }) => contours.length > 0)
    .flatMap(({ source, contours }, pathId) =>
      contours.map((contour, subpath) => ({ contour, source, pathId, subpath })),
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

export function transformContours(
  contours: readonly DrawnContour[],
  m: Matrix,
): readonly DrawnContour[] {
  return isIdentity(m)
    ? contours
    : contours.map((drawn) => ({ ...drawn, contour: transformContour(drawn.contour, m) }));
}
