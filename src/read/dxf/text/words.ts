// An MTEXT's runs as paragraphs of words and gaps, each set by itself.

import { translation } from '../../../geometry/matrix.js';
import type { Run, Stack } from './codes.js';
import type { Format } from './format.js';
import { type Lettering, moved, type Piece, setLetters } from './lettering.js';
import { rule } from './rules.js';

export interface Cell {
  readonly piece: Piece;
  readonly format: Format;
}

/** What no line ends within. A word has a cell for each format in it. */
export interface Word {
  readonly kind: 'word' | 'space' | 'tab';
  readonly cells: Cell[];
}

export interface Words {
  readonly words: readonly Word[];
  /** That at the paragraph's end, which is the one that holds. */
  readonly format: Format;
}

const GAPS = new Map<string, Word['kind']>([
  [' ', 'space'],
  ['\t', 'tab'],
]);
/** A stack's height over that of its two parts. */
const STACK_HEIGHT = 1.2;

export function paragraphsOf(runs: readonly Run[], lettering: Lettering): Words[] {
  const paragraphs: Words[] = [];
  let words: Word[] = [];
  const add = (kind: Word['kind'], piece: Piece, format: Format): void => {
    const last = words.at(-1);
    if (kind === 'word' && last?.kind === kind) last.cells.push({ piece, format });
    else words.push({ kind, cells: [{ piece, format }] });
  };
  for (const { content, format } of runs) {
    if (typeof content !== 'string') {
      add('word', setStack(content, format, lettering), format);
      continue;
    }
    for (const text of content.split(/([ \t\n\f])/).filter(Boolean)) {
      if (text === '\n' || text === '\f') {
        paragraphs.push({ words, format });
        words = [];
      } else add(GAPS.get(text) ?? 'word', setLetters(text, format, lettering), format);
    }
  }
  if (words.length > 0) paragraphs.push({ words, format: runs[runs.length - 1].format });
  return paragraphs;
}

/** Its parts keep their size: a CAD program writes a smaller height before the stack. */
function setStack({ upper, lower, bar }: Stack, format: Format, lettering: Lettering): Piece {
  const [top, bottom] = [upper, lower].map((text) => setLetters(text, format, lettering));
  const isSlanted = bar === '#';
  const width = isSlanted ? top.width + bottom.width : Math.max(top.width, bottom.width);
  const height = 2 * format.height * (isSlanted ? 1 : STACK_HEIGHT);
  const topX = isSlanted ? 0 : (width - top.width) / 2;
  const bottomX = isSlanted ? top.width : (width - bottom.width) / 2;
  const middle = height / 2;
  const reach = format.height / 2;
  const [from, to] = isSlanted
    ? [-reach, reach].map((step) => ({ x: top.width + step, y: middle + step }))
    : [0, width].map((x) => ({ x, y: middle }));
  const marks = [
    ...moved(top.marks, translation(topX, height - format.height)),
    ...moved(bottom.marks, translation(bottomX, 0)),
    ...(bar === '^' || width === 0 ? [] : [rule(from, to, format, lettering)]),
  ];
  return { marks, width, height };
}
