// A machine that only keeps the time. Lengths are in mm.
import { remembered } from '../../base/lists.js';
import {
  type Cutting,
  type Machine,
  USUAL_ACCELERATION,
  USUAL_TRAVEL_FEED,
} from '../../model/machine.js';
import { Planner } from '../../shape/speed/planner.js';
import { type Step, stepsOf } from './code-steps.js';

export class Clock extends Planner {
  readonly travelFeed: number;
  /** The last F, which holds for a line of code without one. */
  feed: number;
  private spindle = 5;
  private power?: number;
  private readonly steps = new Map<readonly string[], Map<Cutting, Step[]>>();

  /** `mmPerUnit` is for the lengths that the machine's code spells out. */
  constructor(
    private readonly machine: Machine,
    private readonly mmPerUnit: number,
  ) {
    super(machine.acceleration ?? USUAL_ACCELERATION);
    this.travelFeed = machine.travelFeed ?? USUAL_TRAVEL_FEED;
    this.feed = machine.idle.feed;
  }

  /** `cutting` gives the values of the placeholders. Its steps are kept for the next time. */
  run(lines: readonly string[], cutting: Cutting): void {
    if (lines.length === 0) return;
    const known = remembered(this.steps, lines, () => new Map<Cutting, Step[]>());
    const steps = remembered(known, cutting, () =>
      stepsOf(lines, cutting, this.machine, this.mmPerUnit),
    );
    for (const step of steps) {
      if (step.kind === 'wait') this.rest(step.seconds);
      else if (step.kind === 'spindle') this.turn(step.code, step.power);
      else this.go(step);
    }
  }

  /** M3, M4 or M5. */
  turn(code: number, power = this.power): void {
    if (code !== this.spindle || (code !== 5 && power !== this.power)) this.rest();
    this.spindle = code;
    this.power = power;
  }

  private go({ to, isRapid, isRelative, feed }: Step & { kind: 'move' }): void {
    const along = (axis: number, now: number): number =>
      isRelative ? now + (to[axis] ?? 0) : (to[axis] ?? now);
    this.feed = feed || this.feed;
    const rapid = (this.machine.dialect.sharesFeed && feed) || this.travelFeed;
    this.move(along(0, this.x), along(1, this.y), along(2, this.z), isRapid ? rapid : this.feed);
  }
}
