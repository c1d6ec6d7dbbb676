// The check of a drawing, alone or with the page that shows it.
import { commandLine } from '../../base/shell.js';
import type { Report } from '../../inspect/check/report.js';
import { checksUnchanged, hasBed } from '../../options/checking.js';
import { CHANGING } from '../../options/needs.js';
import { type Options, type Settings, settingsOf } from '../../options/settings.js';
import { ignoredBy, type OptionName, type OptionsOf } from '../../options/uses.js';
import type { Input } from '../../read/read.js';
import { start } from '../start.js';
import { ignoredWarnings } from '../warnings/ignored.js';

export type CheckOptions = OptionsOf<'check'>;

/**
 * Finds the faults that would spoil a cut. Places are in mm from the top left corner of the page as
 * it is placed, unless `units` says otherwise.
 */
export function check(svg: Input, options?: CheckOptions): Promise<Report>;
/** @deprecated It has no use for one of these options, and warns of that. */
export function check(svg: Input, options?: Options): Promise<Report>;
export async function check(svg: Input, options?: Options): Promise<Report> {
  const [{ context, ...started }, { layoutToCheck, checked }] = await Promise.all([
    start(svg, settingsOf(options), true),
    import('../checking.js'),
  ]);
  const { reading, settings, suggestion } = started;
  const layout = await layoutToCheck(reading, settings, context);
  const { report } = await checked(reading, layout, settings, context);
  const sorting = suggestion?.flags.flatMap(({ words, rule }) => (rule ? words : [])) ?? [];
  if (report.summary.errors > 0 && sorting.length > 0) {
    const message = `only cuts can have errors, and not all may be cuts: try --auto, or ${commandLine(sorting)}.`;
    report.notes.unshift({ code: 'suggestion', message });
  }
  report.notes.push(...ignoredWarnings('check', untoldOf(settings)));
  if (!settings.auto) return report;
  const { madeParts } = await import('../measuring/made.js');
  const makes = await madeParts(started, context);
  return makes ? { ...report, summary: { ...report.summary, makes } } : report;
}

/** The region operations have a note of their own. An origin counts only on a bed. */
function untoldOf(settings: Settings): OptionName[] {
  const isTold = checksUnchanged(settings);
  const names = ignoredBy('check', settings).filter((name) => !isTold || !CHANGING.includes(name));
  return settings.origin && !hasBed(settings) ? [...names, 'origin'] : names;
}
