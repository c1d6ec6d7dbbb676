// The faces that the edges bound, and which face each island of edges lies in.
//
// Left of a half is the side to which x turns toward y. Face 0 is the outside of everything.
import { Buckets, range, Sets } from '../../base/columns.js';
import { groupBy, leastBy } from '../../base/lists.js';
import { signedArea } from '../../geometry/area.js';
import { boxAround, pointBox } from '../../geometry/box.js';
import { chain } from '../../geometry/contour.js';
import { type Curve, line } from '../../geometry/curve.js';
import { curveBounds } from '../../geometry/extent.js';
import { cross, distance, type Point, subtract } from '../../geometry/point.js';
import { BoxIndex } from '../../geometry/search/box-index.js';
import { Outline } from '../../geometry/search/outline.js';
import type { Graph } from './graph.js';
import type { Rotation } from './rotation.js';

export const OUTSIDE = 0;

export class Faces {
  /** The face on the left of each half. */
  readonly left: Int32Array;
  /** The halves that have each face on their left, its islands' too. */
  readonly borders: Buckets;
  /** A place where the edges can't lie flat as they were linked. */
  readonly doubt?: Point;
  /** Each edge's area beside the straight line between its nodes. */
  private readonly bulges: Float64Array;
  /** For each face but the outside: the cycle of halves round it, and its island. */
  private readonly cycles: number[][] = [[]];
  private readonly islands = [-1];
  private readonly areas = [Infinity];
  private readonly outlines: Outline[] = [];
  private index?: BoxIndex<number>;
  /** Of nodes. */
  readonly connected: Sets;

  constructor(
    private readonly graph: Graph,
    rotation: Rotation,
  ) {
    const { origins } = graph;
    this.left = new Int32Array(origins.length);
    this.bulges = new Float64Array(graph.edgeCount).map((_, edge) => this.bulgeOf(2 * edge));
    this.connected = new Sets(graph.nodes.count);
    for (let half = 0; half < origins.length; half += 2) {
      this.connected.join(origins[half], origins[half + 1]);
    }
    const cycles = cyclesIn(rotation);
    const outers: number[][] = [];
    for (const [island, own] of groupBy(cycles, ([half]) => this.connected.find(origins[half]))) {
      outers.push(this.addIsland(island, own));
      this.doubt ??= this.doubtIn(own);
    }
    for (const outer of outers.length > 1 ? outers : []) {
      const node = origins[outer[0]];
      const face = this.faceAt(graph.nodes.pointOf(node), this.connected.find(node));
      for (const half of outer) this.left[half] = face;
    }
    this.borders = new Buckets(this.count, this.left);
  }

  get count(): number {
    return this.cycles.length;
  }

  /** Of halves that close up: above 0 where they turn from x toward y. */
  areaWithin(halves: ArrayLike<number> & Iterable<number>): number {
    const { nodes, origins } = this.graph;
    const zero = nodes.pointOf(origins[halves[0]]);
    const at = (half: number): Point => subtract(nodes.pointOf(origins[half]), zero);
    let area = 0;
    for (const half of halves) {
      area += cross(at(half), at(half ^ 1)) / 2 + (half & 1 ? -1 : 1) * this.bulges[half >> 1];
    }
    return area;
  }

  /** The smallest face round a point that is on no edge, but for the faces of one island. */
  faceAt(point: Point, notOf = -1): number {
    this.index ??= new BoxIndex(range(1, this.count), (face) =>
      boxAround(this.curvesRound(face), curveBounds),
    );
    const candidates = new Set(
      this.index.near(pointBox(point)).filter((face) => this.islands[face] !== notOf),
    );
    for (;;) {
      const face = leastBy(candidates, (each) => this.areas[each]);
      if (face === undefined) return OUTSIDE;
      this.outlines[face] ??= new Outline([chain(this.curvesRound(face), 'z')]);
      if (this.outlines[face].winding(point) !== 0) return face;
      candidates.delete(face);
    }
  }

  /** Returns the cycle that runs round the island's outside. */
  private addIsland(island: number, cycles: readonly number[][]): number[] {
    const areas = cycles.map((cycle) => this.areaWithin(cycle));
    const outer = leastBy(cycles.keys(), (i) => areas[i]) ?? 0;
    cycles.forEach((cycle, i) => {
      if (i === outer) return;
      for (const half of cycle) this.left[half] = this.count;
      this.cycles.push(cycle);
      this.islands.push(island);
      this.areas.push(areas[i]);
    });
    return cycles[outer];
  }

  /** Euler's formula holds for an island that lies flat. If not, its shortest edge is suspect. */
  private doubtIn(cycles: readonly number[][]): Point | undefined {
    const { nodes, origins } = this.graph;
    const halves = cycles.flat();
    const corners = new Set(halves.map((half) => origins[half]));
    if (corners.size - halves.length / 2 + cycles.length === 2) return undefined;
    const at = (half: number): Point => nodes.pointOf(origins[half]);
    return at(leastBy(halves, (half) => distance(at(half), at(half ^ 1)) || Infinity) ?? halves[0]);
  }

  /** From node to node without a gap, though a curve may stop short of its node. */
  private wayAlong(half: number): Curve[] {
    const { nodes, origins } = this.graph;
    const from = nodes.pointOf(origins[half]);
    const to = nodes.pointOf(origins[half ^ 1]);
    const curves = this.graph.curvesAlong(half);
    if (curves.length === 0) return [line(from, to)];
    return [line(from, curves[0].from), ...curves, line(curves[curves.length - 1].to, to)];
  }

  private bulgeOf(half: number): number {
    return signedArea(chain(this.wayAlong(half)));
  }

  private curvesRound(face: number): Curve[] {
    return this.cycles[face].flatMap((half) => this.wayAlong(half));
  }
}

/** The halves round each face of each island. */
export const cyclesIn = ({ before }: Rotation): number[][] =>
  cyclesOf(before.keys(), (half) => before[half ^ 1], before.length);

/** Follows `next` from each of the halves until it comes back. `next` must be one to one. */
export function cyclesOf(
  halves: Iterable<number>,
  next: (half: number) => number,
  size?: number,
): number[][] {
  // A few halves of a large map must not cost as much as all of them.
  const flags = size === undefined ? undefined : new Uint8Array(size);
  const seen = new Set<number>();
  const isNew = (half: number): boolean => (flags ? !flags[half] : !seen.has(half));
  const cycles: number[][] = [];
  for (const first of halves) {
    const cycle: number[] = [];
    for (let half = first; isNew(half); half = next(half)) {
      if (flags) flags[half] = 1;
      else seen.add(half);
      cycle.push(half);
    }
    if (cycle.length > 0) cycles.push(cycle);
  }
  return cycles;
}
