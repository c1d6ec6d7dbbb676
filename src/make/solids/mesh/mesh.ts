// An extruded region as a watertight triangle mesh.
import { colorOf, type Source } from '../../../model/drawing.js';
import type { Frame } from '../../../model/frame.js';
import type { Triangulation } from './triangulate.js';

export interface Mesh {
  readonly source: Source;
  /** x, y and z of each vertex in turn. */
  readonly positions: Float32Array;
  /** Three a triangle, counter-clockwise from outside. */
  readonly indices: Uint32Array;
}

export interface Meshes {
  readonly meshes: readonly Mesh[];
  readonly frame: Frame;
}

export function prism(source: Source, base: Triangulation, height: number): Mesh {
  const { vertices, triangles, rings } = base;
  const up = vertices.length;
  const caps = triangles.flatMap(([a, b, c]) => [c, b, a, a + up, b + up, c + up]);
  const wall = (a: number, b: number): number[] => [a, b, b + up, a, b + up, a + up];
  const walls = rings.flatMap((ring) =>
    ring.flatMap((a, i) => wall(a, ring[(i + 1) % ring.length])),
  );
  const layer = (z: number): number[] => vertices.flatMap(({ x, y }) => [x, y, z]);
  return {
    source,
    positions: Float32Array.from([0, height].flatMap(layer)),
    indices: Uint32Array.from(caps.concat(walls)),
  };
}

export const solidColor = (source: Source): string =>
  [source.fill, colorOf(source)].find((paint) => paint?.startsWith('#')) ?? '#808080';
