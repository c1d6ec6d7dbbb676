// A paragraph's words as lines: wrapped, indented and aligned.

import { sum } from '../../../base/numbers.js';
import { NOISE } from '../../../base/tolerances.js';
import type { Paragraph } from './format.js';
import type { Placed } from './rules.js';
import type { Word, Words } from './words.js';

export interface Line {
  /** Each with its left end, as if the line were flush left. */
  readonly words: { readonly word: Word; readonly x: number }[];
  /** Where its last word ends, with the right indent. */
  readonly end: number;
  readonly height: number;
  readonly align: Paragraph['align'];
}

/** In the MTEXT's heights, after the paragraph's own stops. */
const TAB_STEP = 4;

const widthOf = (word?: Word): number => sum(word?.cells ?? [], ({ piece }) => piece.width);

/** `unit` is the MTEXT's height. A word that is wider than `width` sticks out. */
export function linesOf({ words, format }: Words, width: number, unit: number): Line[] {
  const { indent, left, right, align } = format.paragraph;
  const lines: Line[] = [];
  let row: Line['words'] = [];
  let hasWord = false;
  let x = (left + indent) * unit;
  const endLine = (own: Line['align']): void => {
    while (row.length > 0 && row[row.length - 1].word.kind !== 'word') row.pop();
    const last = row.at(-1);
    const end = last ? last.x + widthOf(last.word) + right * unit : 0;
    lines.push({ words: row, end, height: heightOf(row) || format.height, align: own });
  };
  words.forEach((word, i) => {
    if (word.kind === 'word' && hasWord && x + widthOf(word) > width - right * unit) {
      endLine(align);
      row = [];
      x = left * unit;
    }
    hasWord ||= word.kind === 'word';
    row.push({ word, x });
    x =
      word.kind === 'tab'
        ? unit * afterTab(x / unit, widthOf(words.at(i + 1)) / unit, format.paragraph)
        : x + widthOf(word);
  });
  endLine(align === 'justified' ? 0 : align);
  return lines;
}

const heightOf = (row: Line['words']): number =>
  row
    .flatMap(({ word }) => (word.kind === 'word' ? word.cells : []))
    .reduce((most, { piece }) => Math.max(most, piece.height), 0);

/** Where the next word starts. */
function afterTab(x: number, next: number, { tabs }: Paragraph): number {
  // Without the margin, rounding could find the stop that the last tab went to.
  const past = x + NOISE;
  const stop = tabs.find(({ at, share }) => at - share * next > past);
  return stop ? stop.at - stop.share * next : TAB_STEP * (Math.floor(past / TAB_STEP) + 1);
}

/** In a box of this width, with y up from the line's baseline. */
export function aligned(line: Line, width: number, usualAlign: number): Placed[] {
  const { words, height, align = usualAlign } = line;
  const spare = width - line.end;
  const spaces = words.filter(({ word }) => word.kind === 'space').length;
  const widening = align === 'justified' && spare > 0 ? spare / spaces : 0;
  let shift = align === 'justified' ? 0 : align * spare;
  return words.flatMap(({ word, x: start }) => {
    let end = start + shift;
    if (word.kind === 'space') shift += widening;
    return word.cells.map(({ piece, format }) => {
      const x = end;
      end += piece.width;
      return { piece, format, x, y: format.level * (height - piece.height) };
    });
  });
}
