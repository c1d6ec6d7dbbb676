// A profile is in mm, so for a program in inches the numbers in its code are converted.
import { refuseProfile } from '../../base/error.js';
import { plain } from '../../base/numbers.js';
import { MM_PER_INCH } from '../../model/units.js';
import { CODE_FIELDS, type CodeField, MOVE } from '../../write/gcode/code.js';
import { type FullProfile, linesOf, type ToolSettings } from './profile.js';

/** A length or a feed, written out. */
const LITERAL = /([XYZIJKRF])\s*([+-]?(?:\d+\.?\d*|\.\d+))/gi;

export function inInches<T extends ToolSettings>(settings: T): T {
  const converted = CODE_FIELDS.flatMap((field) => {
    const code = (settings as Partial<FullProfile>)[field];
    return code === undefined ? [] : [[field, linesInInches(linesOf(code), field)]];
  });
  return { ...settings, ...Object.fromEntries(converted) };
}

function linesInInches(lines: readonly string[], field: CodeField): readonly string[] {
  // Code that sets its own units knows them.
  if (lines.some((line) => /G20(?!\d)/i.test(line))) return lines;
  if (lines.some((line) => /G21(?!\d)/i.test(line))) {
    if (field === 'begin' || field === 'end') return lines;
    refuseProfile(field, 'sets G21, so the moves after it could not be in --units in.');
  }
  return lines.map((line) => {
    const [words, ...comment] = line.split(/(?=[(;])/);
    if (!MOVE.test(words)) return line;
    if (/[[#]/.test(words)) {
      refuseProfile(field, `has "${words}", which can't be converted for --units in.`);
    }
    const convert = (_: string, letter: string, value: string): string =>
      `${letter}${plain(Number(value) / MM_PER_INCH, 5)}`;
    return words.replace(LITERAL, convert) + comment.join('');
  });
}
