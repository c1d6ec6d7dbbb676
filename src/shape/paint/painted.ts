// The shapes as a browser shows them: strokes outlined, fills clipped, and covered things gone.

import type { Task } from '../../base/task.js';
import { type Contour, isClosed, transformContour } from '../../geometry/contour.js';
import { invert, type Matrix, stretch } from '../../geometry/matrix.js';
import type { Context } from '../../kernel/context.js';
import { nameOf, type Shape, type Source } from '../../model/drawing.js';
import { phrase } from '../../model/message.js';
import { isWhite, showsFill, spansArea } from '../../model/paint.js';
import { ringsOf } from '../../model/part.js';
import type { UntrimmedShape } from '../../model/untrimmed.js';
import type { Warnings } from '../../model/warnings.js';
import { type RegionContext, regionContexts, spentOf } from '../regions/context.js';
import type { Clipper } from './clip.js';
import { AreaClipper } from './clips.js';
import { type FillOptions, isCutAsArea, isWantedAsArea, wantedOf } from './fills.js';
import { drawnInMm, filledBy, hasLost, type Layer } from './layer.js';
import { withStrokesOutlined } from './strokes.js';
import { isAsDrawn, trim, withLines } from './trim.js';
import { uncovered } from './visible.js';

/** Lengths are in mm. */
export interface PaintOptions extends FillOptions {
  /** From user units. */
  readonly toMm: Matrix;
  /** For places in messages. */
  readonly tolerance: number;
  readonly closeTolerance: number;
  readonly maxCrossings: number;
  readonly maxCopies: number;
}

export interface Shown {
  readonly shapes: readonly Shape[];
  /** Counts of the shapes of which nothing is left. */
  readonly clipped: number;
  readonly covered: number;
  readonly spent: number;
}

export function* painted(
  given: readonly UntrimmedShape[],
  clipper: Clipper,
  options: PaintOptions,
  shared: Context,
): Task<Shown> {
  const { budget, during } = regionContexts(options, shared);
  const outlined = yield* withStrokesOutlined(given, options, during('stroke'));
  const clipped = yield* clippedLayers(outlined, clipper, options, during('clip'));
  const { layers, hiders } = options.visible
    ? yield* uncovered(clipped, options.toMm, during('visible area'))
    : { layers: clipped, hiders: new Set() };

  const picked = [...layers.keys()].filter((level) => !layers[level].shape.unpicked);
  const shapes = picked.map((level) => shapesOf(layers[level], options));
  const isBlank = ({ lines, fill = [] }: Layer): boolean => lines.length + fill.length === 0;
  const lost = picked.filter((_, i) => shapes[i].length === 0);
  const outOfClips = lost.filter((level) => isBlank(clipped[level])).length;
  for (const level of lost.filter((each) => !hiders.has(each))) {
    warnOfPaper(layers[level], shared.warnings);
  }
  return {
    shapes: shapes.flat(),
    clipped: outOfClips,
    covered: lost.length - outOfClips,
    spent: spentOf(budget),
  };
}

function* clippedLayers(
  shapes: readonly UntrimmedShape[],
  clipper: Clipper,
  options: PaintOptions,
  context: RegionContext,
): Task<Layer[]> {
  const { toMm, visible } = options;
  const isClipped = isCutAsArea(clipper, options);
  const hasFill = shapes.map(
    (shape) => (visible || isClipped(shape)) && showsFill(shape, closeInUserUnits(options)),
  );
  const asLines = shapes.map((shape, i) => (hasFill[i] ? linesBeside(shape, options) : shape));
  const trimmed = yield* trim(asLines, clipper, options.maxCopies);
  const areas = new AreaClipper(toMm, context);
  const layers: Layer[] = [];
  for (const [i, shape] of shapes.entries()) {
    const whole =
      hasFill[i] && (yield* filledBy(drawnInMm(shape, toMm), shape.source.fillRule, context));
    const fill = whole ? yield* areas.clip(whole, shape.clips) : undefined;
    layers.push({
      shape,
      lines: trimmed[i].contours,
      fill,
      isCut: whole && hasLost(whole, fill ?? []),
    });
  }
  return layers;
}

const closeInUserUnits = ({ closeTolerance, toMm }: PaintOptions): number =>
  closeTolerance / stretch(toMm);

/** Where the fill's outline will stand for a shape, only its straight subpaths are still lines. */
function linesBeside(shape: UntrimmedShape, options: PaintOptions): UntrimmedShape {
  if (followsLines(shape, options)) return shape;
  const isStraight = (contour: Contour): boolean => !spansArea(contour, closeInUserUnits(options));
  return { ...shape, contours: shape.contours.filter(isStraight) };
}

const followsLines = (shape: UntrimmedShape, options: PaintOptions): boolean =>
  !isWantedAsArea(shape, options) ||
  (wantedOf(shape.source, options.wants) === 'both' && shape.source.stroke !== undefined);

function shapesOf({ shape, lines, fill, isCut }: Layer, options: PaintOptions): Shape[] {
  const { source } = shape;
  const own = (contours: readonly Contour[], shows?: Source['shows']): Shape[] =>
    contours.length > 0 ? [{ source: shows ? { ...source, shows } : source, contours }] : [];
  const asLines = lines.length > 0 ? [withLines(shape, lines)] : [];
  if (!fill) return asLines;
  if (options.visible && isWhite(source)) {
    return source.stroke !== undefined && followsLines(shape, options) ? own(lines, 'stroke') : [];
  }
  if (!isWantedAsArea(shape, options)) return asLines;

  const toUser = invert(options.toMm);
  const rings = fill.flatMap(ringsOf).map(({ contour }) => transformContour(contour, toUser));

  if (followsLines(shape, options)) {
    return !isCut && isAsDrawn(shape, lines)
      ? own(lines)
      : [...own(rings, 'fill'), ...own(lines, 'stroke')];
  }
  const spanning = shape.contours.filter((each) => spansArea(each, closeInUserUnits(options)));
  const staysOpen =
    options.visible && wantedOf(source, options.wants) !== 'lines' && !spanning.every(isClosed);
  if (isCut || staysOpen) return own([...rings, ...lines]);
  const kept = new Set([...spanning, ...lines]);
  const isWhole = shape.contours.every((contour) => kept.has(contour));
  return own(isWhole ? shape.contours : [...spanning, ...lines]);
}

/** A white shape with a stroke is seen, but is no part. */
function warnOfPaper({ shape: { source }, fill = [] }: Layer, warnings: Warnings): void {
  if (fill.length === 0 || source.stroke === undefined || !isWhite(source)) return;
  const fault = phrase`${nameOf(source)} is filled with white, which --visible takes for paper.`;
  warnings.add('paper', phrase`${fault} It is no part, and is left out.`, source);
}
