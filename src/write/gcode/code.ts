// A profile's lines of G-code, with their values put in.

import { plain } from '../../base/numbers.js';
import { dialectOf } from '../../model/dialects.js';
import { MM_PER_INCH } from '../../model/units.js';
import {
  linesOf,
  type Machine,
  PLACEHOLDER,
  type ToolSettings,
} from '../../options/machines/profile.js';
import { refuse } from '../../options/machines/validate.js';

export const CODE_FIELDS = [
  'toolOn',
  'toolOff',
  'begin',
  'end',
  'onPause',
  'spinUp',
  'spinDown',
] as const;
export type CodeField = (typeof CODE_FIELDS)[number];

/** A length or a feed, written out. */
const LITERAL = /([XYZIJKRF])\s*([+-]?(?:\d+\.?\d*|\.\d+))/gi;
/** Lines in which those letters are lengths and feeds. Words for the spindle or coolant may lead. */
const MOVE =
  /^\s*((N\d+|M0?\d(?!\d)|S[\d.]+|S\{\w+\}|T\d+)\s*)*([XYZF](?![A-Z_])|G(?!0?4(?!\d))\s*\d)/i;

export const isMove = (line: string): boolean => MOVE.test(line) && /[XYZ]|G(28|30)/i.test(line);

/** `depth` is how far down `{z}` is, in mm. */
export function codeOf(
  machine: Machine,
  field: CodeField,
  mmPerUnit: number,
  depth = machine.depth,
): string[] {
  const { feed, plungeFeed, safeHeight } = machine;
  const dialect = dialectOf(machine);
  const lengths = { feed, plungeFeed, safeHeight, z: depth && -depth };
  const values = new Map(
    Object.entries(lengths).map(([name, value]) => [name, value && value / mmPerUnit]),
  ).set('power', powerOf(machine));
  const valueOf = (whole: string, name: string): string => {
    const [, seconds] = /^wait (\d*\.?\d+)$/.exec(name) ?? [];
    if (seconds) return dialect.wait(Number(seconds));
    if (name === 'pause') return dialect.pause;
    if (!values.has(name)) {
      const known = [...values.keys(), 'wait SECONDS', 'pause'].map((key) => `{${key}}`);
      refuse(field, `has ${whole}, which is none of ${known.join(', ')}.`);
    }
    const missing = name === 'z' ? 'depth' : name;
    return plain(values.get(name) ?? refuse(missing, `is missing, and ${field} needs it.`), 4);
  };
  return linesOf(machine[field]).map((line) => line.replace(PLACEHOLDER, valueOf));
}

/** The S word. */
export function powerOf(machine: Machine): number | undefined {
  const { power, maxPower = dialectOf(machine).maxPower } = machine;
  if (typeof power !== 'string') return power;
  const word = (parseFloat(power) * maxPower) / 100;
  // Marlin would cut off the fraction.
  return maxPower > 1 && dialectOf(machine).fixesPower ? Math.round(word) : word;
}

/** A profile is in mm, so for a program in inches the numbers in its code are converted. */
export function inInches<T extends ToolSettings>(settings: T): T {
  const converted = CODE_FIELDS.flatMap((field) => {
    const code = (settings as Partial<Machine>)[field];
    return code === undefined ? [] : [[field, linesInInches(linesOf(code), field)]];
  });
  return { ...settings, ...Object.fromEntries(converted) };
}

function linesInInches(lines: readonly string[], field: CodeField): readonly string[] {
  // Code that sets its own units knows them.
  if (lines.some((line) => /G20(?!\d)/i.test(line))) return lines;
  if (lines.some((line) => /G21(?!\d)/i.test(line))) {
    if (field === 'begin' || field === 'end') return lines;
    refuse(field, 'sets G21, so the moves after it could not be in --units in.');
  }
  return lines.map((line) => {
    const [words, ...comment] = line.split(/(?=[(;])/);
    if (!MOVE.test(words)) return line;
    if (/[[#]/.test(words)) {
      refuse(field, `has "${words}", which can't be converted for --units in.`);
    }
    const convert = (_: string, letter: string, value: string): string =>
      `${letter}${plain(Number(value) / MM_PER_INCH, 5)}`;
    return words.replace(LITERAL, convert) + comment.join('');
  });
}
