// Closed ways along a map's edges.
import { Sets } from '../../base/columns.js';
import { groupBy, leastBy } from '../../base/lists.js';
import { cyclesOf } from './faces.js';
import type { Graph } from './graph.js';
import type { PlanarMap } from './map.js';

/** Halves that follow on from each other, close up, and pass no node twice. */
export type Ring = readonly number[];

/**
 * Links the halves into rings. At a node it takes the sharpest turn to the left, which keeps apart
 * the areas on the left that only touch there.
 */
export function ringsFrom({ graph, rotation }: PlanarMap, halves: Iterable<number>): Ring[] {
  const members = new Set(halves);
  const next = (half: number): number => {
    const back = half ^ 1;
    let onward = rotation.before[back];
    while (onward !== back && !members.has(onward)) onward = rotation.before[onward];
    return members.has(onward) ? onward : half;
  };
  return cyclesOf(members, next).flatMap((cycle) => simpleLoops(graph, cycle));
}

/** Each time that the way comes back to a node, the loop since then is cut off. */
export function simpleLoops({ origins }: Graph, way: Iterable<number>): Ring[] {
  const loops: Ring[] = [];
  const trail: number[] = [];
  const leftAt = new Map<number, number>();
  for (const half of way) {
    leftAt.set(origins[half], trail.push(half) - 1);
    const first = leftAt.get(origins[half ^ 1]);
    if (first === undefined) continue;
    const loop = trail.splice(first);
    for (const done of loop) leftAt.delete(origins[done]);
    // There and back along one edge is a slit.
    if (loop.length !== 2 || loop[0] !== (loop[1] ^ 1)) loops.push(loop);
  }
  return loops;
}

export const turnedRound = (ring: Ring): Ring => ring.map((half) => half ^ 1).reverse();

/** The borders of the filled faces. Each area's outline comes first, and then its holes. */
export function areasOf(map: PlanarMap, isFilled: (face: number) => boolean): Ring[][] {
  const { faces } = map;
  const joined = new Sets(faces.count);
  const border: number[] = [];
  faces.left.forEach((face, half) => {
    if (!isFilled(face)) return;
    if (isFilled(faces.left[half ^ 1])) joined.join(face, faces.left[half ^ 1]);
    else border.push(half);
  });
  const areas = groupBy(ringsFrom(map, border), ([half]) => joined.find(faces.left[half]));
  return [...areas.values()].map((rings) => {
    const outline = leastBy(rings, (ring) => -faces.areaWithin(ring)) ?? rings[0];
    return [outline, ...rings.filter((ring) => ring !== outline)];
  });
}
