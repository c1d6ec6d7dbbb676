// The edges between nodes, each with all the contours that run along it.
//
// A leg is one contour's way from one of its stops to the next. Legs that coincide are one edge.
// Edge e has two halves: 2e runs the way of its first leg, and 2e + 1 the other way.
import { Buckets, Column, range } from '../../base/columns.js';
import { sum } from '../../base/numbers.js';
import { signedArea } from '../../geometry/area.js';
import type { Contour } from '../../geometry/contour.js';
import { type Curve, reverseCurve, roughLength } from '../../geometry/curve.js';
import { nearest } from '../../geometry/nearest.js';
import { distance, type Point } from '../../geometry/point.js';
import { within } from '../../geometry/spans.js';
import type { DrawnContour } from '../../model/drawn.js';
import type { Nodes } from './build/nodes.js';
import type { Stop } from './build/stops.js';
import type { CurveTable } from './table.js';

export class Graph {
  /** Each contour's first leg, and then the number of legs. */
  readonly firstLegs: Int32Array;
  /** For each leg: its contour, its two positions on that, and the half that it runs along. */
  readonly owners: Int32Array;
  readonly froms: Float64Array;
  readonly tos: Float64Array;
  readonly halves: Int32Array;
  /** The node that each half leaves from. */
  readonly origins: Int32Array;
  /** Each edge's legs, in the order of their contours. */
  readonly legs: Buckets;
  /** How many legs start or end at each node. */
  readonly legEnds: Int32Array;
  private byNode?: Buckets;

  constructor(
    readonly table: CurveTable,
    readonly nodes: Nodes,
    readonly tolerance: number,
    stopsOf: (owner: number) => readonly Stop[],
  ) {
    const owners = new Column(Int32Array);
    const ends = new Column(Int32Array);
    const froms = new Column(Float64Array);
    const tos = new Column(Float64Array);
    this.firstLegs = new Int32Array(table.contours.length + 1);
    for (let owner = 0; owner < table.contours.length; owner++) {
      const stops = table.sizeOf(owner) > 0 ? stopsOf(owner) : [];
      for (let i = 1; i < stops.length; i++) {
        owners.push(owner);
        ends.push(stops[i - 1].node);
        ends.push(stops[i].node);
        froms.push(stops[i - 1].position);
        tos.push(stops[i].position);
      }
      this.firstLegs[owner + 1] = owners.length;
    }
    this.owners = owners.done();
    this.froms = froms.done();
    this.tos = tos.done();
    this.halves = new Int32Array(owners.length);
    this.origins = this.merge(ends.done());
    this.legEnds = new Int32Array(nodes.count);
    for (const node of ends.done()) this.legEnds[node]++;
    this.legs = new Buckets(
      this.edgeCount,
      this.halves.map((half) => half >> 1),
    );
  }

  get contours(): readonly DrawnContour[] {
    return this.table.contours;
  }

  get edgeCount(): number {
    return this.origins.length / 2;
  }

  legsOf(owner: number): number[] {
    return range(this.firstLegs[owner], this.firstLegs[owner + 1]);
  }

  /** The halves that the contour runs along, in order. */
  routeOf(owner: number): Int32Array {
    return this.halves.subarray(this.firstLegs[owner], this.firstLegs[owner + 1]);
  }

  /** The leg after this one on its contour, or with a step of -1 the one before. -1 past an end. */
  legBeside(leg: number, step: 1 | -1): number {
    const owner = this.owners[leg];
    const first = this.firstLegs[owner];
    const size = this.firstLegs[owner + 1] - first;
    const next = leg - first + step;
    if (this.table.isClosed(owner)) return first + ((next + size) % size);
    return next >= 0 && next < size ? first + next : -1;
  }

  /** Whether the contour is closed, and meets nothing: not even itself. */
  isAlone(owner: number): boolean {
    const leg = this.firstLegs[owner];
    const isLoop = this.firstLegs[owner + 1] === leg + 1 && this.table.isClosed(owner);
    return isLoop && this.legEnds[this.origins[this.halves[leg]]] === 2;
  }

  /** The legs at a node: twice the number of each that starts there, and one more if it ends. */
  endsAt(node: number): Int32Array {
    const { halves, origins } = this;
    this.byNode ??= new Buckets(
      this.nodes.count,
      new Int32Array(2 * halves.length).map((_, end) => origins[halves[end >> 1] ^ (end & 1)]),
    );
    return this.byNode.of(node);
  }

  isShared(leg: number): boolean {
    return this.legs.sizeOf(this.halves[leg] >> 1) > 1;
  }

  /** Rough, and never too short. */
  lengthOf(leg: number): number {
    return sum(this.curvesOf(leg), roughLength);
  }

  ownersOf(half: number): number[] {
    return Array.from(this.legs.of(half >> 1), (leg) => this.owners[leg]);
  }

  curvesOf(leg: number): Curve[] {
    return this.table.curvesBetween(this.owners[leg], this.froms[leg], this.tos[leg]);
  }

  /** A leg that comes back to its node. */
  loopOf(leg: number): Contour {
    return { start: this.pointOn(leg, 0), curves: this.curvesOf(leg), closure: 'z' };
  }

  /** The curves of the edge's first leg, the way that this half runs. */
  curvesAlong(half: number): Curve[] {
    const curves = this.curvesOf(this.legs.firstOf(half >> 1));
    return half & 1 ? curves.map(reverseCurve).reverse() : curves;
  }

  pointOn(leg: number, share: number): Point {
    return this.table.pointAt(this.owners[leg], within([this.froms[leg], this.tos[leg]], share));
  }

  /** How far the point is from the leg. */
  distanceTo(leg: number, point: Point): number {
    const first = distance(this.pointOn(leg, 0), point);
    return this.curvesOf(leg).reduce(
      (least, curve) => Math.min(least, nearest(curve, point).distance),
      first,
    );
  }

  /** Sets each leg's half, and returns the origins. `ends` has each leg's two nodes. */
  private merge(ends: Int32Array): Int32Array {
    const { halves } = this;
    const origins = new Column(Int32Array);
    const endOf = (leg: number, pick: typeof Math.min): number =>
      pick(ends[2 * leg], ends[2 * leg + 1]);
    const byNode = new Buckets(
      this.nodes.count,
      halves.map((_, leg) => endOf(leg, Math.min)),
    );
    // The first legs of the edges from the node at hand, by their far nodes.
    const leaders = new Map<number, number[]>();
    for (let node = 0; node < this.nodes.count; node++) {
      if (leaders.size > 0) leaders.clear();
      for (const leg of byNode.of(node)) {
        const far = endOf(leg, Math.max);
        const known = leaders.get(far) ?? [];
        const twin = known.find((leader) => this.coincide(leader, leg));
        if (twin === undefined) {
          if (byNode.sizeOf(node) > 1) leaders.set(far, [...known, leg]);
          halves[leg] = origins.push(ends[2 * leg]);
          origins.push(ends[2 * leg + 1]);
        } else {
          const opposed =
            far === node ? this.areOpposed(twin, leg) : ends[2 * leg] !== ends[2 * twin];
          halves[leg] = halves[twin] + Number(opposed);
        }
      }
    }
    return origins.done();
  }

  /** Both legs come within the tolerance of the same two nodes, so they may be twice that apart. */
  private coincide(a: number, b: number): boolean {
    const follows = (one: number, other: number): boolean =>
      [0.5, 0.2, 0.8].every(
        (share) => this.distanceTo(other, this.pointOn(one, share)) <= 2 * this.tolerance,
      );
    return follows(a, b) && follows(b, a);
  }

  /** For two loops that coincide. */
  private areOpposed(a: number, b: number): boolean {
    return signedArea(this.loopOf(a)) > 0 !== signedArea(this.loopOf(b)) > 0;
  }
}
