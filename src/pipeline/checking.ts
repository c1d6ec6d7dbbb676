// Runs the check for a report or for a page.
import { invert } from '../geometry/matrix.js';
import { type Examination, examine } from '../inspect/check/examine.js';
import { type Report, reportOf } from '../inspect/check/report.js';
import type { Context } from '../kernel/context.js';
import { placeToPage } from '../model/frame.js';
import type { Reading } from '../model/reading.js';
import { Warnings } from '../model/warnings.js';
import { checkOptionsOf, checksUnchanged, hasBed, reportFrameOf } from '../options/checking.js';
import type { Settings } from '../options/settings.js';
import { heal } from '../shape/heal/heal.js';
import { layOut, type Layout } from '../shape/layout/lay-out.js';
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
    const message = 'the drawing was checked before any region operation.';
    warnings.add('unused-option', message);
  }
  warnOfSize(reading.drawing, settings, false, warnings);
  const own = { ...context, warnings };
  const offBed = hasBed(settings)
    ? await (await import('./bed.js')).findOffBed(reading, settings, own)
    : undefined;
  const options = { ...checkOptionsOf(page, settings), ofJob: offBed && [offBed] };
  const examination = await context.runner.run(examine(reading, layout, options, own));
  const frame = reportFrameOf(examination.placed.page, settings);
  const { strict, added: auto } = settings;
  return { examination, report: reportOf(examination, { frame, strict, auto }, warnings) };
}
