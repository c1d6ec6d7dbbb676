// The user's choices as flags: for the library, and as the command line that does the same.

import { groupBy } from '../base/lists.js';
import { asArgument, commandLine } from '../base/shell.js';
import type { Options } from '../options/settings.js';
import { flagOf, OPTIONS } from '../options/table.js';
import type { Contents } from '../pipeline/api/contents.js';
import { REST } from '../shape/select/selectors.js';
import { type FormatName, formatNamed } from '../write/formats.js';
import { actionOf, type Choices, givenMachine, situationOf } from './choices.js';
import { ALL_FIELDS, choicesOf, type Name } from './fields.js';

/** Pairs of an option and its value, in the order that they would be typed. */
export type Flags = (readonly [name: Name, value: string | true])[];

const READING: readonly Name[] = ['inputUnits', 'page', 'gap', 'font', 'includeHidden', 'dxfFills'];

/** A setting that is out of sight has no effect. */
export function flagsOf(choices: Choices, contents: Contents): Flags {
  const situation = situationOf(choices, contents);
  const settings = ALL_FIELDS.flatMap(({ name, matters }): Flags => {
    const value = choices.values[name];
    const isOffered =
      value === true || (choicesOf(name, choices.format)?.includes(value ?? '') ?? true);
    return value && isOffered && (!matters || matters(situation)) ? [[name, value]] : [];
  });
  const machine: Flags = situation.machine ? [['machine', choices.machine]] : [];
  return [...operationsFor(choices, contents), ...contents.pieces, ...machine, ...settings];
}

/** Cutting needs no flag, unless it must win over one. Any `--cut` leaves out what has none. */
function operationsFor(choices: Choices, { rows }: Contents): Flags {
  const named = rows.flatMap((row) => {
    const action = actionOf(row, choices);
    return action ? { row, action } : [];
  });
  const marks = named.filter(({ action }) => action !== 'cut');
  const marksRest = marks.some(({ row }) => row.what === REST);
  const overrules = named.some(
    ({ row, action }) => action === 'cut' && (row.reason || !row.action),
  );
  const namesCuts = marksRest || (marks.length > 0 && overrules);
  return (namesCuts ? named : marks).map(({ row, action }) => [action, row.what]);
}

/** Those that bear on what the file holds. */
export const readingFlagsOf = ({ values }: Choices): Flags =>
  READING.filter((name) => name !== 'gap' || values.heal).flatMap((name): Flags =>
    values[name] ? [[name, values[name]]] : [],
  );

export function optionsOf(flags: Flags, choices: Choices): Options {
  const entries = [...groupBy(flags, ([name]) => name)].map(([name, own]) => {
    const values = own.map(([, value]) => value);
    if (name === 'machine') return [name, givenMachine(choices)];
    return [name, OPTIONS[name].repeatable ? values : values[0]];
  });
  return { ...Object.fromEntries(entries), flagOrder: flags.map(([name]) => name) };
}

/** The picture is a job of its own, which has no use for a file's details. */
export function pictureOptionsOf(options: Options): Options {
  const fitArcs = options.fitArcs ?? options.dxfVersion === 'r12';
  const { format = 'json', units, tolerance, distance } = options;

  const isBare = (length?: number | string): boolean =>
    !units && !formatNamed(format).physical && !/[a-z]$/i.test(`${length}`.trim());
  return {
    ...options,
    format: 'html',
    dxfVersion: undefined,
    fitArcs,
    // A bare length is in the file's own units here, which the picture is not.
    ...(isBare(tolerance) && { tolerance: undefined }),
    ...(isBare(distance) && { distance: undefined }),
  };
}

export function outputNameOf(input: string, format: FormatName): string {
  const stem = input.replace(/\.\w+$/, '');
  const name = stem + formatNamed(format).extensions[0];
  return name.toLowerCase() === input.toLowerCase()
    ? `${stem}-job${name.slice(stem.length)}`
    : name;
}

export function commandOf(input: string, flags: Flags, { format }: Choices): string {
  const words = flags.flatMap(([name, value]) => {
    const flag = flagOf(name);
    if (value === true) return flag;
    if (value.startsWith('--')) return `${flag}=${value}`;
    return [flag, value];
  });
  const file = /\./.test(input) ? asArgument(input) : `./${input}`;
  const output = asArgument(outputNameOf(input, format));
  return commandLine(['svgwire', file, ...words, '--format', format, '-o', output]);
}
