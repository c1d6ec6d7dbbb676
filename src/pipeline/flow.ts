// The program's table of contents: the steps from bytes to bytes, in order.
import type { Context } from '../kernel/context.js';
import { nameOf } from '../model/drawing.js';
import { phrase } from '../model/message.js';
import type { Reading } from '../model/reading.js';
import type { Warnings } from '../model/warnings.js';
import { toolingOf } from '../options/lengths.js';
import { advisesHealing, heedsSuggestion, keepsParts, leavesLoose } from '../options/needs.js';
import { refuseUnworkable } from '../options/refusals.js';
import type { Settings } from '../options/settings.js';
import { type Setup, setupOf } from '../options/setup.js';
import type { Input } from '../read/read.js';
import { cutsIn, layOut } from '../shape/layout/lay-out.js';
import type { Changes } from './changes.js';
import { type Job, jobOf } from './job.js';
import { inChunks, outputFor, written } from './outputs/outputs.js';
import { type Summary, summaryOf } from './outputs/summary.js';
import { start } from './start.js';
import { checkBed, warnOfDrawing, warnOfSuggestion, warnOfUnused } from './warnings/job.js';

export async function* toBytes(
  input: Input,
  given: Settings,
  onSummary?: (summary: Summary) => void,
): AsyncGenerator<Uint8Array, void> {
  const { job, context } = await toJob(input, given);
  const { format } = job.setup.output;
  const output = await outputFor(format, job, context);
  const pieces = await written(format, output.value);
  onSummary?.(summaryOf(job, output, context.warnings));
  yield* inChunks(pieces, job, output, context);
}

/** All the steps that don't depend on the format. */
export async function toJob(
  input: Input,
  given: Settings,
): Promise<{ job: Job; settings: Settings; context: Context }> {
  const tooling = toolingOf(given);
  const { reading, settings, suggestion, context } = await start(input, given);
  const { warnings } = context;
  refuseUnworkable(reading, settings, tooling);
  warnOfDrawing(reading, settings, warnings);

  const setup = setupOf(reading.drawing.page, settings, tooling);
  const changes =
    setup.changes &&
    (await (await import('./changes.js')).change(reading, setup, setup.changes, context));
  const job = jobOf(reading, changes, setup);

  if (advisesHealing(settings)) await adviseHealing(reading, changes, setup, settings, warnings);
  checkBed(job, settings, warnings);
  warnOfUnused(tooling, job.contours, settings, warnings);
  if (suggestion && heedsSuggestion(settings)) warnOfSuggestion(suggestion, warnings);
  if (settings.format === 'gcode') {
    (await import('./warnings/machine.js')).warnOfProgram(job, settings, tooling, warnings);
  }
  return { job, settings, context };
}

async function adviseHealing(
  reading: Reading,
  changes: Changes | undefined,
  { check: options }: Setup,
  settings: Settings,
  warnings: Warnings,
): Promise<void> {
  const { firstLoosePiece, warnOfLoose, warnOfOpenFill } = await import('../shape/heal/advice.js');
  const { contours } = cutsIn(changes?.layout ?? layOut(reading, options.tolerances.close));
  const enclosing = changes?.plan.loose;
  const loose = enclosing ?? firstLoosePiece(contours, options);
  const effect = leavesLoose(settings) ? 'asDrawn' : 'touching';
  if (loose && settings.tabs) {
    const message = phrase`loose edges such as ${nameOf(loose.source)} get no tabs, so nothing holds their parts. --heal joins them.`;
    warnings.add('few-tabs', message, loose.source);
  }
  if (loose) warnOfLoose(loose, enclosing || !keepsParts(settings) ? effect : 'gap', warnings);
  else if (!changes?.outlines) warnOfOpenFill(contours, options.tolerances, warnings);
}
