// What a solid's own walls say of it, to compare with what the kernel or a mesh says.
import { sum } from '../../base/numbers.js';
import { signedArea } from '../../geometry/area.js';
import { endOf } from '../../geometry/contour.js';
import { roughLength } from '../../geometry/curve.js';
import { sideOf } from '../../geometry/point.js';
import type { Solid, SolidEdge, Vertex } from '../../model/solid.js';
import type { Relief, Wall } from './relief.js';

/** By Gauss's theorem: each wall adds the sector between it and one point, as high as it is. */
export function volumeOf({ walls }: Relief): number {
  const { start: centre } = walls[0].contour;
  const sectorOf = ({ contour }: Wall): number =>
    signedArea(contour) + sideOf(centre, contour.start, endOf(contour)) / 2;
  return sum(walls, (wall) => (wall.top - wall.bottom) * sectorOf(wall));
}

/** Never too small. */
export const wallAreaOf = ({ walls }: Relief): number =>
  sum(walls, ({ contour, top, bottom }) => (top - bottom) * sum(contour.curves, roughLength));

/** Whether the faces close up: as many of their loops run each way along every edge. */
export function isClosedShell({ walls, levels }: Solid): boolean {
  const balances = new Map<SolidEdge, number>();
  for (const loop of [...walls.map((wall) => wall.loop), ...levels.flatMap(({ loops }) => loops)]) {
    for (const { edge, isForward } of loop) {
      const balance = (balances.get(edge) ?? 0) + (isForward ? 1 : -1);
      if (balance === 0) balances.delete(edge);
      else balances.set(edge, balance);
    }
  }
  return balances.size === 0;
}

/** Where the material thins to nothing, so that four walls have one upright edge. */
export function pinchIn({ walls }: Solid): Vertex | undefined {
  const rising = new Set<SolidEdge>();
  for (const { edge, isForward } of walls.flatMap(({ loop }) => loop)) {
    if (edge.curve || !isForward) continue;
    if (rising.has(edge)) return edge.from;
    rising.add(edge);
  }
  return undefined;
}
