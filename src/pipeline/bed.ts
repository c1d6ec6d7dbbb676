// The finding `off-bed`. The job is planned, so that its kerf, marks and origin count as they will.
import { SvgwireError } from '../base/error.js';
import { type Context, muted } from '../kernel/context.js';
import type { Finding } from '../model/finding.js';
import type { Reading } from '../model/reading.js';
import { withoutKerfs } from '../options/scopes.js';
import type { Settings } from '../options/settings.js';
import { jobFrom } from './flow.js';
import type { Job } from './job.js';
import { offBed } from './warnings/job.js';

/** Its place is in mm on the file's own page. */
export async function findOffBed(
  reading: Reading,
  given: Settings,
  context: Context,
): Promise<Finding | undefined> {
  // A machine's axes, and no search for an order, which moves nothing.
  const settings: Settings = { ...given, format: 'gcode', judges: true, optimize: undefined };
  // A kerf is refused where there is no part to go round, which other findings tell.
  const job =
    (await planned(reading, settings, context)) ??
    (await planned(reading, withoutKerfs(settings), context));
  return job && offBed(job, settings);
}

async function planned(
  reading: Reading,
  settings: Settings,
  context: Context,
): Promise<Job | undefined> {
  try {
    return await jobFrom({ reading, settings }, muted(context));
  } catch (error) {
    if (!(error instanceof SvgwireError) || error.code === 'aborted') throw error;
    const message = `the job as given could not be tried on the bed: ${error.message}`;
    context.warnings.add('not-checked', message);
    return undefined;
  }
}
