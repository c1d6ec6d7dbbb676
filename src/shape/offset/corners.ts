// `--fillet` and `--chamfer`.
import { CONFUSION, NOISE, PARAMETER_NOISE } from '../../base/tolerances.js';
import { arcAbout } from '../../geometry/arc.js';
import { boxAround } from '../../geometry/box.js';
import { chain, reverseContour } from '../../geometry/contour.js';
import { type Curve, line, pointAt, roughLength, slice, tangentAt } from '../../geometry/curve.js';
import { curveBounds } from '../../geometry/extent.js';
import { isCorner } from '../../geometry/joints.js';
import { advance, curveLength } from '../../geometry/length.js';
import {
  along,
  cross,
  distance,
  perpendicular,
  type Point,
  subtract,
  times,
  turn,
} from '../../geometry/point.js';
import { crossings } from '../../geometry/search/meeting.js';
import { Outline } from '../../geometry/search/outline.js';
import { weldAll } from '../../geometry/weld.js';
import { nameOf } from '../../model/drawing.js';
import type { DrawnContour } from '../../model/drawn.js';
import { phrase } from '../../model/message.js';
import { type Region, ringsOf } from '../../model/part.js';
import { type RegionContext, warn } from '../regions/context.js';
import { straightened, withRings } from '../regions/region.js';

/**
 * The new curve, from the parameter `leaves` of the curve before the corner to `joins` of the one
 * after.
 */
interface Cut {
  readonly leaves: number;
  readonly joins: number;
  readonly curve: Curve;
}

type Cutter = (before: Curve, after: Curve, size: number) => Cut | undefined;

/** Of a cut's parameter. Nearer to its ends, it only meets the sides that it joins. */
const ON_SIDE = 1e-4;
/** Of the parameter: the step of a central difference. */
const SLOPE_STEP = 1e-6;
/** In mm, between a fillet's centres as each side gives it. Rounding may stop the search short. */
const CENTRE_MISS = { sought: 1e-11, accepted: 1e-8 };

export function cutCorners(
  region: Region,
  kind: 'fillet' | 'chamfer',
  size: number,
  context: RegionContext,
): Region {
  const straight = straightened(region);
  const border = new Outline(ringsOf(straight).map(({ contour }) => contour));
  const cut = (before: Curve, after: Curve): Cut | undefined =>
    clearOf(border, before, after, { fillet, chamfer }[kind](before, after, size));
  return withRings(straight, (ring) =>
    cutRing(ring, cut, (at) => {
      const message = phrase`the corner of ${nameOf(ring.source)} at ${at} is too tight for the ${kind}, and is left.`;
      warn(context, 'tight-corner', ring, message);
    }),
  );
}

/**
 * Corner i is at the start of curve i. Two corners that need the same stretch of a curve are both
 * left.
 */
function cutRing(
  ring: DrawnContour,
  cut: (before: Curve, after: Curve) => Cut | undefined,
  leave: (at: Point) => void,
): DrawnContour {
  const { curves } = ring.contour;
  const corners = curves.map((curve, i) => isCorner(curves.at(i - 1) ?? curve, curve));
  const wanted = curves.map((curve, i) =>
    corners[i] ? cut(curves.at(i - 1) ?? curve, curve) : undefined,
  );
  const collide = (first?: Cut, second?: Cut): boolean =>
    first !== undefined && second !== undefined && first.joins > second.leaves + PARAMETER_NOISE;
  const cuts = wanted.map((own, i) =>
    collide(wanted.at(i - 1), own) || collide(own, wanted[(i + 1) % curves.length])
      ? undefined
      : own,
  );
  curves.forEach(({ from }, i) => {
    if (corners[i] && !cuts[i]) leave(from);
  });
  const runs = curves.flatMap((curve, i) => {
    const next = cuts[(i + 1) % curves.length];
    const t0 = cuts[i]?.joins ?? 0;
    const t1 = next?.leaves ?? 1;
    return [
      ...(t1 - t0 > PARAMETER_NOISE ? [[slice(curve, t0, t1)]] : []),
      ...(next ? [[next.curve]] : []),
    ];
  });
  return { ...ring, contour: chain(weldAll(runs, true, 0), ring.contour.closure) };
}

/**
 * The cut, unless another part of the border reaches into the corner that it takes off or fills.
 */
function clearOf(
  border: Outline,
  before: Curve,
  after: Curve,
  cut: Cut | undefined,
): Cut | undefined {
  if (!cut) return undefined;
  const sides = [slice(before, cut.leaves, 1), slice(after, 0, cut.joins)];
  const corner = new Outline([chain(sides), reverseContour(chain([cut.curve]))]);
  const intrudes = (curve: Curve): boolean =>
    crossings(cut.curve, curve).some(([t]) => t > ON_SIDE && t < 1 - ON_SIDE) ||
    (corner.winding(curve.from) !== 0 && !corner.touches(curve.from, CONFUSION));
  return border.index
    .near(boxAround([...sides, cut.curve], curveBounds))
    .some((curve) => curve !== before && curve !== after && intrudes(curve))
    ? undefined
    : cut;
}

/** The parameters at a distance from the corner along each curve. */
function setBack(before: Curve, after: Curve, by: number): [number, number] {
  return [advance(before, 0, curveLength(before) - by), advance(after, 0, by)];
}

const chamfer: Cutter = (before, after, size) => {
  if (Math.min(curveLength(before), curveLength(after)) < size * (1 - NOISE)) return undefined;
  const [leaves, joins] = setBack(before, after, size);
  return { leaves, joins, curve: line(pointAt(before, leaves), pointAt(after, joins)) };
};

/**
 * The centre lies one radius inside both curves. Newton's method finds where, from the answer for
 * two lines.
 */
const fillet: Cutter = (before, after, radius) => {
  const bend = turn(tangentAt(before, 1), tangentAt(after, 0));
  const side = Math.sign(bend);
  const centreBy = (curve: Curve, t: number): Point =>
    along(pointAt(curve, t), perpendicular(tangentAt(curve, t)), side * radius);
  const slope = (curve: Curve, t: number): Point =>
    times(
      subtract(centreBy(curve, t + SLOPE_STEP), centreBy(curve, t - SLOPE_STEP)),
      0.5 / SLOPE_STEP,
    );
  let [s, t] = setBack(
    before,
    after,
    Math.min(radius * Math.tan(Math.abs(bend) / 2), roughLength(before), roughLength(after)),
  );
  for (
    let i = 0;
    i < 30 && distance(centreBy(before, s), centreBy(after, t)) > CENTRE_MISS.sought;
    i++
  ) {
    const miss = subtract(centreBy(after, t), centreBy(before, s));
    const u = slope(before, s);
    const v = slope(after, t);
    s = s + cross(miss, v) / cross(u, v);
    t = t + cross(miss, u) / cross(u, v);
  }
  const isMet = distance(centreBy(before, s), centreBy(after, t)) < CENTRE_MISS.accepted;
  const isOnBoth = s >= -PARAMETER_NOISE && s < 1 && t > 0 && t <= 1 + PARAMETER_NOISE;
  if (!isMet || !isOnBoth) return undefined;
  const leaves = Math.max(0, s);
  const joins = Math.min(1, t);
  const centre = centreBy(before, s);
  const from = pointAt(before, leaves);
  const to = pointAt(after, joins);
  const sweep = side * turn(subtract(from, centre), subtract(to, centre));
  return sweep > 0 ? { leaves, joins, curve: arcAbout(centre, from, to, side, sweep) } : undefined;
};
