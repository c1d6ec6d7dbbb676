// Command lines that were probably meant otherwise. Each error gives the line that was.

import { badOption } from '../base/error.js';
import { asArgument, commandLine } from '../base/shell.js';
import { didYouMean } from '../base/suggest.js';
import { flagOf, OPTIONS } from '../options/table.js';
import type { Request } from './arguments.js';
import { statOf } from './files.js';
import { COMMANDS } from './flags.js';
import { formatWith } from './targets.js';
import { extname } from 'node:path';

const DRAWINGS = /\.(svgz?|dxf)$/i;

/** The options as they were typed. */
export const typedFlags = ({ options }: Request, names = Object.keys(OPTIONS)): string[] =>
  names.flatMap((name) =>
    [options[name] ?? []]
      .flat()
      .flatMap((value) => (value === true ? flagOf(name) : [flagOf(name), String(value)])),
  );

export function refuseUsageErrors(request: Request): void {
  if (request.command === 'convert') refuseStrayWords(request);
  refuseBareOutput(request);
}

const lineOf = (...words: string[]): string => commandLine(['svgwire', ...words]);

/** A plain word that names no file was meant as a command or a flag. */
function refuseStrayWords(request: Request): void {
  const { files } = request;
  const word = files.find((file) => /^[a-z]+$/i.test(file) && !statOf(file));
  if (!word) return;
  const name = word.toLowerCase();
  const rest = [...files.filter((file) => file !== word).map(asArgument), ...typedFlags(request)];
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
  const looksWritten = formatWith(second) !== undefined && !DRAWINGS.test(second);
  const writesOne = command === 'convert' || command === 'preview' || options.heal;
  if (!looksWritten && !(writesOne && !statOf(second))) return;
  if (command !== 'convert') {
    refuseDrawingAsReport({ ...request, files: [first], flags: { output: second } });
  }
  const words = [
    ...(command === 'convert' ? [] : [command]),
    asArgument(first),
    ...typedFlags(request),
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
    request,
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
