import { sum } from '../base/numbers.js';
import { NOISE } from '../base/tolerances.js';
import { type Box, boxAround, pointBox } from './box.js';
import {
  type Curve,
  hasLength,
  line,
  type Line,
  reverseCurve,
  slice,
  transformCurve,
} from './curve.js';
import { curveBounds } from './extent.js';
import { curveLength } from './length.js';
import { apply, isIdentity, type Matrix } from './matrix.js';
import { distanceToChord } from './nearest.js';
import { distance, type Point, same } from './point.js';
import type { Span } from './spans.js';

/**
 * How a contour came to be closed: by `Z` or as a basic shape, by ends that meet, or by a repair.
 */
export type Closure = 'open' | 'z' | 'geometric' | 'healed';

/**
 * One subpath. Each curve starts where the one before ends; unless it is open, the last ends on
 * `start`.
 */
export interface Contour {
  readonly start: Point;
  /** A contour without curves is a dot. */
  readonly curves: readonly Curve[];
  readonly closure: Closure;
  /** The straight line that closing it added, which is also among the curves. */
  readonly closingLine?: Curve;
}

export const endOf = (contour: Contour): Point => contour.curves.at(-1)?.to ?? contour.start;
export const isClosed = (contour: Contour): boolean => contour.closure !== 'open';
/** The line across a near miss, which is not part of what was drawn. */
export const bridgeOf = ({ closure, closingLine }: Contour): Curve | undefined =>
  closure === 'geometric' ? closingLine : undefined;
export const isDot = (contour: Contour): boolean => !contour.curves.some(hasLength);
export const contourLength = (contour: Contour): number =>
  sum(contour.curves, (curve) => curveLength(curve));
export const contourBounds = (contour: Contour): Box =>
  contour.curves.length > 0 ? boxAround(contour.curves, curveBounds) : pointBox(contour.start);

/** From curves that are already joined end to end; there is at least one. */
export const chain = (curves: readonly Curve[], closure: Closure = 'open'): Contour => ({
  start: curves[0].from,
  curves,
  closure,
});

export function polyline(points: readonly Point[]): Contour {
  return {
    start: points[0],
    curves: points.slice(1).map((point, i) => line(points[i], point)),
    closure: 'open',
  };
}

/** Adds the line back to the start, where one is needed. */
export function close(contour: Contour, closure: Closure = 'z'): Contour {
  const { start, curves } = contour;
  if (same(start, endOf(contour))) return { start, curves, closure };
  const closingLine = line(endOf(contour), start);
  return { start, curves: [...curves, closingLine], closure, closingLine };
}

/** Ends that meet don't close a dot or a lone straight line. */
export function canClose(curves: readonly Curve[]): boolean {
  let lines = 0;
  return curves.some((curve) => hasLength(curve) && (curve.kind !== 'line' || ++lines > 1));
}

/** For code that runs without the kernel: the library's values, and suggestions. A job asks the wire. */
export function closeIfEndsMeet(contour: Contour, tolerance: number): Contour {
  const meets =
    !isClosed(contour) &&
    distance(contour.start, endOf(contour)) <= tolerance &&
    canClose(contour.curves);
  return meets ? close(contour, 'geometric') : contour;
}

export function reverseContour(contour: Contour): Contour {
  const curves = contour.curves.map(reverseCurve);
  return {
    start: endOf(contour),
    closure: contour.closure,
    closingLine: closingLineIn(contour, curves),
    curves: curves.reverse(),
  };
}

export function transformContour(contour: Contour, m: Matrix): Contour {
  if (isIdentity(m)) return contour;
  const start = apply(m, contour.start);
  let from = start;
  const curves = contour.curves.map((curve) => {
    const moved = transformCurve(curve, m, from);
    from = moved.to;
    return moved;
  });
  return { start, curves, closure: contour.closure, closingLine: closingLineIn(contour, curves) };
}

function closingLineIn(contour: Contour, mapped: readonly Curve[]): Curve | undefined {
  return contour.closingLine && mapped[contour.curves.lastIndexOf(contour.closingLine)];
}

/** The open contours that are left, given the spans to keep of each curve that has a length. */
export function piecesLeft(contour: Contour, kept: readonly (readonly Span[])[]): Contour[] {
  const runs: Curve[][] = [];
  const reachesEnd = (index: number): boolean => kept[index]?.at(-1)?.[1] === 1;
  contour.curves.filter(hasLength).forEach((curve, i) => {
    for (const [t0, t1] of kept[i]) {
      if (t0 > 0 || !reachesEnd(i - 1)) runs.push([]);
      runs[runs.length - 1].push(slice(curve, t0, t1));
    }
  });
  const parts = runs.map((run) => chain(run));
  const passesStart = kept[0]?.[0]?.[0] === 0 && reachesEnd(kept.length - 1);
  return isClosed(contour) && parts.length > 1 && passesStart ? joinRoundStart(parts) : parts;
}

/** The last part of a closed contour runs on into the first. */
export function joinRoundStart(parts: readonly Contour[]): Contour[] {
  return [chain([...parts[parts.length - 1].curves, ...parts[0].curves]), ...parts.slice(1, -1)];
}

/** A closed contour with each row of collinear lines as one line, through its start too. */
export function withStraightRuns(contour: Contour): Contour {
  const isStraight = (a: Curve | undefined, b: Curve): a is Line =>
    a?.kind === 'line' && b.kind === 'line' && distanceToChord(a.to, a.from, b.to) < NOISE;
  const curves: Curve[] = [];
  for (const curve of contour.curves) {
    const last = curves.at(-1);
    if (isStraight(last, curve)) curves[curves.length - 1] = line(last.from, curve.to);
    else curves.push(curve);
  }
  const last = curves.at(-1);
  if (curves.length > 2 && isStraight(last, curves[0])) {
    curves[0] = line(curves.splice(-1)[0].from, curves[0].to);
  }
  return curves.length === contour.curves.length ? contour : chain(curves, contour.closure);
}

/** One after another, with a line across any gap. */
export function bridgedUp(parts: readonly Contour[]): Contour {
  const curves = parts.flatMap(({ start, curves: own }, i) => {
    const reached = i > 0 ? endOf(parts[i - 1]) : start;
    return same(reached, start) ? own : [line(reached, start), ...own];
  });
  return { start: parts[0].start, curves, closure: 'open' };
}
