// The `transform` attribute, and CSS transforms. A list with any fault counts as none, as in a
// browser.
import {
  about,
  compose,
  rotation,
  scaling,
  translation,
  type Matrix,
} from '../../../geometry/matrix.js';
import { radians, type Point } from '../../../geometry/point.js';
import { angleOf, lengthOf, type Axis, type Metrics } from './lengths.js';
import { readNumbers } from './scanner.js';

const slope = (angle: number): number => Math.tan(radians(angle));
const skew = (x: number, y: number): Matrix => [1, slope(y), slope(x), 1, 0, 0];

function parseList(
  text: string,
  parse: (name: string, inside: string) => Matrix | undefined,
): Matrix | undefined {
  const call = /\s*(\w+)\s*\(([^()]*)\)\s*,?/y;
  const list = text.trim();
  let total = compose();
  while (call.lastIndex < list.length && list !== 'none') {
    const match = call.exec(list);
    const matrix = match && parse(match[1], match[2]);
    if (!matrix || matrix.some(Number.isNaN)) return undefined;
    total = compose(total, matrix);
  }
  return total;
}

export function parseTransform(text: string): Matrix | undefined {
  return parseList(text, (name, inside) => {
    const { numbers: n, complete } = readNumbers(inside);
    switch (complete && `${name} ${n.length}`) {
      case 'matrix 6':
        return [n[0], n[1], n[2], n[3], n[4], n[5]];
      case 'translate 1':
      case 'translate 2':
        return translation(n[0], n[1] ?? 0);
      case 'scale 1':
      case 'scale 2':
        return scaling(n[0], n[1]);
      case 'rotate 1':
        return rotation(n[0]);
      case 'rotate 3':
        return about({ x: n[1], y: n[2] }, rotation(n[0]));
      case 'skewX 1':
        return skew(n[0], 0);
      case 'skewY 1':
        return skew(0, n[0]);
      default:
        return undefined;
    }
  });
}

/**
 * Three-dimensional functions are flattened one by one, which is right for all but a chain of turns
 * out of the plane.
 */
export function parseCssTransform(text: string, metrics: Metrics): Matrix | undefined {
  return parseList(text.toLowerCase(), (name, inside) => {
    const args = inside.split(',').map((arg) => arg.trim());
    // CSS wants a unit on every length and angle but 0.
    const hasUnit = (i: number): boolean => Number.isNaN(Number(args[i])) || Number(args[i]) === 0;
    const length = (i: number, axis: Axis): number =>
      hasUnit(i) ? (lengthOf(args[i] ?? '0', axis, metrics) ?? NaN) : NaN;
    const angle = (i: number): number => (hasUnit(i) ? angleOf(args[i] ?? '0') : NaN);
    const n = args.map((arg) =>
      arg.endsWith('%') ? Number(arg.slice(0, -1)) / 100 : Number(arg || NaN),
    );
    const functions: Record<string, () => Matrix | undefined> = {
      matrix: () => (n.length === 6 ? [n[0], n[1], n[2], n[3], n[4], n[5]] : undefined),
      matrix3d: () => (n.length === 16 ? [n[0], n[1], n[4], n[5], n[12], n[13]] : undefined),
      translate: () => translation(length(0, 'x'), length(1, 'y')),
      translate3d: () => translation(length(0, 'x'), length(1, 'y')),
      translatex: () => translation(length(0, 'x'), 0),
      translatey: () => translation(0, length(0, 'y')),
      translatez: () => compose(),
      scale: () => scaling(n[0], n[1]),
      scale3d: () => scaling(n[0], n[1]),
      scalex: () => scaling(n[0], 1),
      scaley: () => scaling(1, n[0]),
      rotate: () => (args.length === 1 ? rotation(angle(0)) : undefined),
      rotatez: () => rotation(angle(0)),
      rotatex: () => scaling(1, rotation(angle(0))[0]),
      rotatey: () => scaling(rotation(angle(0))[0], 1),
      skew: () => skew(angle(0), angle(1)),
      skewx: () => skew(angle(0), 0),
      skewy: () => skew(0, angle(0)),
    };
    return Object.hasOwn(functions, name) ? functions[name]() : undefined;
  });
}

const SIDES = new Map(
  Object.entries({ left: '0%', top: '0%', center: '50%', right: '100%', bottom: '100%' }),
);

/**
 * A CSS position, such as `top left` or `10px 50%`, from the corner of the box that `metrics`
 * describes.
 */
export function parsePosition(text: string, metrics: Metrics): Point | undefined {
  const [first, second = 'center'] = text.trim().toLowerCase().split(/\s+/);
  const swapped = first === 'top' || first === 'bottom' || second === 'left' || second === 'right';
  const [across, down] = swapped ? [second, first] : [first, second];
  const x = lengthOf(SIDES.get(across) ?? across, 'x', metrics);
  const y = lengthOf(SIDES.get(down) ?? down, 'y', metrics);
  return x === undefined || y === undefined ? undefined : { x, y };
}
