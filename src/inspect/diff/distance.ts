// The furthest that any point of some lines is from other lines. A curve is divided until a bound
// holds for the whole of each piece, so nothing is missed between samples.
import { forEach, type Task } from '../../base/task.js';
import { NOISE } from '../../base/tolerances.js';
import { type Curve, cutAt, pointAt, reverseCurve, roughLength } from '../../geometry/curve.js';
import { nearest } from '../../geometry/nearest.js';
import { distance, ORIGIN, type Point } from '../../geometry/point.js';
import { boundInStep, boundTo } from './bound.js';
import type { Lines } from './lines.js';

export const STAGE = 'comparing';

/** Shares of the tolerance by which a bound may be too large: at first, later, and next to the tolerance. */
const SLACK = { usual: 0.02, late: 0.5, deciding: 0.001 };
/** A sheet may have thousands of changes of one size. After so many cuts, the last digit is not worth its time. */
const MANY_CUTS = 5000;
/** A share of a piece. A cut nearer to its end would gain too little. */
const LEAST_CUT = 0.01;
/** So many points are tried first, since a large distance spares most of the dividing. */
const PROBES = 64;

export interface Furthest {
  /** Never too small. */
  readonly bound: number;
  /** The distance of `at`, and so never too large. */
  readonly reached: number;
  readonly at: Point;
}

/** From the first lines to the second, which may not be empty. */
export type Way = readonly [own: Lines, other: Lines];

export const bothWays = (a: Lines, b: Lines): Way[] => [
  [a, b],
  [b, a],
];

export function* furthestOf(ways: readonly Way[], tolerance: number): Task<Furthest> {
  const search = new Search(tolerance, 0);
  for (const [own, other] of ways) {
    const every = Math.ceil(own.curves.length / PROBES);
    for (let i = 0; i < own.curves.length; i += every) search.probe(own.curves[i].from, other);
  }
  for (const [own, other] of ways) {
    yield* forEach(STAGE, own.curves, (curve) => search.add(curve, other));
  }
  return search;
}

/** Tells whether all of some curves lie within the tolerance of these lines. */
export function liesOn(other: Lines, tolerance: number): (curves: readonly Curve[]) => boolean {
  const search = new Search(tolerance, tolerance);
  return (curves) => !other.isEmpty && curves.every((curve) => search.passes(curve, other));
}

export const isSame = (a: Lines, b: Lines, tolerance: number): boolean =>
  liesOn(b, tolerance)(a.curves) && liesOn(a, tolerance)(b.curves);

class Search implements Furthest {
  bound = 0;
  reached = 0;
  at = ORIGIN;
  /** The other's curve that was last used. The next is often beside it. */
  private last = 0;
  private cuts = 0;

  constructor(
    private readonly tolerance: number,
    /** A distance up to this need not be known any better. */
    private readonly enough: number,
  ) {}

  passes(curve: Curve, other: Lines): boolean {
    this.bound = 0;
    this.reached = 0;
    this.add(curve, other, this.tolerance);
    return Math.max(this.bound, this.reached) <= this.tolerance + NOISE;
  }

  /** It gives up at a point that is further than `most`. */
  add(curve: Curve, other: Lines, most = Infinity): void {
    if (this.hasCopy(curve, other)) return;
    const pieces = [curve];
    for (let piece = pieces.pop(); piece && this.reached <= most + NOISE; piece = pieces.pop()) {
      const away = this.probe(pointAt(piece, 0.5), other);
      const near = other.curves[this.last];
      // The first is finite whatever the curves, and so ends the dividing.
      const byLength = away + roughLength(piece);
      if (this.accepts(byLength < this.bound ? byLength : boundTo(piece, near))) continue;
      if (this.accepts(byLength)) continue;
      if (piece === curve) for (const end of [curve.from, curve.to]) this.probe(end, other);
      this.cuts++;
      pieces.push(...cutAt(piece, cutsBeside(piece, near)));
    }
  }

  probe(point: Point, other: Lines): number {
    const { index, distance: away } = other.nearestTo(point);
    this.last = index;
    if (away > this.reached) {
      this.reached = away;
      this.at = point;
    }
    return away;
  }

  private hasCopy(curve: Curve, { curves }: Lines): boolean {
    for (const index of [this.last + 1, this.last - 1]) {
      const other = curves[index];
      if (!other) continue;
      const isTurned = distance(curve.from, other.to) < distance(curve.from, other.from);
      const bound = boundInStep(curve, isTurned ? reverseCurve(other) : other);
      if (bound > SLACK.usual * this.tolerance || !this.accepts(bound)) continue;
      this.last = index;
      return true;
    }
    return false;
  }

  private accepts(bound: number): boolean {
    const { reached, tolerance } = this;
    const isDeciding = reached <= tolerance + NOISE && bound > tolerance + NOISE;
    const share = this.cuts > MANY_CUTS ? SLACK.late : SLACK.usual;
    const slack = Math.max(NOISE, tolerance * (isDeciding ? SLACK.deciding : share));
    if (!(bound <= Math.max(this.enough, reached + slack))) return false;
    this.bound = Math.max(this.bound, bound);
    return true;
  }
}

/** Where the other curve ends, since another takes over there. Or else in the middle. */
function cutsBeside(piece: Curve, other: Curve): number[] {
  const feet = [other.from, other.to].map((end) => nearest(piece, end).t);
  const cuts = feet.filter((t) => t > LEAST_CUT && t < 1 - LEAST_CUT).sort((s, t) => s - t);
  return cuts.length > 0 ? [...new Set(cuts)] : [0.5];
}
