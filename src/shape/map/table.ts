// Every curve of a set of contours, numbered and indexed.
//
// A position on a contour is the number of its curve there, plus that curve's parameter. On a
// closed contour it may run on into a second lap.
import { isClosed } from '../../geometry/contour.js';
import { type Curve, hasLength, pointAt, roughLength, slice } from '../../geometry/curve.js';
import { curveBounds } from '../../geometry/extent.js';
import type { Point } from '../../geometry/point.js';
import { BoxIndex } from '../../geometry/search/box-index.js';
import type { DrawnContour } from '../../model/drawn.js';

export class CurveTable {
  /** Those that have a length, contour after contour. */
  readonly curves: Curve[] = [];
  /** Each curve's contour. */
  readonly owners: Int32Array;
  /** Each contour's first curve, and then the number of curves. */
  readonly firsts: Int32Array;
  readonly index: BoxIndex<Curve>;
  /** A rough length of all the curves before each. */
  private readonly before: Float64Array;

  constructor(readonly contours: readonly DrawnContour[]) {
    this.firsts = new Int32Array(contours.length + 1);
    contours.forEach(({ contour }, owner) => {
      for (const curve of contour.curves) if (hasLength(curve)) this.curves.push(curve);
      this.firsts[owner + 1] = this.curves.length;
    });
    this.owners = new Int32Array(this.curves.length);
    contours.forEach((_, owner) =>
      this.owners.fill(owner, this.firsts[owner], this.firsts[owner + 1]),
    );
    this.before = new Float64Array(this.curves.length + 1);
    this.curves.forEach((curve, i) => {
      this.before[i + 1] = this.before[i] + roughLength(curve);
    });
    this.index = new BoxIndex(this.curves, curveBounds);
  }

  /** The contour's last position. */
  sizeOf(owner: number): number {
    return this.firsts[owner + 1] - this.firsts[owner];
  }

  isClosed(owner: number): boolean {
    return isClosed(this.contours[owner].contour);
  }

  /** The number of the curve that goes on from this position. */
  curveAt(owner: number, position: number): number {
    return this.firsts[owner] + (Math.floor(position) % this.sizeOf(owner));
  }

  pointAt(owner: number, position: number): Point {
    if (position === this.sizeOf(owner)) return this.curves[this.firsts[owner + 1] - 1].to;
    return pointAt(this.curves[this.curveAt(owner, position)], position % 1);
  }

  /** The contour's own curves between two positions, the first and the last cut to fit. */
  curvesBetween(owner: number, from: number, to: number): Curve[] {
    const curves: Curve[] = [];
    for (let at = Math.floor(from); at < to && from < to; at++) {
      const curve = this.curves[this.curveAt(owner, at)];
      curves.push(slice(curve, Math.max(0, from - at), Math.min(1, to - at)));
    }
    return curves;
  }

  /** Roughly how far it is along a contour from a place on one curve to a place on another. */
  wayBetween(a: number, s: number, b: number, t: number): number {
    const { before, owners, firsts } = this;
    const owner = owners[a];
    if (owner !== owners[b]) return Infinity;
    const reached = (curve: number, share: number): number =>
      before[curve] + share * (before[curve + 1] - before[curve]);
    const way = Math.abs(reached(a, s) - reached(b, t));
    const lap = before[firsts[owner + 1]] - before[firsts[owner]];
    return this.isClosed(owner) ? Math.min(way, lap - way) : way;
  }
}
