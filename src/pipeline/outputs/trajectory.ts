// A job in time: its limits, its length, and its rows.

import { badOption } from '../../base/error.js';
import { pastLimit } from '../../base/limits.js';
import { count, plain, round, sum } from '../../base/numbers.js';
import type { Task } from '../../base/task.js';
import { reachOf } from '../../geometry/box.js';
import type { Plane } from '../../geometry/plane.js';
import type { Context } from '../../kernel/context.js';
import { addTime, type Times } from '../../make/motion/estimate.js';
import { rowsOf, SHORTEST_STEP, TIME_DECIMALS, type Trajectory } from '../../make/motion/rows.js';
import { ON_TIME, slotsOf, type Timing } from '../../make/motion/schedule.js';
import type { Measures } from '../../make/sample/toolpath.js';
import type { DrawnContour } from '../../model/drawn.js';
import type { Pass } from '../../model/pass.js';
import { type Job, passesIn } from '../job.js';
import { measuresOf, type Output } from './sample.js';

const USUAL_PERIOD = 0.01;
/** In mm. */
const USUAL_LIFT = 5;

/** Rows take no memory, so there may be this many for each point of `--max-points`. */
const ROWS_A_POINT = 10;
/** The share of a limit that rounding may add to a finite difference. */
const JITTER = 0.005;
/** That a double holds, less those that its arithmetic spoils. */
const DIGITS = 15;

export async function timedRows(job: Job, context: Context): Promise<Output<Trajectory>> {
  const timing = timingOf(job);
  const decimals = decimalsFor(timing, job);
  const measures = await measuresOf(job, context);
  const { times, deviation } = await context.runner.run(
    survey(passesIn(job, measures.contours), measures, timing),
  );
  const { period } = timing;
  const points =
    measures.contours.length > 0
      ? Math.ceil(sum([...times.values()], Number) / period - ON_TIME) + 1
      : 0;
  const most = ROWS_A_POINT * job.setup.output.maxPoints;
  if (points > most) {
    const fault = `at this --period and these limits the job takes ${count(points, 'row')}, over ${count(most, 'row')}`;
    throw pastLimit(fault, 'max-points');
  }
  const slots = slotsOf(passesIn(job, measures.contours), timing);
  const rows = rowsOf(slots, { period, decimals, plane: planeOf(job) });
  const bound = deviation + job.sampling.spent + 10 ** -decimals;
  return { measures, times, points, deviation: bound, value: { rows, decimals } };
}

export function timingOf({ setup, frame, sampling }: Job): Timing {
  const { mmPerUnit } = frame;
  const {
    acceleration,
    safeHeight = USUAL_LIFT,
    travelFeed = setup.output.usualFeed ?? NaN,
  } = setup.machine;
  if (setup.output.usualFeed === undefined) {
    throw badOption('a trajectory needs a speed, such as --feed 100mm/s, or a profile.');
  }
  if (acceleration === undefined) {
    throw badOption('a trajectory needs --acceleration, in mm/s², or a profile that has one.');
  }
  const speedOf = (feed: number): number => feed / 60 / mmPerUnit;
  return {
    period: round(setup.output.period ?? USUAL_PERIOD, TIME_DECIMALS),
    acceleration: acceleration / mmPerUnit,
    tolerance: sampling.deflection ?? setup.tolerance / mmPerUnit,
    safeHeight: safeHeight / mmPerUnit,
    travelSpeed: speedOf(travelFeed),
    speedsOf: ({ feed, plungeFeed = Infinity }) => ({
      speed: speedOf(feed),
      lowering: speedOf(Math.min(travelFeed, plungeFeed)),
    }),
  };
}

/** With y down, the drawing reads correctly from the other side. */
function planeOf({ setup, frame }: Job): Plane | undefined {
  const { plane } = setup.output;
  if (!plane || frame.yUp) return plane;
  return { ...plane, z: [-plane.z[0], -plane.z[1], -plane.z[2]] };
}

/** Enough that the differences between rows, taken once or twice, keep the limits. */
function decimalsFor(timing: Timing, { setup, sampling, bounds, contours }: Job): number {
  const { precision } = setup.output.request;
  const { period, acceleration, travelSpeed, speedsOf } = timing;
  const slowest = contours.reduce(
    (least, { operation }) => Math.min(least, speedsOf(operation).speed),
    travelSpeed,
  );
  const step = SHORTEST_STEP * period;
  const allowed =
    (JITTER * Math.min(slowest * step, (acceleration * period * step) / 2)) / Math.sqrt(3);
  const needed = Math.ceil(-Math.log10(allowed));
  const reach = reachOf(bounds) + Math.hypot(...(setup.output.plane?.zero ?? []));
  if (needed + Math.log10(reach) > DIGITS) {
    throw badOption(
      `over a --period of ${plain(period, 9)} s these limits allow moves too small to write. Give a longer one.`,
    );
  }
  if ((precision ?? needed) < needed) {
    const fault = `--precision ${precision} would make the rows jerk past the limits.`;
    throw badOption(`${fault} Give --precision ${needed} or more, or leave it out.`);
  }
  return precision ?? Math.max(needed, sampling.decimals);
}

/** A dry run, since the summary and any refusal come before the first row. */
function* survey(
  passes: Iterable<Pass>,
  { contours }: Measures,
  timing: Timing,
): Task<{ times: Times; deviation: number }> {
  const times: Times = new Map();
  let deviation = 0;
  let done = -1;
  let last: DrawnContour | undefined;
  for (const slot of slotsOf(passes, timing)) {
    addTime(times, slot.drawn.operation, slot.seconds);
    deviation = Math.max(deviation, slot.deviation);
    if (slot.drawn !== last) yield { stage: 'timing', fraction: ++done / contours.length };
    last = slot.drawn;
  }
  return { times, deviation };
}
