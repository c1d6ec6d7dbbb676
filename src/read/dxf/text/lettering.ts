// Characters to glyphs, in the fonts that were given.

import { sum } from '../../../base/numbers.js';
import type { Contour } from '../../../geometry/contour.js';
import { compose, type Matrix, scaling, translation } from '../../../geometry/matrix.js';
import { radians } from '../../../geometry/point.js';
import { type Message, phrase } from '../../../model/message.js';
import type { Face } from '../../fonts/face.js';
import { familyKey } from '../../fonts/faces.js';
import type { Font, Fonts } from './fonts.js';
import type { FontName, Format } from './format.js';

/** A glyph or a rule, and its place. */
export interface Mark {
  readonly contours: readonly Contour[];
  readonly matrix: Matrix;
  /** It is lines for a pen, not an outline. */
  readonly singleLine: boolean;
}

/** Set text, with y up from the left end of its baseline. */
export interface Piece {
  readonly marks: readonly Mark[];
  readonly width: number;
  readonly height: number;
}

/** What setting one entity needs. */
export interface Lettering {
  readonly fonts: Fonts;
  readonly warn: (code: string, message: Message) => void;
  readonly warnOfFont: (wanted: string, taken: Face) => void;
  /** Counts characters and curves, and throws past the limit. */
  readonly spend: (count: number) => void;
}

/** The most characters that are shaped before the limit is looked at. */
const LONGEST_RUN = 1000;
/** Few fonts have the signs that CAD programs write for a diameter. */
const LOOKALIKES = new Map(Object.entries({ '⌀': 'Ø', '∅': 'Ø' }));

export const moved = (marks: readonly Mark[], by: Matrix): Mark[] =>
  marks.map((mark) => ({ ...mark, matrix: compose(by, mark.matrix) }));

export const slant = (degrees: number): Matrix => [1, 0, Math.tan(radians(degrees)), 1, 0, 0];

export function setLetters(text: string, format: Format, lettering: Lettering): Piece {
  const { height, widthFactor, oblique, tracking } = format;
  const sizing = compose(scaling(height * widthFactor, height), slant(oblique));
  const marks: Mark[] = [];
  let width = 0;
  for (const { font, characters } of runsByFont(text, format.font, lettering)) {
    const { face, fromEm } = font;
    const toSize = compose(sizing, fromEm);
    for (const { contours, advance } of font.glyphsOf(characters.join(''))) {
      lettering.spend(sum(contours, ({ curves }) => curves.length));
      const matrix = compose(translation(width, 0), toSize);
      if (contours.length > 0) marks.push({ contours, matrix, singleLine: face.singleLine });
      width += advance * toSize[0] * tracking;
    }
  }
  return { marks, width, height };
}

/** Control characters show nothing, and the kinds of space differ only in where a line may end. */
const printable = (text: string): string =>
  text
    .normalize()
    .replace(/[^\S\r]/g, ' ')
    .replace(/\p{Cc}/gu, '');

const isOfFamily = (face: Face, { family }: FontName): boolean =>
  familyKey(face.family) === familyKey(family);

function runsByFont(
  text: string,
  name: FontName,
  { fonts, warn, warnOfFont }: Lettering,
): { font: Font; characters: string[] }[] {
  const order = fonts.for(name);
  const [{ face: first }] = order;
  // A single-line font is chosen for the tool, and stands for any.
  if (name.family && !first.singleLine && !isOfFamily(first, name)) warnOfFont(name.family, first);
  const having = (character: string): Font | undefined =>
    order.find(({ face }) => face.has(character));
  const runs: { font: Font; characters: string[] }[] = [];
  for (const given of printable(text)) {
    const character = having(given) ? given : (LOOKALIKES.get(given) ?? given);
    const found = having(character);
    if (!found && given !== ' ') {
      const message = phrase`has the character "${given}", which is in none of the fonts, and is left out.`;
      warn('not-drawn', message);
    }
    const font = found ?? order[0];
    const last = runs.at(-1);
    if (last?.font !== font || last.characters.length >= LONGEST_RUN) {
      runs.push({ font, characters: [] });
    }
    runs[runs.length - 1].characters.push(found ? character : ' ');
  }
  return runs;
}
