// A text's content as runs of characters, each with the format that the codes before it give.

import { CHARACTER_CODE, characterOf } from './characters.js';
import { fontNamed, type Format, type Paragraph, type TabStop } from './format.js';

/** A fraction, or two tolerances above each other. */
export interface Stack {
  readonly upper: string;
  readonly lower: string;
  /** `/` is a level bar, `#` a slanted one, and `^` none. */
  readonly bar: string;
}

export interface Run {
  /** A line feed ends a paragraph, and a form feed a column. */
  readonly content: string | Stack;
  readonly format: Format;
}

const anyOf = (...patterns: RegExp[]): RegExp =>
  new RegExp(`(${patterns.map(({ source }) => source).join('|')})`);

const TOGGLE = /%%[uokUOK]/;
/** A number ends its code even without the semicolon. */
const NUMERIC = /\\[HWTQACc](?:[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?[xX]?;?|;)/;
const WORDED = /\\[fFp][^;]*;?/;
const STACK = /\\S[^]*?(?:(?<!\\);|$)/;
const SHORT = /\\[\\{}~PNXLlOoKk]|[{}]/;
const TEXT_CODE = anyOf(CHARACTER_CODE, TOGGLE);
const MTEXT_CODE = anyOf(CHARACTER_CODE, TOGGLE, NUMERIC, WORDED, STACK, SHORT);
const STACK_CODE = anyOf(CHARACTER_CODE, /\\./);

const ESCAPES = new Map(
  Object.entries({ '\\': '\\', '{': '{', '}': '}', '~': '\u00a0', P: '\n', X: '\n', N: '\f' }),
);
const RULES = { u: 'underline', l: 'underline', o: 'overline', k: 'strike' } as const;
const ALIGNS = new Map<string, Paragraph['align']>([
  ['l', 0],
  ['c', 0.5],
  ['r', 1],
  ['j', 'justified'],
  ['d', 'justified'],
]);
/** Far more than fit a line. Each tab searches them. */
const MOST_TABS = 256;
const TAB_SHARES = new Map(Object.entries({ c: 0.5, r: 1 }));

const isCharacter = (code: string): boolean => /^(%%[^uok]|\^|\\[UM]\+)/i.test(code);
const ruleOf = (letter: string): (typeof RULES)[keyof typeof RULES] =>
  RULES[letter.toLowerCase() as keyof typeof RULES];

/** A TEXT has no code for a stack. */
export const runsOfText = (content: string, first: Format): { text: string; format: Format }[] =>
  runsOf(content.split(TEXT_CODE), first).flatMap(({ content: text, format }) =>
    typeof text === 'string' ? { text, format } : [],
  );

export const runsOfMtext = (content: string, format: Format): Run[] =>
  runsOf(content.split(MTEXT_CODE), format);

/** Every second piece is a code. */
function runsOf(pieces: readonly string[], first: Format): Run[] {
  const runs: Run[] = [];
  const outer: Format[] = [];
  let format = first;
  const add = (content: Run['content']): void => {
    const last = runs.at(-1);
    if (
      last?.format === format &&
      typeof last.content === 'string' &&
      typeof content === 'string'
    ) {
      runs[runs.length - 1] = { content: last.content + content, format };
    } else if (content) runs.push({ content, format });
  };
  pieces.forEach((piece, i) => {
    if (i % 2 === 0) add(piece);
    else if (piece === '{') outer.push(format);
    else if (piece === '}') format = outer.pop() ?? format;
    else if (isCharacter(piece)) add(characterOf(piece));
    else if (ESCAPES.has(piece[1])) add(ESCAPES.get(piece[1]) ?? '');
    else if (piece[1] === 'S') add(stackOf(valueOf(piece)));
    else format = { ...format, ...changeBy(piece, format) };
  });
  return runs;
}

const valueOf = (code: string): string => code.slice(2).replace(/;$/, '');

function changeBy(code: string, format: Format): Partial<Format> {
  const letter = code[1];
  const value = valueOf(code);
  if (letter === '%') return { [ruleOf(value)]: !format[ruleOf(value)] };
  if ('LOKlok'.includes(letter)) return { [ruleOf(letter)]: 'LOK'.includes(letter) };
  if (letter === 'H') return { height: sized(value, format.height) };
  if (letter === 'W') return { widthFactor: sized(value, format.widthFactor) };
  if (letter === 'T') return { tracking: sized(value, format.tracking) };
  if (letter === 'Q') return { oblique: parseFloat(value) || 0 };
  if (letter === 'A') return { level: value === '1' || value === '2' ? Number(value) / 2 : 0 };
  if (letter === 'p') return { paragraph: paragraphOf(value, format.paragraph) };
  // What is left besides a font is a colour, and a text is one shape of one colour.
  return /f/i.test(letter) ? fontIn(value) : {};
}

/** With an `x` it is a factor on the size so far. */
function sized(value: string, old: number): number {
  const size = Math.abs(parseFloat(value)) * (/x$/i.test(value) ? old : 1);
  return size || old;
}

/** Such as `Arial|b1|i0|c0|p34`. */
function fontIn(value: string): Partial<Format> {
  const [name, ...flags] = value.split('|');
  if (!name) return {};
  const { family, bold, italic } = fontNamed(name);
  return {
    font: { family, bold: bold || flags.includes('b1'), italic: italic || flags.includes('i1') },
  };
}

/** Such as `xi-3,l3,qc,t3,r20`. A star resets a value, and the tab stops come last. */
function paragraphOf(value: string, old: Paragraph): Paragraph {
  const [, settings, tabs] = /^([^t]*)(t.*)?/.exec(value) ?? [];
  const given = new Map(settings.split(',').map(keyed));
  const length = (key: string, otherwise: number): number =>
    given.has(key) ? parseFloat(given.get(key) ?? '') || 0 : otherwise;
  return {
    indent: length('i', old.indent),
    left: length('l', old.left),
    right: length('r', old.right),
    align: given.has('q') ? ALIGNS.get(given.get('q') ?? '') : old.align,
    tabs: tabs ? tabs.slice(1).split(',', MOST_TABS).flatMap(tabStopOf) : old.tabs,
  };
}

function keyed(setting: string): [string, string] {
  const bare = setting.replace(/^x/, '');
  return [bare.slice(0, 1), bare.slice(1)];
}

function tabStopOf(stop: string): TabStop[] {
  const at = parseFloat(stop.replace(/^[a-z]/i, ''));
  return at > 0 ? [{ at, share: TAB_SHARES.get(stop[0]) ?? 0 }] : [];
}

/** Without a bar it is plain text. The space after a caret belongs to the caret. */
function stackOf(value: string): Run['content'] {
  const bar = /(?<!\\)(?:[/#]|\^ ?)/.exec(value);
  if (!bar) return plain(value);
  return {
    upper: plain(value.slice(0, bar.index)),
    lower: plain(value.slice(bar.index + bar[0].length)),
    bar: bar[0][0],
  };
}

/** In a stack, a backslash makes any character stand for itself. */
const escapedBy = (code: string): string => (isCharacter(code) ? characterOf(code) : code[1]);

const plain = (text: string): string =>
  text
    .split(STACK_CODE)
    .map((piece, i) => (i % 2 === 0 ? piece : escapedBy(piece)))
    .join('');
