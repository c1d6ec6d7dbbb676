// CSS's basic shapes, as `clip-path` takes them.
import { ellipse } from '../../geometry/arc.js';
import { type Box, boxOfSize, sizeOf } from '../../geometry/box.js';
import { chain, type Contour, polyline, transformContour } from '../../geometry/contour.js';
import { translation } from '../../geometry/matrix.js';
import type { Point } from '../../geometry/point.js';
import type { FillRule } from '../../geometry/search/outline.js';
import { rectangle } from './shapes.js';
import { type Axis, lengthOf, type Metrics } from './values/lengths.js';
import { parsePathData } from './values/path-data.js';
import { parsePosition } from './values/transform.js';

/**
 * The reference box is the view box or the box around the geometry: the stroke's width is not added
 * to it.
 */
export function basicShape(
  value: string,
  bounds: () => Box,
  outer: Metrics,
): { contours: Contour[]; rule: FillRule } | undefined {
  const [, name, rule = 'nonzero', inside] =
    /(\w+)\((?:\s*(evenodd|nonzero)\s*,)?([^()]*)\)/.exec(value) ?? [];
  if (!name) return undefined;
  const box = value.includes('view-box') ? boxOfSize(outer.viewport) : bounds();
  const contours = contoursOf(name, inside.trim(), { ...outer, viewport: sizeOf(box) });
  if (!contours?.every(hasFiniteEnds)) return undefined;
  return {
    contours: contours.map((contour) => transformContour(contour, translation(box.minX, box.minY))),
    rule: rule as FillRule,
  };
}

const hasFiniteEnds = ({ start, curves }: Contour): boolean =>
  [start, ...curves.map(({ to }) => to)].every(({ x, y }) => Number.isFinite(x + y));

function contoursOf(name: string, inside: string, metrics: Metrics): Contour[] | undefined {
  const length = (text: string | undefined, axis: Axis): number =>
    lengthOf(text, axis, metrics) ?? NaN;
  const { width, height } = metrics.viewport;
  if (name === 'path') return parsePathData(inside.slice(1, -1)).contours;
  if (name === 'polygon') {
    return [
      polyline(inside.split(',').map((pair) => parsePosition(pair, metrics) ?? { x: NaN, y: NaN })),
    ];
  }
  const [sizes, rest] = inside.split(/\bat\b|\bround\b/).map((part) => part.trim());
  const words = sizes.match(/\S+/g) ?? [];
  if (name === 'inset') {
    const [top, right = top, bottom = top, left = right] = words;
    const corner = { x: length(left, 'x'), y: length(top, 'y') };
    const size = {
      x: width - corner.x - length(right, 'x'),
      y: height - corner.y - length(bottom, 'y'),
    };
    return size.x <= 0 || size.y <= 0
      ? []
      : [rectangle(corner, size, length(rest ?? '0', 'x'), length(rest ?? '0', 'y'))];
  }
  const center = parsePosition(rest ?? 'center', metrics);
  if (!center || (name !== 'circle' && name !== 'ellipse')) return undefined;
  const closest: Point = {
    x: Math.min(center.x, width - center.x),
    y: Math.min(center.y, height - center.y),
  };
  const radius = (text: string | undefined, axis: Axis, side: number): number =>
    !text || text === 'closest-side' ? side : length(text, axis);
  const rx =
    name === 'circle'
      ? radius(words[0], 'diagonal', Math.min(closest.x, closest.y))
      : radius(words[0], 'x', closest.x);
  const ry = name === 'circle' ? rx : radius(words[1], 'y', closest.y);
  return rx <= 0 || ry <= 0 ? [] : [chain([ellipse(center, rx, ry)], 'z')];
}
