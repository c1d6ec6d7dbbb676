// `check -o report.html`: one check gives both the page and the report.
import { chunksOf } from '../../base/chunks.js';
import { SvgwireError } from '../../base/error.js';
import type { Report } from '../../inspect/check/report.js';
import { hasBed } from '../../options/checking.js';
import { withoutKerfs } from '../../options/scopes.js';
import { type Options, type Settings, settingsOf } from '../../options/settings.js';
import { hasOwnCoordinates, type Input } from '../../read/read.js';
import { FORMATS } from '../../write/formats.js';
import type { PageData } from '../../write/page-data.js';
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
  const { value, report, settings } = await checkedData(svg, given);
  const isHealed = value.totals.repair > 0 && !value.solids;
  const data = isHealed ? await withBefore(value, svg, settings) : value;
  return { page: [...chunksOf(await written(FORMATS.html, data))], report };
}

/** The settings hold what `auto` has added, which would add healing again. */
async function withBefore(after: PageData, svg: Input, settings: Settings): Promise<PageData> {
  try {
    const { value } = await checkedData(svg, { ...settings, auto: false, heal: false });
    return { ...after, before: value };
  } catch (error) {
    if (!(error instanceof SvgwireError) || error.code === 'aborted') throw error;
    return { ...after, facts: [...after.facts, ['Without healing', error.message]] };
  }
}

async function checkedData(
  svg: Input,
  given: Settings,
): Promise<{ value: PageData; report: Report | string; settings: Settings }> {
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
  return { value, settings, report: isRefused ? found.message : found.report };
}
