// TrueType, OpenType and WOFF files.
import { create, type Font, type Path } from 'fontkit';
import { messageOf, SvgwireError } from '../../base/error.js';
import { isDot, transformContour, type Contour } from '../../geometry/contour.js';
import { parsePathData } from '../svg/values/path-data.js';
import type { Face } from './face.js';

const LETTERS = {
  moveTo: 'M',
  lineTo: 'L',
  quadraticCurveTo: 'Q',
  bezierCurveTo: 'C',
  closePath: 'Z',
};

/** The library reads a font lazily, so damage can show at any call. */
function guarded<T>(action: () => T): T {
  try {
    return action();
  } catch (cause) {
    const fault = "--font: the file can't be read as a TrueType, OpenType or WOFF font";
    throw new SvgwireError('bad-option', `${fault} (${messageOf(cause)}).`, { cause });
  }
}

export function facesIn(bytes: Uint8Array): Face[] {
  return guarded(() => {
    const file = create(bytes);
    return ('fonts' in file ? file.fonts : [file]).map(faceOf);
  });
}

const contoursOf = ({ commands }: Path): Contour[] =>
  parsePathData(
    commands.map(({ command, args }) => LETTERS[command] + args.join(' ')).join(''),
  ).contours.filter((contour) => !isDot(contour));

function faceOf(font: Font): Face {
  const em = 1 / font.unitsPerEm;
  return {
    family: font.familyName ?? '',
    weight: font['OS/2']?.usWeightClass ?? 400,
    italic: font.italicAngle !== 0,
    singleLine: false,
    ascent: font.ascent * em,
    descent: -font.descent * em,
    xHeight: font.xHeight * em || 0.5,
    has: (character) => guarded(() => font.hasGlyphForCodePoint(character.codePointAt(0) ?? 0)),
    shape: (text, { kerning, ligatures }) =>
      guarded(() => {
        const { glyphs, positions } = font.layout(text, {
          kern: kerning,
          liga: ligatures,
          clig: ligatures,
        });
        return positions.map(({ xAdvance, xOffset, yOffset }, i) => ({
          contours: contoursOf(glyphs[i].path).map((contour) =>
            transformContour(contour, [em, 0, 0, -em, xOffset * em, -yOffset * em]),
          ),
          advance: xAdvance * em,
          characters: glyphs[i].codePoints.length,
        }));
      }),
  };
}
