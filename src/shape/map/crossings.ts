// Where contours cross. Those that only touch, or end on each other, don't.

import { isFlat } from '../../geometry/area.js';
import type { Graph } from './graph.js';
import type { Rotation } from './rotation.js';

/** Contours that stay together for more than this many tolerances overlap; they don't cross. */
const FURTHEST = 1024;

/** Where contours pass one node more often than this, each is told of only one crossing there. */
const CROWD = 8;

/** A contour on its way through a node. */
interface Pass {
  /** The leg by which it leaves, and its direction along the contour. */
  readonly leg: number;
  readonly step: 1 | -1;
}

export interface CrossingAt {
  readonly node: number;
  readonly earlier: number;
  readonly later: number;
  /** The legs by which the two leave the node. */
  readonly legs: readonly [number, number];
}

/** Each crossing of two contours that `pairs` takes, or of one with itself. */
export function* crossingsIn(
  graph: Graph,
  rotation: Rotation,
  pairs: (earlier: number, later: number) => boolean,
): Generator<CrossingAt> {
  const { owners } = graph;
  const judge = new Judge(graph, rotation);
  for (let node = 0; node < graph.nodes.count; node++) {
    if (graph.legEnds[node] < 4 || rotation.leaving.sizeOf(node) < 3) continue;
    const legs = Array.from(graph.endsAt(node))
      .filter((end) => end % 2 === 0 && graph.legBeside(end >> 1, -1) >= 0)
      .map((end) => end >> 1);
    let told = -1;
    for (let j = 1; j < legs.length; j++) {
      const later = owners[legs[j]];
      // Legs are in the order of their contours, so a contour's own come first.
      for (let i = j - 1; i >= 0 && later !== told; i--) {
        const earlier = owners[legs[i]];
        if (!pairs(earlier, later) || !judge.cross(legs[i], legs[j])) continue;
        if (legs.length > CROWD) told = later;
        yield { node, earlier, later, legs: [legs[i], legs[j]] };
      }
    }
  }
}

class Judge {
  constructor(
    private readonly graph: Graph,
    private readonly rotation: Rotation,
  ) {}

  /** For the two legs by which the contours leave one node. */
  cross(one: number, other: number): boolean {
    const a: Pass = { leg: one, step: 1 };
    const b: Pass = { leg: other, step: 1 };
    if (this.isSpike(one, other)) return false;
    const others = [this.back(b), this.ahead(b)];
    // A stretch that they share is judged from the end at which the first comes to it.
    if (others.includes(this.back(a))) return false;
    if (!others.includes(this.ahead(a))) {
      return this.isLeft(a, others[0]) !== this.isLeft(a, others[1]);
    }
    const turned: Pass = { leg: this.graph.legBeside(other, -1), step: -1 };
    return this.changesSides(a, this.ahead(a) === others[1] ? b : turned);
  }

  /** At a sharp tip, rounding makes a contour cross itself in a loop of no width. */
  private isSpike(one: number, other: number): boolean {
    const { graph } = this;
    const isFlatLoop = (leg: number, next: number): boolean =>
      graph.legBeside(leg, 1) === next && isFlat(graph.loopOf(leg), graph.tolerance);
    return isFlatLoop(one, other) || isFlatLoop(other, one);
  }

  /** Both leave along one edge. */
  private changesSides(first: Pass, second: Pass): boolean {
    const { graph } = this;
    const side = this.isLeft(first, this.back(second));
    let a = first;
    let b = second;
    for (let walked = 0; this.ahead(a) === this.ahead(b);) {
      walked += Math.max(graph.lengthOf(a.leg), graph.tolerance);
      a = { ...a, leg: graph.legBeside(a.leg, a.step) };
      b = { ...b, leg: graph.legBeside(b.leg, b.step) };
      if (a.leg < 0 || b.leg < 0 || walked > FURTHEST * graph.tolerance) return false;
    }
    const turnsBack = this.ahead(a) === this.back(a) || this.ahead(b) === this.back(b);
    return !turnsBack && this.isLeft(a, this.ahead(b)) !== side;
  }

  private ahead({ leg, step }: Pass): number {
    return this.graph.halves[leg] ^ Number(step < 0);
  }

  /** The half that leads back the way it came. */
  private back({ leg, step }: Pass): number {
    return this.graph.halves[this.graph.legBeside(leg, step > 0 ? -1 : 1)] ^ Number(step > 0);
  }

  private isLeft(pass: Pass, half: number): boolean {
    return this.rotation.isBetween(this.ahead(pass), half, this.back(pass));
  }
}
