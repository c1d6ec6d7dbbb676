// From parts and their recesses to the pieces that become solids.
import { groupBy } from '../../base/lists.js';
import { flatMap, type Task } from '../../base/task.js';
import { LEAST_EDGE } from '../../base/tolerances.js';
import { BoxIndex } from '../../geometry/search/box-index.js';
import { nameAndPlace } from '../../model/finding.js';
import { andOthers, phrase } from '../../model/message.js';
import type { Recess, Region } from '../../model/part.js';
import { fitContour } from '../../shape/fit/contour.js';
import { uncrossed } from '../../shape/fit/fit.js';
import { type RegionContext, warn } from '../../shape/regions/context.js';
import { boxOfRegion } from '../../shape/regions/region.js';
import { junctionsOf, type Piece, prismOf, type Relief, type Wall } from './relief.js';
import { type Floor, redrawn, sunkInto } from './sink.js';

/** What is to be sunk into a job's parts. */
export interface Sinking {
  readonly recesses: readonly Recess[];
  /**
   * With fitted arcs. The parts as they were before, since a fit would part a pocket from an edge
   * that it lies on, and the tolerance to fit them with afterwards.
   */
  readonly unfitted?: { readonly regions: readonly Region[]; readonly tolerance: number };
}

export interface Extrusion {
  /** In the regions' unit. */
  readonly height: number;
  readonly mmPerUnit: number;
}

export function* piecesOf(
  regions: readonly Region[],
  { recesses, unfitted }: Sinking,
  extrusion: Extrusion,
  context: RegionContext,
): Task<Piece[]> {
  const { height } = extrusion;
  const floors = recesses.map((recess) => floorOf(recess, extrusion));
  const index = new BoxIndex(floors, ({ recess }) => boxOfRegion(recess));
  const used = new Set<Floor>();
  const pieces = yield* flatMap(regions.entries(), function* ([i, region]): Task<Piece[]> {
    const exact = unfitted?.regions[i] ?? region;
    const near = index
      .indicesNear(boxOfRegion(exact))
      .sort((a, b) => a - b)
      .map((at) => floors[at]);
    const sunk = near.length > 0 ? yield* sunkInto(exact, near, height, context) : undefined;
    if (!sunk?.used.length) {
      return [{ region, relief: prismOf(region, height), hasRecesses: false }];
    }
    for (const floor of sunk.used) used.add(floor);
    const reliefs = unfitted
      ? yield* flatMap(sunk.reliefs, (relief) => fitted(relief, unfitted.tolerance, context))
      : sunk.reliefs;
    const engravedFloors = engravedIn(sunk.used);
    return reliefs.map((relief) => ({ region, relief, hasRecesses: true, engravedFloors }));
  });
  warnOfStrays(
    floors.filter((floor) => !used.has(floor)),
    context,
  );
  warnOfThrough([...used], extrusion, context);
  return pieces;
}

function engravedIn(floors: readonly Floor[]): number[] {
  const isEngraved = ({ recess }: Floor): boolean => recess.outline.source.operation === 'engrave';
  const byHeight = [...groupBy(floors, ({ z }) => z)];
  return byHeight.filter(([z, own]) => z > 0 && own.every(isEngraved)).map(([z]) => z);
}

function floorOf(recess: Recess, { height, mmPerUnit }: Extrusion): Floor {
  const z = height - recess.depth / mmPerUnit;
  return { recess, z: z * mmPerUnit > LEAST_EDGE ? z : 0 };
}

function* fitted(relief: Relief, tolerance: number, context: RegionContext): Task<Relief[]> {
  const isJunction = junctionsOf(relief);
  const wallsAt = (share: number): Wall[] =>
    relief.walls.map((wall) => ({
      ...wall,
      contour: fitContour(wall.contour, share * tolerance, isJunction).contour,
    }));
  const walls = yield* uncrossed(relief.walls, wallsAt, context);
  return walls ? yield* redrawn(relief, (_, i) => walls[i].contour, context) : [relief];
}

function warnOfStrays(strays: readonly Floor[], context: RegionContext): void {
  if (strays.length === 0) return;
  const { outline } = strays[0].recess;
  const message = phrase`${nameAndPlace(outline)} lies on no part, so it is sunk into no solid.${andOthers(strays)}`;
  warn(context, 'not-sunk', outline, message);
}

function warnOfThrough(
  floors: readonly Floor[],
  { height, mmPerUnit }: Extrusion,
  context: RegionContext,
): void {
  const through = floors.filter(
    ({ z, recess }) => z === 0 && recess.outline.source.operation !== 'drill',
  );
  if (through.length === 0) return;
  const { outline, depth } = through[0].recess;
  const fault = phrase`${nameAndPlace(outline)} is ${depth} deep, so it goes through the solid of ${height * mmPerUnit}.${andOthers(through)}`;
  warn(
    context,
    'deep-mark',
    outline,
    phrase`${fault} Give a larger --extrude, or a smaller depth.`,
  );
}
