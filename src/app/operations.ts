// The table of shapes and their operations.

import { capitalized } from '../model/message.js';
import type { Contents, ShapeRow } from '../pipeline/api/contents.js';
import type { Action } from '../shape/select/rules.js';
import { actionOf, type Choices } from './choices.js';
import { byId, element } from './viewer/dom.js';

const ORDER: readonly Action[] = ['cut', 'score', 'engrave', 'drill', 'pocket', 'skip'];
const KIND_WORDS: Record<string, string | undefined> = {
  fills: 'filled shapes',
  lines: 'unfilled lines',
  dashed: 'dashed lines',
  text: 'text',
  frame: 'the frame',
  'off-page': 'off the page',
  rest: 'everything else',
};

export function showOperations(
  { rows, doubts }: Contents,
  choices: Choices,
  onChange: () => void,
): void {
  byId('rows').replaceChildren(...rows.flatMap((row) => linesFor(row, choices, onChange)));
  byId('doubts').replaceChildren(...doubts.map((doubt) => element('p', 'reason', doubt)));
  byId('operations').hidden = rows.length + doubts.length === 0;
}

const titleOf = (what: string): string =>
  what
    .split('+')
    .map((term) =>
      Object.hasOwn(KIND_WORDS, term) ? KIND_WORDS[term] : term.replace(/^(\w+):/, '$1 '),
    )
    .join(', ');

function linesFor(row: ShapeRow, choices: Choices, onChange: () => void): HTMLElement[] {
  const title = titleOf(row.what);
  const action = actionOf(row, choices);
  const select = element('select', '', ...ORDER.map((each) => new Option(capitalized(each), each)));
  if (!row.action) select.prepend(new Option('As its part', ''));
  select.value = action ?? '';
  select.setAttribute('aria-label', `Operation for ${title}`);
  select.addEventListener('change', () => {
    choices.actions[row.what] = ORDER.find((each) => each === select.value);
    onChange();
  });
  const name = element('th', '', ...row.colors.map(swatchOf), title);
  const line = element(
    'tr',
    '',
    Object.assign(name, { scope: 'row' }),
    element('td', '', String(row.shapes)),
    element('td', '', select),
  );
  const note = noteFor(row, action);
  if (!note) return [line];
  return [line, element('tr', '', Object.assign(element('td', 'reason', note), { colSpan: 3 }))];
}

function noteFor(row: ShapeRow, action?: Action): string | undefined {
  if (!row.action) {
    return 'White on a darker shape is a hole in it, and shares its operation. On its own, it is a part.';
  }
  if (!row.reason) return undefined;
  const unable = row.action === 'pocket' && action === 'skip' ? ' A pocket needs a router.' : '';
  return `Suggested to ${row.action}: ${row.reason.replace('leave this flag out', 'choose Cut')}.${unable}`;
}

function swatchOf(color: string): HTMLElement {
  const swatch = element('i', 'swatch');
  // A gradient's name would be fetched as an address.
  swatch.style.backgroundColor = /^#[\da-f]{6}$/.test(color) ? color : 'gray';
  return swatch;
}
