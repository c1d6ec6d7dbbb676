// Routes each contour through every node that it passes within the tolerance.
import { leastBy } from '../../../base/lists.js';
import { distance } from '../../../geometry/point.js';
import type { CurveTable } from '../table.js';
import type { Nodes } from './nodes.js';
import type { Passings } from './passings.js';

/** A contour passes this node at this position. */
export interface Stop {
  readonly node: number;
  readonly position: number;
}

export class Router {
  constructor(
    private readonly table: CurveTable,
    private readonly nodes: Nodes,
    private readonly tolerance: number,
  ) {}

  /** The contour's stops in order. A closed one's last is its first again, a lap on. */
  stopsOf(owner: number, passings: Passings, skipped?: ReadonlySet<number>): Stop[] {
    const { table, nodes } = this;
    const size = table.sizeOf(owner);
    const found: Stop[] = [];
    for (const i of passings.byContour.of(owner)) {
      const node = passings.nodes[i];
      if (!skipped?.has(node)) found.push({ node, position: passings.positions[i] });
    }
    found.sort((a, b) => a.position - b.position || a.node - b.node);
    const ownStop = (position: number): Stop => ({
      node: nodes.add(table.pointAt(owner, position)),
      position,
    });
    const stops = this.visitsIn(owner, found);
    if (table.isClosed(owner)) return this.asLap(owner, stops.length > 0 ? stops : [ownStop(0)]);
    if (stops.length === 0 || !this.staysAt(owner, stops[0].node, 0, stops[0].position)) {
      stops.unshift(ownStop(0));
    } else stops[0] = { node: stops[0].node, position: 0 };
    const last = stops[stops.length - 1];
    if (!this.staysAt(owner, last.node, last.position, size)) stops.push(ownStop(size));
    else if (stops.length > 1) stops[stops.length - 1] = { node: last.node, position: size };
    return stops;
  }

  /** One stop for each time that the contour comes to a node, however many curves are near it. */
  private visitsIn(owner: number, found: readonly Stop[]): Stop[] {
    const visits: Stop[] = [];
    for (const stop of found) {
      const { node } = stop;
      const last = visits.at(-1);
      const position = Math.max(this.atVertex(owner, stop), last?.position ?? 0);
      // Of two nodes at one corner, each is found from the curves on both sides of it.
      const same = last?.node === node ? last : visits.at(-2);
      if (same?.node !== node || !this.staysAt(owner, node, same.position, position)) {
        visits.push({ node, position });
      } else if (
        same === last &&
        this.awayAt(owner, node, position) < this.awayAt(owner, node, same.position)
      ) {
        visits[visits.length - 1] = { node, position };
      }
    }
    return visits;
  }

  private asLap(owner: number, stops: Stop[]): Stop[] {
    const size = this.table.sizeOf(owner);
    const isRepeat = (early: Stop | undefined, late: Stop): boolean =>
      early !== late &&
      early?.node === late.node &&
      this.staysAt(owner, late.node, late.position, early.position + size);
    while (stops.slice(0, 2).some((early) => isRepeat(early, stops[stops.length - 1]))) stops.pop();
    return [...stops, { node: stops[0].node, position: stops[0].position + size }];
  }

  /** A stop moves to a vertex that is within its node, so that it cuts off no speck. */
  private atVertex(owner: number, { node, position }: Stop): number {
    if (position % 1 === 0) return position;
    const before = Math.floor(position);
    const isNear = (vertex: number): boolean =>
      this.awayAt(owner, node, vertex) <= this.tolerance &&
      this.awayAt(owner, node, (vertex + position) / 2) <= this.tolerance;
    const vertices = [before, before + 1].filter(isNear);
    return leastBy(vertices, (vertex) => this.awayAt(owner, node, vertex)) ?? position;
  }

  /** Whether the contour keeps about to the node, all the way between two positions. */
  private staysAt(owner: number, node: number, from: number, to: number): boolean {
    const isNear = (position: number): boolean =>
      this.awayAt(owner, node, position) <= 2 * this.tolerance;
    for (let at = from; at < to; at = Math.floor(at) + 1) {
      const next = Math.min(to, Math.floor(at) + 1);
      if (!isNear(at) || !isNear((2 * at + next) / 3) || !isNear((at + 2 * next) / 3)) return false;
    }
    return isNear(to);
  }

  private awayAt(owner: number, node: number, position: number): number {
    return distance(this.table.pointAt(owner, position), this.nodes.pointOf(node));
  }
}
