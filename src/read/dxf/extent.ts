// Points in space that span an entity: it lies in a plane if, and only if, they do.

import { crossed, type Plane, type Vector, vectorOf } from '../../geometry/plane.js';
import { lackOf, POLYLINE, verticesOf } from './entities.js';
import type { DxfRecord } from './record.js';
import { normalOf, ownPlaneOf, placedIn, through } from './space.js';

type Vertices = ReturnType<DxfRecord['points']>;

const placesOf = (vertices: Vertices): Vector[] => vertices.map(({ at }) => at);

const IN_BLOCK = new Map<string, (entity: DxfRecord) => Vector[]>([
  ['LINE', (entity) => [entity.vector(10), entity.vector(11)]],
  ['POINT', (entity) => [entity.vector(10)]],
  ['ELLIPSE', ofEllipse],
  ['SPLINE', ofSpline],
]);

const IN_OWN_PLANE = new Map<string, (entity: DxfRecord) => Vector[]>([
  ['CIRCLE', ofCircle],
  ['ARC', ofCircle],
  ['LWPOLYLINE', (entity) => ofBulged(entity.points(10, 42), entity.number(38))],
  ['HATCH', ofHatch],
  ['SOLID', ofCorners],
  ['TRACE', ofCorners],
]);

/** None for an entity that is not drawn. */
export function pointsSpanning(entity: DxfRecord, plane: Plane): Vector[] {
  if (lackOf(entity)) return [];
  const isPolyline = entity.type === 'POLYLINE';
  const inBlock = isPolyline
    ? entity.number(70) & POLYLINE.spatial && ofPolyline
    : IN_BLOCK.get(entity.type);
  if (inBlock) return inBlock(entity).map((at) => through(plane, at));
  const flat = isPolyline ? ofPolyline : IN_OWN_PLANE.get(entity.type);
  if (!flat) return [];
  const own = placedIn(plane, ownPlaneOf(entity));
  return flat(entity).map((at) => through(own, at));
}

const triangleAt = ([x, y, z]: Vector, size: number): Vector[] => [
  [x, y, z],
  [x + size, y, z],
  [x, y + size, z],
];

function ofCircle(entity: DxfRecord): Vector[] {
  return triangleAt(entity.vector(10), entity.number(40));
}

function ofEllipse(entity: DxfRecord): Vector[] {
  const centre = entity.vector(10);
  const major = entity.vector(11);
  const axes = [major, crossed(normalOf(entity), major)];
  return [centre, ...axes.map((axis) => vectorOf((i) => centre[i] + axis[i]))];
}

function ofSpline(entity: DxfRecord): Vector[] {
  const points = placesOf(entity.points(entity.has(10) ? 10 : 11));
  return points.length > 1 ? points : [];
}

function ofPolyline(entity: DxfRecord): Vector[] {
  const flags = entity.number(70);
  if (flags & POLYLINE.mesh) return [];
  const { vertices, height } = verticesOf(entity);
  return flags & POLYLINE.spatial ? placesOf(vertices) : ofBulged(vertices, height);
}

/** An arc spans the plane, even between two vertices alone. */
function ofBulged(vertices: Vertices, height: number): Vector[] {
  return vertices.flatMap(({ at: [x, y], extra: bulge }, i): Vector[] => {
    const [nextX, nextY] = vertices[(i + 1) % vertices.length].at;
    return bulge ? triangleAt([x, y, height], Math.hypot(nextX - x, nextY - y)) : [[x, y, height]];
  });
}

function ofHatch(entity: DxfRecord): Vector[] {
  const height = entity.number(30);
  return entity.points(10).flatMap(({ at: [x, y] }) => triangleAt([x, y, height], 1));
}

function ofCorners(entity: DxfRecord): Vector[] {
  return [10, 11, 12, 13].filter((code) => entity.has(code)).map((code) => entity.vector(code));
}
