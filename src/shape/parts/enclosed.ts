// Outlines and holes, by what lies in what.

import { range } from '../../base/columns.js';
import { leastBy } from '../../base/lists.js';
import type { Region } from '../../model/part.js';
import { Enclosure } from '../map/enclosure.js';
import type { PlanarMap } from '../map/map.js';
import { type Border, mayHold } from './borders.js';

export interface OutlineWithHoles {
  readonly outline: number;
  readonly holes: readonly number[];
}

/**
 * A ring is the opposite of the smallest ring round it. A hole in two outlines that cross belongs
 * to both.
 */
export function outlinesOf(map: PlanarMap, borders: readonly Border[]): OutlineWithHoles[] {
  const rings = borders.map(({ ring }) => ring);
  const enclosure = new Enclosure(map, rings);
  const areas = rings.map((ring) => map.faces.areaWithin(ring));
  const depths = new Int32Array(rings.length);
  const outlines = new Map<Region | undefined, number>();
  const holes = new Map<number, number[]>();
  for (const ring of range(0, rings.length).sort((a, b) => areas[b] - areas[a])) {
    const { host, isHole } = borders[ring];
    const isHolder = (other: number): boolean => mayHold(borders[other], borders[ring]);
    const holders = isHole ? [] : enclosure.holdersOf(ring, isHolder);
    const smallest = isHole ? outlines.get(host) : leastBy(holders, (holder) => areas[holder]);
    depths[ring] = smallest === undefined ? 0 : depths[smallest] + 1;
    if (!isHole) outlines.set(host, ring);
    if (depths[ring] % 2 === 0) holes.set(ring, []);
    for (const holder of holders) {
      if (depths[holder] === depths[ring] - 1) holes.get(holder)?.push(ring);
    }
  }
  return [...holes]
    .map(([outline, own]) => ({ outline, holes: own.sort((a, b) => a - b) }))
    .sort((a, b) => a.outline - b.outline);
}
