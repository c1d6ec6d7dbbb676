// Programs that print numbers in the user's own language write 10,5 for 10.5. SVG has no such form.

import { SvgwireError } from '../../../base/error.js';
import { type Phrase, phrase } from '../../../model/message.js';
import { type Element, labelOf } from '../xml/element.js';

const COMMA = /(\d),(\d)/g;
const REMEDY = 'SVG needs a decimal point: export it again with English number formats.';

/** The text with points for its commas, unless it has points already, or no such comma. */
function withPoints(text = ''): string | undefined {
  const mended = text.includes('.') ? text : text.replace(COMMA, '$1.$2');
  return mended === text ? undefined : mended;
}

/** Call it where a value is not valid. It throws if decimal points would have made it so. */
export function refuseComma(
  element: Element,
  name: string,
  text: string | undefined,
  parse: (mended: string) => unknown,
): void {
  const mended = withPoints(text);
  if (mended === undefined || !parse(mended)) return;
  const value = `${name}="${text?.slice(0, 40).replace(/\s+/g, ' ')}"`;
  const message = `${labelOf(element)} has a decimal comma in ${value}. ${REMEDY}`;
  throw new SvgwireError('decimal-comma', message, element);
}

export const commaWarning = (declaration: string): Phrase =>
  phrase`has a decimal comma in ${declaration.slice(0, 40)}, which was ignored. ${REMEDY}`;

/**
 * A list with decimal commas is often still valid, with twice the numbers. A leading zero
 * only after a comma, as in 10,05, gives it away.
 */
export const hasCommaDecimals = (text: string): boolean =>
  !text.includes('.') && /\d,0\d/.test(text) && !/(^|[^\d,])0\d/.test(text);
