// A contour as few lines and circular arcs. docs/precision.md has the method.

import { range } from '../../base/columns.js';
import { splitBefore } from '../../base/lists.js';
import { largest } from '../../base/numbers.js';
import { DIRECTIONLESS_SHARE } from '../../base/tolerances.js';
import { isFlat, signedArea } from '../../geometry/area.js';
import { chain, type Contour, isClosed } from '../../geometry/contour.js';
import {
  type Curve,
  cutAt,
  hasLength,
  line,
  roughLength,
  slice,
  tangentAt,
} from '../../geometry/curve.js';
import { cuspsOf } from '../../geometry/extent.js';
import { jointTurn } from '../../geometry/joints.js';
import { hasEvenSpeed, isTiny } from '../../geometry/length.js';
import { type Point, radians, turn } from '../../geometry/point.js';
import { bendFor, type Fitted } from './bend.js';
import { circleFor } from './circle.js';

/** A joint that turns more than this is a corner, however small the shape. */
const KEPT_CORNER = radians(31);
/** Halvings, in the search for how far into a curve an arc reaches. */
const STEPS = 9;

/** A vertex that `isPinned` stays a vertex. */
export function fitContour(
  contour: Contour,
  tolerance: number,
  isPinned: (vertex: Point) => boolean,
): { contour: Contour; deviation: number } {
  const curves = contour.curves.filter(hasLength).flatMap((curve) => cutAt(curve, cuspsOf(curve)));
  if (curves.length === 0) return { contour, deviation: 0 };
  const isBreak = (after: Curve, i: number): boolean =>
    isPinned(after.from) || mustBreak(curves.at(i - 1) ?? after, after, tolerance);
  // Programs close a circle with a speck, after rounding its points.
  const sizable = curves.filter((curve) => !isTiny(curve, DIRECTIONLESS_SHARE * tolerance));
  const mayBeCircle =
    isClosed(contour) &&
    sizable.length > 0 &&
    !curves.some(({ from }) => isPinned(from)) &&
    !sizable.some((after, i) => mustBreak(sizable.at(i - 1) ?? after, after, tolerance)) &&
    !(curves.length === 1 && hasEvenSpeed(curves[0]));
  const circle = mayBeCircle ? circleFor(curves, tolerance) : undefined;
  const runs = splitBefore(curves, isBreak);
  const fits = circle ? [circle] : runs.flatMap((run) => fitRun(run, tolerance));
  const fitted = chain(
    fits.map(({ curve }) => curve),
    contour.closure,
  );
  // A sliver of a ring could become a line there and back.
  const isCrushed =
    isClosed(contour) &&
    !(signedArea(fitted) / signedArea(contour) > 0.5) &&
    !isFlat(contour, tolerance / 100);
  if (isCrushed) return fitContour(contour, tolerance / 4, isPinned);
  return { contour: fitted, deviation: largest(fits, ({ deviation }) => deviation) };
}

function mustBreak(before: Curve, after: Curve, tolerance: number): boolean {
  const angle = jointTurn(before, after);
  // A long edge must not lean to take in the first step of a curve beside it.
  const standsOut = (edge: Curve, step: Curve): boolean => {
    const turning = 2 * angle + Math.abs(turn(tangentAt(step, 0), tangentAt(step, 1)));
    const length = roughLength(edge);
    const sagitta = (length ** 2 * turning) / (8 * roughLength(step));
    return edge.kind === 'line' && length > 2.5 * roughLength(step) && sagitta > 4 * tolerance;
  };
  return angle > KEPT_CORNER || standsOut(before, after) || standsOut(after, before);
}

/** A position counts curves: 2.5 is the middle of the third. Each fit is the longest that holds. */
function fitRun(run: readonly Curve[], tolerance: number): Fitted[] {
  const fits: Fitted[] = [];
  for (let from = 0; from < run.length;) {
    const start = from;
    const { to, fit } = longest(run, start, (end) => bendFor(between(run, start, end), tolerance));
    fits.push(fit);
    from = to;
  }
  return fits;
}

function between(run: readonly Curve[], from: number, to: number): Curve[] {
  return range(Math.floor(from), Math.ceil(to)).map((i) =>
    slice(run[i], Math.max(0, from - i), Math.min(1, to - i)),
  );
}

interface Reach {
  readonly to: number;
  readonly fit: Fitted;
}

function longest(
  run: readonly Curve[],
  from: number,
  fitTo: (to: number) => Fitted | undefined,
): Reach {
  let best: Reach | undefined;
  const holds = (to: number): boolean => {
    const fit = fitTo(to);
    if (fit) best = { to, fit };
    return fit !== undefined;
  };
  const vertex = lastHolding(Math.floor(from), run.length, holds);
  // A fit from vertex to vertex is most likely the line or arc that was meant.
  if (best && (Number.isInteger(from) || vertex === run.length || hasEvenSpeed(run[vertex]))) {
    return best;
  }
  let low = Math.max(from, vertex);
  let high = vertex + 1;
  for (let step = 0; step < STEPS || !best; step++) {
    const middle = (low + high) / 2;
    if (middle === low) return speckAt(run, from, high);
    if (holds(middle)) low = middle;
    else high = middle;
  }
  return best;
}

/** What is too short for a double to halve is a line. */
function speckAt(run: readonly Curve[], from: number, to: number): Reach {
  const [curve] = between(run, from, to);
  return { to, fit: { curve: line(curve.from, curve.to), deviation: roughLength(curve) } };
}

/** By doubling, and then halving. `first` is taken to hold. */
function lastHolding(first: number, last: number, holds: (vertex: number) => boolean): number {
  let low = first;
  let high = last + 1;
  for (let stride = 1; low < last && high > last; stride *= 2) {
    const next = Math.min(last, low + stride);
    if (holds(next)) low = next;
    else high = next;
  }
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (holds(middle)) low = middle;
    else high = middle;
  }
  return low;
}
