import { determinant, invert, type Matrix } from '../../geometry/matrix.js';
import type { Stroke } from '../../model/untrimmed.js';
import type { ElementContext, Leaf, Reader } from './context.js';
import { translucentGroupsOf } from './paint.js';
import { lengthOf } from './values/lengths.js';

export function strokeOf(reader: Reader, leaf: Leaf): Stroke {
  const { context } = leaf;
  const { style } = context;
  const width = lengthOf(style['stroke-width'], 'diagonal', reader.metrics(context)) ?? 1;
  // Layers that `paint-order` leaves out follow in the usual order.
  const order = `${style['paint-order']} fill stroke`;
  return {
    width: width < 0 ? 1 : width,
    cap: style['stroke-linecap'] as Stroke['cap'],
    join: style['stroke-linejoin'] as Stroke['join'],
    miterLimit: Number(style['stroke-miterlimit']),
    measure: strokeSpaceOf(reader, context),
    isBelow: order.indexOf('stroke') < order.indexOf('fill'),
    translucentGroups: translucentGroupsOf(reader, context, 'stroke'),
  };
}

/** From the root's coordinates to those in which a stroke's width and dashes are measured. */
export const strokeSpaceOf = (reader: Reader, { style, matrix }: ElementContext): Matrix =>
  style['vector-effect'] === 'non-scaling-stroke' ? reader.userToPx : invert(matrix);

/** In the root's coordinates. A stroke that is stretched one way has the mean of its two widths. */
export function strokeWidthOf(reader: Reader, leaf: Leaf): number {
  const { width, measure } = strokeOf(reader, leaf);
  return width / Math.sqrt(Math.abs(determinant(measure)));
}
