// Finds an order in which nothing is cut on a piece that is already free, by working backward from
// the finished sheet. A contour can be the last if, without it, the outside reaches all its edges.

import FlatQueue from 'flatqueue';
import { range } from '../../base/columns.js';
import { groupBy, leastBy } from '../../base/lists.js';
import { sum } from '../../base/numbers.js';
import type { Task } from '../../base/task.js';
import { OUTSIDE } from './faces.js';
import type { PlanarMap } from './map.js';

/** A contour, or a stretch of an open one. */
export interface Peeled {
  readonly owner: number;
  readonly legs: readonly number[];
  /** How much of it no order can keep off a free piece, in mm. */
  readonly late: number;
}

/** What lies behind what. Faces have their own numbers, and the peeled ones follow those. */
export interface Peeling {
  readonly peeled: readonly Peeled[];
  /** False where that would take too many splits, so that open contours stay whole too. */
  readonly splitsLines: boolean;
  /** Each comes after all that shield it. */
  readonly outsideIn: readonly number[];
  /** For each, what must still be uncut when it is cut. */
  readonly shields: readonly (readonly number[])[];
}

interface Trial {
  readonly owner: number;
  /** The legs that the outside would reach, and the length of the others. */
  readonly reached: number[];
  readonly hidden: number;
  /** Lower is better. Infinity where taking it away would not help. */
  readonly cost: number;
}

/** In mm. A closed contour with less than this on a free piece is not worth splitting a line for. */
const CRUMB = 1;

/** Line art would be split at most of its crossings. A cut file needs far fewer than this. */
const MOST_SPLITS = 300;

export function* peel(map: PlanarMap): Task<Peeling> {
  const { graph } = map;
  const most = graph.contours.length + Math.max(MOST_SPLITS, graph.contours.length / 2);
  const split = yield* peelUpTo(most, new Peeler(map, true));
  return split.pieces <= most ? split : yield* peelUpTo(Infinity, new Peeler(map, false));
}

function* peelUpTo(most: number, peeler: Peeler): Task<Peeler> {
  for (let wave = 0; peeler.pieces <= most && peeler.step(); wave++) {
    if (wave % 16 === 0) yield { stage: 'ordering', fraction: peeler.progress };
  }
  return peeler;
}

class Peeler implements Peeling {
  readonly peeled: Peeled[] = [];
  readonly outsideIn: number[] = [];
  readonly shields: number[][];
  /** How many contours the peeled legs make. */
  pieces = 0;
  private legsDone = 0;

  /** When the outside reached each face, counting from 1, or 0. */
  private readonly opened: Int32Array;
  /** The number that each leg was peeled under, or -1. */
  private readonly takenBy: Int32Array;
  /** How many legs each edge still has. */
  private readonly cover: Int32Array;
  private readonly lengths: Float64Array;
  /** Contours that the outside has come nearer to since they were tried. */
  private dirty = new Set<number>();
  /** The contours that failed, by their cost. Entries whose cost has changed are stale. */
  private readonly stuck = new FlatQueue<number>();
  private readonly costs: Float64Array;

  constructor(
    private readonly map: PlanarMap,
    readonly splitsLines: boolean,
  ) {
    const { graph, faces } = map;
    this.opened = new Int32Array(faces.count);
    this.takenBy = new Int32Array(graph.halves.length).fill(-1);
    this.cover = new Int32Array(graph.edgeCount).map((_, edge) => graph.legs.sizeOf(edge));
    this.lengths = new Float64Array(graph.halves.length).map((_, leg) => graph.lengthOf(leg));
    this.costs = new Float64Array(graph.contours.length).fill(Infinity);
    this.shields = range(0, faces.count).map(() => []);
    this.open(OUTSIDE, []);
  }

  get progress(): number {
    return this.legsDone / this.takenBy.length;
  }

  /** Takes away all that can be last, or else the least bad. False when nothing is left. */
  step(): boolean {
    const { table } = this.map.graph;
    const trials = [...this.dirty].map((owner) => this.tried(owner));
    this.dirty = new Set();
    for (const { owner, cost } of trials) {
      this.costs[owner] = cost;
      if (cost > 0 && cost < Infinity) this.stuck.push(owner, cost);
    }
    const free = trials.filter(({ cost }) => cost === 0);
    const lines = this.splitsLines ? [] : trials.filter(({ owner }) => !table.isClosed(owner));
    const wave = [free, lines].find((own) => own.length > 0) ?? this.leastBad();

    const first = this.shields.length;
    const legs = wave.flatMap((trial) => this.take(trial, first));
    for (const leg of legs) this.spreadAcross(this.map.graph.halves[leg]);
    return wave.length > 0;
  }

  private leastBad(): Trial[] {
    for (let owner = this.stuck.peek(); owner !== undefined; owner = this.stuck.peek()) {
      const isStale = this.stuck.peekValue() !== this.costs[owner];
      this.stuck.pop();
      if (!isStale) return [this.tried(owner)];
    }
    return [];
  }

  private legsLeft(owner: number): number[] {
    return this.map.graph.legsOf(owner).filter((leg) => this.takenBy[leg] < 0);
  }

  private tried(owner: number): Trial {
    const { graph, faces } = this.map;
    const legs = this.legsLeft(owner);
    const behind = this.facesBehind(legs);
    const isOpen = (half: number): boolean =>
      this.opened[faces.left[half]] > 0 || behind.has(faces.left[half]);
    const reached = legs.filter(
      (leg) => isOpen(graph.halves[leg]) || isOpen(graph.halves[leg] ^ 1),
    );
    const length = sum(legs, (leg) => this.lengths[leg]);
    const hidden = length - sum(reached, (leg) => this.lengths[leg]);
    if (reached.length === legs.length) {
      return { owner, reached, hidden: 0, cost: legs.length > 0 ? 0 : Infinity };
    }

    const share = hidden / (length || 1);
    if (graph.table.isClosed(owner)) {
      return { owner, reached, hidden, cost: share + (hidden < CRUMB ? 1 : 5) };
    }
    // An end that only sticks out is no reason to split a line, while anything else can be done.
    return { owner, reached, hidden, cost: share + (behind.size > 0 ? 3 : 7) };
  }

  /** The faces that only these legs keep from the outside. */
  private facesBehind(legs: readonly number[]): Set<number> {
    const { graph, faces } = this.map;
    const ways = [...groupBy(legs, (leg) => graph.halves[leg] >> 1)]
      .filter(([edge, own]) => own.length === this.cover[edge])
      .flatMap(([edge]) => [2 * edge, 2 * edge + 1]);
    const leaving = groupBy(ways, (half) => faces.left[half]);
    const behind = new Set<number>();
    const queue = [...leaving.keys()].filter((face) => this.opened[face] > 0);
    for (const face of queue) {
      for (const half of leaving.get(face) ?? []) {
        const next = faces.left[half ^ 1];
        if (this.opened[next] > 0 || behind.has(next)) continue;
        behind.add(next);
        queue.push(next);
      }
    }
    return behind;
  }

  /** A closed contour goes whole. Numbers from `wave` on belong to this same step. */
  private take({ owner, reached, hidden }: Trial, wave: number): number[] {
    const { graph, faces } = this.map;
    const isWhole = graph.table.isClosed(owner) || !this.splitsLines;
    const legs = isWhole ? this.legsLeft(owner) : reached;
    const shields = new Set<number>();
    for (const leg of legs) {
      const half = graph.halves[leg];
      const sides = [faces.left[half], faces.left[half ^ 1]];
      const outer = leastBy(sides, (face) => this.opened[face] || Infinity);
      if (outer !== undefined) shields.add(outer);
      for (const taker of this.takersOf(half)) if (taker < wave) shields.add(taker);
    }
    const number = this.shields.push([...shields]) - 1;
    for (const leg of legs) {
      this.takenBy[leg] = number;
      this.cover[graph.halves[leg] >> 1]--;
    }
    this.peeled.push({ owner, legs, late: isWhole ? hidden : 0 });
    this.outsideIn.push(number);
    this.costs[owner] = Infinity;
    this.legsDone += legs.length;
    this.pieces += legs.filter((leg, i) => legs[i - 1] !== leg - 1).length;
    return legs;
  }

  private takersOf(half: number): Int32Array {
    return this.map.graph.legs
      .of(half >> 1)
      .map((leg) => this.takenBy[leg])
      .filter((taker) => taker >= 0);
  }

  /** Lets the outside through an edge that has lost a leg, and on through all edges that are gone. */
  private spreadAcross(first: number): void {
    const { faces } = this.map;
    this.markOwners(first);
    const queue = [first, first ^ 1];
    for (const half of queue) {
      const from = faces.left[half];
      const next = faces.left[half ^ 1];
      if (this.cover[half >> 1] > 0 || !this.opened[from] || this.opened[next]) continue;
      const borders = faces.borders.of(next);
      const walls = [...borders].flatMap((border) => [...this.takersOf(border)]);
      this.open(next, [from, ...new Set(walls)]);
      for (const border of borders) queue.push(border);
    }
  }

  private open(face: number, shields: number[]): void {
    this.shields[face] = shields;
    this.opened[face] = this.outsideIn.push(face);
    for (const half of this.map.faces.borders.of(face)) this.markOwners(half);
  }

  private markOwners(half: number): void {
    const { graph, faces } = this.map;
    const isReached = this.opened[faces.left[half]] > 0 || this.opened[faces.left[half ^ 1]] > 0;
    if (this.cover[half >> 1] === 0 || !isReached) return;
    for (const leg of graph.legs.of(half >> 1)) {
      if (this.takenBy[leg] < 0) this.dirty.add(graph.owners[leg]);
    }
  }
}
