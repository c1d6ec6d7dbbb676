// The order of the edges round each node. It is the order in which the exact curves leave a circle
// round the node: tangents can't tell curves apart that touch there.
import { Buckets } from '../../base/columns.js';
import { leastBy } from '../../base/lists.js';
import type { Task } from '../../base/task.js';
import { TAU } from '../../geometry/arc.js';
import { type Curve, pointAt } from '../../geometry/curve.js';
import { distance, type Point, subtract } from '../../geometry/point.js';
import { rootBetween } from '../../geometry/roots.js';
import type { Graph } from './graph.js';

/** In mm. */
const FIRST_CIRCLE = 1;
/** In tolerances. Curves that are nearer than this may still cross, in a graze that has one node. */
const APART = 4;
const SHARES = [0.02, 0.125, 0.25, 0.375, 0.5, 0.625, 0.75, 0.875, 1];

export class Rotation {
  /** For each half, the next that leaves its node, turning from y toward x. */
  readonly before: Int32Array;
  /** Each half's place in the other order: from x toward y. */
  readonly ranks: Int32Array;
  readonly leaving: Buckets;

  constructor(private readonly graph: Graph) {
    this.before = new Int32Array(graph.origins.length);
    this.ranks = new Int32Array(graph.origins.length);
    this.leaving = new Buckets(graph.nodes.count, graph.origins);
  }

  *sort(stage: string): Task<this> {
    const { nodes } = this.graph;
    for (let node = 0; node < nodes.count; node++) {
      if (node % 1024 === 0) yield { stage, fraction: node / nodes.count };
      const halves = this.leaving.of(node);
      if (halves.length > 2) halves.set(this.inOrder([...halves], nodes.pointOf(node)));
      this.link(halves);
    }
    return this;
  }

  /** Whether `half` comes after `from` and before `to`, turning from x toward y. */
  isBetween(from: number, half: number, to: number): boolean {
    const size = this.leaving.sizeOf(this.graph.origins[from]);
    const stepsTo = (other: number): number => (this.ranks[other] - this.ranks[from] + size) % size;
    return stepsTo(half) > 0 && stepsTo(half) < (stepsTo(to) || size);
  }

  /**
   * Where curves crowd within the tolerance, two may leave a node in the wrong order. That merges
   * three faces, and swapping them parts those again. A map that lies flat has no such pair.
   * Returns whether any was found.
   */
  untwist(cycles: readonly (readonly number[])[]): boolean {
    const places = new Int32Array(this.before.length).fill(-1);
    let found = false;
    for (const cycle of cycles) {
      cycle.forEach((half, i) => (places[half] = i));
      const twisted = cycle.filter((half) => this.isTwisted(half, places, cycle.length));
      for (const half of cycle) places[half] = -1;
      const half = leastBy(twisted, (each) => this.clearanceOf(each));
      if (half === undefined) continue;
      const halves = this.leaving.of(this.graph.origins[half]);
      const other = this.before[half];
      halves[this.ranks[half]] = other;
      halves[this.ranks[other]] = half;
      this.link(halves);
      found = true;
    }
    return found;
  }

  /** Whether one cycle has this half and the two before it, in the order that a swap splits. */
  private isTwisted(half: number, places: Int32Array, size: number): boolean {
    const middle = this.before[half];
    const first = this.before[middle];
    if (first === half || places[first] < 0 || places[middle] < 0) return false;
    const stepsTo = (other: number): number => (places[other] - places[half] + size) % size;
    return stepsTo(first) < stepsTo(middle);
  }

  /** How far this half and the one before it get from each other, before one ends. */
  private clearanceOf(half: number): number {
    const { legs, nodes, origins } = this.graph;
    const away = (one: number, other: number): number =>
      this.graph.distanceTo(legs.firstOf(other >> 1), nodes.pointOf(origins[one ^ 1]));
    return Math.min(away(half, this.before[half]), away(this.before[half], half));
  }

  private link(halves: Int32Array): void {
    halves.forEach((half, rank) => {
      this.before[half] = halves[(rank || halves.length) - 1];
      this.ranks[half] = rank;
    });
  }

  private inOrder(halves: number[], centre: Point): number[] {
    const ways = halves.map((half) => this.graph.curvesAlong(half));
    for (let widest = FIRST_CIRCLE; ; widest *= 4) {
      const { angles, radius } = this.anglesOf(halves, ways, centre, widest);
      const order = [...halves.keys()].sort((i, j) => angles[i] - angles[j]);
      const isApart = (i: number, k: number): boolean =>
        ((angles[i] - angles[order.at(k - 1) ?? i] + TAU) % TAU) * radius >
        APART * this.graph.tolerance;
      if (radius !== widest || order.every(isApart)) return order.map((i) => halves[i]);
    }
  }

  private anglesOf(
    halves: readonly number[],
    ways: readonly Curve[][],
    centre: Point,
    widest: number,
  ): { angles: number[]; radius: number } {
    const { graph } = this;
    const reaches = ways.map((curves) => extentOf(curves, centre, 2 * widest));
    const shortest = reaches.reduce((least, reach) => Math.min(least, reach), Infinity);
    // Within the node itself curves may cross. An edge that ends that soon points at its far node.
    const radius = Math.max(1.2 * graph.tolerance, Math.min(0.5 * shortest, widest));
    const angles = halves.map((half, i) => {
      const exit = reaches[i] > 1.5 * radius ? exitOf(ways[i], centre, radius) : undefined;
      const { x, y } = subtract(exit ?? graph.nodes.pointOf(graph.origins[half ^ 1]), centre);
      return Math.atan2(y, x);
    });
    return { angles, radius };
  }
}

/** How far the curves get from the centre, or anything over `enough`. */
function extentOf(curves: readonly Curve[], centre: Point, enough: number): number {
  let reach = 0;
  for (const curve of curves) {
    for (const t of curve.kind === 'line' ? [1] : [0.5, 1]) {
      reach = Math.max(reach, distance(pointAt(curve, t), centre));
    }
    if (reach > enough) break;
  }
  return reach;
}

function exitOf(curves: readonly Curve[], centre: Point, radius: number): Point | undefined {
  for (const curve of curves) {
    const beyond = (t: number): number => distance(pointAt(curve, t), centre) - radius;
    if (beyond(0) >= 0) return curve.from;
    const i = SHARES.findIndex((t) => beyond(t) >= 0);
    if (i >= 0) return pointAt(curve, rootBetween(beyond, SHARES[i - 1] ?? 0, SHARES[i]));
  }
  return undefined;
}
