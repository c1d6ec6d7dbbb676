// A solid whose edges are all straight, as triangles.
import { remembered } from '../../../base/lists.js';
import { type Point, pointKey } from '../../../geometry/point.js';
import type { Source } from '../../../model/drawing.js';
import type { EdgeUse, LevelFace, Solid, Vertex, WallFace } from '../../../model/solid.js';
import { MeshMaker } from './mesh-maker.js';
import type { Mesh } from './mesh.js';
import { trianglesWithin } from './triangulate.js';

const startOf = ({ edge, isForward }: EdgeUse): Vertex => (isForward ? edge.from : edge.to);

/** On a grid of `1 / scale`. Nothing if a face's edges cross there. */
export function facetsOf(
  solids: readonly Solid[],
  source: Source,
  scale: number,
): Mesh | undefined {
  const facets = new Facets(scale);
  for (const { walls, levels } of solids) {
    for (const wall of walls) facets.addWall(wall);
    if (!levels.every((level) => facets.addLevel(level))) return undefined;
  }
  return facets.mesh.done(source);
}

class Facets {
  readonly mesh = new MeshMaker();

  constructor(private readonly scale: number) {}

  /** Its sides may have more vertices, where lower walls meet it. Each is fanned from the other. */
  addWall({ loop, top }: WallFace): void {
    const corners = loop.map(startOf).map(({ at, z }) => this.vertex(this.onGrid(at), z));
    const far = loop.findIndex(({ edge }) => edge === top);
    for (let i = 1; i < far; i++) this.mesh.add(corners[0], corners[i], corners[i + 1]);
    for (let i = far + 1; i < loop.length; i++) {
      this.mesh.add(corners[far], corners[i], corners[(i + 1) % loop.length]);
    }
  }

  addLevel({ loops, z, facesUp }: LevelFace): boolean {
    const points: Point[] = [];
    const known = new Map<string, number>();
    const positionOf = (point: Point): number =>
      remembered(known, pointKey(point), () => points.push(point) - 1);
    const rings = loops.map((loop) => {
      const ring = loop.map((use) => positionOf(this.onGrid(startOf(use).at)));
      const distinct = ring.filter((position, i) => position !== ring.at(i - 1));
      return facesUp ? distinct : distinct.reverse();
    });
    const triangles = trianglesWithin(points, rings);
    const vertices = points.map((point) => this.vertex(point, z));
    for (const [a, b, c] of triangles ?? []) {
      this.mesh.add(vertices[a], vertices[facesUp ? b : c], vertices[facesUp ? c : b]);
    }
    return triangles !== undefined;
  }

  private onGrid({ x, y }: Point): Point {
    return { x: Math.round(x * this.scale), y: Math.round(y * this.scale) };
  }

  private vertex({ x, y }: Point, z: number): number {
    return this.mesh.vertex(x / this.scale + 0, y / this.scale + 0, z);
  }
}
