// A solid as it is seen from above: flats at their heights, and the walls between them.
import { groupBy } from '../../base/lists.js';
import { endOf } from '../../geometry/contour.js';
import { type Point, pointKey } from '../../geometry/point.js';
import type { DrawnContour } from '../../model/drawn.js';
import { type Region, ringsOf } from '../../model/part.js';
import { withoutEmptyCurves } from '../sample/curves.js';

/** The higher side is on its left. Outside the solid, the height is 0. */
export interface Wall extends DrawnContour {
  readonly bottom: number;
  readonly top: number;
}

/** A wall, and whether a ring runs its way. */
export interface Side {
  readonly wall: Wall;
  readonly isForward: boolean;
}

export interface Flat {
  readonly z: number;
  /** Its outline and then its holes, with the flat on their left. */
  readonly rings: readonly (readonly Side[])[];
}

export interface Relief {
  /** Walls meet only at their ends. */
  readonly walls: readonly Wall[];
  readonly flats: readonly Flat[];
  /** The underside, at z = 0. */
  readonly base: Flat;
}

export function prismOf(region: Region, height: number): Relief {
  const walls = ringsOf(region).map((ring) => ({
    ...withoutEmptyCurves(ring),
    bottom: 0,
    top: height,
  }));
  const rings = walls.map((wall) => [{ wall, isForward: true }]);
  return { walls, flats: [{ z: height, rings }], base: { z: 0, rings } };
}

/** One solid. */
export interface Piece {
  /** The part that it is made of. */
  readonly region: Region;
  readonly relief: Relief;
  /** Unset for the part's plain prism. */
  readonly hasRecesses: boolean;
  /** The heights that only engravings are sunk to. */
  readonly engravedFloors?: readonly number[];
}

/** Whether walls meet at a point. One that only closes on itself there has two ends, and meets none. */
export function junctionsOf({ walls }: Relief): (point: Point) => boolean {
  const ends = groupBy(
    walls.flatMap(({ contour }) => [contour.start, endOf(contour)]),
    pointKey,
  );
  return (point) => (ends.get(pointKey(point))?.length ?? 0) > 2;
}
