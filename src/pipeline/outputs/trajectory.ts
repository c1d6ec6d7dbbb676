// A job in time: its limits, its length, and its rows.

import { pastLimit } from '../../base/limits.js';
import { count, plain, round, sum } from '../../base/numbers.js';
import type { Task } from '../../base/task.js';
import { reachOf } from '../../geometry/box.js';
import type { Plane } from '../../geometry/plane.js';
import type { Context } from '../../kernel/context.js';
import { rowsOf, SHORTEST_STEP, TIME_DECIMALS, type Trajectory } from '../../make/motion/rows.js';
import { ON_TIME, slotsOf, type Timing } from '../../make/motion/schedule.js';
import type { OperationKind } from '../../model/drawing.js';
import type { DrawnContour } from '../../model/drawn.js';
import { deflectionOf } from '../../options/lengths.js';
import { badOption } from '../../options/settings.js';
import type { Job } from '../job.js';
import type { Output, Times } from './figures.js';
import { measuresOf } from './sample.js';

const USUAL_PERIOD = 0.01;
/** In mm. */
const USUAL_LIFT = 5;

/** Rows take no memory, so there may be this many for each point of `--max-points`. */
const ROWS_A_POINT = 10;
/** The share of a limit that rounding may add to a finite difference. */
const NOISE = 0.005;
/** That a double holds, less those that its arithmetic spoils. */
const DIGITS = 15;

export async function timedRows(job: Job, context: Context): Promise<Output<Trajectory>> {
  const timing = timingOf(job);
  const decimals = decimalsFor(timing, job);
  const measures = await measuresOf(job, context);
  const { times, deviation } = await context.runner.run(survey(measures.contours, timing));
  const { period } = timing;
  const points =
    measures.contours.length > 0
      ? Math.ceil(sum([...times.values()], Number) / period - ON_TIME) + 1
      : 0;
  const most = ROWS_A_POINT * job.settings.maxPoints;
  if (points > most) {
    const fault = `at this --period and these limits the job takes ${count(points, 'row')}, over ${count(most, 'row')}`;
    throw pastLimit(fault, 'max-points');
  }
  const rows = rowsOf(slotsOf(measures.contours, timing), {
    period,
    decimals,
    plane: planeOf(job),
  });
  return {
    measures,
    times,
    points,
    deviation: deviation + job.sampling.spent + 10 ** -decimals,
    value: { rows, decimals },
  };
}

export function timingOf({ settings, tooling, frame, sampling }: Job): Timing {
  const { mmPerUnit } = frame;
  const { acceleration, safeHeight = USUAL_LIFT } = tooling.machine;
  const given = settings.feed ?? settings.machine?.feed;
  if (given === undefined) {
    throw badOption('a trajectory needs a speed, such as --feed 100mm/s, or a profile.');
  }
  if (acceleration === undefined) {
    throw badOption('a trajectory needs --acceleration, in mm/s², or a profile that has one.');
  }
  const speedOf = (feed: number): number => feed / 60 / mmPerUnit;
  const { travelFeed = given } = tooling.machine;
  const toolFor: Timing['toolFor'] = (source) => {
    const { feed, plungeFeed = Infinity, passes = 1 } = tooling.for(source);
    const lowering = Math.min(travelFeed, settings.machine ? plungeFeed : Infinity);
    return {
      speed: speedOf(feed),
      lowering: speedOf(lowering),
      passes,
    };
  };
  return {
    period: round(settings.period ?? USUAL_PERIOD, TIME_DECIMALS),
    acceleration: acceleration / mmPerUnit,
    tolerance: sampling.deflection ?? deflectionOf(frame, settings) / mmPerUnit,
    safeHeight: safeHeight / mmPerUnit,
    travelSpeed: speedOf(travelFeed),
    toolFor,
  };
}

/** With y down, the drawing reads correctly from the other side. */
function planeOf({ settings: { plane }, frame }: Job): Plane | undefined {
  if (!plane || frame.yUp) return plane;
  return { ...plane, z: [-plane.z[0], -plane.z[1], -plane.z[2]] };
}

/** Enough that the differences between rows, taken once or twice, keep the limits. */
function decimalsFor(timing: Timing, { settings, sampling, bounds, contours }: Job): number {
  const { period, acceleration, travelSpeed, toolFor } = timing;
  const slowest = contours.reduce(
    (least, { source }) => Math.min(least, toolFor(source).speed),
    travelSpeed,
  );
  const step = SHORTEST_STEP * period;
  const allowed =
    (NOISE * Math.min(slowest * step, (acceleration * period * step) / 2)) / Math.sqrt(3);
  const needed = Math.ceil(-Math.log10(allowed));
  const reach = reachOf(bounds) + Math.hypot(...(settings.plane?.zero ?? []));
  if (needed + Math.log10(reach) > DIGITS) {
    throw badOption(
      `over a --period of ${plain(period, 9)} s these limits allow moves too small to write. Give a longer one.`,
    );
  }
  if ((settings.precision ?? needed) < needed) {
    const fault = `--precision ${settings.precision} would make the rows jerk past the limits.`;
    throw badOption(`${fault} Give --precision ${needed} or more, or leave it out.`);
  }
  return settings.precision ?? Math.max(needed, sampling.decimals);
}

/** A dry run, since the summary and any refusal come before the first row. */
function* survey(
  contours: readonly DrawnContour[],
  timing: Timing,
): Task<{ times: Times; deviation: number }> {
  const times = new Map<OperationKind | undefined, number>();
  let deviation = 0;
  let done = -1;
  let last: DrawnContour | undefined;
  for (const slot of slotsOf(contours, timing)) {
    const { operation } = slot.drawn.source;
    times.set(operation, (times.get(operation) ?? 0) + slot.seconds);
    deviation = Math.max(deviation, slot.deviation);
    if (slot.drawn !== last) yield { stage: 'timing', fraction: ++done / contours.length };
    last = slot.drawn;
  }
  return { times, deviation };
}
