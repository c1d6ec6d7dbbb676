// `check -o report.html`: one check gives both the page and the report.
import { chunksOf } from '../../base/chunks.js';
import { SvgwireError } from '../../base/error.js';
import type { Report } from '../../inspect/check/report.js';
import { hasBed } from '../../options/checking.js';
import { withoutKerfs } from '../../options/scopes.js';
import { type Options, settingsOf } from '../../options/settings.js';
import { hasOwnCoordinates, type Input } from '../../read/read.js';
import { FORMATS } from '../../write/formats.js';
import { checked } from '../checking.js';
import { jobFrom } from '../flow.js';
import { layoutOf } from '../outputs/checked-layout.js';
import { written } from '../outputs/outputs.js';
import { previewWith, withinLimits } from '../outputs/preview.js';
import { start } from '../start.js';

export interface CheckedPage {
  readonly page: readonly Uint8Array[];
  /** Or else why the drawing could not be checked. */
  readonly report: Report | string;
}

export async function checkPage(svg: Input, options: Options): Promise<CheckedPage> {
  const given = settingsOf({ ...options, format: 'html' });
  // The page gives places as the report does, unless it shows a bed, whose y runs up.
  const yAxis = given.yAxis ?? (hasOwnCoordinates(svg) || hasBed(given) ? 'up' : 'down');
  const { context, ...started } = await start(svg, given);
  const { reading, settings } = started;
  const job = await jobFrom(
    { ...started, settings: withoutKerfs({ ...settings, yAxis }) },
    context,
  );
  const layout = await layoutOf(job, context);
  const found = await withinLimits(checked(reading, layout, settings, context), context);
  const isRefused = found instanceof SvgwireError;
  const { value } = await previewWith(isRefused ? undefined : found.examination, job, context);
  const page = [...chunksOf(await written(FORMATS.html, value))];
  return { page, report: isRefused ? found.message : found.report };
}
