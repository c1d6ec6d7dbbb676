// Which loose pieces follow which: closed loops first, then the straightest way on.

import { Buckets } from '../../base/columns.js';
import { leastBy } from '../../base/lists.js';
import { ANGLE_NOISE } from '../../base/tolerances.js';
import { TAU } from '../../geometry/arc.js';
import { bridgedUp, type Contour } from '../../geometry/contour.js';
import { dot, type Point, turn } from '../../geometry/point.js';
import { bridged } from './gaps.js';
import type { Joints } from './joints.js';

export interface Chain {
  /** Each piece, by the end at which it is entered. */
  readonly entries: readonly number[];
  readonly closed: boolean;
}

const LEFT: Point = { x: -1, y: 0 };

export class Chainer {
  private readonly nodeOf: Int32Array;
  private readonly atNode: Buckets;
  /** For each piece, whether a loop has it. */
  private readonly looped: Uint8Array;

  constructor(
    private readonly joints: Joints,
    private readonly gap: number,
  ) {
    this.nodeOf = bridged(joints, gap);
    this.atNode = new Buckets(joints.count, this.nodeOf);
    this.looped = new Uint8Array(joints.count / 2);
  }

  /**
   * Starts from the left and keeps the outside at hand, so that a network's border closes first and
   * loops don't cross. Coming back to a node cuts a loop off the trail; a dead end gives its piece up.
   */
  loops(): Chain[] {
    const { joints, nodeOf } = this;
    const loops: Chain[] = [];
    const used = new Uint8Array(joints.count / 2);
    const leftAt = new Int32Array(joints.count).fill(-1);
    const trail: number[] = [];
    const enter = (entry: number): void => {
      used[entry >> 1] = 1;
      leftAt[nodeOf[entry]] = trail.push(entry) - 1;
      const first = leftAt[nodeOf[entry ^ 1]];
      if (first < 0 || !this.canJoin(entry ^ 1, trail[first])) return;
      const entries = trail.splice(first);
      for (const each of entries) {
        leftAt[nodeOf[each]] = -1;
        this.looped[each >> 1] = 1;
      }
      loops.push({ entries, closed: true });
    };
    const optionsAt = (end: number): Int32Array =>
      this.atNode.of(nodeOf[end]).filter((other) => !used[other >> 1] && this.canJoin(end, other));

    for (let start = 0; start < joints.count; start += 2) {
      while (!used[start >> 1] || trail.length > 0) {
        const exit = trail.length > 0 ? trail[trail.length - 1] ^ 1 : undefined;
        const options = optionsAt(exit ?? start);
        if (options.length > 0) enter(this.outermost(options, exit));
        else leftAt[nodeOf[trail.splice(-1)[0]]] = -1;
      }
    }
    return loops;
  }

  /** Of what the loops have left. At each node, the straightest pairs are joined first. */
  lines(): Chain[] {
    const { count } = this.joints;
    const partners = new Int32Array(count).fill(-1);
    for (let node = 0; node < count; node++) {
      if (this.atNode.sizeOf(node) < 2) continue;
      const ends = [...this.atNode.of(node)].filter((end) => !this.looped[end >> 1]);
      if (ends.length > 1) this.pairUp(ends, partners);
    }

    const chains: Chain[] = [];
    const walked = new Uint8Array(count / 2);
    for (let start = 0; start < count; start++) {
      if (partners[start] >= 0 || partners[start ^ 1] < 0 || walked[start >> 1]) continue;
      const entries: number[] = [];
      for (let entry = start; entry >= 0; entry = partners[entry ^ 1]) {
        entries.push(entry);
        walked[entry >> 1] = 1;
      }
      chains.push({ entries, closed: false });
    }
    return chains;
  }

  private canJoin(a: number, b: number): boolean {
    return this.joints.apart(a, b) <= this.gap;
  }

  /** The first that is met on turning from the way back. */
  private outermost(options: Int32Array, exit?: number): number {
    if (options.length === 1) return options[0];
    const back = exit === undefined ? LEFT : this.joints.inward(exit);
    const angleOf = (end: number): number => {
      const angle = turn(back, this.joints.inward(end));
      return angle > ANGLE_NOISE ? angle : angle + TAU;
    };
    return leastBy(options, angleOf) ?? options[0];
  }

  private pairUp(ends: readonly number[], partners: Int32Array): void {
    const ways = new Map(ends.map((end) => [end, this.joints.inward(end)]));
    // -1 for straight on, 1 for straight back.
    const bend = (a: number, b: number): number => dot(ways.get(a) ?? LEFT, ways.get(b) ?? LEFT);
    const best = (end: number): number | undefined =>
      leastBy(ends, (other) =>
        other === end || partners[other] >= 0 || !this.canJoin(end, other)
          ? Infinity
          : bend(end, other),
      );
    const wishes = ends.map((end) => ({ end, bend: bend(end, best(end) ?? end) }));
    for (const { end } of wishes.sort((a, b) => a.bend - b.bend)) {
      const other = partners[end] < 0 ? best(end) : undefined;
      if (other === undefined) continue;
      partners[end] = other;
      partners[other] = end;
    }
  }
}

/** The chain as one contour. Nothing is moved: a line bridges each gap. */
export const lineAlong = (joints: Joints, entries: readonly number[]): Contour =>
  bridgedUp(entries.map((entry) => joints.contourFrom(entry)));
