import { basename } from 'node:path';
import type { Summary } from '../../index.js';
import type { Request } from '../arguments.js';
import { writeWhole } from '../drafts.js';
import { makeFolder, readInput, writeOut } from '../files.js';
import { inputsOf } from '../gather.js';
import { isFailed, isUsable } from '../input.js';
import { Bar } from '../progress.js';
import { leftoversOf, writeSplit } from '../split.js';
import { Claims, isSplit, type Target, targetsOf } from '../targets.js';
import { labelOf, reportError, reportSummary, say, Status } from '../terminal.js';
import type { Engine } from '../threads/engine.js';
import { enginesFor, inLanes } from '../threads/pool.js';

export async function runConvert(request: Request): Promise<number> {
  const { outDir, saveProject, debug } = request.flags;
  const { entries, paths } = await inputsOf(request);
  const failures = entries.filter(isFailed);
  for (const { file, error } of failures) reportError(error, file, debug);
  const inputs = entries.filter(isUsable);
  if (inputs.length === 0) return Status.failed;
  const claims = new Claims(paths);
  const targets = targetsOf(request, inputs, claims);
  if (outDir) makeFolder(outDir);
  const convert = (): Promise<number> => convertAll(request, targets, claims);
  const status =
    saveProject === undefined
      ? await convert()
      : await (await import('../projects/save.js')).savedAfter(convert, request, targets, claims);
  return failures.length > 0 ? Status.failed : status;
}

async function convertAll(request: Request, targets: Target[], claims: Claims): Promise<number> {
  const { quiet, debug, all } = request.flags;
  // On standard output the JSON is plain to see.
  if (!quiet && targets.some(({ typed, output }) => typed.machine && !typed.format && output)) {
    say(
      'svgwire: warning: this writes JSON. For a job that the machine runs, give --format gcode, or hpgl.',
    );
  }
  const bar = new Bar(targets.length, quiet);
  const done: Target[] = [];
  await inLanes(await enginesFor(request, targets), targets, async (target, engine) => {
    try {
      const { summary, written } = await convertOne(target, engine, claims, bar);
      if (summary && !quiet) reportSummary(target.file, written, summary, all);
      done.push(target);
    } catch (error) {
      reportError(target.located?.(error) ?? error, target.file, debug);
    }
    bar.done++;
  });
  // Only now is it known which files are this run's.
  for (const target of quiet ? [] : done.filter(isSplit)) warnOfLeftovers(target, claims);
  return done.length === targets.length ? Status.done : Status.failed;
}

async function convertOne(
  target: Target,
  engine: Engine,
  claims: Claims,
  bar: Bar,
): Promise<{ summary?: Summary; written?: string }> {
  const { file, output, settings } = target;
  let summary: Summary | undefined;
  const svg = await readInput(file, settings.maxFileSize);
  const options = {
    ...(settings.format === 'html' && { title: basename(labelOf(file)) }),
    ...target.options,
    onProgress: bar.update,
    onSummary: (found: Summary) => (summary = found),
  };
  if (!output) return (await writeOut(engine.write(svg, options))) ? { summary } : {};
  if (!isSplit(target)) {
    await writeWhole(output, engine.write(svg, options));
    return { summary, written: output };
  }
  const names = await writeSplit(output, engine.writeFiles(svg, options), claims);
  return { summary, written: names.join(', ') || 'no file' };
}

function warnOfLeftovers({ file, output = '' }: Target, claims: Claims): void {
  const left = leftoversOf(output, claims);
  if (left.length === 0) return;
  const [verb, them] = left.length > 1 ? ['are', 'them'] : ['is', 'it'];
  say(
    `${labelOf(file)}: warning: ${left.join(', ')} ${verb} left from an earlier run, and no part of this job. Delete ${them} before you run the job.`,
  );
}
