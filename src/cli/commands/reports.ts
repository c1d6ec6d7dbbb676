// `svgwire info`, and what the commands that report on files have in common.
import { extname } from 'node:path';
import { chunksOf } from '../../base/chunks.js';
import { badOption } from '../../base/error.js';
import { jsonFile } from '../../base/json-text.js';
import type { Info } from '../../index.js';
import type { Request } from '../arguments.js';
import { writeWhole } from '../drafts.js';
import { type Chunks, writeOut } from '../files.js';
import { inputsOf } from '../gather.js';
import {
  type Examine,
  type Examined,
  examineEach,
  isExamined,
  isUnread,
  jsonItemOf,
  type Outcome,
} from '../reports/outcome.js';
import { Claims } from '../targets.js';
import { printable, say, Status } from '../terminal.js';
import { refuseDrawingAsReport } from '../usage-errors.js';
import { infoLines } from './info-text.js';

export async function runInfo(request: Request): Promise<number> {
  const inputs = await inputsOf(request);
  const output = reportFileOf(request, inputs.paths);
  const isJson = wantsJson(request, output);
  // JSON is the format of the report here, not of the job that it measures.
  const examine: Examine<Info> = (engine, svg, { format, ...rest }) =>
    engine.info(svg, format === 'json' ? rest : { ...rest, format });
  const textOf = ({ file, result }: Examined<Info>): string =>
    asText(infoLines(file, result).map(printable));
  const isLive = !isJson && !output;
  const outcomes = await examineEach(
    request,
    inputs,
    examine,
    async (each) => isLive && writeOut([textOf(each)]),
  );
  const examined = outcomes.filter(isExamined);
  if (!isLive && (isMany(request, outcomes) || examined.length > 0)) {
    await writeReport(output, isJson ? jsonOf(request, outcomes) : examined.map(textOf));
  }
  return outcomes.some(isUnread) ? Status.failed : Status.done;
}

export const asText = (lines: readonly string[]): string =>
  lines.map((line) => `${line}\n`).join('');

/** A folder's report keeps its shape on the day that it holds one drawing. */
export const isMany = ({ hasFolder = false }: Request, outcomes: readonly unknown[]): boolean =>
  hasFolder || outcomes.length > 1;

export const wantsJson = ({ flags, options }: Request, output = ''): boolean =>
  flags.json || options.format === 'json' || /\.json$/i.test(output);

export function jsonOf<T extends object>(
  request: Request,
  outcomes: readonly Outcome<T>[],
): Chunks {
  const value = isMany(request, outcomes)
    ? outcomes.map(jsonItemOf)
    : outcomes.find(isExamined)?.result;
  return chunksOf(jsonFile(value));
}

export async function writeReport(output: string | undefined, pieces: Chunks): Promise<void> {
  await (output ? writeWhole(output, pieces) : writeOut(pieces));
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
  if (output && !flags.quiet) warnOfExtension(request, output);
  return output;
}

/** Beside text and JSON. */
const EXTENSIONS: Partial<Record<Request['command'], string[]>> = {
  check: ['.html', '.sarif', '.xml'],
  info: [],
};

function warnOfExtension(request: Request, output: string): void {
  const { command, options } = request;
  const known = ['.txt', '.json', ...(EXTENSIONS[command] ?? ['.html'])];
  const extension = extname(output).toLowerCase();
  const isPage = known.includes('.html') && (extension === '.htm' || options.format === 'html');
  if (!extension || known.includes(extension) || isPage) return;
  const kind = wantsJson(request) ? 'JSON' : 'plain text';
  say(
    `svgwire: warning: ${command} has no ${extension} report, so ${output} is ${kind}. It knows ${known.join(', ')}.`,
  );
}
