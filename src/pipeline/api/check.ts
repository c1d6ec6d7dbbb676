// The check of a drawing, alone or with the page that shows it.
import { commandLine } from '../../base/shell.js';
import type { Report } from '../../inspect/check/report.js';
import { type Options, settingsOf } from '../../options/settings.js';
import type { Input } from '../../read/read.js';
import { start } from '../start.js';

/**
 * Finds the faults that would spoil a cut. Places are in mm from the page's top left corner, unless
 * `units` says otherwise.
 */
export async function check(svg: Input, options?: Options): Promise<Report> {
  const [{ reading, settings, suggestion, context }, { layoutToCheck, checked }] =
    await Promise.all([start(svg, settingsOf(options), true), import('../checking.js')]);
  const layout = await layoutToCheck(reading, settings, context);
  const { report } = await checked(reading, layout, settings, context);
  const sorting = suggestion?.flags.flatMap(({ words, rule }) => (rule ? words : [])) ?? [];
  if (report.summary.errors > 0 && sorting.length > 0) {
    const message = `only cuts can have errors, and not all may be cuts: try --auto, or ${commandLine(sorting)}.`;
    report.notes.unshift({ code: 'suggestion', message });
  }
  return report;
}
