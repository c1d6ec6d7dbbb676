// Each kind of entity as a contour, in mm as seen from above.

import { NOISE } from '../../base/tolerances.js';
import { arcBetween, TAU, wrapAngle } from '../../geometry/arc.js';
import { chain, close, type Contour, polyline, transformContour } from '../../geometry/contour.js';
import { pointAt } from '../../geometry/curve.js';
import { turningPoints } from '../../geometry/extent.js';
import { curveOfBend } from '../../geometry/fitting/arc-bound.js';
import type { Fitting } from '../../geometry/fitting/nurbs.js';
import { apply, compose, type Matrix, stretch } from '../../geometry/matrix.js';
import { crossed, type Plane, type Vector, vectorOf } from '../../geometry/plane.js';
import { ORIGIN, type Point, radians, same } from '../../geometry/point.js';
import { broken, type DxfRecord } from './record.js';
import { toFlat, normalOf, ownPlaneOf, placedIn, seenAt } from './space.js';
import { readSpline } from './spline.js';

export interface View {
  /** From the entity's block to mm. */
  readonly plane: Plane;
  /** In mm, for the splines that no curve of ours holds exactly. */
  readonly fitting: Fitting;
}

/** Nothing for a variety that is no line, such as a mesh. */
type Reader = (entity: DxfRecord, view: View) => Contour | undefined;

interface Vertex {
  readonly at: Vector;
  /** The bulge: the tangent of a quarter of the sweep to the next vertex. */
  readonly extra: number;
}

export const POLYLINE = { closed: 1, spatial: 8, mesh: 16 | 64 };
/** A vertex of the frame round a smoothed polyline, which is not drawn. */
const FRAME = 16;
/** In radians: how far 2π is off with six digits. No one means a turn and a little more. */
const ROUNDED = { short: 1e-5, long: 1e-2 };

export const READERS = new Map<string, Reader>([
  [
    'LINE',
    (entity, { plane }) => polyline([10, 11].map((code) => seenAt(plane, entity.vector(code)))),
  ],
  ['CIRCLE', (entity, view) => circular(entity, 0, TAU, view)],
  ['ARC', readArc],
  ['ELLIPSE', readEllipse],
  ['LWPOLYLINE', (entity, view) => bulged(entity, entity.points(10, 42), entity.number(38), view)],
  ['POLYLINE', readPolyline],
  ['SPLINE', (entity, { plane, fitting }) => readSpline(entity, plane, fitting)],
]);

const START = { name: 'start', codes: [10, 20, 30] };
const RADIUS = { name: 'radius', codes: [40] };
/** What has no default. One of its codes will do, since some programs leave out a zero. */
const NEEDS = new Map([
  ['LINE', [START, { name: 'end', codes: [11, 21, 31] }]],
  ['CIRCLE', [RADIUS]],
  ['ARC', [RADIUS, { name: 'angles', codes: [50, 51] }]],
  ['ELLIPSE', [{ name: 'axis', codes: [11, 21, 31] }]],
  ['POINT', [{ ...START, name: 'place' }]],
]);

/** The name of something that the entity can't be drawn without. */
export const lackOf = (entity: DxfRecord): string | undefined =>
  NEEDS.get(entity.type)?.find(({ codes }) => !codes.some((code) => entity.has(code)))?.name;

/** From the first angle counter-clockwise to the second. Rounding must not open or shut a whole turn. */
export function sweepBetween(start: number, end: number): number {
  const span = Math.abs(end - start);
  const turns = Math.round(span / TAU);
  const excess = span - turns * TAU;
  const isWhole = turns > 0 && excess > -ROUNDED.short && excess < ROUNDED.long;
  // The remainder is exact, however vast the angles are.
  return isWhole ? TAU : wrapAngle((end - start) % TAU);
}

function readArc(entity: DxfRecord, view: View): Contour {
  const start = radians(entity.number(50));
  return circular(entity, start, sweepBetween(start, radians(entity.number(51, 360))), view);
}

function circular(entity: DxfRecord, start: number, sweep: number, view: View): Contour {
  const [x, y, z] = entity.vector(10);
  const radius = Math.abs(entity.number(40));
  const own = toFlat(placedIn(view.plane, ownPlaneOf(entity)), z);
  return projected(unitArc(start, sweep), compose(own, [radius, 0, 0, radius, x, y]));
}

function readEllipse(entity: DxfRecord, view: View): Contour {
  const major = entity.vector(11);
  const z = normalOf(entity);
  const across = crossed(z, major);
  const ratio = entity.number(40, 1);
  const own = { zero: entity.vector(10), x: major, y: vectorOf((i) => ratio * across[i]), z };
  const start = entity.number(41);
  const sweep = sweepBetween(start, entity.number(42, TAU)) || TAU;
  return projected(unitArc(start, sweep), toFlat(placedIn(view.plane, own), 0));
}

export function unitArc(angle: number, sweep: number): Contour {
  // A vast angle would lose the sweep that is added to it.
  const start = angle % TAU;
  const at = (turn: number): Point => ({ x: Math.cos(turn), y: Math.sin(turn) });
  const to = at(sweep === TAU ? start : start + sweep);
  const arc = arcBetween(at(start), to, ORIGIN, { x: 1, y: 0 }, { x: 0, y: 1 }, start, sweep);
  return chain([arc], sweep === TAU ? 'z' : 'open');
}

/** Those of a POLYLINE that are drawn, and its height if it is flat. */
export function verticesOf(entity: DxfRecord): { vertices: Vertex[]; height: number } {
  const vertices = (entity.vertices ?? [])
    .filter((vertex) => !(vertex.number(70) & FRAME))
    .map((vertex) => ({ at: vertex.vector(10), extra: vertex.number(42) }));
  return { vertices, height: entity.number(30) || (vertices[0]?.at[2] ?? 0) };
}

function readPolyline(entity: DxfRecord, view: View): Contour | undefined {
  const flags = entity.number(70);
  if (flags & POLYLINE.mesh) return undefined;
  const { vertices, height } = verticesOf(entity);
  if (!(flags & POLYLINE.spatial) || vertices.length === 0) {
    return bulged(entity, vertices, height, view);
  }
  const open = polyline(vertices.map(({ at }) => seenAt(view.plane, at)));
  return flags & POLYLINE.closed ? close(open) : open;
}

export function bulged(
  entity: DxfRecord,
  vertices: readonly Vertex[],
  height: number,
  view: View,
): Contour {
  if (vertices.length === 0) broken('has no vertices');
  const closed = entity.number(70) & POLYLINE.closed;
  const points = vertices.map(({ at: [x, y] }) => ({ x, y }));
  const curves = (closed ? points : points.slice(0, -1)).flatMap((from, i) => {
    const to = points[(i + 1) % points.length];
    const bulge = vertices[i].extra;
    const sweep = Math.abs(bulge) > NOISE ? 4 * Math.atan(bulge) : 0;
    return same(from, to) ? [] : curveOfBend({ from, to, sweep });
  });
  const contour: Contour = { start: points[0], curves, closure: closed ? 'z' : 'open' };
  return projected(contour, toFlat(placedIn(view.plane, ownPlaneOf(entity)), height));
}

/** An arc that is seen from its edge is a line, there and back. */
export function projected(contour: Contour, matrix: Matrix): Contour {
  const [a, b, c, d] = matrix;
  if (Math.abs(a * d - b * c) > NOISE * stretch(matrix) ** 2) {
    return transformContour(contour, matrix);
  }
  const way = Math.hypot(a, c) > Math.hypot(b, d) ? { x: a, y: c } : { x: b, y: d };
  const points = contour.curves.flatMap((curve) =>
    [...turningPoints(curve, way).sort((s, t) => s - t), 1].map((t) => pointAt(curve, t)),
  );
  return polyline([contour.start, ...points].map((point) => apply(matrix, point)));
}
