// A contour as smooth runs, between which a moving tool must stop. Lengths are in output units.

import { clamp, largest, sum } from '../../base/numbers.js';
import { ANGLE_NOISE, REPEATED_POINT_SHARE } from '../../base/tolerances.js';
import { type Contour, endOf } from '../../geometry/contour.js';
import {
  cubic,
  type Curve,
  cutAt,
  hasLength,
  line,
  pointAt,
  reverseCurve,
  roughLength,
  slice,
  velocityAt,
} from '../../geometry/curve.js';
import { cuspsOf } from '../../geometry/extent.js';
import { jointTurn } from '../../geometry/joints.js';
import { advance, curveLength } from '../../geometry/length.js';
import { nearest } from '../../geometry/nearest.js';
import { along, distance, norm, radians, unit } from '../../geometry/point.js';
import { takeSlivers } from '../../geometry/slivers.js';

export interface Rounding {
  /** How far a run may be from the contour. */
  readonly tolerance: number;
  /** Speed² over acceleration: the tightest radius that can be taken at full speed. */
  readonly radius: number;
}

export interface Runs {
  readonly runs: readonly Curve[][];
  readonly deviation: number;
}

/** A joint that turns more than this is a corner, not a step of a curve drawn as lines. */
const STOPPING_TURN = radians(25);
/** Of the tolerance: what a blend may use. */
const BLENDING = 0.8;
/** As a share of its size. A curve that is slower at an end has a handle of next to no length. */
const PINCHED = 1e-3;
const PROBES = [0.125, 0.25, 0.375, 0.5, 0.625, 0.75, 0.875];

/** It leaves the curve before a joint at `leaves`, and joins the next at `joins`. */
interface Blend {
  readonly curve: Curve;
  readonly leaves: number;
  readonly joins: number;
  readonly deviation: number;
}

export function smoothRuns(contour: Contour, rounding: Rounding): Runs {
  const drawn: Contour = {
    start: contour.start,
    curves: contour.curves.filter(hasLength),
    closure: 'open',
  };
  const { contour: whole, slivers } = takeSlivers(drawn, REPEATED_POINT_SHARE * rounding.tolerance);
  const curves = withEndsOf(drawn, whole).flatMap((curve) => cutAt(curve, cuspsOf(curve)));
  const runs: Curve[][] = curves.length > 0 ? [[]] : [];
  let deviation = 0;
  let from = 0;
  curves.forEach((curve, i) => {
    const next = curves.at(i + 1);
    const stops = next !== undefined && jointTurn(curve, next) > STOPPING_TURN;
    const blend = next && !stops ? blendBetween(curve, next, rounding) : undefined;
    const run = runs[runs.length - 1];
    run.push(slice(curve, from, blend?.leaves ?? 1));
    if (blend) run.push(blend.curve);
    if (stops) runs.push([]);
    from = blend?.joins ?? 0;
    deviation = Math.max(deviation, blend?.deviation ?? 0);
  });
  return { runs, deviation: deviation + largest(slivers, (row) => sum(row, roughLength)) };
}

/** The pen comes down and lifts at the drawn ends, so a speck there must still be travelled. */
function withEndsOf(drawn: Contour, whole: Contour): Curve[] {
  const first = line(drawn.start, whole.start);
  const last = line(endOf(whole), endOf(drawn));
  return [first, ...whole.curves, last].filter(hasLength);
}

/** A Bézier whose handle has no length bends without bound at that end. */
const isPinched = (curve: Curve, t: number): boolean =>
  norm(velocityAt(curve, t)) < PINCHED * roughLength(curve);

function blendBetween(before: Curve, after: Curve, rounding: Rounding): Blend | undefined {
  const angle = jointTurn(before, after);
  const pinched = isPinched(before, 1) || isPinched(after, 0);
  if (angle < ANGLE_NOISE && !pinched) return undefined;
  const allowed = BLENDING * rounding.tolerance;
  // Each curve keeps a middle. A blend that could be taken at full speed gains nothing by growing.
  let reach = Math.min(
    0.499 * Math.min(curveLength(before), curveLength(after)),
    pinched ? Infinity : Math.max(5 * angle * rounding.radius, allowed),
  );
  for (;;) {
    const blend = blendOver(before, after, reach);
    // One this short is within the tolerance by its size alone.
    if (blend.deviation <= allowed || reach < allowed / 2) return blend;
    reach *= clamp((0.99 * allowed) / blend.deviation, 0.5, 0.95);
  }
}

function blendOver(before: Curve, after: Curve, reach: number): Blend {
  const leaves = 1 - advance(reverseCurve(before), 0, reach);
  const joins = advance(after, 0, reach);
  const from = pointAt(before, leaves);
  const to = pointAt(after, joins);
  const handle = distance(from, to) / 3;
  const curve = cubic(
    from,
    along(from, unit(velocityAt(before, leaves)), handle),
    along(to, unit(velocityAt(after, joins)), -handle),
    to,
  );
  const replaced = [slice(before, leaves, 1), slice(after, 0, joins)];
  const strayAt = (t: number): number =>
    Math.min(...replaced.map((own) => nearest(own, pointAt(curve, t)).distance));
  // Between two lines, the joint is furthest.
  const probes = before.kind === 'line' && after.kind === 'line' ? [] : PROBES;
  const deviation = Math.max(nearest(curve, before.to).distance, largest(probes, strayAt));
  return { curve, leaves, joins, deviation };
}
