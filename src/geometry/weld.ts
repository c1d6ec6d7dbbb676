// Makes two curves share a vertex. Each keeps its kind, and moves by no more than its end does.
import { largest } from '../base/numbers.js';
import { CONFUSION } from '../base/tolerances.js';
import {
  cubic,
  type Curve,
  hasLength,
  line,
  pointAt,
  reverseCurve,
  roughLength,
  slice,
  transformCurve,
} from './curve.js';
import { about } from './matrix.js';
import {
  add,
  along,
  cross,
  distance,
  dot,
  lerp,
  type Point,
  pointKey,
  same,
  subtract,
} from './point.js';
import { crossings } from './search/meeting.js';

/** A vertex that stands for ends which were drawn apart. */
export interface Weld {
  readonly at: Point;
  /** From there to the furthest of those ends. */
  readonly reach: number;
}

/** Gives the reach at a vertex: 0 where nothing was welded. */
export function reachesOf(welds: readonly Weld[]): (point: Point) => number {
  const reaches = new Map<string, number>();
  for (const { at, reach } of welds) {
    const key = pointKey(at);
    reaches.set(key, Math.max(reach, reaches.get(key) ?? 0));
  }
  return (point) => reaches.get(pointKey(point)) ?? 0;
}

/** Is told of each new vertex, and of the two ends that it replaces. */
export type OnWeld = (vertex: Point, ends: readonly [Point, Point]) => void;

/** Keeps a contour's welds. An end that is welded again brings its reach along. */
export class WeldLog {
  private readonly added: Weld[] = [];
  private reachAt?: (point: Point) => number;

  constructor(private readonly earlier: readonly Weld[] = []) {}

  readonly note: OnWeld = (at, ends) => {
    this.reachAt ??= reachesOf(this.earlier);
    const { reachAt } = this;
    this.added.push({ at, reach: largest(ends, (end) => distance(at, end) + reachAt(end)) });
  };

  get welds(): readonly Weld[] | undefined {
    const all = this.earlier.concat(this.added);
    return all.length > 0 ? all : undefined;
  }
}

/** The more a curve would lose by moving, the higher. An arc would lose its radius. */
const STIFFNESS = { line: 0, quadratic: 1, cubic: 1, arc: 2 };
/** As a share of the reach. Nearer ends all but touch. */
const TOUCHING = 0.05;

/**
 * What replaces `before`, and what replaces `after`. No end moves by more than `reach`, or than
 * they are apart.
 */
function weld(before: Curve, after: Curve, reach: number, onWeld?: OnWeld): [Curve[], Curve[]] {
  if (same(before.to, after.from)) return [[before], [after]];
  const apart = distance(before.to, after.from);
  // Ends that all but touch may form a cusp, whose tip a third contour needs to stay where it is.
  const room = apart < TOUCHING * reach ? 3 * apart : reach;
  const cutBack = room > 0 && apart > CONFUSION ? trimmed(before, after, room) : undefined;
  const [first, second] = cutBack ?? [before, after];
  const vertex = vertexFor(first, second, reach);
  onWeld?.(vertex, [before.to, after.from]);
  return [withEnd(first, vertex), withStart(second, vertex)];
}

/** Ends that overshoot are cut back to where they cross. */
function trimmed(before: Curve, after: Curve, reach: number): [Curve, Curve] | undefined {
  const overshoot = crossings(slice(before, 0.5, 1), slice(after, 0, 0.5)).find(([s]) => {
    const at = pointAt(before, 0.5 + s / 2);
    return distance(at, before.to) <= reach && distance(at, after.from) <= reach;
  });
  return overshoot && [slice(before, 0, 0.5 + overshoot[0] / 2), slice(after, overshoot[1] / 2, 1)];
}

function vertexFor(before: Curve, after: Curve, reach: number): Point {
  const end = before.to;
  const start = after.from;
  const apart = distance(end, start);
  if (before.kind === 'line' && after.kind === 'line') {
    // Lines that are extended to their corner keep their directions.
    const u = subtract(end, before.from);
    const v = subtract(after.to, start);
    const corner = along(end, u, cross(subtract(start, end), v) / cross(u, v));
    const keeps = (curve: Curve, own: Point): boolean =>
      distance(corner, own) <= Math.min(reach, 2 * apart, roughLength(curve) / 2);
    if (keeps(before, end) && keeps(after, start)) return corner;
  }
  // A short curve would be turned round, or lost.
  const [first, second] = [before, after].map((curve) =>
    roughLength(curve) < 4 * apart ? 3 : STIFFNESS[curve.kind],
  );
  if (first === second) return lerp(end, start, 0.5);
  return first > second ? end : start;
}

function withStart(curve: Curve, from: Point): Curve[] {
  if (same(curve.from, from)) return [curve];
  if (curve.kind === 'line') return [line(from, curve.to)].filter(hasLength);
  return withEnd(reverseCurve(curve), from).map(reverseCurve).reverse();
}

export function withEnd(curve: Curve, to: Point): Curve[] {
  if (same(curve.to, to)) return [curve];
  switch (curve.kind) {
    case 'line':
      return [line(curve.from, to)].filter(hasLength);
    case 'quadratic':
      return [{ ...curve, to }];
    case 'cubic':
      return [cubic(curve.from, curve.control1, add(curve.control2, subtract(to, curve.to)), to)];
    case 'arc': {
      // Turning and scaling an arc about its start moves its end most, unless it bulges further out
      // than that end.
      const span = distance(curve.from, curve.to);
      const bulges = [0.25, 0.5, 0.75, 0.9].some(
        (t) => distance(curve.from, pointAt(curve, t)) > span,
      );
      if (bulges && curve.sweep > 1) {
        return [slice(curve, 0, 0.5), ...withEnd(slice(curve, 0.5, 1), to)];
      }
      const was = subtract(curve.to, curve.from);
      const now = subtract(to, curve.from);
      const cos = dot(was, now) / span ** 2;
      const sin = cross(was, now) / span ** 2;
      if (same(curve.from, to)) return [];
      const turning = about(curve.from, [cos, sin, -sin, cos, 0, 0]);
      return [{ ...transformCurve(curve, turning, curve.from), to }];
    }
  }
}

/** The same run, with its two ends moved to these points. */
export function runningBetween(curves: readonly Curve[], from: Point, to: Point): Curve[] {
  const ending = [...curves.slice(0, -1), ...withEnd(curves[curves.length - 1], to)];
  return ending.length > 0 ? [...withStart(ending[0], from), ...ending.slice(1)] : [];
}

/**
 * Runs of curves as one run, with a shared vertex at each joint; with `closed`, at the last one
 * too.
 */
export function weldAll(
  runs: readonly (readonly Curve[])[],
  closed: boolean,
  reach: number,
  onWeld?: OnWeld,
): Curve[] {
  const curves: Curve[] = [];
  for (const run of runs) {
    const last = curves.at(-1);
    if (!last || same(last.to, run[0].from)) curves.push(run[0]);
    else {
      const [before, after] = weld(last, run[0], reach, onWeld);
      curves.splice(-1, 1, ...before, ...after);
    }
    for (let i = 1; i < run.length; i++) curves.push(run[i]);
  }
  if (!closed || curves.length === 0 || same(curves[0].from, curves[curves.length - 1].to)) {
    return curves;
  }
  const ring = curves.length > 1 ? curves : [slice(curves[0], 0, 0.5), slice(curves[0], 0.5, 1)];
  const [tail, head] = weld(ring[ring.length - 1], ring[0], reach, onWeld);
  return [...head, ...ring.slice(1, -1), ...tail];
}
