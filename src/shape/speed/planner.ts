// How long a controller takes over its moves. docs/programs.md has the method.
import { NOISE } from '../../base/tolerances.js';

/** In mm: GRBL's default for how far the arc that stands for a corner may stray from it. */
const JUNCTION_DEVIATION = 0.01;
/** Moves that are held at once. Half as many are always looked ahead, as no controller does. */
const ROOM = 2048;

/** Lengths are in mm, and times in seconds. Speeds are held as their squares. */
export class Planner {
  x = 0;
  y = 0;
  z = 0;
  /** Of the waits, and of the moves that are no longer held. */
  private settled = 0;
  private count = 0;
  private readonly lengths = new Float64Array(ROOM);
  private readonly cruises = new Float64Array(ROOM);
  /** The most that each move may start with: by its corner, and in order to stop in time. */
  private readonly corners = new Float64Array(ROOM);
  private readonly entries = new Float64Array(ROOM + 1);
  /** How the last move ended. */
  private readonly heading = { x: 0, y: 0, z: 0, cruise: 0 };

  constructor(private readonly acceleration: number) {}

  /** `feed` is in mm a minute, and `sweep` is an arc's turn as seen from above. */
  move(x: number, y: number, z: number, feed: number, sweep = 0): void {
    const dx = x - this.x;
    const dy = y - this.y;
    const dz = z - this.z;
    const chord = Math.sqrt(dx * dx + dy * dy);
    const sin = sweep === 0 ? 0 : Math.sin(sweep / 2);
    const stretch = sweep === 0 ? 1 : sweep / 2 / sin;
    const length = Math.sqrt((chord * stretch) ** 2 + dz * dz);
    if (length < NOISE) return;
    const radius = sweep === 0 || chord === 0 ? Infinity : chord / 2 / Math.abs(sin);
    const cruise = Math.min((feed / 60) ** 2, this.acceleration * radius);
    // An arc leaves and arrives at half its sweep from its chord.
    const along = (Math.sqrt(1 - sin * sin) * stretch) / length;
    const across = (sin * stretch) / length;
    const corner = this.cornerTo(along * dx + across * dy, along * dy - across * dx, dz / length);
    this.hold(length, cruise, Math.min(corner, cruise, this.heading.cruise));
    this.heading.x = along * dx - across * dy;
    this.heading.y = along * dy + across * dx;
    this.heading.z = dz / length;
    this.heading.cruise = cruise;
    this.x = x;
    this.y = y;
    this.z = z;
  }

  /** Comes to rest, and stays there that long. */
  rest(seconds = 0): void {
    this.heading.cruise = 0;
    this.settled += seconds;
  }

  /** Is at rest there, having come by a way that is not counted. */
  restAt(x: number, y: number, z: number): void {
    this.rest();
    this.x = x;
    this.y = y;
    this.z = z;
  }

  /** Time that is spent without coming to rest. */
  add(seconds: number): void {
    this.settled += seconds;
  }

  /** So far, if the machine were to stop here. It need not. */
  seconds(): number {
    this.settle(0);
    return this.settled + this.forward(this.count);
  }

  private cornerTo(x: number, y: number, z: number): number {
    const { heading } = this;
    const straightness = heading.x * x + heading.y * y + heading.z * z;
    // Of half the inside angle.
    const sine = Math.sqrt(Math.max(0, (1 + straightness) / 2));
    return sine < 1 ? (this.acceleration * JUNCTION_DEVIATION * sine) / (1 - sine) : Infinity;
  }

  private hold(length: number, cruise: number, corner: number): void {
    if (this.count === ROOM) this.settle(ROOM / 2);
    this.lengths[this.count] = length;
    this.cruises[this.count] = cruise;
    this.corners[this.count++] = corner;
  }

  /** Lets go of the moves whose speeds no later move can change, and of `least` in any case. */
  private settle(least: number): void {
    const done = Math.max(least, this.backward());
    if (done === 0) return;
    this.settled += this.forward(done);
    this.corners[done] = this.entries[done];
    for (const column of [this.lengths, this.cruises, this.corners, this.entries]) {
      column.copyWithin(0, done, this.count + 1);
    }
    this.count -= done;
  }

  /** Slows each move so that the last can stop. Returns the last one that its corner slows more. */
  private backward(): number {
    const { lengths, corners, entries, count } = this;
    let last = 0;
    entries[count] = 0;
    for (let i = count - 1; i >= 0; i--) {
      const stoppable = entries[i + 1] + 2 * this.acceleration * lengths[i];
      entries[i] = Math.min(corners[i], stoppable);
      if (last === 0 && corners[i] <= stoppable) last = i;
    }
    return last;
  }

  /** Slows the first moves to what they can reach, and returns their time. */
  private forward(count: number): number {
    const { lengths, cruises, entries, acceleration } = this;
    let seconds = 0;
    for (let i = 0; i < count; i++) {
      const gain = 2 * acceleration * lengths[i];
      const entry = entries[i];
      const exit = Math.min(entries[i + 1], entry + gain);
      const peak = Math.min(cruises[i], (entry + exit + gain) / 2);
      const top = Math.sqrt(peak);
      const level = lengths[i] - (2 * peak - entry - exit) / (2 * acceleration);
      seconds += (2 * top - Math.sqrt(entry) - Math.sqrt(exit)) / acceleration + level / top;
      entries[i + 1] = exit;
    }
    return seconds;
  }
}
