// A job's contours as the kernel measures them and as points, and the figures of an output.
import { sum } from '../../base/numbers.js';
import type { Context } from '../../kernel/context.js';
import { estimateTime, type Times } from '../../make/motion/estimate.js';
import { measureAll } from '../../make/sample/measure.js';
import { sampleAll } from '../../make/sample/sample.js';
import { type Measures, pointCount, type Toolpath } from '../../make/sample/toolpath.js';
import { type Job, passesIn } from '../job.js';

export function toolpathOf(job: Job, { kernel, runner }: Context): Promise<Toolpath> {
  const { contours, sampling } = job;
  const { maxPoints } = job.setup.output;
  const closeTolerance = unjudgedClosure(job);
  return runner.run(sampleAll(kernel, contours, { sampling, closeTolerance, maxPoints }));
}

/** For a format that has no use for points. */
export const measuresOf = (job: Job, { kernel, runner }: Context): Promise<Measures> =>
  runner.run(measureAll(kernel, job.contours, unjudgedClosure(job)));

/** Laying a drawing out has had its wires closed. Otherwise they are closed now, by this tolerance. */
const unjudgedClosure = (job: Job): number | undefined =>
  job.layout ? undefined : job.setup.output.closeTolerance;

export interface Figures {
  readonly measures: Measures;
  /** The certified largest distance of the output from the curves, in output units. */
  readonly deviation: number;
  /** Absent for a format that holds curves. */
  readonly points?: number;
  /** Where the output has moves of its own. Otherwise they are found from the curves. */
  readonly times?: Times;
  /** Of a program that has been read back. */
  readonly verdict?: Verdict;
}

/** What reading a program back has found. */
export interface Verdict {
  readonly verified: boolean;
  /** Each is named by a warning, or was asked for. */
  readonly errors: number;
  /** The first of those that were asked for, in words. */
  readonly first?: string;
  /** In mm: the furthest that the tool is from where it should be. Absent past the verifier's limits. */
  readonly deviation?: number;
}

const estimates = new WeakMap<Measures, Times>();

/** The metadata and the summary both ask. */
export function timesOf(job: Job, { measures, times }: Figures): Times {
  const known = times ?? estimates.get(measures);
  if (known) return known;
  const found = estimateTime(
    passesIn(job, measures.contours),
    job.setup.machine,
    job.frame.mmPerUnit,
  );
  estimates.set(measures, found);
  return found;
}

export const secondsOf = (job: Job, figures: Figures): number =>
  sum([...timesOf(job, figures).values()], Number);

export interface Output<V> extends Figures {
  readonly value: V;
}

export const figuresOf = (toolpath: Toolpath): Figures => ({
  measures: toolpath,
  deviation: toolpath.deviation,
  points: pointCount(toolpath),
});
