// What may go wrong when a machine runs the program.

import { brief } from '../../base/numbers.js';
import { mustPlunge } from '../../make/plan/passes.js';
import type { MeasuredContour } from '../../make/sample/toolpath.js';
import { dialectOf } from '../../model/dialects.js';
import { nameOf } from '../../model/drawing.js';
import { mm } from '../../model/message.js';
import type { Warnings } from '../../model/warnings.js';
import { mmOf } from '../../options/lengths.js';
import { staysOn } from '../../options/machines/own-code.js';
import { depthsOf, isRouter, linesOf, type Machine } from '../../options/machines/profile.js';
import type { Settings } from '../../options/settings.js';
import { CODE_FIELDS } from '../../write/gcode/code.js';
import type { Job } from '../job.js';

export function warnOfSetup(
  contours: readonly MeasuredContour[],
  job: Job,
  warnings: Warnings,
): void {
  const machines = [...new Set(contours.map(({ source }) => job.tooling.for(source)))];
  warnOfUnset(job, warnings);
  warnOfUnpaired(machines, job.settings, warnings);
  warnOfShortWaits([job.tooling.machine, ...machines], warnings);
  if (!isRouter(job.tooling.machine)) return;
  warnOfDescents(contours, job, warnings);
  warnOfRouting(job, warnings);
}

/** The built-in code may not undo the user's, and a beam would stay on. */
function warnOfUnpaired(
  machines: readonly Machine[],
  { toolOn, toolOff, machine }: Settings,
  warnings: Warnings,
): void {
  const warn = (message: string): void => warnings.add('unpaired-code', message);
  const fault = 'so the tool is turned off by other code, which may not undo it. Give both.';
  const left = machines.find(staysOn);
  if (toolOff === undefined && toolOn !== undefined) {
    warn(`--tool-on is given without --tool-off, ${fault}`);
  } else if (toolOff === undefined && machine?.isUnpaired) {
    warn(`the profile has "toolOn" without "toolOff", ${fault}`);
  } else if (left) {
    const [on, off] = [left.toolOn, left.toolOff].map((code) => linesOf(code).join('; '));
    warn(`"${off}" does not undo "${on}", so the tool may stay down or on as it travels.`);
  }
}

function warnOfDescents(
  contours: readonly MeasuredContour[],
  { tooling, frame, settings }: Job,
  warnings: Warnings,
): void {
  const tool = mmOf(settings.kerf, settings) ?? 3;
  for (const { contour, source, length, isTab } of contours) {
    const machine = tooling.for(source);
    if (!isTab && mustPlunge(length * frame.mmPerUnit, machine)) {
      const where = `${nameOf(source)} at (${brief(contour.start.x)}, ${brief(contour.start.y)})`;
      warnings.add(
        'plunge',
        `${where} is too small to ramp along, so the tool goes down more steeply.`,
        source,
      );
    }
    const [first] = depthsOf(machine);
    if (machine.depth === source.depth && first > tool) {
      const fault = `the file asks for a depth of ${mm(machine.depth ?? 0)}, and one pass takes ${mm(first)} of it.`;
      warnings.add('deep-pass', `${fault} --step-down makes more passes.`);
    }
  }
}

function warnOfUnset({ contours, tooling }: Job, warnings: Warnings): void {
  const unset = contours.filter(({ source }) => !tooling.isSetFor(source));
  for (const operation of new Set(unset.map(({ source }) => source.operation))) {
    const fault = `the profile has no settings to ${operation}, so that runs as hard as a cut.`;
    warnings.add('unset-operation', `${fault} Add "${operation}" to its "operations".`);
  }
}

function warnOfShortWaits(machines: readonly Machine[], warnings: Warnings): void {
  const { wait } = dialectOf(machines[0]);
  const lines = machines.flatMap((machine) =>
    CODE_FIELDS.flatMap((field) => linesOf(machine[field])),
  );
  const short = lines.find((line) => /G0?4\s*P\s*\d?(\.\d+)?(?![\d.])/i.test(line));
  if (!short || wait(1) !== 'G4 P1000') return;
  const fault = `"${short}" waits for milliseconds on ${machines[0].dialect}.`;
  warnings.add('short-wait', `${fault} Write {wait SECONDS}, which suits every dialect.`);
}

function warnOfRouting({ contours, tooling, settings }: Job, warnings: Warnings): void {
  if (settings.tabs && !settings.kerf?.value) {
    const fault = "without --kerf the tool's width is unknown, and it comes off each tab.";
    warnings.add('few-tabs', `${fault} Give --kerf, or add the tool's width to --tab-width.`);
  }
  const unheeded = contours.find(
    ({ source }) => source.depth && !source.operation && !settings.auto,
  );
  if (unheeded && !settings.depth) {
    const { source } = unheeded;
    const fault = `the file gives ${nameOf(source)} a depth of ${mm(source.depth ?? 0)}, but it is cut ${mm(tooling.for(source).depth ?? 0)} deep.`;
    warnings.add('file-depth', `${fault} Give --depth, or --auto to take the file's.`, source);
  }
  const pocket = contours.find(({ source }) => source.operation === 'pocket');
  const { feed = 0 } = pocket ? tooling.for(pocket.source) : {};
  if (feed > (settings.feed ?? Infinity)) {
    const fault = `--feed is the cut's, so pockets run faster, at ${brief(feed)} mm a minute.`;
    warnings.add('unset-operation', `${fault} A profile's "operations" can slow them.`);
  }
}
