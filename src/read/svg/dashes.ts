import { sum } from '../../base/numbers.js';
import { type Contour, contourLength } from '../../geometry/contour.js';
import { determinant, type Matrix } from '../../geometry/matrix.js';
import type { LineType } from '../../model/drawing.js';
import type { Dashes } from '../../model/untrimmed.js';
import type { Leaf, Reader } from './context.js';
import { strokeSpaceOf } from './stroke.js';
import { lengthList, lengthOf } from './values/lengths.js';

/**
 * Nothing for a solid stroke, which is also what a negative length or a pattern without gaps gives.
 */
export function dashesOf(
  reader: Reader,
  leaf: Leaf,
  local: readonly Contour[],
): Dashes | undefined {
  const { element, context } = leaf;
  const { style } = context;
  if (style['stroke-dasharray'] === 'none') return undefined;
  const metrics = reader.metrics(context);
  const listed = lengthList(style['stroke-dasharray'], 'diagonal', metrics);
  const pattern = listed.length % 2 ? [...listed, ...listed] : listed;
  const hasGaps = pattern.some((length, i) => i % 2 === 1 && length > 0);
  if (!hasGaps || pattern.some((length) => length < 0)) return undefined;
  // `pathLength` says what the author takes the length to be.
  const claimed = Number(element.attributes.pathLength);
  const scale = claimed > 0 ? sum(local, contourLength) / claimed : 1;
  return {
    pattern: pattern.map((length) => length * scale),
    offset: (lengthOf(style['stroke-dashoffset'], 'diagonal', metrics) ?? 0) * scale,
    measure: strokeSpaceOf(reader, context),
    dots: style['stroke-linecap'] !== 'butt',
  };
}

export function lineTypeOf({ pattern, measure }: Dashes, userToMm: Matrix): LineType {
  const mm = Math.sqrt(Math.abs(determinant(userToMm) / determinant(measure)));
  return { name: 'DASHED', pattern: pattern.map((length, i) => (i % 2 ? -mm : mm) * length) };
}
