// Decides where each input goes, and refuses a plan that would lose a file.
import { basename, extname, join } from 'node:path';
import { badOption } from '../base/error.js';
import { FORMAT_NAMES, type FormatName, formatNamed } from '../write/formats.js';
import type { Request } from './arguments.js';
import { identityOf } from './files.js';

export interface Target {
  readonly file: string;
  /** Absent for standard output. */
  readonly output?: string;
}

export const formatWith = (file: string): FormatName | undefined =>
  FORMAT_NAMES.find((name) => formatNamed(name).extensions.includes(extname(file).toLowerCase()));

export function formatOf({ flags: { output = '' }, options }: Request): unknown {
  const extension = extname(output).toLowerCase();
  if (options.format !== undefined || !extension) return options.format;
  const format = formatWith(output);
  if (!format) {
    throw badOption(
      `no format has the extension ${extension}. Give --format, one of ${FORMAT_NAMES.join(', ')}.`,
    );
  }
  return format;
}

export function targetsOf(
  { files, flags: { output, outDir }, options }: Request,
  format: FormatName,
): Target[] {
  if (output !== undefined && outDir !== undefined) {
    throw badOption('give -o or --out-dir, not both.');
  }
  if (output === '' || outDir === '') throw badOption('the name of the output is empty.');
  if (files.length > 1 && outDir === undefined) {
    throw badOption(
      `several inputs need --out-dir DIR.${files.length === 2 && output === undefined ? ' If the second is the output, put -o before it.' : ''}`,
    );
  }
  const nameFor = (file: string): string =>
    (file === '-' ? 'stdin' : basename(file, extname(file))) + formatNamed(format).extensions[0];
  const named = output === '-' ? undefined : output;
  const targets = files.map((file) => ({
    file,
    output: outDir === undefined ? named : join(outDir, nameFor(file)),
  }));
  refuseClashes(targets, options);
  return targets;
}

export function refuseClashes(
  targets: readonly Target[],
  { machine, font }: Request['options'],
): void {
  const named = [machine, font].flat().filter((name) => typeof name === 'string');
  const inputs = new Set([...targets.map(({ file }) => file), ...named].map(identityOf));
  const taken = new Map<string, string>();
  for (const { file, output } of targets) {
    if (output === undefined) continue;
    // Windows and macOS take names that differ only in case for one file.
    const key = output.normalize().toLowerCase();
    if (taken.has(key)) {
      throw badOption(
        `${taken.get(key)} and ${file} would both be written to ${output}. Rename one, or convert them apart.`,
      );
    }
    taken.set(key, file);
    const identity = identityOf(output);
    if (identity && inputs.has(identity)) {
      throw badOption(`${output} is an input, and is never written over. Choose another name.`);
    }
  }
}
