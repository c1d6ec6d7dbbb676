// The places where things meet. Each node takes in all that comes within reach of its first point,
// so a row of near points is never welded into one.
import { Column } from '../../../base/columns.js';
import type { Point } from '../../../geometry/point.js';

const NONE = -1;

export class Nodes {
  private readonly xs: Column<Float64Array>;
  private readonly ys: Column<Float64Array>;
  /** A hash table of grid cells: the last node in each slot, and the one before each node. */
  private slots: Int32Array;
  private readonly earlier: Column<Int32Array>;
  private readonly cell: number;

  constructor(
    private readonly tolerance: number,
    expected = 16,
  ) {
    const room = Math.max(16, expected);
    this.xs = new Column(Float64Array, room);
    this.ys = new Column(Float64Array, room);
    this.earlier = new Column(Int32Array, room);
    this.slots = new Int32Array(2 ** Math.ceil(Math.log2(room))).fill(NONE);
    this.cell = 4 * tolerance;
  }

  get count(): number {
    return this.xs.length;
  }

  pointOf(node: number): Point {
    return { x: this.xs.values[node], y: this.ys.values[node] };
  }

  /** The nearest node within reach that `accepts` takes, or -1. */
  nearest(point: Point, accepts?: (node: number, apart: number) => boolean): number {
    let best = NONE;
    let least = Infinity;
    this.each(point, (node, apart) => {
      if (apart > least || accepts?.(node, apart) === false) return;
      best = node;
      least = apart;
    });
    return best;
  }

  /** Visits the nodes within reach. It may come to one twice. */
  each({ x, y }: Point, visit: (node: number, apart: number) => void): void {
    const { cell, tolerance } = this;
    const left = Math.floor((x - tolerance) / cell);
    const top = Math.floor((y - tolerance) / cell);
    for (let i = 0; i <= Math.floor((x + tolerance) / cell) - left; i++) {
      for (let j = 0; j <= Math.floor((y + tolerance) / cell) - top; j++) {
        let node = this.slots[this.slotOf(left + i, top + j)];
        for (; node !== NONE; node = this.earlier.values[node]) {
          const apart = Math.sqrt(
            (this.xs.values[node] - x) ** 2 + (this.ys.values[node] - y) ** 2,
          );
          if (apart <= tolerance) visit(node, apart);
        }
      }
    }
  }

  /** The node that takes in this point, which is new only if there is none. */
  at(point: Point): number {
    const known = this.nearest(point);
    return known === NONE ? this.add(point) : known;
  }

  add({ x, y }: Point): number {
    const node = this.xs.push(x);
    this.ys.push(y);
    this.earlier.push(NONE);
    if (node < this.slots.length) this.enter(node);
    else {
      this.slots = new Int32Array(4 * this.slots.length).fill(NONE);
      for (let each = 0; each <= node; each++) this.enter(each);
    }
    return node;
  }

  /** For a correction far smaller than the tolerance, once no more nodes will be looked for. */
  move(node: number, { x, y }: Point): void {
    this.xs.values[node] = x;
    this.ys.values[node] = y;
  }

  private enter(node: number): void {
    const { x, y } = this.pointOf(node);
    const slot = this.slotOf(Math.floor(x / this.cell), Math.floor(y / this.cell));
    this.earlier.values[node] = this.slots[slot];
    this.slots[slot] = node;
  }

  private slotOf(column: number, row: number): number {
    const mixed = Math.imul(column | 0, 0x9e3779b1) ^ Math.imul(row | 0, 0x85ebca6b);
    return (mixed ^ (mixed >>> 15)) & (this.slots.length - 1);
  }
}
