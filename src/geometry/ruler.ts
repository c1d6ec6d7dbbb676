import { chain, type Contour } from './contour.js';
import { type Curve, hasLength, pointAt, slice, tangentAt, transformCurve } from './curve.js';
import { advance, curveLength } from './length.js';
import { IDENTITY, type Matrix } from './matrix.js';
import type { Point } from './point.js';

/** As a share of the length. Rounding must not leave a sliver beside a joint. */
const AT_JOINT = 1e-10;

/** Finds places on a contour by their distance along it. Distances past an end give that end. */
export class Ruler {
  readonly length: number;
  private readonly curves: readonly Curve[];
  private readonly measured: readonly Curve[];
  private readonly starts = [0];

  /** Distances are measured after the map `measure`. */
  constructor(
    private readonly contour: Contour,
    measure: Matrix = IDENTITY,
  ) {
    this.curves = contour.curves.filter(hasLength);
    this.measured =
      measure === IDENTITY
        ? this.curves
        : this.curves.map((curve) => transformCurve(curve, measure));
    this.measured.forEach((curve, i) => this.starts.push(this.starts[i] + curveLength(curve)));
    this.length = this.starts[this.curves.length];
  }

  pointAt(distance: number): Point {
    return this.curves.length === 0 ? this.contour.start : pointAt(...this.placeAt(distance));
  }

  /** At a corner, the way on. */
  tangentAt(distance: number): Point {
    return this.curves.length === 0 ? { x: 1, y: 0 } : tangentAt(...this.placeAt(distance));
  }

  /** An open contour; a dot where the two are the same. */
  between(from: number, to: number): Contour {
    const [first, t0] = this.locate(from);
    const [last, t1] = this.locate(to);
    const parts = this.curves.slice(first, last + 1).flatMap((curve, i) => {
      const low = i === 0 ? t0 : 0;
      const high = first + i === last ? t1 : 1;
      return high > low ? [slice(curve, low, high)] : [];
    });
    return parts.length > 0
      ? chain(parts)
      : { start: this.pointAt(from), curves: [], closure: 'open' };
  }

  private placeAt(distance: number): [Curve, number] {
    const [index, t] = this.locate(distance);
    return [this.curves[index], t];
  }

  private locate(distance: number): [index: number, t: number] {
    const noise = AT_JOINT * this.length;
    let low = 0;
    let high = this.curves.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.starts[middle] <= distance + noise) low = middle;
      else high = middle - 1;
    }
    const rest = distance - this.starts[low];
    if (distance >= this.length - noise) return [low, 1];
    return [low, rest <= noise ? 0 : advance(this.measured[low], 0, rest)];
  }
}
