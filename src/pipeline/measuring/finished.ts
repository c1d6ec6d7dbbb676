// The steps that find a drawing's parts, and how far they are worth following for a report.
import { sum } from '../../base/numbers.js';
import type { Context } from '../../kernel/context.js';
import type { Shape } from '../../model/drawing.js';
import { type Reading, sourcesIn } from '../../model/reading.js';
import { Tooling } from '../../options/machines/tooling.js';
import type { Settings } from '../../options/settings.js';
import { type ChangeOptions, type Setup, setupOf } from '../../options/setup.js';
import { toolsOf } from '../../options/tools.js';
import { change, type Changes } from '../changes.js';

/** The parts among more curves, or more crossings, take seconds to find. Real sheets have fewer. */
export const QUICK = { curves: 10_000, crossings: 5_000 };

export const curvesIn = (shapes: readonly Shape[]): number =>
  sum(shapes, ({ contours }) => sum(contours, ({ curves }) => curves.length));

/** The reading and the settings are those of `settingsForParts`. */
export async function changesForParts(
  reading: Reading,
  settings: Settings,
  context: Context,
): Promise<{ changes: Changes; setup: Setup }> {
  const tooling = new Tooling(settings, sourcesIn(reading));
  const setup = setupOf(reading.drawing.page, settings, tooling, toolsOf(settings, tooling));
  if (!setup.changes) throw new Error('a job that writes regions always has steps.');
  return { changes: await change(reading, setup, forCounting(setup.changes), context), setup };
}

/** That a drawing has no parts is an answer, where a file of no regions would be a failure. */
const forCounting = (options: ChangeOptions): ChangeOptions => ({
  ...options,
  parts: options.parts && { ...options.parts, needsRegion: false },
  followsParts: false,
  dropsLoops: true,
});
