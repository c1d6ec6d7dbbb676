// `svgwire check`: which report goes where.
import { basename, extname } from 'node:path';
import { chunksOf } from '../../base/chunks.js';
import { badOption, SvgwireError } from '../../base/error.js';
import type { Report } from '../../index.js';
import { ACTIONS } from '../../shape/select/rules.js';
import type { Request } from '../arguments.js';
import { writeWhole } from '../drafts.js';
import { writeOut } from '../files.js';
import { inputsOf } from '../gather.js';
import type { InputFile, Inputs } from '../input.js';
import { junitFile } from '../reports/junit.js';
import {
  type Examine,
  type Examined,
  examineEach,
  isExamined,
  type Outcome,
  statusOf,
} from '../reports/outcome.js';
import { sarifFile } from '../reports/sarif.js';
import { tableLines, totalsLine } from '../reports/table.js';
import { Claims } from '../targets.js';
import { say } from '../terminal.js';
import { typedFlags } from '../typed-flags.js';
import { checkLines } from './check-text.js';
import { asText, isMany, jsonOf, reportFileOf, wantsJson, writeReport } from './reports.js';

type Writer = (outcomes: readonly Outcome[]) => Iterable<string>;

const FOR_CI: Readonly<Record<string, Writer | undefined>> = {
  '.sarif': sarifFile,
  '.xml': junitFile,
};

/** Beside a page or a file for CI, standard output still has the report as text or JSON. */
export async function runCheck(request: Request): Promise<number> {
  const inputs = await inputsOf(request);
  const isPage = request.options.format === 'html' || /\.html?$/i.test(request.flags.output ?? '');
  const examine: Examine<Report> = isPage
    ? writingPage(request, inputs)
    : (engine, ...job) => engine.check(...job);
  const output = isPage ? undefined : reportFileOf(request, inputs.paths);
  const forCi = FOR_CI[extname(output ?? '').toLowerCase()];
  const outcomes = await examineEach(request, inputs, examine);
  if (output && forCi) await writeWhole(output, chunksOf(forCi(outcomes)));
  await tell(outcomes, request, forCi ? undefined : output);
  return statusOf(outcomes);
}

function writingPage(request: Request, { entries, paths }: Inputs): Examine<Report> {
  const { output, outDir } = request.flags;
  const [{ file }, second] = entries;
  if (second || file === '-' || !output || outDir !== undefined) {
    throw badOption('an HTML report needs one input file, and -o FILE.');
  }
  if (output !== '-') new Claims(paths).claim(output, file);
  return async (engine, svg, given) => {
    const { page, report } = await engine.checkPage(svg, { title: basename(file), ...given });
    await (output === '-' ? writeOut(page) : writeWhole(output, page));
    if (typeof report === 'string') throw new SvgwireError('limit', report);
    return report;
  };
}

async function tell(outcomes: Outcome[], request: Request, output?: string): Promise<void> {
  const { flags } = request;
  const many = isMany(request, outcomes);
  if (!many && !outcomes.some(isExamined)) return;
  const isJson = wantsJson(request, output);
  const color = !output && process.stdout.isTTY && process.stdout.hasColors();
  const text = (): string[] => {
    const listed = many && !flags.all ? [] : outcomes.filter(isExamined);
    const own = listed.map((each) => asText(linesOf(each, request, color)));
    return many ? [...own, asText(tableLines(outcomes, flags))] : own;
  };
  await writeReport(output, isJson ? jsonOf(request, outcomes) : text());
  if (many && (isJson || output) && !flags.quiet) say(totalsLine(outcomes));
}

function linesOf({ input, result }: Examined<Report>, request: Request, color: boolean): string[] {
  const { all, quiet } = request.flags;
  if (quiet && result.ok) return [];
  const findings = quiet
    ? result.findings.filter(({ severity }) => severity === 'error' || input.settings.strict)
    : result.findings;
  return checkLines(
    input.file,
    { ...result, findings, notes: quiet ? [] : result.notes },
    { all, color, reading: readingFlags(input, result) },
  );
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
