// From a file of G-code or HPGL to the moves that a controller would make.
import type { Task } from '../base/task.js';
import type { Program } from '../model/program.js';
import { type ProgramOptions, readGcode } from './gcode/read.js';
import { isHpgl, readHpgl } from './hpgl/read.js';
import { bytesOf, refuseContent, textOf } from './moves/bytes.js';

/** How many bytes are looked at to tell the kind of file. */
const HEAD = 4096;

const OTHER_KINDS: readonly (readonly [RegExp, string])[] = [
  [/^\s*<[^]*<svg|^\s*<svg/i, 'this is an SVG drawing'],
  [/^\s*</, 'this is XML or HTML'],
  [/^\s*(999\s*\n.*\n\s*)?0\s*\n\s*SECTION/, 'this is a DXF drawing'],
  [/^%(PDF|!PS)/, 'this is a PDF or PostScript file'],
  // Zeros at the very start or end are only padding.
  [/[^\0]\0+[^\0]/, 'this is binary data'],
];

export function* readProgram(content: Uint8Array | string, options: ProgramOptions): Task<Program> {
  const bytes = bytesOf(content);
  const head = textOf(bytes, 0, HEAD);
  if (bytes.length <= HEAD && !head.trim()) refuseContent('this is an empty file');
  const other = OTHER_KINDS.find(([signature]) => signature.test(head));
  if (other) refuseContent(other[1]);
  return yield* isHpgl(bytes) ? readHpgl(bytes) : readGcode(bytes, options);
}

export const programLanguage = (content: Uint8Array | string): Program['language'] =>
  isHpgl(bytesOf(content)) ? 'hpgl' : 'gcode';
