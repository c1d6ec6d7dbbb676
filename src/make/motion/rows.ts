// A schedule, read off at a fixed period.

import { clamp, round } from '../../base/numbers.js';
import { placeOn, type Plane } from '../../geometry/plane.js';
import { ON_TIME, type Slot } from './schedule.js';

/** Lengths are in output units, and times in seconds. */
export interface TrajectoryRow {
  t: number;
  x: number;
  y: number;
  z: number;
  speed: number;
  pen_down: 0 | 1;
  path_id: number;
}

export interface Trajectory {
  readonly rows: Iterable<TrajectoryRow>;
  readonly decimals: number;
}

export interface RowOptions {
  readonly period: number;
  readonly decimals: number;
  readonly plane?: Plane;
}

export const TIME_DECIMALS = 9;
/** In periods. Over a shorter last step, rounding would pass for acceleration. */
export const SHORTEST_STEP = 0.1;

export function* rowsOf(slots: Iterable<Slot>, options: RowOptions): Generator<TrajectoryRow> {
  const { period } = options;
  let count = 0;
  let last: Slot | undefined;
  for (const slot of slots) {
    const end = (slot.start + slot.seconds) / period + slot.grace;
    for (; count <= end; count++) yield rowAt(count * period, slot, options);
    last = slot;
  }
  if (!last) return;
  const before = (count - 1) * period;
  const step = (last.start + last.seconds - before) / period;
  if (step > ON_TIME) yield rowAt(before + Math.max(step, SHORTEST_STEP) * period, last, options);
}

function rowAt(time: number, slot: Slot, { decimals, plane }: RowOptions): TrajectoryRow {
  const { at, height, speed } = slot.stateAt(clamp(time - slot.start, 0, slot.seconds));
  const [x, y, z] = plane ? placeOn(plane, at, height) : [at.x, at.y, height];
  return {
    t: round(time, TIME_DECIMALS),
    x: round(x, decimals),
    y: round(y, decimals),
    z: round(z, decimals),
    speed: round(speed, decimals),
    pen_down: slot.isDown ? 1 : 0,
    path_id: slot.drawn.pathId,
  };
}
