// The program's table of contents: the steps from bytes to bytes, in order.
import { invert } from '../geometry/matrix.js';
import type { Context } from '../kernel/context.js';
import type { Marks } from '../make/plan/marks.js';
import { nameOf } from '../model/drawing.js';
import { frameOf } from '../model/frame.js';
import type { Reading } from '../model/reading.js';
import { axesOf, toolingOf } from '../options/lengths.js';
import type { Tooling } from '../options/machines/tooling.js';
import {
  advisesHealing,
  changesContours,
  fitsArcs,
  heedsSuggestion,
  keepsParts,
  leavesLoose,
  usesOperations,
} from '../options/needs.js';
import { refuseUnworkable } from '../options/refusals.js';
import type { Settings } from '../options/settings.js';
import { checkOptionsOf, stepOptionsOf } from '../options/steps.js';
import type { Input } from '../read/read.js';
import { cutsIn, layOut } from '../shape/layout/lay-out.js';
import { place } from '../shape/layout/place.js';
import type { Parts } from '../shape/parts/parts.js';
import { formatNamed } from '../write/formats.js';
import { fittingToleranceOf } from './budget.js';
import type { Changes } from './changes.js';
import { type Job, jobOf } from './job.js';
import { inChunks, outputFor, written } from './outputs/outputs.js';
import { type Summary, summaryOf } from './outputs/summary.js';
import { start } from './start.js';
import { warnOfDrawing, warnOfSuggestion } from './warnings/job.js';

export async function* toBytes(
  input: Input,
  settings: Settings,
  onSummary?: (summary: Summary) => void,
): AsyncGenerator<Uint8Array, void> {
  const { job, context } = await toJob(input, settings);
  const format = formatNamed(settings.format);
  const output = await outputFor(format, job, context);
  const pieces = await written(format, output.value);
  onSummary?.(summaryOf(job, output, context.warnings));
  yield* inChunks(pieces, job, output, context);
}

/** All the steps that don't depend on the format. */
export async function toJob(
  input: Input,
  given: Settings,
): Promise<{ job: Job; context: Context }> {
  const tooling = toolingOf(given);
  const { reading, settings, suggestion, context } = await start(input, given);
  refuseUnworkable(reading, settings, tooling);
  warnOfDrawing(reading, settings, context.warnings);
  const changes = changesContours(settings)
    ? await change(reading, settings, tooling, context)
    : undefined;
  if (advisesHealing(settings)) await adviseHealing(reading, changes, settings, context);
  const job = jobOf(reading, changes, settings, tooling, context.warnings);
  if (suggestion && heedsSuggestion(settings)) warnOfSuggestion(suggestion, context.warnings);
  return { job, context };
}

/** The steps that work in mm on the page. Each is loaded only for a job that has it. */
async function change(
  reading: Reading,
  settings: Settings,
  tooling: Tooling,
  given: Context,
): Promise<Changes> {
  let context = given;
  const { runner } = context;
  const options = stepOptionsOf(reading.drawing.page, settings, tooling);

  let layout = layOut(reading, options.closeTolerance);
  if (options.heal) {
    const { heal } = await import('../shape/heal/heal.js');
    layout = await runner.run(heal(layout, options.heal, context));
  }
  const placed = place(layout, options.place);
  const toOutput = invert(frameOf(placed.page, axesOf(settings)).toMm);
  context = { ...context, warnings: context.warnings.placedBy(toOutput) };
  const cuts = usesOperations(settings) ? cutsIn(placed) : placed;
  let parts: Parts | undefined;
  if (options.parts) {
    const { partsOf } = await import('../shape/parts/parts.js');
    parts = await runner.run(partsOf(cuts, options.parts, context));
  }
  let marks: Marks | undefined;
  if (options.marks) {
    const { marksOf } = await import('../make/plan/marks.js');
    marks = await runner.run(marksOf(placed, options.marks, context));
  }
  const { planOf } = await import('../make/plan/plan.js');
  let plan = await runner.run(planOf(cuts, parts, marks?.contours ?? [], options.plan, context));
  if (options.finish) {
    const { finished } = await import('../make/plan/finish.js');
    const corners = [...(parts?.corners ?? []), ...(marks?.corners ?? [])];
    plan = await runner.run(finished(plan, corners, options.finish, context));
  }
  const changes = { layout, placed, parts, marks, plan };
  if (!fitsArcs(settings)) return changes;
  const { fitAll } = await import('../shape/fit/fit.js');
  const tolerance = fittingToleranceOf(reading, changes, settings, tooling);
  const fitting = { makesFaces: false, maxCrossings: 0, ...options.parts, tolerance };
  const fit = await runner.run(fitAll(plan.contours, parts, fitting, context));
  return {
    ...changes,
    parts: fit.parts,
    plan: { ...plan, contours: fit.contours },
    fitting: fit.spent,
  };
}

async function adviseHealing(
  reading: Reading,
  changes: Changes | undefined,
  settings: Settings,
  { warnings }: Context,
): Promise<void> {
  const { firstLoosePiece, warnOfLoose, warnOfOpenFill } = await import('../shape/heal/advice.js');
  const options = checkOptionsOf(reading.drawing.page, settings);
  const { contours } = cutsIn(changes?.layout ?? layOut(reading, options.tolerances.close));
  const enclosing = changes?.parts?.loose ?? changes?.plan.loose;
  const loose = enclosing ?? firstLoosePiece(contours, options);
  const effect = leavesLoose(settings) ? 'asDrawn' : 'touching';
  if (loose && settings.tabs) {
    const fault = `loose edges such as ${nameOf(loose.source)} get no tabs, so nothing holds their parts.`;
    warnings.add('few-tabs', `${fault} --heal joins them.`, loose.source);
  }
  if (loose) warnOfLoose(loose, enclosing || !keepsParts(settings) ? effect : 'gap', warnings);
  else if (!changes?.parts) warnOfOpenFill(contours, options.tolerances, warnings);
}
