// A job's contours as the kernel measures them, and as points.
import type { Context } from '../../kernel/context.js';
import { measureAll } from '../../make/sample/measure.js';
import { sampleAll } from '../../make/sample/sample.js';
import type { Measures, Toolpath } from '../../make/sample/toolpath.js';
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
