// Runs the check for a report or for a page.
import { invert } from '../geometry/matrix.js';
import { type Examination, examine } from '../inspect/check/examine.js';
import { type Report, reportOf } from '../inspect/check/report.js';
import type { Context } from '../kernel/context.js';
import { placeToPage } from '../model/frame.js';
import type { Reading } from '../model/reading.js';
import { Warnings } from '../model/warnings.js';
import { checkOptionsOf, checksUnchanged, reportFrameOf } from '../options/checking.js';
import type { Settings } from '../options/settings.js';
import { dropSecondPasses, heal } from '../shape/heal/heal.js';
import { layOut, type Layout } from '../shape/layout/lay-out.js';
import type { Job } from './job.js';
import { warnOfSize } from './warnings/size.js';

/** The drawing before any placing. */
export async function layoutToCheck(
  reading: Reading,
  settings: Settings,
  context: Context,
): Promise<Layout> {
  const { tolerances, keyOf } = checkOptionsOf(reading.drawing.page, settings);
  const layout = await context.runner.run(layOut(reading, tolerances.close, context.kernel));
  if (!settings.heal) return layout;
  return context.runner.run(heal(layout, { tolerances, keepParts: false, keyOf }, context));
}

/** The same, from what a job has already made. */
export async function layoutOf(
  { reading, layout, setup }: Job,
  { kernel, runner }: Context,
): Promise<Layout> {
  const { tolerances } = setup.check;
  if (!layout?.repairs || !setup.changes?.heal?.keepParts) {
    return layout ?? runner.run(layOut(reading, tolerances.close, kernel));
  }
  const repairs = [...layout.repairs];
  const contours = await runner.run(dropSecondPasses(layout.contours, tolerances, repairs));
  return { ...layout, contours, repairs };
}

/** The report's notes are the reader's and its own, whatever else a job has warned of. */
export async function checked(
  reading: Reading,
  layout: Layout,
  settings: Settings,
  context: Context,
): Promise<{ examination: Examination; report: Report }> {
  const { page } = reading.drawing;
  const told = new Warnings();
  for (const { code, message, source } of reading.warnings) told.add(code, message, source);
  const warnings = told.placedBy(invert(placeToPage(page)));
  if (checksUnchanged(settings)) {
    const message = 'the drawing was checked as it is, before any placing or region operation.';
    warnings.add('unused-option', message);
  }
  warnOfSize(reading.drawing, settings, false, warnings);
  const frame = reportFrameOf(page, settings);
  const options = checkOptionsOf(page, settings);
  const examination = await context.runner.run(
    examine(reading, layout, options, {
      ...context,
      warnings: warnings,
    }),
  );
  const { strict, added: auto } = settings;
  return { examination, report: reportOf(examination, { frame, strict, auto }, warnings) };
}
