// Constrained Delaunay triangulation of a polygon with holes.
import Constrainautor from '@kninnug/constrainautor';
import { EndType, FillRule, inflatePaths, JoinType, union } from 'clipper2-ts';
import Delaunator from 'delaunator';
import { type Point, pointKey } from '../../../geometry/point.js';

export interface Triangulation {
  readonly vertices: readonly Point[];
  /** Three positions a triangle, turning from x toward y. */
  readonly triangles: readonly (readonly [number, number, number])[];
  /** The polygons that the triangles fill, by position, with the inside where x turns toward y. */
  readonly rings: readonly (readonly number[])[];
}

/** How many steps of the grid the border may move, where it touches itself. */
export const NUDGE = 4;

/** The rings don't repeat their first point. All points are put on a grid of `1 / scale`. */
export function triangulate(
  rings: readonly (readonly Point[])[],
  scale: number,
): Triangulation | undefined {
  const onGrid = rings.map((ring) =>
    ring.map(({ x, y }) => ({ x: Math.round(x * scale), y: Math.round(y * scale) })),
  );
  // Chords may cross where their curves did not, and a border that touches itself would make a
  // solid pinch.
  const parted = (): Point[][] =>
    inflatePaths(union(onGrid, FillRule.Positive), -NUDGE / 2, JoinType.Miter, EndType.Polygon);
  const found = attempt(onGrid) ?? attempt(parted());
  return (
    found && {
      ...found,
      vertices: found.vertices.map(({ x, y }) => ({ x: x / scale + 0, y: y / scale + 0 })),
    }
  );
}

function attempt(paths: readonly (readonly Point[])[]): Triangulation | undefined {
  const vertices = paths.flat();
  if (vertices.length === 0) return { vertices, triangles: [], rings: [] };
  if (new Set(vertices.map(pointKey)).size < vertices.length) return undefined;
  let count = 0;
  const rings = paths.map((path) => path.map(() => count++));
  const triangles = trianglesWithin(vertices, rings);
  return triangles && { vertices, triangles, rings };
}

/** The vertices are distinct, and on a grid. Rings may share some. Nothing if they cross. */
export function trianglesWithin(
  vertices: readonly Point[],
  rings: Triangulation['rings'],
): Triangulation['triangles'] | undefined {
  const borders = rings.flatMap((ring) =>
    ring.map((from, i): [number, number] => [from, ring[(i + 1) % ring.length]]),
  );
  const mesh = new Delaunator(Float64Array.from(vertices.flatMap(({ x, y }) => [x, y])));
  try {
    new Constrainautor(mesh).constrainAll(borders);
  } catch {
    return undefined;
  }
  return inside(mesh, borders);
}

/**
 * Spreads from the inner side of each border edge. Nothing unless that meets every edge once, and
 * from that side only.
 */
function inside(
  { triangles, halfedges }: Delaunator<ArrayLike<number>>,
  borders: readonly (readonly [number, number])[],
): [number, number, number][] | undefined {
  const endOf = (edge: number): number => triangles[edge % 3 === 2 ? edge - 2 : edge + 1];
  const keyOf = (from: number, to: number): number => from * (borders.length + 1) + to;
  const keys = new Set(borders.map(([from, to]) => keyOf(from, to)));
  // The library's triangles turn from y toward x.
  const isBorder = (edge: number): boolean => keys.has(keyOf(endOf(edge), triangles[edge]));
  const seeds = [...triangles.keys()].filter(isBorder);
  const found = new Set(seeds.map((edge) => edge - (edge % 3)));
  for (const first of found) {
    for (const edge of [first, first + 1, first + 2].filter((one) => !isBorder(one))) {
      if (halfedges[edge] < 0 || isBorder(halfedges[edge])) return undefined;
      found.add(halfedges[edge] - (halfedges[edge] % 3));
    }
  }
  return seeds.length === borders.length
    ? [...found].map((first) => [triangles[first], triangles[first + 2], triangles[first + 1]])
    : undefined;
}
