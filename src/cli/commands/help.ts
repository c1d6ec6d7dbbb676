import { badOption } from '../../base/error.js';
import { type Range, rangeText } from '../../base/range.js';
import { didYouMean } from '../../base/suggest.js';
import { flagOf, GROUPS, OPTIONS } from '../../options/table.js';
import type { Request } from '../arguments.js';
import { FLAGS } from '../flags.js';

interface Described {
  readonly help: string;
  readonly placeholder?: string;
  readonly repeatable?: boolean;
  readonly isScoped?: boolean;
  readonly short?: string;
  readonly range?: Range;
}

export const USAGE = `  svgwire ui        [file]                    do it all in a browser, without flags
  svgwire [convert] <file ... | ->  [-o FILE | --out-dir DIR] [options]
  svgwire check     <file ... | ->  [--json]  gaps, doubled edges, parts too fine to make
  svgwire verify    <program> [file] [--json] what G-code or HPGL does to the sheet
  svgwire diff      <file> <file>   [--json]  which parts and holes have changed
  svgwire preview   <file>          [options] see the job in a browser
  svgwire info      <file ... | ->  [--json]  size, layers, parts, cut length, flags it needs`;

const JOBS = `svgwire turns SVG and DXF drawings into exact toolpaths and CAD geometry.

Common jobs:
  svgwire part.svg --auto --machine laser --kerf 0.2mm -o part.gcode
  svgwire part.dxf --auto --machine router --kerf 3mm --depth 6mm --step-down 2mm --tabs 4 -o part.nc
  svgwire tag.svg --auto --machine laser --for cut --power 90% --for engrave --power 25% -o tag.nc
  svgwire art.svg --fit a4 --optimize -o art.hpgl        for a plotter, with less travel
  svgwire part.svg --extrude 3mm --fit-arcs -o part.step a solid
  svgwire part.svg --units mm --tolerance 0.05 -o a.csv  points; without -o, JSON
  svgwire check messy.svg                                find faults before the cut
  svgwire check exports -o report.sarif                  a whole folder, for CI
  svgwire messy.svg --heal -o clean.svg                  and repair them
  svgwire *.svg --format dxf --out-dir out               many files at once`;

export const CLOSING = `A length L may carry its unit: 0.01mm, 0.001in. A bare number is in output units for --tolerance,
--deflection, --distance and --close-tolerance, and in mm elsewhere.
A file is a drawing, or a project: NAME.svgwire.json, from --save-project. Typed flags win over it.
Results go to standard output, and messages to standard error. To convert several inputs, give --out-dir.
check and info also take a folder, for the drawings in it and below it.
Exit status: 0 done; 1 check or verify found an error, or diff a change; 2 bad usage or input;
130 interrupted.`;

const TOPICS: Record<string, Record<string, Described>> = { Command: FLAGS, ...GROUPS };
const ALL: Record<string, Described> = { ...FLAGS, ...OPTIONS };

/** Each command's own flags, and the topics whose flags it takes too. */
const OWN: Record<Exclude<Request['command'], 'help'>, [flags: string, topics: string]> = {
  convert: [
    'output outDir format units tolerance auto heal all machine kerf for split saveProject jobs watch quiet',
    'every topic',
  ],
  check: [
    'output json all auto heal gap thickness minFeature strict ignore kerf watch quiet',
    'reading and operations',
  ],
  verify: [
    'output json all align tolerance machine kerf depth tabs bed strict ignore watch quiet',
    'every topic',
  ],
  diff: ['output json all align tolerance auto title watch quiet', 'reading and operations'],
  preview: ['output noOpen title watch quiet', 'every topic'],
  info: ['output json auto heal machine kerf watch', 'every topic'],
  ui: ['noOpen port outDir', ''],
};

type Row = [flag: string, help: string];

function rowOf(name: string): Row {
  const { short, placeholder, repeatable, isScoped, range, help } = ALL[name];
  const flag = `${short ? `-${short}, ` : ''}${flagOf(name)}${placeholder ? ` ${placeholder}` : ''}`;
  const notes = [
    help,
    range && `Range: ${rangeText(range).replace('from ', '')}`,
    repeatable && 'Repeatable',
    isScoped && '--for can scope it',
  ];
  return [flag, notes.filter(Boolean).join('. ')];
}

/** Each group's flags, as they are typed, and what they do. */
export const flagGroups = (): [title: string, rows: Row[]][] =>
  Object.entries(TOPICS).map(([title, options]) => [title, Object.keys(options).map(rowOf)]);

function listed([title, rows]: [string, Row[]]): string {
  const wrap = (help: string): string =>
    help.replace(/(.{1,72})(?: |$)/g, `$1\n${' '.repeat(26)}`).trimEnd();
  return [`${title}:`, ...rows.map(([flag, help]) => `  ${flag.padEnd(23)} ${wrap(help)}`)].join(
    '\n',
  );
}

const wordsOf = (title: string): string[] => title.toLowerCase().split(' and ');

/** For a command, a topic or a flag's name; or without one, the overview. */
export function helpText(named?: string): string {
  const topics = Object.keys(TOPICS).map((title) => wordsOf(title)[0]);
  if (named === undefined || named === 'help') {
    const more = `More: svgwire help COMMAND, or svgwire help TOPIC. The topics are\n  ${topics.join(', ')}, and all.`;
    return [JOBS, `Usage:\n${USAGE}`, more, CLOSING].join('\n\n');
  }
  const word = named.toLowerCase();
  if (word === 'all') return [...flagGroups().map(listed), CLOSING].join('\n\n');
  const own = Object.entries(OWN).find(([command]) => command === word)?.[1];
  if (own) return commandHelp(word, ...own);
  const isNamed = ([title]: [string, Row[]]): boolean =>
    wordsOf(title).some((each) => each === word || each === `${word}s`);
  const hasFlag = ([, rows]: [string, Row[]]): boolean =>
    rows.some(([flag]) => flag.split(' ').includes(`--${word}`));
  const group = flagGroups().find(isNamed) ?? flagGroups().find(hasFlag);
  if (group) return listed(group);
  const names = [...Object.keys(OWN), ...topics];
  throw badOption(
    `there is no help on "${named}".${didYouMean(word, names) || ` There is on ${names.join(', ')}.`}`,
  );
}

function commandHelp(command: string, flags: string, topics: string): string {
  const usage = USAGE.split('\n').find((line) => new RegExp(`svgwire \\[?${command}`).test(line));
  const more = topics && `It also takes the flags of ${topics}: see svgwire help.`;
  return [`Usage:\n${usage}`, listed(['Flags', flags.split(' ').map(rowOf)]), more]
    .filter(Boolean)
    .join('\n\n');
}
