// What Shaper's attributes say about a shape. A group's hold for all that is in it.

import type { UntrimmedDrawing } from '../../model/untrimmed.js';
import { MM_PER_ABSOLUTE, splitLength } from './values/lengths.js';
import type { Document, Element } from './xml/element.js';

function inherited(element: Element, name: string): string | undefined {
  let at: Element | undefined = element;
  while (at && at.attributes[name] === undefined) at = at.parent;
  return at?.attributes[name]?.trim().toLowerCase();
}

export const cutTypeOf = (element: Element): string | undefined =>
  inherited(element, 'shaper:cutType');

/** In mm. */
export function cutDepthOf(element: Element): number | undefined {
  const length = splitLength(inherited(element, 'shaper:cutDepth'));
  const mm = length && MM_PER_ABSOLUTE[length.unit];
  return length && mm && length.value > 0 ? length.value * mm : undefined;
}

export function makerOf({ root, comments }: Document): UntrimmedDrawing['maker'] {
  const isShaper = ([name, value = '']: [string, string | undefined]): boolean =>
    name.startsWith('shaper:') || value.includes('shapertools.com');
  if (Object.entries(root.attributes).some(isShaper)) return 'Shaper';
  return comments.some((comment) => /\bboxes\.py\b/i.test(comment)) ? 'boxes.py' : undefined;
}
