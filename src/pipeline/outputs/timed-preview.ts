// A job's contours for the preview, with the time and the speed at each point.

import { Column, range } from '../../base/columns.js';
import { tooManyPoints } from '../../base/limits.js';
import { largest, sum } from '../../base/numbers.js';
import type { Task } from '../../base/task.js';
import { addTime, type Times } from '../../make/motion/estimate.js';
import { slotsOf } from '../../make/motion/schedule.js';
import type { Toolpath } from '../../make/sample/toolpath.js';
import type { DrawnContour } from '../../model/drawn.js';
import { packed, type PageData } from '../../write/page-data.js';
import { type Job, passesIn } from '../job.js';
import { timingOf } from './trajectory.js';

export interface TimedToolpath {
  readonly toolpath: Toolpath;
  readonly times: Times;
  readonly motion: PageData['motion'];
}

/** A change from rest to full speed is shown in this many steps. */
const SHADES = 8;

export function* timedToolpath(sampled: Toolpath, job: Job): Task<TimedToolpath> {
  const { maxPoints } = job.setup.output;
  const timing = timingOf(job);
  const top = largest(sampled.contours, ({ operation }) => timing.speedsOf(operation).speed);
  const coordinates = new Column(Float64Array);
  const seconds = new Column(Float64Array);
  const speeds = new Column(Float64Array);
  const times: Times = new Map();
  const lasts = new Map<DrawnContour, number>();
  for (const slot of slotsOf(passesIn(job, sampled.contours), timing)) {
    const { drawn } = slot;
    addTime(times, drawn.operation, slot.seconds);
    // The picture has each contour in one piece, so a later pass across tabs adds only its time.
    if (!slot.isDown || (lasts.get(drawn) ?? Infinity) < seconds.length - 1) continue;
    if (!lasts.has(drawn)) {
      yield { stage: 'timing', fraction: lasts.size / sampled.contours.length };
    }
    const change = Math.abs(slot.stateAt(slot.seconds).speed - slot.stateAt(0).speed);
    const steps = Math.max(1, Math.ceil((SHADES * change) / top));
    for (const share of range(1, steps + 1).map((step) => step / steps)) {
      const { at, speed } = slot.stateAt(share * slot.seconds);
      coordinates.push(at.x);
      coordinates.push(at.y);
      speeds.push(speed / top);
      lasts.set(drawn, seconds.push(slot.start + share * slot.seconds));
    }
    if (seconds.length > maxPoints) throw tooManyPoints(maxPoints);
  }
  let last = -1;
  const contours = sampled.contours.map((drawn) => {
    const first = last + 1;
    last = lasts.get(drawn) ?? last;
    return { ...drawn, first, last };
  });
  return {
    toolpath: { ...sampled, contours, coordinates: coordinates.done() },
    times,
    motion: {
      seconds: sum([...times.values()], Number),
      topSpeed: top * job.frame.mmPerUnit,
      times: packed(Float32Array.from(seconds.done())),
      speeds: packed(Float32Array.from(speeds.done())),
    },
  };
}
