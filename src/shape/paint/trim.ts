// Makes the cuts that the reader left to do: dashes first, as a browser does, then clips.
import { map, type Task } from '../../base/task.js';
import type { Contour } from '../../geometry/contour.js';
import type { Shape } from '../../model/drawing.js';
import type { UntrimmedShape } from '../../model/untrimmed.js';
import type { Clipper } from './clip.js';
import { dasher } from './dashes.js';

/** A shape of which nothing is left has no contours. */
export function trim(
  shapes: readonly UntrimmedShape[],
  clipper: Clipper,
  maxCopies: number,
): Task<Shape[]> {
  const dashed = dasher(maxCopies);
  const cut = (shape: UntrimmedShape): Shape => {
    const { clips, dashes } = shape;
    if (!dashes && clips.length === 0) return shape;

    const contours = clips.reduce(
      (pieces, area) => pieces.flatMap((piece) => clipper.clip(piece, area)),
      dashed(shape),
    );
    return withLines(shape, contours);
  };
  return map('trimming', shapes, cut, 16);
}

export const isAsDrawn = (shape: Shape, lines: readonly Contour[]): boolean =>
  lines.length === shape.contours.length && lines.every((line, i) => line === shape.contours[i]);

/** The shape with what is left of its lines. */
export function withLines(shape: Shape, lines: readonly Contour[]): Shape {
  const { source } = shape;
  const keepsFill = source.fill === undefined || isAsDrawn(shape, lines);
  return { source: keepsFill ? source : { ...source, inPieces: true }, contours: lines };
}
