// `check -o report.html`: one check gives both the page and the report.
import { chunksOf } from '../../base/chunks.js';
import { SvgwireError } from '../../base/error.js';
import type { Report } from '../../inspect/check/report.js';
import { withoutKerfs } from '../../options/scopes.js';
import { type Options, settingsOf } from '../../options/settings.js';
import { hasOwnCoordinates, type Input } from '../../read/read.js';
import { FORMATS } from '../../write/formats.js';
import { checked, layoutOf } from '../checking.js';
import { toJob } from '../flow.js';
import { written } from '../outputs/outputs.js';
import { previewWith, withinLimits } from '../outputs/preview.js';

export interface CheckedPage {
  readonly page: readonly Uint8Array[];
  /** Or else why the drawing could not be checked. */
  readonly report: Report | string;
}

export async function checkPage(svg: Input, options: Options): Promise<CheckedPage> {
  // The page shows the drawing that is judged, with its places as the report gives them.
  const yAxis = hasOwnCoordinates(svg) ? 'up' : 'down';
  const given = settingsOf({ yAxis, ...options, format: 'html' });
  const { job, settings: used, context } = await toJob(svg, withoutKerfs(given));
  const settings = { ...used, kerf: given.kerf, for: given.for };
  const layout = await layoutOf(job, context);
  const found = await withinLimits(checked(job.reading, layout, settings, context), context);
  const isRefused = found instanceof SvgwireError;
  const { value } = await previewWith(isRefused ? undefined : found.examination, job, context);
  const page = [...chunksOf(await written(FORMATS.html, value))];
  return { page, report: isRefused ? found.message : found.report };
}
