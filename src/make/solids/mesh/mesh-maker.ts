// Triangles that share their vertices, and the check of what they enclose.
import { remembered } from '../../../base/lists.js';
import type { Source } from '../../../model/drawing.js';
import type { Mesh } from './mesh.js';

/** Points that single precision can't tell apart are one vertex. */
export class MeshMaker {
  private readonly positions: number[] = [];
  private readonly indices: number[] = [];
  private readonly known = new Map<string, number>();

  vertex(x: number, y: number, z: number): number {
    const position = [x, y, z].map(Math.fround);
    return remembered(this.known, position.join(), () => this.positions.push(...position) / 3 - 1);
  }

  /** Counter-clockwise from outside. One that has shrunk to a line is left out. */
  add(a: number, b: number, c: number): void {
    if (a !== b && b !== c && c !== a) this.indices.push(a, b, c);
  }

  done(source: Source): Mesh {
    const { positions, indices } = this;
    return { source, positions: Float32Array.from(positions), indices: Uint32Array.from(indices) };
  }
}

/** Whether as many triangles run each way along every edge. */
export function isWatertight({ positions, indices }: Mesh): boolean {
  const balances = new Map<number, number>();
  indices.forEach((from, i) => {
    const to = indices[i % 3 === 2 ? i - 2 : i + 1];
    const key = Math.min(from, to) * positions.length + Math.max(from, to);
    const balance = (balances.get(key) ?? 0) + Math.sign(to - from);
    if (balance === 0) balances.delete(key);
    else balances.set(key, balance);
  });
  return balances.size === 0;
}

/** As a share of a height, in single precision. */
const HEIGHT_ROUNDING = 2 ** -23;

export const hasVolume = (mesh: Mesh, volume: number, slack: number): boolean =>
  Math.abs(volumeOfMesh(mesh) - volume) <= slack + HEIGHT_ROUNDING * volume;

/** Each triangle adds the column below it, or takes it away. */
function volumeOfMesh({ positions, indices }: Mesh): number {
  let volume = 0;
  for (let i = 0; i < indices.length; i += 3) {
    const [a, b, c] = indices.subarray(i, i + 3).map((vertex) => 3 * vertex);
    const step = (to: number, axis: number): number => positions[to + axis] - positions[a + axis];
    const shadow = (step(b, 0) * step(c, 1) - step(b, 1) * step(c, 0)) / 2;
    volume += (shadow * (positions[a + 2] + positions[b + 2] + positions[c + 2])) / 3;
  }
  return volume;
}
