// How letters are set: by the text's STYLE, and then by its own tags and codes.

import { type DxfDocument, keyIn, nameIn } from '../document.js';
import type { DxfRecord } from '../record.js';

export interface FontName {
  /** Empty where the file names none. */
  readonly family: string;
  readonly bold: boolean;
  readonly italic: boolean;
}

export interface TabStop {
  readonly at: number;
  /** The share of the next word that lies before the stop. */
  readonly share: number;
}

/** Lengths are in multiples of the MTEXT's own height. */
export interface Paragraph {
  /** Of the first line, from `left`. */
  readonly indent: number;
  readonly left: number;
  readonly right: number;
  readonly tabs: readonly TabStop[];
  /** The share of a line's spare room that lies before it. Absent, the attachment point decides. */
  readonly align?: number | 'justified';
}

export interface Format {
  readonly font: FontName;
  /** Of a capital, in the drawing's units. */
  readonly height: number;
  readonly widthFactor: number;
  /** In degrees, to the right. */
  readonly oblique: number;
  /** A factor on the step from letter to letter. */
  readonly tracking: number;
  /** In a taller line, the share of the spare height that lies below it. */
  readonly level: number;
  readonly underline: boolean;
  readonly overline: boolean;
  readonly strike: boolean;
  readonly paragraph: Paragraph;
}

/** AutoCAD's, in a metric drawing. */
const DEFAULT_HEIGHT = 2.5;
/** That of a file. A font's name is compared for each word, so it must be short. */
const LONGEST_NAME = 255;
/** Of a STYLE's extended data. */
const FONT_FLAGS = { italic: 1 << 24, bold: 1 << 25 };

export const styleOf = (text: DxfRecord, { styles }: DxfDocument): DxfRecord | undefined =>
  styles.get(keyIn(text, 7)) ?? styles.get('STANDARD');

/** The style's format, at the text's height. */
export function formatOf(text: DxfRecord, document: DxfDocument): Format {
  const style = styleOf(text, document);
  const heights = [
    text.number(40),
    style?.number(40),
    document.header.get('$TEXTSIZE')?.number(40),
  ];
  return {
    font: style ? fontOf(style) : fontNamed(''),
    height: Math.abs(heights.find(Boolean) ?? DEFAULT_HEIGHT),
    widthFactor: (style?.number(41) ?? 0) || 1,
    oblique: style?.number(50) ?? 0,
    tracking: 1,
    level: 0,
    underline: false,
    overline: false,
    strike: false,
    paragraph: { indent: 0, left: 0, right: 0, tabs: [] },
  };
}

function fontOf(style: DxfRecord): FontName {
  const family = style.text(1001) === 'ACAD' ? nameIn(style, 1000) : '';
  if (!family) return fontNamed(nameIn(style, 3));
  const flags = style.number(1071);
  return {
    ...fontNamed(family),
    bold: (flags & FONT_FLAGS.bold) > 0,
    italic: (flags & FONT_FLAGS.italic) > 0,
  };
}

/** From a family's name or a file's, such as `DejaVuSans-Bold.ttf`. */
export function fontNamed(name: string): FontName {
  const file = name.split(/[\\/]/).at(-1) ?? '';
  const stem = file.slice(0, LONGEST_NAME).replace(/\.(shx|[ot]t[fc])$/i, '');
  const [suffix = ''] = /-(regular|bold)?(italic|oblique)?$/i.exec(stem) ?? [];
  return {
    family: stem.slice(0, stem.length - suffix.length),
    bold: /bold/i.test(suffix),
    italic: /italic|oblique/i.test(suffix),
  };
}
