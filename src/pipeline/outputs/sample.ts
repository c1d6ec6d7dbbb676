// A job's contours as the kernel measures them and as points, and the figures of an output.
import type { Context } from '../../kernel/context.js';
import { measureAll } from '../../make/sample/measure.js';
import { sampleAll } from '../../make/sample/sample.js';
import { type Measures, pointCount, type Toolpath } from '../../make/sample/toolpath.js';
import type { Operation } from '../../model/operation.js';
import type { Job } from '../job.js';

export function toolpathOf(job: Job, { kernel, runner }: Context): Promise<Toolpath> {
  const { contours, sampling } = job;
  const { maxPoints } = job.setup.output;
  const closeTolerance = unjudgedClosure(job);
  return runner.run(sampleAll(kernel, contours, { sampling, closeTolerance, maxPoints }));
}

/** For a format that has no use for points. */
export const measuresOf = (job: Job, { kernel, runner }: Context): Promise<Measures> =>
  runner.run(measureAll(kernel, job.contours, unjudgedClosure(job)));

/** Laying a drawing out has judged its closure. Otherwise the kernel does so, by this tolerance. */
const unjudgedClosure = (job: Job): number | undefined =>
  job.layout ? undefined : job.setup.output.closeTolerance;

/** In seconds, for each operation. */
export type Times = Map<Operation, number>;

export function addTime(times: Times, operation: Operation, seconds: number): void {
  times.set(operation, (times.get(operation) ?? 0) + seconds);
}

export interface Figures {
  readonly measures: Measures;
  /** The certified largest distance of the output from the curves, in output units. */
  readonly deviation: number;
  /** Absent for a format that holds curves. */
  readonly points?: number;
  /** Where they are planned, not estimated. */
  readonly times?: Times;
}

export interface Output<V> extends Figures {
  readonly value: V;
}

export const figuresOf = (toolpath: Toolpath): Figures => ({
  measures: toolpath,
  deviation: toolpath.deviation,
  points: pointCount(toolpath),
});
