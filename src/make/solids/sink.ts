// Sinks recesses into a part. The planar map says what lies over what, and the deepest holds.
import { groupBy } from '../../base/lists.js';
import type { Task } from '../../base/task.js';
import type { Contour } from '../../geometry/contour.js';
import { type Recess, type Region, ringsOf } from '../../model/part.js';
import { windingsOf } from '../../shape/map/map.js';
import { Audit } from '../../shape/regions/audit.js';
import { cameOutWrong, mapFor, type RegionContext } from '../../shape/regions/context.js';
import { reliefsOn } from './from-map.js';
import type { Relief, Wall } from './relief.js';

/** A recess, and the height of its floor: 0 where it goes through. */
export interface Floor {
  readonly recess: Recess;
  readonly z: number;
}

export interface Sunk {
  /** Several where recesses go through and divide the part. */
  readonly reliefs: readonly Relief[];
  /** The floors that lie on the part, if only below a deeper one. */
  readonly used: readonly Floor[];
}

export function* sunkInto(
  part: Region,
  floors: readonly Floor[],
  height: number,
  context: RegionContext,
): Task<Sunk> {
  const own = ringsOf(part);
  const owners = floors.flatMap((floor) => ringsOf(floor.recess).map((ring) => ({ ring, floor })));
  const map = yield* mapFor([...own, ...owners.map(({ ring }) => ring)], context);
  const floorOf = (owner: number): Floor | undefined => owners[owner - own.length]?.floor;
  const audit = new Audit(map, context.closeTolerance);
  const inPart = windingsOf(map, (owner) => owner < own.length);
  let isRight = audit.hasRealFaces && audit.windsLike(own, inPart);

  const heights = Float64Array.from(inPart, (winding) => (winding > 0 ? height : 0));
  for (const [z, level] of groupBy(owners, ({ floor }) => floor.z)) {
    const windings = windingsOf(map, (owner) => floorOf(owner)?.z === z);
    const rings = level.map(({ ring }) => ring);
    isRight &&= audit.windsLike(rings, windings);
    windings.forEach((winding, face) => {
      if (winding > 0) heights[face] = Math.min(heights[face], z);
    });
  }
  if (!isRight) throw cameOutWrong(context, part.outline, audit.suspect);

  const isOnPart = (half: number): boolean => inPart[map.faces.left[half]] > 0;
  const crossing = new Set(
    owners
      .filter((_, i) => map.graph.routeOf(own.length + i).some(isOnPart))
      .map(({ floor }) => floor),
  );
  // One whose rings keep off the part covers all of it, or none.
  const anyFace = inPart.findIndex((winding) => winding > 0);
  const covers = (floor: Floor): boolean =>
    heights[anyFace] <= floor.z &&
    windingsOf(map, (owner) => floorOf(owner) === floor)[anyFace] > 0;
  const used = floors.filter((floor) => crossing.has(floor) || covers(floor));
  return { reliefs: reliefsOn(map, heights, context), used };
}

/**
 * The relief with other contours for its walls, such as chords or fitted arcs. Each must keep its
 * ends. Where two of them now touch or cross, the sliver between is gone.
 */
export function* redrawn(
  { walls, flats }: Relief,
  contourFor: (wall: Wall, index: number) => Contour,
  context: RegionContext,
): Task<Relief[]> {
  const map = yield* mapFor(
    walls.map((wall, i) => ({ ...wall, contour: contourFor(wall, i) })),
    context,
  );
  const heights = new Float64Array(map.faces.count);
  const levels = [...new Set(flats.map(({ z }) => z))].sort((a, b) => a - b);
  levels.forEach((z, i) => {
    const windings = windingsOf(map, (owner) => walls[owner].bottom < z && z <= walls[owner].top);
    windings.forEach((winding, face) => {
      if (winding > 0 && heights[face] === (levels[i - 1] ?? 0)) heights[face] = z;
    });
  });
  return reliefsOn(map, heights, context);
}
