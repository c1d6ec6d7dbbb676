// What a solid's own faces say of it, to compare with what the kernel or a mesh says.
import { sum } from '../../base/numbers.js';
import { signedArea } from '../../geometry/area.js';
import { chain } from '../../geometry/contour.js';
import { roughLength } from '../../geometry/curve.js';
import { cross } from '../../geometry/point.js';
import type { Solid, SolidEdge, Vertex, WallFace } from '../../model/solid.js';

const heightOf = ({ foot, top }: WallFace): number => top.from.z - foot.from.z;

/** By Gauss's theorem, from the walls alone. */
export function volumeOf({ walls }: Solid): number {
  const sectorOf = ({ curve }: WallFace): number =>
    signedArea(chain([curve])) + cross(curve.from, curve.to) / 2;
  return sum(walls, (wall) => heightOf(wall) * sectorOf(wall));
}

/** Never too small. */
export const wallAreaOf = ({ walls }: Solid): number =>
  sum(walls, (wall) => heightOf(wall) * roughLength(wall.curve));

/** Where the faces don't close up. In a closed shell, as many loops run each way along an edge. */
export function leakIn({ walls, levels }: Solid): Vertex | undefined {
  const balances = new Map<SolidEdge, number>();
  for (const loop of [...walls.map((wall) => wall.loop), ...levels.flatMap(({ loops }) => loops)]) {
    for (const { edge, isForward } of loop) {
      const balance = (balances.get(edge) ?? 0) + (isForward ? 1 : -1);
      if (balance === 0) balances.delete(edge);
      else balances.set(edge, balance);
    }
  }
  return balances.keys().next().value?.from;
}
