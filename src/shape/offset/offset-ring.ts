// The offset of one ring, and its checks.

import { sum } from '../../base/numbers.js';
import type { Task } from '../../base/task.js';
import { OFFSET_CLOSE, OFFSET_FITTING_SHARE, WELDING_SHARE } from '../../base/tolerances.js';
import { TAU } from '../../geometry/arc.js';
import { signedArea } from '../../geometry/area.js';
import { pointBox } from '../../geometry/box.js';
import { chain, type Contour, withStraightRuns } from '../../geometry/contour.js';
import { pointAt, roughLength } from '../../geometry/curve.js';
import { asArcs } from '../../geometry/fitting/biarcs.js';
import { nearest } from '../../geometry/nearest.js';
import type { Point } from '../../geometry/point.js';
import { Outline } from '../../geometry/search/outline.js';
import type { DrawnContour } from '../../model/drawn.js';
import { ringsOf } from '../../model/part.js';
import { combine } from '../regions/combine.js';
import { cameOutWrong, noteFallback, type RegionContext, spend } from '../regions/context.js';
import { BRIDGES, type Join, MITER_LIMIT, parallelTo } from '../regions/parallel.js';
import { polygonOffset } from '../regions/polygons.js';
import { straightened } from '../regions/region.js';

/** The ring has its inside on the left, and so have the new ones. */
export function* offsetRing(
  ring: DrawnContour,
  by: number,
  join: Join,
  context: RegionContext,
): Task<DrawnContour[]> {
  const { tolerance } = context.budget;
  const faultIn = (rings: readonly DrawnContour[]): Point | undefined =>
    misplacedPoint(ring, rings, Math.abs(by), join, tolerance / 2) ??
    (hasLikelyArea(ring.contour, rings, by, join, tolerance) ? undefined : ring.contour.start);

  const moved = yield* exactOffset(ring, by, join, context);
  const at = faultIn(moved);
  if (!at) return moved;

  const contours = polygonOffset(ring.contour, by, join, noteFallback(context, ring, at));
  const polygons = contours.map((contour) => ({ ...ring, contour }));
  const fault = faultIn(polygons);
  if (fault) throw cameOutWrong(context, ring, fault);
  return polygons;
}

function* exactOffset(
  ring: DrawnContour,
  by: number,
  join: Join,
  context: RegionContext,
): Task<DrawnContour[]> {
  const { tolerance } = context.budget;
  const fitted = ring.contour.curves.map((curve) =>
    asArcs(curve, OFFSET_FITTING_SHARE * tolerance),
  );
  for (const { deviation } of fitted) spend(context, 'arcs', deviation);
  const snap = WELDING_SHARE * tolerance;
  spend(context, 'joints', snap);
  const arcs = chain(
    fitted.flatMap(({ curves }) => curves),
    'z',
  );
  const contour = parallelTo(withStraightRuns(arcs), by, BRIDGES[join], snap);
  if (!contour) return [];

  const fine = { ...context, closeTolerance: Math.min(OFFSET_CLOSE, snap) };
  const raw = { ...ring, contour };
  const regions = yield* combine({ subject: [raw], rule: 'positive' }, fine);
  if (regions[0]?.outline !== raw) spend(context, 'vertices', fine.closeTolerance);
  return regions.map(straightened).flatMap(ringsOf);
}

/**
 * A disc grows least for its area, by Brunn and Minkowski, and a convex shape most for its length,
 * by Steiner. This catches a piece that is missing, or on the wrong side.
 */
function hasLikelyArea(
  source: Contour,
  moved: readonly DrawnContour[],
  by: number,
  join: Join,
  tolerance: number,
): boolean {
  const before = signedArea(source);
  const after = sum(moved, ({ contour }) => signedArea(contour));
  const length = sum(source.curves, roughLength);
  const asDisc = Math.PI * Math.max(0, Math.sqrt(Math.max(0, before) / Math.PI) + by) ** 2;
  const miters = join === 'miter' ? 2 * MITER_LIMIT * source.curves.length : 0;
  const swept = length * Math.abs(by) + (Math.PI + miters) * by ** 2;
  const slack = tolerance * (length + TAU * Math.abs(by));
  return by > 0
    ? after >= asDisc - slack && after <= before + swept + slack
    : after <= asDisc + slack && after >= before - swept - slack;
}

/** Measures each new curve's start and middle against the exact ring that it came from. */
function misplacedPoint(
  ring: DrawnContour,
  moved: readonly DrawnContour[],
  by: number,
  join: Join,
  slack: number,
): Point | undefined {
  const { index } = new Outline([ring.contour]);
  const most = (join === 'miter' ? Math.hypot(MITER_LIMIT, 1) * by : by) + slack;
  const isMisplaced = (point: Point): boolean => {
    const away = index
      .near(pointBox(point), most)
      .reduce((least, curve) => Math.min(least, nearest(curve, point).distance), Infinity);
    return away < by - slack || away > most;
  };
  return moved
    .flatMap(({ contour }) => contour.curves.flatMap((curve) => [curve.from, pointAt(curve, 0.5)]))
    .find(isMisplaced);
}
