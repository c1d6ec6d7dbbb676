import { type Box, boxOfSize, sizeOf } from '../../geometry/box.js';
import { about, compose, IDENTITY, type Matrix } from '../../geometry/matrix.js';
import { ORIGIN } from '../../geometry/point.js';
import { phrase } from '../../model/message.js';
import type { ElementContext, Reader } from './context.js';
import { refuseComma } from './values/commas.js';
import { parseCssTransform, parsePosition, parseTransform } from './values/transform.js';
import type { Element } from './xml/element.js';

const SEPARATE = ['translate', 'rotate', 'scale'] as const;

/** All of an element's transforms, about its `transform-origin`. CSS overrides the attribute. */
export function ownTransform(
  reader: Reader,
  element: Element,
  context: Pick<ElementContext, 'style' | 'viewport'>,
  bounds: () => Box,
): Matrix {
  const { style } = context;
  const attribute = style.transform ? undefined : element.attributes.transform;
  if (!attribute && !style.transform && !style.translate && !style.rotate && !style.scale) {
    return IDENTITY;
  }
  const box = style['transform-box'] === 'view-box' ? boxOfSize(context.viewport) : bounds();
  const metrics = { ...reader.metrics(context), viewport: sizeOf(box) };
  const separate = SEPARATE.map(
    (name) =>
      parseCssTransform(`${name}(${style[name].split(/\s+/).join(',')})`, metrics) ?? IDENTITY,
  );
  const listed = attribute
    ? parseTransform(attribute)
    : parseCssTransform(style.transform, metrics);
  if (!listed) {
    refuseComma(element, 'transform', attribute, parseTransform);
    const message = phrase`has transform="${String(attribute).slice(0, 80)}", which is not valid, and was ignored.`;
    reader.warn('bad-attribute', element, message);
  }
  const matrix = compose(...separate, listed ?? IDENTITY);
  // The root is a box in CSS, and turns about its centre.
  const origin =
    parsePosition(style['transform-origin'] || (element.parent ? '' : 'center'), metrics) ?? ORIGIN;
  const center = { x: box.minX + origin.x, y: box.minY + origin.y };
  return center.x === 0 && center.y === 0 ? matrix : about(center, matrix);
}
