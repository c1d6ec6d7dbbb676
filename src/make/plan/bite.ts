// What a dogbone takes out of the material round its corner. Lengths are in mm.
import { range } from '../../base/columns.js';
import { type Line, pointAt, tangentAt } from '../../geometry/curve.js';
import { curveBounds } from '../../geometry/extent.js';
import { nearest } from '../../geometry/nearest.js';
import { distance, type Point, radians, turn } from '../../geometry/point.js';
import type { CurveTable } from '../../shape/map/table.js';

/** In tool radii: the steps in which the tool is tried along its way into the corner. */
const STEP = 0.125;
/** The tool's path is this near to the wall that it follows, and a wall that it only touches is whole. */
const GRAZE = 0.01;
/** A wall that turns this far round its material within one bite is a finger that the bite takes off. */
const ROUND_A_FINGER = radians(135);

/** Whether the tool, on its way along `spur`, cuts only the two sides that meet in the corner. */
export function staysInCorner(
  spur: Line,
  corner: Point,
  radius: number,
  walls: CurveTable,
): boolean {
  const { curves } = walls;
  const steps = Math.ceil(distance(spur.from, spur.to) / (STEP * radius));
  const centres = range(0, steps + 1).map((i) => pointAt(spur, i / steps));
  const near = walls.index.indicesNear(curveBounds(spur), radius);
  const awayFrom =
    (point: Point) =>
    (i: number): number =>
      nearest(curves[i], point).distance;
  const bitten = near.filter((i) => centres.some((centre) => awayFrom(centre)(i) < radius - GRAZE));

  const isInBite = (point: Point): boolean => nearest(spur, point).distance < radius + GRAZE;
  const own = new Set<number>();
  for (const first of near.filter((i) => awayFrom(corner)(i) < GRAZE)) {
    own.add(first);
    for (const step of [1, -1] as const) {
      const { run, turned } = runFrom(first, step, walls, isInBite);
      if (turned >= ROUND_A_FINGER) return false;
      for (const i of run) own.add(i);
    }
  }
  // A pocket may lie across a hole or an edge, which its tool then cuts anyway.
  return bitten.every((i) => own.has(i) || awayFrom(spur.from)(i) < radius - GRAZE);
}

/** The curves that follow on one way while their joints are in the bite, and how far they turn left. */
function runFrom(
  first: number,
  step: 1 | -1,
  walls: CurveTable,
  isInBite: (point: Point) => boolean,
): { run: number[]; turned: number } {
  const { curves, owners } = walls;
  const size = walls.sizeOf(owners[first]);
  const run: number[] = [];
  let turned = 0;
  for (let at = first; run.length < size && isInBite(step > 0 ? curves[at].to : curves[at].from);) {
    const next = owners[at + step] === owners[at] ? at + step : at + step - step * size;
    const [before, after] = step > 0 ? [curves[at], curves[next]] : [curves[next], curves[at]];
    turned += Math.max(0, turn(tangentAt(before, 1), tangentAt(after, 0)));
    run.push(next);
    at = next;
  }
  return { run, turned };
}
