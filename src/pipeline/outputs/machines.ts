// What a machine runs: a G-code program, or a plot.
import { expectPoints } from '../../base/limits.js';
import { brief, count, largest } from '../../base/numbers.js';
import type { Context } from '../../kernel/context.js';
import { arcMoves, hasRoomForArcs, type Moves, straightMoves } from '../../make/sample/program.js';
import type { Measures } from '../../make/sample/toolpath.js';
import type { Warnings } from '../../model/warnings.js';
import { tabHeightOf } from '../../options/cutting-options.js';
import { pensFor } from '../../options/machines/pens.js';
import { linesOf, passCount } from '../../options/machines/profile.js';
import { wantsPoints } from '../../options/needs.js';
import type { Settings } from '../../options/settings.js';
import { flagOf } from '../../options/table.js';
import { FORMATS } from '../../write/formats.js';
import { CODE_FIELDS, codeOf } from '../../write/gcode/code.js';
import type { Program } from '../../write/gcode/gcode.js';
import type { Plot } from '../../write/hpgl.js';
import type { Job } from '../job.js';
import { warnOfSetup } from '../warnings/machine.js';
import { figuresOf, type Output } from './figures.js';
import { measuresOf, toolpathOf } from './sample.js';

const PLACEHOLDERS = [
  ['power', '{power}'],
  ['depth', '{z}'],
  ['safeHeight', '{safeHeight}'],
] as const;

export async function program(job: Job, context: Context): Promise<Output<Program>> {
  const { tooling, settings, frame } = job;
  checkCode(job, context.warnings);
  const { measures, moves } = await movesFor(job, context);
  const { contours } = measures;
  refuseTooManyPasses(moves, job);
  warnOfSetup(contours, job, context.warnings);
  if (!settings.machine) {
    const given = `no --machine was given, so this is for a ${defaultMachine(settings)}.`;
    context.warnings.add('default-machine', `${given} The others are servo, laser and router.`);
  }

  const tabHeightAt = (depth?: number): number => tabHeightOf(settings, depth);
  const machineName = settings.machine?.name ?? `${defaultMachine(settings)}, by default`;
  const value = { contours, moves, tooling, machineName, frame, blend: job.blend, tabHeightAt };
  return { measures, deviation: moves.deviation, value };
}

async function movesFor(job: Job, context: Context): Promise<{ measures: Measures; moves: Moves }> {
  const options = { sampling: job.sampling, frame: job.frame, maxPoints: job.settings.maxPoints };
  if (wantsPoints(job) || !hasRoomForArcs(options)) {
    const toolpath = await toolpathOf(job, context);
    return { measures: toolpath, moves: straightMoves(toolpath) };
  }
  const measures = await measuresOf(job, context);
  return { measures, moves: await context.runner.run(arcMoves(measures.contours, options)) };
}

function refuseTooManyPasses({ ends }: Moves, { contours, tooling, settings }: Job): void {
  const passes = contours.map(({ source }) => passCount(tooling.for(source)));
  const moves = ends.reduce((all, end, i) => all + (passes[i] * (end - (ends[i - 1] ?? 0))) / 3, 0);
  const cause = count(largest(passes, Number), 'pass', 'passes');
  expectPoints(moves, settings.maxPoints, cause, 'Give fewer --passes, or a larger --step-down.');
}

function defaultMachine({ toolOn, toolOff }: Settings): string {
  const isOwn = toolOn !== undefined || toolOff !== undefined;
  return isOwn ? 'pen on Z, with your own tool commands' : 'pen on Z, up at Z 5 mm and down at Z 0';
}

/** Refuses code that can't be filled in, and warns of a flag that no code uses. */
function checkCode({ contours, tooling, settings, frame }: Job, warnings: Warnings): void {
  const machines = new Set([tooling.machine, ...contours.map(({ source }) => tooling.for(source))]);
  const lines: string[] = [];
  for (const machine of machines) {
    for (const field of CODE_FIELDS) {
      codeOf(machine, field, frame.mmPerUnit);
      lines.push(...linesOf(machine[field]));
    }
  }
  for (const [name, placeholder] of PLACEHOLDERS) {
    if (settings[name] === undefined || lines.some((line) => line.includes(placeholder))) continue;
    const message = `${flagOf(name)} has no effect: this machine's code has no ${placeholder}.`;
    warnings.add('unused-option', message);
  }
}

export async function plot(job: Job, context: Context): Promise<Output<Plot>> {
  const { grid } = FORMATS.hpgl;
  const toolpath = await toolpathOf(job, context);
  const deviation = toolpath.deviation + grid * Math.SQRT1_2;
  if (deviation > (job.request.deflection ?? Infinity)) {
    const fault = `HPGL's grid of ${grid} mm is coarser than the tolerance`;
    const result = `the output is within ${brief(deviation)} mm. --deflection 0.025mm can be kept.`;
    context.warnings.add('coarse-grid', `${fault}: ${result}`);
  }
  const sources = toolpath.contours.map(({ source }) => source);
  const pens = pensFor(sources, job.tooling, context.warnings);
  return { ...figuresOf(toolpath), deviation, value: { toolpath, pens, grid } };
}
