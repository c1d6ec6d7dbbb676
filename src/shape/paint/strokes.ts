// `--outline-strokes`: each stroke becomes a filled shape of its own.

import { map, type Task } from '../../base/task.js';
import { OFFSET_CLOSE, OFFSET_FITTING_SHARE, WELDING_SHARE } from '../../base/tolerances.js';
import { close, isClosed, transformContour } from '../../geometry/contour.js';
import { pointAt, roughLength } from '../../geometry/curve.js';
import { hasEvenSpeed } from '../../geometry/length.js';
import { compose, determinant, invert, type Matrix, stretch } from '../../geometry/matrix.js';
import type { Point } from '../../geometry/point.js';
import { Outline } from '../../geometry/search/outline.js';
import { nameOf, type Shape } from '../../model/drawing.js';
import type { DrawnContour } from '../../model/drawn.js';
import { phrase } from '../../model/message.js';
import { isWhite, spansArea } from '../../model/paint.js';
import { ringsOf } from '../../model/part.js';
import type { Stroke, UntrimmedShape } from '../../model/untrimmed.js';
import { combine } from '../regions/combine.js';
import { cameOutWrong, type RegionContext, spend } from '../regions/context.js';
import { reversed, straightened } from '../regions/region.js';
import { dasher } from './dashes.js';
import { drawnInMm } from './layer.js';
import { sweptBy } from './pen.js';

export function* withStrokesOutlined(
  shapes: readonly UntrimmedShape[],
  { toMm, maxCopies }: { readonly toMm: Matrix; readonly maxCopies: number },
  context: RegionContext,
): Task<UntrimmedShape[]> {
  const dashed = dasher(maxCopies);
  const results: UntrimmedShape[][] = [];
  for (const shape of shapes) {
    const { source, stroke, clips, unpicked } = shape;
    if (!stroke || isHairline(shape, stroke, toMm, context)) {
      results.push([shape]);
      continue;
    }
    const lines = { source, contours: dashed(shape) };
    const rings = yield* outlineOfStroke(lines, stroke, toMm, context);
    const contours = rings.map(({ contour }) => transformContour(contour, invert(toMm)));
    const unstroked = { ...source, stroke: undefined };
    const paint = {
      ...unstroked,
      fill: source.stroke,
      fillRule: 'nonzero',
      translucentGroups: stroke.translucentGroups,
    } as const;
    const outline = contours.length > 0 ? [{ source: paint, contours, clips, unpicked }] : [];
    const spanning = shape.contours.filter((each) =>
      spansArea(each, context.closeTolerance / stretch(toMm)),
    );
    const inside = isWhite(source) ? { ...unstroked, shows: 'fill' as const } : unstroked;
    const hasFill = source.fill !== undefined && spanning.length > 0;
    const closed = spanning.map((contour) => (isClosed(contour) ? contour : close(contour)));
    const fill = hasFill ? [{ source: inside, contours: closed, clips, unpicked }] : [];
    results.push(stroke.isBelow ? [...outline, ...fill] : [...fill, ...outline]);
  }
  return results.flat();
}

function isHairline(
  { source, unpicked }: UntrimmedShape,
  { width, measure }: Stroke,
  toMm: Matrix,
  context: RegionContext,
): boolean {
  const wide = width * stretch(compose(toMm, invert(measure)));
  if (wide > 2 * context.closeTolerance) return false;
  const message = phrase`the stroke of ${nameOf(source)} is only ${wide} wide, so it stays a line.`;
  if (!unpicked) context.warnings.add('hairline', message, source);
  return true;
}

/** In mm. The pen is round in the stroke's own coordinates, so the work starts there. */
function* outlineOfStroke(
  { source, contours }: Shape,
  stroke: Stroke,
  toMm: Matrix,
  context: RegionContext,
): Task<DrawnContour[]> {
  const { tolerance } = context.budget;
  const penToMm = compose(toMm, invert(stroke.measure));
  const own = tolerance / stretch(penToMm);
  const pen = { ...stroke, fitting: OFFSET_FITTING_SHARE * own, snap: WELDING_SHARE * own };
  const lines = contours.map((contour) => transformContour(contour, stroke.measure));
  if (lines.some(({ curves }) => !curves.every(hasEvenSpeed))) {
    spend(context, 'arcs', OFFSET_FITTING_SHARE * tolerance);
  }
  const fine = { ...context, closeTolerance: Math.min(OFFSET_CLOSE, WELDING_SHARE * tolerance) };
  spend(context, 'joints', WELDING_SHARE * tolerance + fine.closeTolerance);

  const swept = (yield* map('outlining', lines, (contour) => sweptBy(pen, contour), 16)).flat();
  const isMirrored = determinant(penToMm) < 0;
  const subject = drawnInMm({ source, contours: swept }, penToMm).map((ring) =>
    isMirrored ? reversed(ring) : ring,
  );
  const rings = (yield* combine({ subject, rule: 'positive' }, fine))
    .map(straightened)
    .flatMap(ringsOf);
  const missed = missedPoint(drawnInMm({ source, contours }, toMm), rings, tolerance);
  if (missed) throw cameOutWrong(context, subject[0], missed);
  return rings;
}

/** A stroke covers the middle of each of its curves. */
function missedPoint(
  lines: readonly DrawnContour[],
  rings: readonly DrawnContour[],
  tolerance: number,
): Point | undefined {
  const area = new Outline(rings.map(({ contour }) => contour));
  return lines
    .flatMap(({ contour }) => contour.curves.filter((curve) => roughLength(curve) > tolerance))
    .map((curve) => pointAt(curve, 0.5))
    .find((point) => area.winding(point) === 0 && !area.touches(point, tolerance));
}
