// Clip paths and viewports as areas, in the root's coordinates. shape/paint does the cutting.
import { type Box, heightOf, type Size, widthOf } from '../../geometry/box.js';
import { type Contour, transformContour } from '../../geometry/contour.js';
import { compose, IDENTITY, type Matrix, sameMatrix } from '../../geometry/matrix.js';
import { ORIGIN } from '../../geometry/point.js';
import type { FillRule } from '../../geometry/search/outline.js';
import { phrase } from '../../model/message.js';
import type { ClipArea, ClipPart } from '../../model/untrimmed.js';
import { basicShape } from './basic-shape.js';
import type { ElementContext, Leaf, Reader } from './context.js';
import type { Style } from './css/style.js';
import { ownTransform } from './own-transform.js';
import { outlineOf, rectangle, SHAPES } from './shapes.js';
import { type Element, lookUp, parseUrl, refersToMissing } from './xml/element.js';

const partOf = (
  contours: readonly Contour[],
  matrix: Matrix,
  rule: FillRule,
  clips: readonly ClipArea[] = [],
): ClipPart => ({
  contours: contours.map((contour) => transformContour(contour, matrix)),
  rule,
  clips,
});

export const rectangleClip = ({ width, height }: Size, matrix: Matrix): ClipArea => ({
  parts: [partOf([rectangle(ORIGIN, { x: width, y: height })], matrix, 'nonzero')],
});

export function viewportClip(reader: Reader, style: Style, size: Size, matrix: Matrix): ClipArea[] {
  return !reader.settings.noClip && style.overflow !== 'visible' && style.overflow !== 'auto'
    ? [rectangleClip(size, matrix)]
    : [];
}

/** A clip path's content is walked like any other, and the walk is what asks for clips. */
type Walk = (reader: Reader, elements: readonly Element[], outer: ElementContext) => Iterable<Leaf>;

/** Exporters put one clip path on thousands of siblings, which then share one area. */
const lastUse = new WeakMap<Element, { matrix: Matrix; viewport: Size; areas: ClipArea[] }>();

export function clipsOf(
  reader: Reader,
  element: Element,
  context: ElementContext,
  bounds: () => Box,
  walk: Walk,
): ClipArea[] {
  const value = context.style['clip-path'];
  const url = parseUrl(value);
  if (!url) {
    const shape = basicShape(value, bounds, reader.metrics(context));
    if (shape) return [{ parts: [partOf(shape.contours, context.matrix, shape.rule)] }];
    const message = phrase`has the clip path ${value.slice(0, 80)}, which is not supported, and was ignored.`;
    reader.warn('bad-attribute', element, message);
    return [];
  }
  const clipPath = lookUp(reader.document, url.reference);
  if (clipPath?.name !== 'clipPath') {
    const fault = refersToMissing(phrase`the clip path ${url.reference.slice(0, 80)}`);
    reader.warn('missing-clip', element, phrase`${fault} It is drawn whole.`);
    return [];
  }
  // A browser drops the reference that closes a cycle.
  if (context.via.includes(clipPath)) return [];
  const last = lastUse.get(clipPath);
  if (last?.viewport === context.viewport && sameMatrix(last.matrix, context.matrix)) {
    return last.areas;
  }
  let measured = false;
  const measure = (): Box => {
    measured = true;
    return bounds();
  };
  const areas = readClipPath(reader, clipPath, context, measure, walk);
  if (!measured && context.via.length === 0) {
    lastUse.set(clipPath, { matrix: context.matrix, viewport: context.viewport, areas });
  }
  return areas;
}

function readClipPath(
  reader: Reader,
  clipPath: Element,
  user: ElementContext,
  bounds: () => Box,
  walk: Walk,
): ClipArea[] {
  const style = reader.styleInPlace(clipPath);
  if (style.display === 'none') return [];
  const own: ElementContext = {
    ...user,
    style,
    clips: [],
    hidden: false,
    via: [...user.via, clipPath],
    depth: user.depth + 1,
  };
  const units =
    clipPath.attributes.clipPathUnits === 'objectBoundingBox' ? unitSquareTo(bounds()) : IDENTITY;
  const matrix = compose(user.matrix, ownTransform(reader, clipPath, own, bounds), units);
  // Only shapes and text count, directly or through one `use`.
  const children = clipPath.children.filter(
    ({ name }) => SHAPES.has(name) || name === 'text' || name === 'use',
  );
  const counts = ({ context }: Leaf): boolean =>
    context.depth - own.depth <= 2 &&
    context.style.display !== 'none' &&
    context.style.visibility === 'visible' &&
    context.host?.display !== 'none';
  const leaves = [...walk(reader, children, { ...own, matrix, host: undefined })].filter(counts);
  const outer = style['clip-path'] === 'none' ? [] : clipsOf(reader, clipPath, own, bounds, walk);
  if (leaves.some(({ element }) => element.name === 'text')) {
    reader.warn(
      'missing-clip',
      clipPath,
      'clips by text, which is not supported. What it clips is drawn whole.',
    );
    return outer;
  }
  const parts = leaves
    .filter(({ element }) => SHAPES.has(element.name))
    .map(({ element, context }) => {
      const contours = outlineOf(reader, element, context);
      for (const { curves } of contours) reader.copy(curves.length, element);
      const rule = context.style['clip-rule'] as FillRule;
      return partOf(contours, context.matrix, rule, context.clips);
    });
  return [{ parts }, ...outer];
}

const unitSquareTo = (box: Box): Matrix => [widthOf(box), 0, 0, heightOf(box), box.minX, box.minY];
