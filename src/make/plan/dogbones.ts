// `--dogbone`: at an inside corner the tool goes on until it touches the corner, and comes back.

import { leastBy } from '../../base/lists.js';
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
import type { BoxIndex } from '../../geometry/search/box-index.js';
import type { PlannedContour } from '../../model/pass.js';

/** In radii. A sharper corner would need a long slot into the part. */
const LONGEST = 11;
/** Beside a curved edge, the corner is not quite where two straight ones would put it. */
const ROUGHLY = 0.3;

/** Adds the corners that it reaches to `reached`. */
export function withDogbones(
  drawn: PlannedContour,
  corners: BoxIndex<Point>,
  reached: Set<Point>,
): PlannedContour {
  const radius = drawn.operation.tool.diameter / 2;
  const { curves, closure } = drawn.contour;
  const done = new Set<Point>();
  const spurAt = (before: Curve, after: Curve): Curve[] => {
    const corner = cornerAt(before, after, corners, radius);
    if (!corner || done.has(corner)) return [];
    done.add(corner);
    reached.add(corner);
    const at = before.to;
    const tip = lerp(at, corner, 1 - radius / distance(at, corner));
    return [line(at, tip), line(tip, at)];
  };
  // Where a ring comes back to its start, its own first curve makes the corner, not a link.
  const starts = new Map<string, Curve>();
  const spurred = curves.flatMap((curve, i) => {
    starts.set(pointKey(curve.from), curve);
    const after = starts.get(pointKey(curve.to)) ?? curves[i + 1];
    return after ? [curve, ...spurAt(curve, after)] : curve;
  });
  return done.size > 0 ? { ...drawn, contour: chain(spurred, closure) } : drawn;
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
