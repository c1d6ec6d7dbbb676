// Characters to glyphs: which font, and what it makes of each run.
import { phrase } from '../../../model/message.js';
import type { Face, Glyph } from '../../fonts/face.js';
import { familyKey, ranked, type WantedFont } from '../../fonts/faces.js';
import type { Reader } from '../context.js';
import type { Style } from '../css/style.js';
import { lengthOf } from '../values/lengths.js';
import { type Character, isPositioned } from './characters.js';

/** Lengths are in user units. */
export interface Shaped {
  /** The first of those that the glyph stands for. */
  readonly character: Character;
  readonly face: Face;
  readonly glyph: Glyph;
  readonly size: number;
  readonly advance: number;
}

const GENERIC = ['serif', 'sans-serif', 'sans', 'monospace', 'cursive', 'fantasy', 'system-ui'];
const WEIGHTS = new Map(Object.entries({ normal: 400, bold: 700, bolder: 700, lighter: 100 }));

const familiesOf = (style: Style): string[] =>
  style['font-family'].split(',').map(familyKey).filter(Boolean);

const wantedBy = (style: Style): WantedFont => ({
  families: familiesOf(style),
  weight: WEIGHTS.get(style['font-weight']) ?? (Number(style['font-weight']) || 400),
  italic: style['font-style'] !== 'normal',
});

export function shape(
  reader: Reader,
  characters: readonly Character[],
  faces: readonly Face[],
): Shaped[] {
  const runs: { face: Face; characters: Character[] }[] = [];
  let order: Face[] = [];
  characters.forEach((character, i) => {
    const { span, text } = character;
    const follows = characters[i - 1]?.span === span;
    if (!follows) order = ranked(faces, wantedBy(span.context.style));
    const face = order.find((candidate) => candidate.has(text));
    if (!face && /\S/.test(text)) {
      const message = phrase`has the character "${text}", which is in none of the fonts, and is left out.`;
      reader.warn('not-drawn', span.element, message);
    }
    const own = face ?? order[0];
    const startsRun = !follows || isPositioned(character) || runs.at(-1)?.face !== own;
    if (startsRun) runs.push({ face: own, characters: [] });
    runs[runs.length - 1].characters.push(face ? character : { ...character, text: ' ' });
  });
  return runs.flatMap((run) => shapeRun(reader, run.face, run.characters));
}

function shapeRun(reader: Reader, face: Face, characters: readonly Character[]): Shaped[] {
  const { element, context } = characters[0].span;
  const { style } = context;
  const families = familiesOf(style);
  const isMet = (name: string): boolean =>
    name === familyKey(face.family) || GENERIC.includes(name);
  if (!face.singleLine && families.length > 0 && !families.some(isMet)) {
    const message = phrase`asks for the font ${style['font-family']}, and is set in ${face.family}.`;
    reader.warn('font', element, message);
  }
  const size = Number(style['font-size']);
  const [letters, words] = [style['letter-spacing'], style['word-spacing']].map(
    (spacing) => lengthOf(spacing, 'x', reader.metrics(context)) ?? 0,
  );
  const ligatures =
    letters === 0 && characters.slice(1).every(({ dx, dy, rotate }) => !dx && !dy && !rotate);
  let next = 0;
  return face
    .shape(characters.map(({ text }) => text).join(''), {
      kerning: style['font-kerning'] !== 'none',
      ligatures,
    })
    .map((glyph) => {
      const character = characters[next] ?? { text: '', span: characters[0].span };
      next += glyph.characters || 1;
      return {
        character,
        face,
        glyph,
        size,
        advance: glyph.advance * size + letters + (character.text === ' ' ? words : 0),
      };
    });
}
