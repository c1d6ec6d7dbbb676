// Contours and drawings from code.
import { parseColor } from '../../base/color.js';
import { refuseGeometry } from '../../base/error.js';
import { endpointArc, ellipse as wholeEllipse } from '../../geometry/arc.js';
import { boxAround } from '../../geometry/box.js';
import {
  chain,
  close,
  closeIfEndsMeet,
  type Contour,
  contourBounds,
  polyline,
  transformContour,
} from '../../geometry/contour.js';
import { about, IDENTITY, rotation } from '../../geometry/matrix.js';
import { type Point, same } from '../../geometry/point.js';
import type { Drawing, Shape, Source } from '../../model/drawing.js';
import { parsePathData } from '../../read/svg/values/path-data.js';
import * as curves from '../../geometry/curve.js';

export const finite = (value: number, name: string): number =>
  Number.isFinite(value) ? value : refuseGeometry(`${name} must be a finite number, not ${value}.`);
const positive = (value: number, name: string): number =>
  finite(value, name) > 0 ? value : refuseGeometry(`${name} must be above 0, not ${value}.`);

/** A copy, so that a later change to the caller's object can't reach the contour. */
export const pointFrom = (point: Point): Point => ({
  x: finite(point?.x, "a point's x"),
  y: finite(point?.y, "a point's y"),
});

const single = (curve: curves.Curve): Contour => closeIfEndsMeet(chain([curve]), 0);

/** One contour for each subpath. An error in the data is thrown, with its place. */
export function fromPathData(data: string): Contour[] {
  const { contours, errorAt } = parsePathData(data);
  if (errorAt !== undefined) {
    refuseGeometry(
      `the path data has an error at character ${errorAt + 1}, "${data.slice(errorAt, errorAt + 20)}".`,
    );
  }
  return contours.map((contour) => closeIfEndsMeet(contour, 0));
}

/** Straight lines through the points. */
export function fromPoints(
  points: readonly Point[],
  { closed = false }: { closed?: boolean } = {},
): Contour {
  if (points.length === 0) refuseGeometry('a contour needs at least one point.');
  const open = polyline(points.map(pointFrom));
  return closed ? close(open) : closeIfEndsMeet(open, 0);
}

export const line = (from: Point, to: Point): Contour => fromPoints([from, to]);
export const quadratic = (from: Point, control: Point, to: Point): Contour =>
  single(curves.quadratic(pointFrom(from), pointFrom(control), pointFrom(to)));
export const cubic = (from: Point, control1: Point, control2: Point, to: Point): Contour =>
  single(curves.cubic(pointFrom(from), pointFrom(control1), pointFrom(control2), pointFrom(to)));

export interface ArcOptions {
  readonly rx: number;
  /** Default: `rx`. */
  readonly ry?: number;
  /** Of the x radius, in degrees. */
  readonly rotation?: number;
  readonly largeArc?: boolean;
  /** Whether it turns from x toward y, which is clockwise where y points down. Default: true. */
  readonly sweep?: boolean;
}

/** As SVG's `A` command: radii that are too small to span the ends grow until they do. */
export function arc(
  from: Point,
  to: Point,
  { rx, ry = rx, rotation = 0, largeArc = false, sweep = true }: ArcOptions,
): Contour {
  const start = pointFrom(from);
  const end = pointFrom(to);
  if (same(start, end)) refuseGeometry("an arc's ends must differ. ellipse() makes a whole one.");
  const shape = {
    rx: positive(rx, 'rx'),
    ry: positive(ry, 'ry'),
    rotation: finite(rotation, 'rotation'),
    largeArc,
    sweep,
  };
  return single(endpointArc(start, end, shape) ?? curves.line(start, end));
}

/** Closed. With one radius it is a circle. `tilt` is in degrees. */
export function ellipse(center: Point, rx: number, ry = rx, tilt = 0): Contour {
  const level = chain(
    [wholeEllipse(pointFrom(center), positive(rx, 'rx'), positive(ry, 'ry'))],
    'z',
  );
  return transformContour(level, about(center, rotation(finite(tilt, 'tilt'))));
}

/** Contours that share an id, a layer and paints. Any CSS colour will do. */
export type ShapeInput = { readonly contours: readonly Contour[] } & Partial<
  Pick<Source, 'id' | 'layer' | 'stroke' | 'fill' | 'fillRule'>
>;

/** A drawing in mm, with y down. The page reaches to its far corner unless it is given. */
export function drawing(
  items: readonly (Contour | ShapeInput | Shape)[],
  page?: { width: number; height: number },
): Drawing {
  const shapes = items.map((item) =>
    'source' in item ? item : shapeFrom('contours' in item ? item : { contours: [item] }),
  );
  const { maxX, maxY } = boxAround(
    shapes.flatMap(({ contours }) => contours),
    contourBounds,
  );
  const [width, height] = page
    ? [positive(page.width, 'width'), positive(page.height, 'height')]
    : [Math.max(0, maxX), Math.max(0, maxY)];
  return { page: { width, height, userToMm: IDENTITY }, toMm: IDENTITY, shapes };
}

function shapeFrom({
  contours,
  id,
  layer,
  fill,
  stroke = fill ? 'none' : 'black',
  fillRule = 'nonzero',
}: ShapeInput): Shape {
  const paint = (text = 'none'): string | undefined => {
    const color =
      text === 'none' ? text : (parseColor(text) ?? refuseGeometry(`"${text}" is not a colour.`));
    return color === 'none' ? undefined : color;
  };
  return {
    source: {
      element: 'path',
      id,
      groups: [],
      layer,
      stroke: paint(stroke),
      fill: paint(fill),
      fillRule,
    },
    contours: [...contours],
  };
}
