// Walks the tree as a browser renders it: through groups, `use`, `switch` and inner viewports, to
// what is drawn.
import { MAX_DEPTH, tooDeep } from '../../base/limits.js';
import { type Box, boxAround, boxAt, EMPTY, isEmpty } from '../../geometry/box.js';
import { contourBounds, transformContour } from '../../geometry/contour.js';
import { compose, IDENTITY, translation } from '../../geometry/matrix.js';
import { phrase, type Phrase } from '../../model/message.js';
import { clipsOf, viewportClip } from './clip.js';
import { conditionsHold } from './conditions.js';
import type { ElementContext, Leaf, Reader } from './context.js';
import { ownTransform } from './own-transform.js';
import { isFull, isZero } from './paint.js';
import { lengthsOf, outlineOf, SHAPES } from './shapes.js';
import { commaWarning, refuseComma } from './values/commas.js';
import { fitViewBox, showsNothing, viewBoxOf } from './values/view-box.js';
import { type Element, hrefOf, isWithin, lookUp, refersToMissing } from './xml/element.js';

interface Level {
  readonly elements: readonly Element[];
  readonly context: ElementContext;
  next: number;
}

const LEAVES = new Set([...SHAPES, 'text', 'flowRoot', 'image', 'foreignObject']);
export const CONTAINERS = new Set(['g', 'a', 'switch', 'svg', 'use']);
const isRendered = (element: Element): boolean =>
  LEAVES.has(element.name) || CONTAINERS.has(element.name);

export function* leavesOf(
  reader: Reader,
  elements: readonly Element[],
  outer: ElementContext,
): Generator<Leaf> {
  const stack: Level[] = [{ elements, context: outer, next: 0 }];
  for (let level = stack.at(-1); level; level = stack.at(-1)) {
    if (level.next === level.elements.length) {
      stack.pop();
      continue;
    }
    const element = level.elements[level.next++];
    const isTemplate = element.name === 'symbol' && level.elements !== element.parent?.children;
    if (!isRendered(element) && !isTemplate) continue;
    if (!conditionsHold(element, reader.settings.language)) continue;
    const context = enter(reader, element, level.context);
    if (LEAVES.has(element.name)) yield { element, context };
    else stack.push({ ...contentOf(reader, element, context), next: 0 });
  }
}

function enter(reader: Reader, element: Element, outer: ElementContext): ElementContext {
  if (outer.depth >= MAX_DEPTH) throw tooDeep(element);
  if (outer.via.length > 0 || outer.measuring) reader.copy(1, element);
  const style = reader.styleOf(element, outer.style);
  // `display` does not apply to a symbol.
  const hidden =
    outer.hidden ||
    (style.display === 'none' && element.name !== 'symbol') ||
    (isZero(style.opacity) && !outer.measuring);
  const styled = { ...outer, style, hidden, depth: outer.depth + 1 };
  const bounds = (): Box => boundsOf(reader, element, styled);
  let matrix = compose(outer.matrix, ownTransform(reader, element, styled, bounds));
  if (element.name === 'use') {
    const length = lengthsOf(reader, element, styled);
    matrix = compose(matrix, translation(length('x', 'x') ?? 0, length('y', 'y') ?? 0));
  }
  const placed = matrix === outer.matrix ? styled : { ...styled, matrix };
  return withEffects(reader, element, placed, bounds);
}

export function withEffects(
  reader: Reader,
  element: Element,
  context: ElementContext,
  bounds: () => Box,
): ElementContext {
  if (context.measuring) return context;
  const { style } = context;
  if (style.comma && !context.hidden) noteComma(reader, element, style.comma);
  if (style.mask !== 'none' && !context.hidden) {
    reader.warn('mask', element, 'has a mask, which is ignored: all of it is drawn.');
  }
  if (style.filter !== 'none' && !context.hidden) {
    reader.warn('filter', element, 'has a filter, which is ignored.');
  }
  const isOpaque =
    isFull(style.opacity) && style.mask === 'none' && style['mix-blend-mode'] === 'normal';
  const own = isOpaque
    ? context
    : { ...context, translucentGroups: reader.withNewGroup(context.translucentGroups) };
  if (style['clip-path'] === 'none' || reader.settings.noClip) return own;
  return { ...own, clips: [...own.clips, ...clipsOf(reader, element, own, bounds, leavesOf)] };
}

function noteComma(reader: Reader, element: Element, declaration: string): void {
  const [name, value] = declaration.split(': ');
  const isGeometry = SHAPES.has(element.name) && /^(c?[xy]|r[xy]?|width|height)$/.test(name);
  if (isGeometry || (reader.settings.outlineStrokes && name === 'stroke-width')) {
    refuseComma(element, name, value, Boolean);
  }
  reader.warn('decimal-comma', element, commaWarning(declaration));
}

/** The box around the element's shapes, in its own coordinates. */
export function boundsOf(reader: Reader, element: Element, context: ElementContext): Box {
  const own: ElementContext = { ...context, matrix: IDENTITY, hidden: false, measuring: true };
  const content = LEAVES.has(element.name) ? undefined : contentOf(reader, element, own);
  const leaves = content
    ? [...leavesOf(reader, content.elements, content.context)]
    : [{ element, context: own }];
  const box = boxAround(leaves, (leaf) => {
    if (leaf.context.hidden || !SHAPES.has(leaf.element.name)) return EMPTY;
    return boxAround(outlineOf(reader, leaf.element, leaf.context), (contour) =>
      contourBounds(transformContour(contour, leaf.context.matrix)),
    );
  });
  return isEmpty(box) ? boxAt(0, 0) : box;
}

function contentOf(reader: Reader, element: Element, outer: ElementContext): Omit<Level, 'next'> {
  if (!element.parent) return { elements: element.children, context: outer };
  const { id } = element.attributes;
  const layer = outer.via.length === 0 ? reader.layerOf(element) : undefined;
  const context = {
    ...outer,
    groups: id ? [...outer.groups, id] : outer.groups,
    layers: layer ? [...outer.layers, layer] : outer.layers,
  };
  if (element.name === 'use') {
    return {
      elements: targetOf(reader, element, outer),
      context: { ...context, via: [...outer.via, element], host: outer.style },
    };
  }
  if (element.name === 'svg' || element.name === 'symbol') {
    return viewportOf(reader, element, context);
  }
  if (element.name !== 'switch') return { elements: element.children, context };
  const chosen = element.children.find(
    (child) => isRendered(child) && conditionsHold(child, reader.settings.language),
  );
  return { elements: chosen ? [chosen] : [], context };
}

function targetOf(reader: Reader, use: Element, { via, hidden }: ElementContext): Element[] {
  const reference = hrefOf(use);
  const target = lookUp(reader.document, reference);
  const circular =
    target && [use, ...via].some((step) => step.name === 'use' && isWithin(step, target));
  if (target && !circular) return [target];
  if (hidden || !reference) return [];
  const fault = circular
    ? phrase`refers to ${reference}, which contains it, and is not drawn.`
    : whyMissing(reference);
  reader.warn('missing-reference', use, fault);
  return [];
}

const whyMissing = (reference: string): Phrase =>
  reference.startsWith('#')
    ? refersToMissing(reference)
    : phrase`refers to another file, ${reference.slice(0, 80)}, which is never opened.`;

function viewportOf(
  reader: Reader,
  element: Element,
  context: ElementContext,
): Omit<Level, 'next'> {
  const own = lengthsOf(reader, element, context);
  const use = context.via.at(-1);
  // A `use` sizes the viewport that it refers to.
  const sized = use?.name === 'use' && lookUp(reader.document, hrefOf(use)) === element;
  const given =
    sized && context.host ? lengthsOf(reader, use, { ...context, style: context.host }) : undefined;
  const width = given?.('width', 'x') ?? own('width', 'x') ?? context.viewport.width;
  const height = given?.('height', 'y') ?? own('height', 'y') ?? context.viewport.height;
  const viewBox = viewBoxOf(element);
  const size = { width, height };
  if (showsNothing(size, viewBox)) return { elements: [], context };
  const placed = compose(context.matrix, translation(own('x', 'x') ?? 0, own('y', 'y') ?? 0));
  const matrix = viewBox ? compose(placed, fitViewBox(element, viewBox, size)) : placed;
  const clips = [...context.clips, ...viewportClip(reader, context.style, size, placed)];
  return {
    elements: element.children,
    context: { ...context, matrix, clips, viewport: viewBox ?? size },
  };
}
