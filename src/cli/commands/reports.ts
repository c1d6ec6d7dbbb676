// The commands that report on files, as text or as JSON.
import { basename } from 'node:path';
import { chunksOf } from '../../base/chunks.js';
import { badOption, failureOf, SvgwireError } from '../../base/error.js';
import { jsonFile } from '../../base/json-text.js';
import type { Options, Report } from '../../index.js';
import { settingsOf } from '../../options/settings.js';
import { ACTIONS } from '../../shape/select/rules.js';
import type { Request } from '../arguments.js';
import { writeWhole } from '../drafts.js';
import { readInput, writeOut } from '../files.js';
import { withFiles } from '../option-files.js';
import { Bar } from '../progress.js';
import { refuseClashes, targetsOf } from '../targets.js';
import { printable, reportError, Status } from '../terminal.js';
import type { Engine } from '../threads/engine.js';
import { enginesFor } from '../threads/pool.js';
import { refuseDrawingAsReport, typedFlags } from '../usage-errors.js';
import { checkLines } from './check-text.js';
import { infoLines } from './info-text.js';

interface Reporter<T> {
  readonly examine: (engine: Engine, svg: Uint8Array, options: Options) => Promise<T>;
  /** Lines that are safe to print. */
  readonly describe: (file: string, result: T) => string[];
  readonly passes?: (result: T) => boolean;
}

export const runInfo = (request: Request): Promise<number> =>
  report(request, {
    examine: (engine, ...job) => engine.info(...job),
    describe: (file, result) => infoLines(file, result).map(printable),
  });

export async function runCheck(request: Request): Promise<number> {
  const { files, flags, options } = request;
  const { output } = flags;
  if (options.format !== 'html' && !/\.html?$/i.test(output ?? '')) {
    return checkAsText(request, (engine, ...job) => engine.check(...job));
  }
  if (files.length > 1 || files[0] === '-' || !output) {
    throw badOption('an HTML report needs one input file, and -o FILE.');
  }
  const [target] = targetsOf(request, 'html');
  const withPage: Reporter<Report>['examine'] = async (engine, svg, given) => {
    const { page, report } = await engine.checkPage(svg, {
      title: basename(target.file),
      ...given,
    });
    await (target.output ? writeWhole(target.output, page) : writeOut(page));
    if (typeof report === 'string') throw new SvgwireError('limit', report);
    return report;
  };
  return checkAsText({ ...request, flags: { ...flags, output: undefined } }, withPage);
}

const READING = ['dpi', 'inputUnits', 'page', 'layer', 'id', 'color', 'closeTolerance', ...ACTIONS];

const readingFlags = (request: Request, { summary }: Report): string[] => [
  ...(summary.auto ? ['--auto'] : []),
  ...typedFlags(request, READING),
];

function checkAsText(request: Request, examine: Reporter<Report>['examine']): Promise<number> {
  const { all, output, quiet } = request.flags;
  const color = !output && process.stdout.isTTY && process.stdout.hasColors();
  const describe = (file: string, result: Report): string[] => {
    const findings = quiet
      ? result.findings.filter(({ severity }) => severity === 'error' || request.options.strict)
      : result.findings;
    return quiet && result.ok
      ? []
      : checkLines(
          file,
          { ...result, findings, notes: quiet ? [] : result.notes },
          { all, color, reading: readingFlags(request, result) },
        );
  };
  return report(request, {
    examine,
    describe,
    passes: ({ ok }) => ok,
  });
}

const asText = (lines: readonly string[]): string => lines.map((line) => `${line}\n`).join('');

async function report<T extends object>(request: Request, reporter: Reporter<T>): Promise<number> {
  const { command, files, flags, options: typed } = request;
  if (flags.outDir !== undefined) {
    throw badOption(`${command} makes one report, so it takes -o FILE, not --out-dir.`);
  }
  const output = flags.output === '-' ? undefined : flags.output;
  refuseClashes(
    files.map((file, i) => ({ file, output: i === 0 ? output : undefined })),
    typed,
  );
  refuseDrawingAsReport(request);
  const json = flags.json || typed.format === 'json' || /\.json$/i.test(output ?? '');
  const options = await withFiles(typed);
  const { maxFileSize } = settingsOf(options);
  const results: object[] = [];
  const text: string[] = [];
  const [engine] = await enginesFor(request);
  const bar = new Bar(files.length, flags.quiet);
  let status = Status.done;
  for (const file of files) {
    try {
      const result = await reporter.examine(engine, await readInput(file, maxFileSize), {
        ...options,
        onProgress: bar.update,
      });
      bar.done++;
      if (reporter.passes?.(result) === false) status = Math.max(status, Status.findings);
      if (json) results.push(files.length > 1 ? { file, ...result } : result);
      else text.push(asText(reporter.describe(file, result)));
      if (!output) await writeOut(text.splice(0));
    } catch (error) {
      status = reportError(error, file, flags.debug);
      if (files.length === 1) return status;
      const { code = 'internal', message } = failureOf(error);
      results.push({ file, ok: false, error: { code, message } });
    }
  }
  const pieces = json ? chunksOf(jsonFile(files.length > 1 ? results : results[0])) : text;
  await (output ? writeWhole(output, pieces) : writeOut(pieces));
  return status;
}
