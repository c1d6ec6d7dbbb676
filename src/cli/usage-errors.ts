// Command lines that were probably meant otherwise. Each error gives the line that was.

import { badOption } from '../base/error.js';
import { asArgument, commandLine } from '../base/shell.js';
import { didYouMean } from '../base/suggest.js';
import { flagOf, OPTIONS } from '../options/table.js';
import type { Request } from './arguments.js';
import { isProject, PROJECT_SUFFIX, statOf } from './files.js';
import { COMMANDS } from './flags.js';
import { formatWith } from './output-format.js';
import { typedFlags } from './typed-flags.js';
import { extname } from 'node:path';

export const DRAWINGS = /\.(svgz?|dxf)$/i;

export function refuseUsageErrors(request: Request): void {
  if (request.command === 'convert') refuseStrayWords(request);
  if (request.command !== 'verify' && request.command !== 'diff') refuseBareOutput(request);
  refuseBadSaving(request);
}

function refuseBadSaving({ command, files, flags }: Request): void {
  const { saveProject, output = '', watch } = flags;
  if (isProject(output)) {
    throw badOption(`${output} is a project's name, not an output's. --save-project writes one.`);
  }
  if (saveProject === undefined) return;
  if (command !== 'convert') {
    throw badOption(`--save-project keeps a job beside its output, and ${command} makes no job.`);
  }
  if (!isProject(saveProject)) {
    throw badOption(`--save-project needs a name that ends in ${PROJECT_SUFFIX}.`);
  }
  if (files.includes('-')) {
    throw badOption("--save-project needs files: a project can't name standard input.");
  }
  if (files.length > 1 && files.some(isProject)) {
    throw badOption('a project has one set of options, so save it from drawings or one project.');
  }
  if (watch) throw badOption('give --save-project once, and then --watch the project.');
}

const lineOf = (...words: string[]): string => commandLine(['svgwire', ...words]);

/** A plain word that names no file was meant as a command or a flag. */
function refuseStrayWords(request: Request): void {
  const { files } = request;
  const word = files.find((file) => /^[a-z]+$/i.test(file) && !statOf(file));
  if (!word) return;
  const name = word.toLowerCase();
  const rest = [
    ...files.filter((file) => file !== word).map(asArgument),
    ...typedFlags(request.options),
  ];
  const fault = `there is no command or file "${word}".`;
  if (word !== files[0] && COMMANDS.some((command) => command === name)) {
    throw badOption(`a command comes first: ${lineOf(name, ...rest)}`);
  }
  if (Object.hasOwn(OPTIONS, name) && files.length > 1) {
    throw badOption(`${fault} Did you mean ${flagOf(name)}?`);
  }
  if (word !== files[0]) return;
  const meant = didYouMean(name, COMMANDS);
  if (meant) throw badOption(fault + meant);
  if (files.length > 1) throw badOption(`${fault} The commands are ${COMMANDS.join(', ')}.`);
}

function refuseBareOutput(request: Request): void {
  const { command, files, flags, options } = request;
  const [first, second] = files;
  if (files.length !== 2 || flags.output !== undefined || flags.outDir !== undefined) return;
  if (isProject(second)) return;
  const looksWritten = formatWith(second) !== undefined && !DRAWINGS.test(second);
  const writesOne = command === 'convert' || command === 'preview' || options.heal;
  if (!looksWritten && !(writesOne && !statOf(second))) return;
  if (command !== 'convert') {
    refuseDrawingAsReport({ ...request, files: [first], flags: { output: second } });
  }
  const words = [
    ...(command === 'convert' ? [] : [command]),
    asArgument(first),
    ...typedFlags(request.options),
  ];
  throw badOption(`an output needs -o: ${lineOf(...words, '-o', asArgument(second))}`);
}

/** A report must not take the place of a drawing or a job. */
export function refuseDrawingAsReport(request: Request): void {
  const { command, files } = request;
  const { output = '' } = request.flags;
  const format = DRAWINGS.test(output) ? 'svg' : formatWith(output);
  if (!format || format === 'html' || (format === 'json' && command !== 'preview')) return;
  const flags = typedFlags(
    request.options,
    Object.keys(OPTIONS).filter((name) => !/^(strict|ignore|format)$/.test(name)),
  );
  const target =
    files.length > 1
      ? ['--format', formatWith(output) ?? format, '--out-dir', 'out']
      : ['-o', asArgument(output)];
  const line = lineOf(...files.map(asArgument), ...flags, ...target);
  const what = command === 'preview' ? 'a web page' : 'a report';
  throw badOption(
    `${command} writes ${what}, not a ${extname(output)} file. To write that, run: ${line}`,
  );
}
