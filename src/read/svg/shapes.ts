// Paths and basic shapes, as contours in the element's own coordinates.
import { arcBetween, ellipse } from '../../geometry/arc.js';
import { boxAt, cornersOf } from '../../geometry/box.js';
import { chain, close, type Contour, polyline } from '../../geometry/contour.js';
import { type Curve, hasLength, line } from '../../geometry/curve.js';
import { add, perpendicular, type Point } from '../../geometry/point.js';
import { phrase, type Phrase } from '../../model/message.js';
import type { ElementContext, Reader } from './context.js';
import type { PropertyName } from './css/properties.js';
import { hasCommaDecimals, refuseComma } from './values/commas.js';
import { type Axis, lengthOf, splitLength } from './values/lengths.js';
import { parsePathData } from './values/path-data.js';
import { readNumbers } from './values/scanner.js';
import type { Element } from './xml/element.js';

export const SHAPES = new Set(['path', 'rect', 'circle', 'ellipse', 'line', 'polyline', 'polygon']);

type Lengths = (name: string, axis: Axis) => number | undefined;

/** Reads the element's lengths. CSS overrides an attribute; a faulty one counts as missing. */
export function lengthsOf(
  reader: Reader,
  element: Element,
  context: Pick<ElementContext, 'style' | 'viewport'>,
): Lengths {
  const metrics = reader.metrics(context);
  return (name, axis) => {
    const text = context.style[name as PropertyName] || element.attributes[name];
    const length = lengthOf(text, axis, metrics);
    if (length === undefined && text?.trim() && text !== 'auto') {
      refuseComma(element, name, text, splitLength);
      const message = phrase`has ${name}="${text}", which is not a length, and was ignored.`;
      reader.warn('bad-attribute', element, message);
    }
    return length;
  };
}

export function outlineOf(reader: Reader, element: Element, context: ElementContext): Contour[] {
  if (element.name === 'path') return path(reader, element, context);
  if (element.name.startsWith('poly')) return points(reader, element);
  const length = lengthsOf(reader, element, context);
  const point = (x: string, y: string): Point => ({
    x: length(x, 'x') ?? 0,
    y: length(y, 'y') ?? 0,
  });
  if (element.name === 'line') return [polyline([point('x1', 'y1'), point('x2', 'y2')])];
  const [rx, ry] = radii(element.name, length);
  const size = element.name === 'rect' ? point('width', 'height') : { x: rx, y: ry };
  if (size.x < 0 || size.y < 0) {
    reader.warn('bad-attribute', element, 'has a negative size, and is not drawn.');
  }
  if (size.x <= 0 || size.y <= 0) return [];
  return [
    element.name === 'rect'
      ? rectangle(point('x', 'y'), size, rx, ry)
      : chain([ellipse(point('cx', 'cy'), rx, ry)], 'z'),
  ];
}

/** A missing or negative radius takes the other's value. */
function radii(name: string, length: Lengths): [number, number] {
  if (name === 'circle') {
    const radius = length('r', 'diagonal') ?? 0;
    return [radius, radius];
  }
  const [rx, ry] = [length('rx', 'x'), length('ry', 'y')].map((radius) =>
    radius !== undefined && radius >= 0 ? radius : undefined,
  );
  return [rx ?? ry ?? 0, ry ?? rx ?? 0];
}

export function rectangle({ x, y }: Point, size: Point, radiusX = 0, radiusY = 0): Contour {
  const right = x + size.x;
  const bottom = y + size.y;
  if (radiusX <= 0 || radiusY <= 0) return close(polyline(cornersOf(boxAt(x, y, size.x, size.y))));
  const rx = Math.min(radiusX, size.x / 2);
  const ry = Math.min(radiusY, size.y / 2);
  const x0 = x + rx;
  const y0 = y + ry;
  const x1 = 2 * rx < size.x ? right - rx : x0;
  const y1 = 2 * ry < size.y ? bottom - ry : y0;
  const scaled = (direction: Point): Point => ({ x: direction.x * rx, y: direction.y * ry });
  const curves: Curve[] = [];
  let outward = { x: 0, y: -1 };
  let at = add({ x: x0, y: y0 }, scaled(outward));
  const [first, ...others] = cornersOf({ minX: x0, minY: y0, maxX: x1, maxY: y1 });
  for (const center of [...others, first]) {
    const u = scaled(outward);
    const v = scaled(perpendicular(outward));
    const corner = arcBetween(add(center, u), add(center, v), center, u, v, 0, Math.PI / 2);
    curves.push(line(at, corner.from), corner);
    at = corner.to;
    outward = perpendicular(outward);
  }
  return chain(curves.filter(hasLength), 'z');
}

function path(reader: Reader, element: Element, { style }: ElementContext): Contour[] {
  const data =
    style.d === 'none'
      ? ''
      : (/^path\(\s*["']([^"']*)/i.exec(style.d)?.[1] ?? element.attributes.d ?? '');
  const { contours, errorAt } = parsePathData(data);
  if (errorAt !== undefined || hasCommaDecimals(data)) refuseComma(element, 'd', data, isWholePath);
  if (errorAt !== undefined && data.trim() !== 'none') {
    const near = data.slice(errorAt, errorAt + 20).replace(/\s+/g, ' ');
    warnOfSyntax(reader, element, phrase`path data at character ${String(errorAt + 1)}, "${near}"`);
  }
  return contours;
}

function warnOfSyntax(reader: Reader, element: Element, where: Phrase): void {
  reader.warn(
    'path-syntax',
    element,
    phrase`has an error in its ${where}. It is drawn up to there.`,
  );
}

/** Whole numbers in pairs can parse with points too, but seldom with a number for each command. */
function isWholePath(mended: string): boolean {
  const { contours, errorAt } = parsePathData(mended);
  return errorAt === undefined && contours.some(({ curves }) => curves.length > 0);
}

function points(reader: Reader, element: Element): Contour[] {
  const { points: list = '' } = element.attributes;
  const { numbers, complete } = readNumbers(list);
  if (hasCommaDecimals(list)) {
    refuseComma(element, 'points', list, (mended) => readNumbers(mended).numbers.length % 2 === 0);
  }
  if (!complete || numbers.length % 2) {
    warnOfSyntax(reader, element, phrase`points after number ${String(numbers.length)}`);
  }
  const corners = Array.from({ length: numbers.length >> 1 }, (_, i) => ({
    x: numbers[2 * i],
    y: numbers[2 * i + 1],
  }));
  if (corners.length < 2) return [];
  return [element.name === 'polygon' ? close(polyline(corners)) : polyline(corners)];
}
