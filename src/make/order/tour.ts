// Shortens a tour by 2-opt and Or-opt moves among near neighbours. Travel joins the positions 2k
// and 2k + 1.
import type { Task } from '../../base/task.js';
import { NEIGHBOURS, type Stops } from './stops.js';

/**
 * A move costs as much as the stretch of the tour that it shifts, so this keeps large jobs linear.
 */
const LONGEST_SHIFT = 12_000;
const MOST_KICKS = 6000;
/** Its multiples spread evenly, so the result needs no random numbers. */
const GOLDEN = 0.6180339887498949;
const GAIN = 1e-9;

export class Tour {
  private readonly places: Int32Array;
  private readonly waiting: Uint8Array;
  private queue: number[] = [];
  private looked = 0;
  /** The reversals since a kick, and what they did to the length. */
  private journal?: [number, number][];
  private change = 0;

  constructor(
    readonly points: Int32Array,
    private readonly stops: Stops,
    private readonly reversible: boolean,
  ) {
    this.places = new Int32Array(points.length);
    this.waiting = new Uint8Array(points.length);
    points.forEach((point, i) => (this.places[point] = i));
  }

  *improve(): Task<void> {
    const { points } = this;
    this.wake(points);
    yield* this.settle();
    // Swapping two stretches shakes the tour out of a local optimum. The swap is undone unless the
    // repairs pay for it.
    const contours = points.length / 2 - 1;
    for (let kick = 0; contours >= 8 && kick < Math.min(2 * contours, MOST_KICKS); kick++) {
      const [first, second] = [1 + (kick % 7), 1 + (kick % 5)].map((size) =>
        Math.min(size, contours >> 2),
      );
      const from = 1 + 2 * Math.floor(((kick * GOLDEN) % 1) * (contours - first - second));
      const middle = from + 2 * first;
      const to = from + 2 * (first + second);
      const journal: [number, number][] = [];
      this.journal = journal;
      this.change = 0;
      this.wake([from, middle, to].flatMap((place) => [points[place - 1], points[place]]));
      this.move(from, middle - 1, to - 1, false);
      yield* this.settle();
      this.journal = undefined;
      if (this.change > -GAIN) for (const span of journal.reverse()) this.reverse(...span);
    }
  }

  private *settle(): Task<void> {
    while (this.queue.length > 0) {
      const round = this.queue;
      this.queue = [];
      for (const point of round) {
        if (this.looked++ % 1024 === 0) {
          yield {
            stage: 'ordering',
            fraction: 1 - 0.5 * Math.exp(-this.looked / (this.points.length + 20 * MOST_KICKS)),
          };
        }
        this.waiting[point] = 0;
        if (!(this.reversible && this.uncross(point))) this.carry(point);
      }
    }
  }

  private wake(points: Iterable<number>): void {
    for (const point of points) {
      if (point < this.stops.home && !this.waiting[point]) this.queue.push(point);
      this.waiting[point] = 1;
    }
  }

  private partner(point: number): number {
    return this.points[this.places[point] ^ 1];
  }

  /** Links a to c and their partners to each other, by reversing what lies between. */
  private uncross(a: number): boolean {
    const { stops, places } = this;
    const b = this.partner(a);
    for (let slot = a * NEIGHBOURS; slot < (a + 1) * NEIGHBOURS; slot++) {
      const c = stops.neighbours[slot];
      if (c < 0 || stops.distance(a, c) >= stops.distance(a, b)) break;
      const d = this.partner(c);
      const gain =
        stops.distance(a, b) + stops.distance(c, d) - stops.distance(a, c) - stops.distance(b, d);
      if (
        gain <= GAIN ||
        (places[a] - places[c]) % 2 !== 0 ||
        Math.abs(places[a] - places[c]) > LONGEST_SHIFT
      ) {
        continue;
      }
      this.reverse(Math.min(places[a], places[c]) | 1, Math.max(places[a], places[c]) & ~1);
      this.wake([a, b, c, d]);
      return true;
    }
    return false;
  }

  /**
   * Takes out the contours from a to e, and puts them between c and its partner, with a next to c.
   */
  private carry(a: number): void {
    const { stops, places, points } = this;
    const b = this.partner(a);
    const from = places[a];
    const step = from % 2 === 1 ? 1 : -1;
    for (let slot = a * NEIGHBOURS; slot < (a + 1) * NEIGHBOURS; slot++) {
      const c = stops.neighbours[slot];
      if (
        c < 0 ||
        c === b ||
        Math.abs(places[c] - from) > LONGEST_SHIFT ||
        (!this.reversible && (places[c] - from) % 2 === 0)
      ) {
        continue;
      }
      const d = this.partner(c);
      const opened = stops.distance(a, b) + stops.distance(c, d) - stops.distance(a, c);
      const to = opened > 0 ? this.farEnd(from, step, c, opened) : -1;
      if (to < 0) continue;
      this.wake([a, b, c, d, points[to], points[to ^ 1]]);
      return this.move(
        Math.min(from, to),
        Math.max(from, to),
        places[c] & ~1,
        (places[c] - from) % 2 === 0,
      );
    }
  }

  /**
   * The position of an e that makes the move pay, or -1: one of the next few, or one that would get
   * a short link.
   */
  private farEnd(from: number, step: number, c: number, opened: number): number {
    const { stops, places, points } = this;
    const b = points[from ^ 1];
    const d = this.partner(c);
    const pays = (to: number): boolean => {
      const reach = (to - from) * step;
      const target = (places[c] - from) * step;
      if (
        !(reach % 2 === 1 && reach < LONGEST_SHIFT && to > 0 && to < points.length - 1) ||
        (target >= 0 && target <= reach + 1)
      ) {
        return false;
      }
      return (
        opened +
          stops.distance(points[to], points[to ^ 1]) -
          stops.distance(b, points[to ^ 1]) -
          stops.distance(points[to], d) >
        GAIN
      );
    };
    for (let i = 0; i < NEIGHBOURS; i++) {
      const next = from + step * (2 * i + 1);
      const nearD = places[stops.neighbours[d * NEIGHBOURS + i]];
      const nearB = places[stops.neighbours[b * NEIGHBOURS + i]] ^ 1;
      if (pays(next)) return next;
      if (pays(nearD)) return nearD;
      if (pays(nearB)) return nearB;
    }
    return -1;
  }

  /** Moves the positions from `first` to `last` to just after the position `after`. */
  private move(first: number, last: number, after: number, turned: boolean): void {
    const size = last - first + 1;
    const [low, high] = after > last ? [first, after] : [after + 1, last];
    const carriedAt = after > last ? high - size + 1 : low;
    this.reverse(low, high);
    if (after > last) this.reverse(low, high - size);
    else this.reverse(low + size, high);
    if (!turned) this.reverse(carriedAt, carriedAt + size - 1);
  }

  private reverse(first: number, last: number): void {
    const { points, places, stops } = this;
    const before = points[first - 1];
    const head = points[first];
    const tail = points[last];
    const after = points[last + 1];
    this.change +=
      stops.distance(before, tail) +
      stops.distance(head, after) -
      stops.distance(before, head) -
      stops.distance(tail, after);
    this.journal?.push([first, last]);
    points.subarray(first, last + 1).reverse();
    for (let i = first; i <= last; i++) places[points[i]] = i;
  }
}
