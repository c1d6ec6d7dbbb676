import { tooManyPoints } from '../../base/limits.js';
import { round } from '../../base/numbers.js';
import { pointAt, type Curve } from '../../geometry/curve.js';
import type { Point } from '../../geometry/point.js';

/** Takes the points of a whole toolpath as they will be printed, one contour after another. */
export class Polyline {
  /** x and y of each point in turn. */
  private values = new Float64Array(1024);
  private contourStart = 0;
  count = 0;
  /** The largest bound of any chord, before rounding. */
  deviation = 0;
  /** The source line of the contour at hand. */
  private line?: number;

  constructor(
    private readonly decimals: number,
    private readonly maxPoints: number,
  ) {}

  get coordinates(): Float64Array {
    return this.values.subarray(0, 2 * this.count);
  }

  begin(point: Point, line?: number): void {
    this.contourStart = this.count;
    this.line = line;
    this.add(point);
  }

  /** Refuses the job before the work is done, where it is known to need too many points. */
  expect(more: number): void {
    if (this.count + more > this.maxPoints) {
      throw tooManyPoints(this.maxPoints, { line: this.line });
    }
  }

  add(point: Point, deviation = 0): void {
    if (deviation > this.deviation) this.deviation = deviation;
    const x = round(point.x, this.decimals);
    const y = round(point.y, this.decimals);
    const at = 2 * this.count;
    if (this.count > this.contourStart && this.values[at - 2] === x && this.values[at - 1] === y) {
      return;
    }
    this.expect(1);
    if (at === this.values.length) {
      const larger = new Float64Array(2 * at);
      larger.set(this.values);
      this.values = larger;
    }
    this.values[at] = x;
    this.values[at + 1] = y;
    this.count++;
  }

  addOn(curve: Curve, t: number, deviation: number): void {
    this.add(pointAt(curve, t), deviation);
  }
}
