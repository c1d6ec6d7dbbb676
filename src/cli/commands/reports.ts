// The commands that report on files, as text or as JSON.
import { basename } from 'node:path';
import { chunksOf } from '../../base/chunks.js';
import { badOption, failureOf, SvgwireError } from '../../base/error.js';
import { jsonFile } from '../../base/json-text.js';
import type { Options, Report } from '../../index.js';
import { ACTIONS } from '../../shape/select/rules.js';
import type { Request } from '../arguments.js';
import { writeWhole } from '../drafts.js';
import { readInput, writeOut } from '../files.js';
import { inputsOf } from '../gather.js';
import { type InputFile, type Inputs, isFailed, isUsable } from '../input.js';
import { Bar } from '../progress.js';
import { Claims } from '../targets.js';
import { printable, reportError, Status } from '../terminal.js';
import type { Engine } from '../threads/engine.js';
import { enginesFor } from '../threads/pool.js';
import { typedFlags } from '../typed-flags.js';
import { refuseDrawingAsReport } from '../usage-errors.js';
import { checkLines } from './check-text.js';
import { infoLines } from './info-text.js';

interface Reporter<T> {
  readonly examine: (engine: Engine, svg: Uint8Array, options: Options) => Promise<T>;
  /** Lines that are safe to print. */
  readonly describe: (input: InputFile, result: T) => string[];
  readonly passes?: (result: T) => boolean;
}

export const runInfo = async (request: Request): Promise<number> =>
  report(request, await inputsOf(request), {
    // JSON is the format of the report here, not of the job that it measures.
    examine: (engine, svg, { format, ...rest }) =>
      engine.info(svg, format === 'json' ? rest : { ...rest, format }),
    describe: ({ file }, result) => infoLines(file, result).map(printable),
  });

export async function runCheck(request: Request): Promise<number> {
  const { flags, options } = request;
  const { output, outDir } = flags;
  const inputs = await inputsOf(request);
  if (options.format !== 'html' && !/\.html?$/i.test(output ?? '')) {
    return checkAsText(request, inputs, (engine, ...job) => engine.check(...job));
  }
  const [{ file }, second] = inputs.entries;
  if (second || file === '-' || !output || outDir !== undefined) {
    throw badOption('an HTML report needs one input file, and -o FILE.');
  }
  if (output !== '-') new Claims(inputs.paths).claim(output, file);
  const withPage: Reporter<Report>['examine'] = async (engine, svg, given) => {
    const { page, report } = await engine.checkPage(svg, { title: basename(file), ...given });
    await (output === '-' ? writeOut(page) : writeWhole(output, page));
    if (typeof report === 'string') throw new SvgwireError('limit', report);
    return report;
  };
  return checkAsText({ ...request, flags: { ...flags, output: undefined } }, inputs, withPage);
}

/** Not scopes: a kerf or a hatch in one would change the drawing that healing saves. */
const READING = [
  'dpi',
  'inputUnits',
  'dxfFills',
  'page',
  'layer',
  'id',
  'color',
  'closeTolerance',
  ...ACTIONS,
];

const readingFlags = ({ typed }: InputFile, { summary }: Report): string[] => [
  ...(summary.auto ? ['--auto'] : []),
  ...typedFlags(typed, READING),
];

function checkAsText(
  request: Request,
  inputs: Inputs,
  examine: Reporter<Report>['examine'],
): Promise<number> {
  const { all, output, quiet } = request.flags;
  const color = !output && process.stdout.isTTY && process.stdout.hasColors();
  const describe = (input: InputFile, result: Report): string[] => {
    const findings = quiet
      ? result.findings.filter(({ severity }) => severity === 'error' || input.settings.strict)
      : result.findings;
    return quiet && result.ok
      ? []
      : checkLines(
          input.file,
          { ...result, findings, notes: quiet ? [] : result.notes },
          { all, color, reading: readingFlags(input, result) },
        );
  };
  return report(request, inputs, { examine, describe, passes: ({ ok }) => ok });
}

export const asText = (lines: readonly string[]): string =>
  lines.map((line) => `${line}\n`).join('');

async function report<T extends object>(
  request: Request,
  { entries, paths }: Inputs,
  reporter: Reporter<T>,
): Promise<number> {
  const { flags, options } = request;
  const output = reportFileOf(request, paths);
  const json = flags.json || options.format === 'json' || /\.json$/i.test(output ?? '');
  const isSeveral = entries.length > 1;
  const results: object[] = [];
  const text: string[] = [];
  const [engine] = await enginesFor(request, entries.filter(isUsable));
  const bar = new Bar(entries.length, flags.quiet);
  let status = Status.done;
  for (const entry of entries) {
    const { file } = entry;
    try {
      if (isFailed(entry)) throw entry.error;
      const svg = await readInput(file, entry.settings.maxFileSize);
      const result = await reporter.examine(engine, svg, {
        ...entry.options,
        onProgress: bar.update,
      });
      bar.done++;
      if (reporter.passes?.(result) === false) status = Math.max(status, Status.findings);
      if (json) results.push(isSeveral ? { file, ...result } : result);
      else text.push(asText(reporter.describe(entry, result)));
      if (!output) await writeOut(text.splice(0));
    } catch (cause) {
      const error = (isUsable(entry) && entry.located?.(cause)) || cause;
      status = reportError(error, file, flags.debug);
      if (!isSeveral) return status;
      const { code = 'internal', message } = failureOf(error);
      results.push({ file, ok: false, error: { code, message } });
    }
  }
  const pieces = json ? chunksOf(jsonFile(isSeveral ? results : results[0])) : text;
  await (output ? writeWhole(output, pieces) : writeOut(pieces));
  return status;
}

/** Absent for standard output. */
export function reportFileOf(request: Request, inputs: readonly string[]): string | undefined {
  const { command, flags } = request;
  if (flags.outDir !== undefined) {
    throw badOption(`${command} makes one report, so it takes -o FILE, not --out-dir.`);
  }
  const output = flags.output === '-' ? undefined : flags.output;
  if (output) new Claims(inputs).claim(output, 'the report');
  refuseDrawingAsReport(request);
  return output;
}
