import { isOpaqueColor, parseColor } from '../../base/color.js';
import type { Source } from '../../model/drawing.js';
import { phrase } from '../../model/message.js';
import type { ElementContext, Leaf, Reader } from './context.js';
import type { Style } from './css/style.js';
import { type Element, hrefOf, lookUp, parseUrl } from './xml/element.js';

export const isZero = (opacity: string): boolean => opacity !== '1' && parseFloat(opacity) <= 0;

export const isFull = (opacity: string): boolean =>
  opacity === '1' || parseFloat(opacity) >= (opacity.endsWith('%') ? 100 : 1);

/**
 * `#rrggbb` or `url(#id)`; nothing where the shape has no such paint, or one that is fully
 * transparent.
 */
export function paintOf(reader: Reader, leaf: Leaf, kind: 'fill' | 'stroke'): string | undefined {
  const { style, host } = leaf.context;
  if (isZero(kind === 'fill' ? style['fill-opacity'] : style['stroke-opacity'])) return undefined;
  const value = style[kind];
  if (!value.startsWith('context-')) return resolve(reader, leaf, value, style);
  return host && resolve(reader, leaf, value === 'context-fill' ? host.fill : host.stroke, host);
}

function resolve(reader: Reader, leaf: Leaf, value: string, style: Style): string | undefined {
  if (value === 'none') return undefined;
  const url = value[0] === '#' ? undefined : parseUrl(value);
  if (!url) {
    const color = parseColor(value.toLowerCase() === 'currentcolor' ? style.color : value);
    return color === 'none' ? undefined : color;
  }
  const server = lookUp(reader.document, url.reference);
  if (server && /^(pattern|(linear|radial)Gradient)$/.test(server.name)) {
    return server.name === 'pattern' || stopsOf(reader, server).length > 0
      ? `url(${url.reference})`
      : undefined;
  }
  if (url.rest) return resolve(reader, leaf, url.rest, style);
  const message = phrase`is painted with ${url.reference.slice(0, 80)}, which is not in the file, so that paint is left out.`;
  reader.warn('missing-paint', leaf.element, message);
  return undefined;
}

/** A gradient without stops paints nothing. It may take them from another. */
function stopsOf(reader: Reader, gradient: Element): Element[] {
  let at: Element | undefined = gradient;
  for (let hops = 0; at && hops < 32; hops++, at = lookUp(reader.document, hrefOf(at))) {
    const stops = at.children.filter((child) => child.name === 'stop');
    if (stops.length > 0) return stops;
  }
  return [];
}

/** The translucent groups round this paint. One that is translucent itself is one more. */
export function translucentGroupsOf(
  reader: Reader,
  { style, host, translucentGroups, hidden }: ElementContext,
  kind: 'fill' | 'stroke',
): Source['translucentGroups'] {
  const borrowed = style[kind] === 'context-fill' ? host?.fill : host?.stroke;
  const value = style[kind].startsWith('context-') ? (borrowed ?? '') : style[kind];
  const isSeen = !hidden && style.visibility === 'visible';
  const covers = isSeen && isFull(style[`${kind}-opacity`]) && isOpaque(reader, value, style);
  return covers ? translucentGroups : reader.withNewGroup(translucentGroups);
}

/** A pattern may have gaps, so it hides nothing. */
function isOpaque(reader: Reader, value: string, style: Style): boolean {
  const url = value[0] === '#' ? undefined : parseUrl(value);
  if (!url) return isOpaqueColor(value === 'currentcolor' ? style.color : value);
  const server = lookUp(reader.document, url.reference);
  if (!server) return isOpaque(reader, url.rest.toLowerCase(), style);
  const stops = stopsOf(reader, server).map((stop) => reader.styleInPlace(stop));
  const isSolid = (stop: Style): boolean =>
    isFull(stop['stop-opacity']) && isOpaque(reader, stop['stop-color'], stop);
  return stops.length > 0 && stops.every(isSolid);
}
