// The ends of contours as points for a tour. Contour k starts at point 2k and ends at point 2k + 1.
import Flatbush from 'flatbush';
import type { Task } from '../../base/task.js';
import type { Point } from '../../geometry/point.js';

export const NEIGHBOURS = 8;

export class Stops {
  /** Where the tool comes from, and a point at no distance from any, where it ends. */
  readonly home: number;
  readonly anywhere: number;
  /** For each point, its nearest others, padded with -1. */
  readonly neighbours: Int32Array;
  private readonly xs: Float64Array;
  private readonly ys: Float64Array;

  constructor(points: readonly Point[], home: Point) {
    this.home = points.length;
    this.anywhere = points.length + 1;
    this.xs = Float64Array.from([...points, home], ({ x }) => x);
    this.ys = Float64Array.from([...points, home], ({ y }) => y);
    this.neighbours = new Int32Array(points.length * NEIGHBOURS).fill(-1);
  }

  distance(a: number, b: number): number {
    return a === this.anywhere || b === this.anywhere
      ? 0
      : Math.sqrt((this.xs[a] - this.xs[b]) ** 2 + (this.ys[a] - this.ys[b]) ** 2);
  }

  *findNeighbours(): Task<void> {
    const nearest = this.finder(Array.from({ length: this.home }, (_, i) => i));
    for (let a = 0; a < this.home; a++) {
      if (a % 2048 === 0) yield { stage: 'ordering', fraction: (0.4 * a) / this.home };
      this.neighbours.set(
        nearest(a, NEIGHBOURS, (b) => b >> 1 !== a >> 1),
        a * NEIGHBOURS,
      );
    }
  }

  /** Searches among these points, of which there is at least one. */
  finder(
    points: readonly number[],
  ): (from: number, most: number, accepts: (point: number) => boolean) => number[] {
    const tree = new Flatbush(points.length, 8);
    for (const point of points) tree.add(this.xs[point], this.ys[point]);
    tree.finish();
    return (from, most, accepts) =>
      tree
        .neighbors(this.xs[from], this.ys[from], most, Infinity, (i) => accepts(points[i]))
        .map((i) => points[i]);
  }
}
