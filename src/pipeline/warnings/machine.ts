// What may go wrong when a machine runs the program.

import { brief } from '../../base/numbers.js';
import { dialectOf } from '../../model/dialects.js';
import { nameOf } from '../../model/drawing.js';
import { phrase } from '../../model/message.js';
import type { Operation } from '../../model/operation.js';
import type { Warnings } from '../../model/warnings.js';
import { staysOn } from '../../options/machines/own-code.js';
import type { FullProfile } from '../../options/machines/profile.js';
import type { Tooling } from '../../options/machines/tooling.js';
import type { Settings } from '../../options/settings.js';
import { defaultMachine } from '../../options/setup.js';
import { flagOf } from '../../options/table.js';
import { CODE_FIELDS, codeOf, templateOf } from '../../write/gcode/code.js';
import type { Job } from '../job.js';

const PLACEHOLDERS = [
  ['power', '{power}'],
  ['depth', '{z}'],
  ['safeHeight', '{safeHeight}'],
] as const;

export function warnOfProgram(
  job: Job,
  settings: Settings,
  tooling: Tooling,
  warnings: Warnings,
): void {
  const { machine } = job.setup;
  const operations = [...new Set(job.contours.map(({ operation }) => operation))];
  const lines = [machine.idle, ...operations].flatMap((cutting) =>
    CODE_FIELDS.flatMap((field) => {
      // Code that can't be filled in is refused before the first byte.
      codeOf(machine, cutting, field, job.frame.mmPerUnit);
      return templateOf(machine, cutting, field);
    }),
  );
  for (const [name, placeholder] of PLACEHOLDERS) {
    if (settings[name] === undefined || lines.some((line) => line.includes(placeholder))) continue;
    const message = `${flagOf(name)} has no effect: this machine's code has no ${placeholder}.`;
    warnings.add('unused-option', message);
  }
  warnOfUnset(job, tooling, warnings);
  warnOfUnpaired(operations, settings, warnings);
  warnOfShortWait(lines, tooling.machine, warnings);
  if (machine.kind === 'router') warnOfRouting(job, settings, warnings);
  if (settings.machine) return;
  const given = `no --machine was given, so this is for a ${defaultMachine(settings)}.`;
  warnings.add('default-machine', `${given} The others are servo, laser and router.`);
}

/** The built-in code may not undo the user's, and a beam would stay on. */
function warnOfUnpaired(
  operations: readonly Operation[],
  { toolOn, toolOff, machine }: Settings,
  warnings: Warnings,
): void {
  const warn = (message: string): void => warnings.add('unpaired-code', message);
  const fault = 'so the tool is turned off by other code, which may not undo it. Give both.';
  const left = operations.find(staysOn);
  if (toolOff === undefined && toolOn !== undefined) {
    warn(`--tool-on is given without --tool-off, ${fault}`);
  } else if (toolOff === undefined && machine?.isUnpaired) {
    warn(`the profile has "toolOn" without "toolOff", ${fault}`);
  } else if (left) {
    const [on, off] = [left.toolOn, left.toolOff].map((code) => code.join('; '));
    warn(`"${off}" does not undo "${on}", so the tool may stay down or on as it travels.`);
  }
}

function warnOfUnset({ contours }: Job, tooling: Tooling, warnings: Warnings): void {
  const unset = contours.filter(({ source }) => !tooling.isSetFor(source));
  for (const operation of new Set(unset.map(({ source }) => source.operation))) {
    const fault = `the profile has no settings to ${operation}, so that runs as hard as a cut.`;
    warnings.add('unset-operation', `${fault} Add "${operation}" to its "operations".`);
  }
}

function warnOfShortWait(lines: readonly string[], profile: FullProfile, warnings: Warnings): void {
  const short = lines.find((line) => /G0?4\s*P\s*\d?(\.\d+)?(?![\d.])/i.test(line));
  if (!short || dialectOf(profile).wait(1) !== 'G4 P1000') return;
  const fault = `"${short}" waits for milliseconds on ${profile.dialect}.`;
  warnings.add('short-wait', `${fault} Write {wait SECONDS}, which suits every dialect.`);
}

function warnOfRouting({ contours }: Job, settings: Settings, warnings: Warnings): void {
  if (settings.tabs && !settings.kerf?.value) {
    const fault = "without --kerf the tool's width is unknown, and it comes off each tab.";
    warnings.add('few-tabs', `${fault} Give --kerf, or add the tool's width to --tab-width.`);
  }
  const unheeded = contours.find(
    ({ source }) => source.depth && !source.operation && !settings.auto,
  );
  if (unheeded && !settings.depth) {
    const { source, operation } = unheeded;
    const fault = phrase`the file gives ${nameOf(source)} a depth of ${source.depth ?? 0}, but it is cut ${operation.depth ?? 0} deep.`;
    const message = phrase`${fault} Give --depth, or --auto to take the file's.`;
    warnings.add('file-depth', message, source);
  }
  const pocket = contours.find(({ source }) => source.operation === 'pocket');
  const { feed = 0 } = pocket?.operation ?? {};
  if (feed > (settings.feed ?? Infinity)) {
    const fault = `--feed is the cut's, so pockets run faster, at ${brief(feed)} mm a minute.`;
    warnings.add('unset-operation', `${fault} A profile's "operations" can slow them.`);
  }
}
