import type { Size } from '../../../geometry/box.js';
import type { Matrix } from '../../../geometry/matrix.js';
import type { Element } from '../xml/element.js';
import { refuseComma } from './commas.js';
import { readNumbers } from './scanner.js';

export interface ViewBox extends Size {
  readonly x: number;
  readonly y: number;
}

/** A faulty or negative one counts as none. */
export function viewBoxOf(element: Element): ViewBox | undefined {
  const { viewBox = '' } = element.attributes;
  const box = parseViewBox(viewBox);
  if (!box) refuseComma(element, 'viewBox', viewBox, parseViewBox);
  return box;
}

function parseViewBox(text: string): ViewBox | undefined {
  const { numbers, complete } = readNumbers(text);
  const [x, y, width, height] = numbers;
  return complete && numbers.length === 4 && width >= 0 && height >= 0
    ? { x, y, width, height }
    : undefined;
}

export const showsNothing = ({ width, height }: Size, viewBox?: ViewBox): boolean =>
  width <= 0 || height <= 0 || viewBox?.width === 0 || viewBox?.height === 0;

const SHARES: Readonly<Record<string, number>> = { Min: 0, Mid: 0.5, Max: 1 };

/** From the view box to a viewport at the origin, by the element's `preserveAspectRatio`. */
export function fitViewBox(element: Element, box: ViewBox, viewport: Size): Matrix {
  const rule = /^(?:defer\s+)?(?:(none)|x(Min|Mid|Max)Y(Min|Mid|Max))(?:\s+(meet|slice))?$/.exec(
    element.attributes.preserveAspectRatio?.trim() ?? '',
  );
  const [, none, alignX = 'Mid', alignY = 'Mid', fit] = rule ?? [];
  const scales = [viewport.width / box.width, viewport.height / box.height];
  const uniform = fit === 'slice' ? Math.max(...scales) : Math.min(...scales);
  const [sx, sy] = none ? scales : [uniform, uniform];
  const x = (viewport.width - box.width * sx) * SHARES[alignX] - box.x * sx;
  const y = (viewport.height - box.height * sy) * SHARES[alignY] - box.y * sy;
  return [sx, 0, 0, sy, x, y];
}
