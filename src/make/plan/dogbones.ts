// `--dogbone`: at an inside corner the tool goes on until it touches the corner, and comes back.

import { leastBy } from '../../base/lists.js';
import { map, type Task } from '../../base/task.js';
import { ellipse } from '../../geometry/arc.js';
import { pointBox } from '../../geometry/box.js';
import { chain } from '../../geometry/contour.js';
import { type Curve, line, tangentAt } from '../../geometry/curve.js';
import {
  along,
  distance,
  lerp,
  type Point,
  pointKey,
  subtract,
  turn,
  unit,
} from '../../geometry/point.js';
import { BoxIndex } from '../../geometry/search/box-index.js';
import { phrase } from '../../model/message.js';
import { isRingCut, type PlannedContour } from '../../model/pass.js';
import type { Warnings } from '../../model/warnings.js';
import { CurveTable } from '../../shape/map/table.js';
import { insideCorners } from '../../shape/regions/region.js';
import { staysInCorner } from './bite.js';

/** In radii. A sharper corner would need a long slot into the part. */
const LONGEST = 11;
/** Beside a curved edge, the corner is not quite where two straight ones would put it. */
const ROUGHLY = 0.3;

/** `walls` are the drawn rings, with the material on their left. */
export function* withDogbones(
  contours: readonly PlannedContour[],
  walls: readonly PlannedContour[],
  warnings: Warnings,
): Task<PlannedContour[]> {
  const wants = ({ operation }: PlannedContour): boolean =>
    operation.hasDogbones && operation.side !== 'on' && operation.kind !== 'drill';
  const corners = walls.filter(wants).flatMap(insideCorners);
  const index = new BoxIndex(corners, pointBox);
  const table = new CurveTable([...walls, ...contours.flatMap(drilledBy)]);
  const fates = new Map<Point, 'reached' | 'unsafe'>();
  const results = yield* map('dogbones', contours, (drawn) =>
    wants(drawn) && (isRingCut(drawn) || drawn.operation.kind === 'pocket')
      ? spurred(drawn, index, table, fates)
      : drawn,
  );
  for (const corner of corners.filter((each) => fates.get(each) !== 'reached')) {
    const message = fates.has(corner)
      ? phrase`a dogbone at ${corner} would break through a wall or into an island, so that corner stays round.`
      : phrase`the corner at ${corner} is too sharp or too cramped for a dogbone, and stays round.`;
    warnings.add('no-dogbone', message);
  }
  return results;
}

/** The hole that a drill leaves, which may be wider than it is drawn. */
function drilledBy(dot: PlannedContour): PlannedContour[] {
  const { kind, tool } = dot.operation;
  const radius = tool.diameter / 2;
  if (kind !== 'drill' || radius === 0) return [];
  return [{ ...dot, contour: chain([ellipse(dot.contour.start, radius, radius)], 'z') }];
}

function spurred(
  drawn: PlannedContour,
  corners: BoxIndex<Point>,
  walls: CurveTable,
  fates: Map<Point, 'reached' | 'unsafe'>,
): PlannedContour {
  const radius = drawn.operation.tool.diameter / 2;
  const { curves, closure } = drawn.contour;
  const done = new Set<Point>();
  const spurAt = (before: Curve, after: Curve): Curve[] => {
    const corner = cornerAt(before, after, corners, radius);
    if (!corner || done.has(corner)) return [];
    done.add(corner);
    const at = before.to;
    const tip = lerp(at, corner, 1 - radius / distance(at, corner));
    const isSafe = staysInCorner(line(at, tip), corner, radius, walls);
    fates.set(corner, isSafe ? 'reached' : 'unsafe');
    return isSafe ? [line(at, tip), line(tip, at)] : [];
  };
  // Where a ring comes back to its start, its own first curve makes the corner, not a link.
  const starts = new Map<string, Curve>();
  const all = curves.flatMap((curve, i) => {
    starts.set(pointKey(curve.from), curve);
    const after = starts.get(pointKey(curve.to)) ?? curves[i + 1];
    return after ? [curve, ...spurAt(curve, after)] : curve;
  });
  return all.length > curves.length ? { ...drawn, contour: chain(all, closure) } : drawn;
}

/** The drawing's corner, where this joint of the tool's path is the nearest that it gets to one. */
function cornerAt(
  before: Curve,
  after: Curve,
  corners: BoxIndex<Point>,
  radius: number,
): Point | undefined {
  const wayIn = tangentAt(before, 1);
  const wayOut = tangentAt(after, 0);
  const away = radius / Math.cos(turn(wayIn, wayOut) / 2);
  if (!(away > 1.01 * radius && away < (LONGEST + 1) * radius)) return undefined;
  const guess = along(before.to, unit(subtract(wayIn, wayOut)), away);
  const near = corners.near(pointBox(guess), ROUGHLY * radius);
  const corner = leastBy(near, (each) => distance(each, guess));
  return corner && distance(corner, before.to) > radius ? corner : undefined;
}
