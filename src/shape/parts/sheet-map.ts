// What the planar map says of a sheet's regions: which lie edge to edge, and what lies on which.
import { groupBy } from '../../base/lists.js';
import type { Task } from '../../base/task.js';
import type { Point } from '../../geometry/point.js';
import { drawnKeyOf } from '../../model/drawn.js';
import { type Region, ringsOf } from '../../model/part.js';
import { ownersRound } from '../map/enclosure.js';
import { inward, type PlanarMap } from '../map/map.js';
import { mapFor, type RegionContext } from '../regions/context.js';

/** For each contour of the map, the region that it is a ring of, or -1. */
export interface RegionMap {
  readonly map: PlanarMap;
  readonly regionOf: readonly number[];
}

export interface SheetMap {
  /** The regions that meet nothing, on the map that they were found on. */
  readonly apart?: RegionMap;
  /** The others, whose rings were put together from several lines, or changed since. */
  readonly meeting?: RegionMap;
}

export function* sheetMapOf(
  regions: readonly Region[],
  drawn: PlanarMap | undefined,
  context: RegionContext,
): Task<SheetMap> {
  const apart = drawn && regionsApart(regions, drawn);
  const known = new Set(apart?.regionOf);
  const others = [...regions.keys()].filter((i) => !known.has(i));
  if (others.length === 0) return { apart };
  const map = yield* mapFor(
    others.flatMap((i) => ringsOf(regions[i])),
    context,
  );
  return {
    apart,
    meeting: { map, regionOf: others.flatMap((i) => ringsOf(regions[i]).map(() => i)) },
  };
}

/** A filled region may be off the map, and then nothing is known of what it meets. */
function regionsApart(regions: readonly Region[], map: PlanarMap): RegionMap | undefined {
  const { graph } = map;
  const owners = groupBy(graph.contours.keys(), (owner) => drawnKeyOf(graph.contours[owner]));
  // After `--part`, one drawn line may be both a hole and the outline of the part in it.
  const uses = groupBy(regions.flatMap(ringsOf), drawnKeyOf);
  const isAlone = (own?: number[]): boolean =>
    own?.length === 1 &&
    graph.isAlone(own[0]) &&
    uses.get(drawnKeyOf(graph.contours[own[0]]))?.length === 1;
  const regionOf = graph.contours.map(() => -1);
  for (const [i, region] of regions.entries()) {
    const rings = ringsOf(region).map((ring) => owners.get(drawnKeyOf(ring)));
    if (rings.includes(undefined)) return undefined;
    if (rings.every(isAlone)) for (const [owner] of rings as number[][]) regionOf[owner] = i;
  }
  return { map, regionOf };
}

/** Of the regions that go round a point an odd number of times, the first. */
export function locatorFor({ apart, meeting }: SheetMap): (point: Point) => number | undefined {
  const locators = [apart, meeting]
    .filter((each) => each !== undefined)
    .map(({ map, regionOf }) => {
      const { entries } = inward(map);
      return (point: Point): number[] =>
        regionsRound({ map, regionOf }, entries, map.faces.faceAt(point));
    });
  return (point) => locators.flatMap((regionsAt) => regionsAt(point)).at(0);
}

export function regionsRound(
  { map, regionOf }: RegionMap,
  entries: Int32Array,
  face: number,
): number[] {
  const rings = groupBy(ownersRound(map, entries, face), (owner) => regionOf[owner] ?? -1);
  return [...rings].flatMap(([region, own]) => (region >= 0 && own.length % 2 === 1 ? region : []));
}
