// A hub is a point that very many straight lines pass, as in a sunburst. Their boxes all overlap, so
// comparing them in pairs would be quadratic. But two lines meet only once, and that is at the hub.

import { groupBy } from '../../../base/lists.js';
import { sum } from '../../../base/numbers.js';
import { wrapAngle } from '../../../geometry/arc.js';
import { type Box, pointBox } from '../../../geometry/box.js';
import { type Curve, pointAt, tangentAt } from '../../../geometry/curve.js';
import { curveBounds } from '../../../geometry/extent.js';
import { distanceToChord } from '../../../geometry/nearest.js';
import {
  along,
  distance,
  dot,
  ORIGIN,
  perpendicular,
  type Point,
  subtract,
} from '../../../geometry/point.js';
import { BoxIndex } from '../../../geometry/search/box-index.js';
import { crossings } from '../../../geometry/search/meeting.js';
import type { CurveTable } from '../table.js';

export interface Hub {
  readonly centre: Point;
  /** For each of its lines, the others that leave it so alike that they may touch again. */
  readonly alike: ReadonlyMap<number, readonly number[]>;
}

const LEAST_LINES = 64;
/** So many curves are tried. A hub that none of them passes is small, and so is its cost. */
const PROBES = 32;
/** With more alike for each line, it is a heap of copies. */
const MOST_ALIKE = 32;
/** Of the tolerance. A line that only just passes is compared like any other. */
const SURELY_PASSING = 0.95;
/** About the variance of the lines' angles, in radians². With less, they have no one centre. */
const LEAST_SPREAD = 1e-6;

export function hubsIn(table: CurveTable, tolerance: number): Hub[] {
  const { curves } = table;
  const hubs: Hub[] = [];
  const isFree = (i: number): boolean =>
    curves[i].kind === 'line' && !hubs.some(({ alike }) => alike.has(i));
  const passing = (point: Point, reach: number): number[] =>
    table.index
      .indicesNear(pointBox(point), reach)
      .filter((i) => isFree(i) && distanceToChord(point, curves[i].from, curves[i].to) <= reach);
  const linesOf = (numbers: readonly number[]): Curve[] => numbers.map((i) => curves[i]);
  for (let probe = 0; probe < PROBES && curves.length > 2 * LEAST_LINES; probe++) {
    const i = Math.floor((probe * curves.length) / PROBES);
    const near = isFree(i) ? table.index.indicesNear(curveBounds(curves[i])).filter(isFree) : [];
    const guess = near.length < LEAST_LINES ? undefined : middleCrossing(curves[i], linesOf(near));
    const centre = guess && nearestToAll(linesOf(passing(guess, 8 * tolerance)), guess);
    const lines = centre ? passing(centre, SURELY_PASSING * tolerance) : [];
    const alike =
      centre && lines.length >= LEAST_LINES && alikeAmong(lines, curves, centre, tolerance);
    if (alike) hubs.push({ centre, alike });
  }
  return hubs;
}

/** The median of where some of the others cross the line. */
function middleCrossing(line: Curve, others: readonly Curve[]): Point | undefined {
  const step = Math.floor(others.length / 16);
  const places = others
    .filter((_, i) => i % step === 0)
    .flatMap((other) => crossings(line, other).map(([t]) => t))
    .sort((a, b) => a - b);
  return places.length > 0 ? pointAt(line, places[places.length >> 1]) : undefined;
}

/** By least squares. Nothing where the lines are all about parallel. */
function nearestToAll(lines: readonly Curve[], guess: Point): Point | undefined {
  const normals = lines.map((line) => perpendicular(tangentAt(line, 0)));
  const offsets = lines.map(({ from }, i) => dot(subtract(from, guess), normals[i]));
  const pull = normals.reduce((total, normal, i) => along(total, normal, offsets[i]), ORIGIN);
  const xx = sum(normals, ({ x }) => x * x);
  const xy = sum(normals, ({ x, y }) => x * y);
  const yy = sum(normals, ({ y }) => y * y);
  const determinant = xx * yy - xy * xy;
  if (!(determinant > LEAST_SPREAD * lines.length ** 2)) return undefined;
  const scaled = { x: yy * pull.x - xy * pull.y, y: xx * pull.y - xy * pull.x };
  return along(guess, scaled, 1 / determinant);
}

/** An end touches another line only if that leaves the hub within a small angle of it. */
function alikeAmong(
  lines: readonly number[],
  curves: readonly Curve[],
  centre: Point,
  tolerance: number,
): Hub['alike'] | undefined {
  const rays = lines
    .flatMap((line) =>
      [curves[line].from, curves[line].to].map((end) => {
        const { x, y } = subtract(end, centre);
        return { line, angle: Math.atan2(y, x), length: distance(end, centre) };
      }),
    )
    .filter(({ length }) => length > tolerance)
    .sort((a, b) => a.angle - b.angle);
  const alike = new Map(lines.map((line) => [line, [] as number[]]));
  let room = MOST_ALIKE * lines.length;
  for (const [i, ray] of rays.entries()) {
    for (const way of [-1, 1]) {
      for (let step = 1; step < rays.length; step++) {
        const other = rays[(i + way * step + rays.length) % rays.length];
        if (wrapAngle(way * (other.angle - ray.angle)) * ray.length > 5 * tolerance) break;
        if (room-- === 0) return undefined;
        alike.get(ray.line)?.push(other.line);
        alike.get(other.line)?.push(ray.line);
      }
    }
  }
  return alike;
}

/** Finds the curves whose boxes come near a curve's, but for those that only share its hub. */
export function finderPast(
  hubs: readonly Hub[],
  table: CurveTable,
  margin: number,
): (curve: number) => number[] {
  const { curves, index } = table;
  const boxOf = (i: number): Box => curveBounds(curves[i]);
  if (hubs.length === 0) return (i) => index.indicesNear(boxOf(i), margin);
  const hubOf = (i: number): Hub | undefined => hubs.find(({ alike }) => alike.has(i));
  const groups = [...groupBy(curves.keys(), hubOf)].map(([hub, own]) => ({
    hub,
    own: new BoxIndex(own, boxOf),
  }));
  return (i) =>
    groups.flatMap(({ hub, own }) => {
      const alike = hub?.alike.get(i);
      return alike ? [...new Set(alike)] : own.near(boxOf(i), margin);
    });
}
