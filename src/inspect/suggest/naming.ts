// From what should happen to each shape, to the few flags that say so.

import { count } from '../../base/numbers.js';
import { matchesOf, type Rule } from '../../shape/select/rules.js';
import type { Selectors } from '../../shape/select/selectors.js';
import { isPaper, type Item } from './survey.js';
import type { Sheet, Verdict } from './verdicts.js';

export interface NamedRule extends Rule {
  readonly reason: string;
}

/** More flags than this for one verdict help nobody. */
const MOST_NAMES = 12;

/** The user's own rules stay in force: no name is given that would take a shape from them. */
export function rulesFor(sheet: Sheet, own: readonly Rule[], selectors: Selectors): NamedRule[] {
  const shapes = sheet.items.map(({ shape }) => shape);
  const taken = matchesOf(shapes, own, selectors);
  const places = new Map(sheet.items.map((item, i) => [item, i]));
  // The rank of the name that has each shape so far.
  const ranks = shapes.map(() => 0);
  const rules: NamedRule[] = [];

  const tryName = (what: string, { action, reason }: Verdict, wanted: Set<number>): void => {
    const { rank, matches } = selectors.named(what);
    const won = [...shapes.keys()].filter(
      (i) => rank >= ranks[i] && rank > (taken[i]?.rank ?? 0) && matches(shapes[i]),
    );
    const isRight = won.every((i) => !taken[i] && sheet.actionOf(sheet.items[i]) === action);
    if (!isRight || !won.some((i) => wanted.has(i))) return;
    rules.push({ action, what, reason });
    for (const i of won) {
      ranks[i] = rank;
      wanted.delete(i);
    }
  };
  const name = (verdict: Verdict): number => {
    const wanted = new Set(
      verdict.items.map((item) => places.get(item) ?? 0).filter((i) => !taken[i] && !ranks[i]),
    );
    for (const namer of [() => verdict.names ?? [], ...NAMERS]) {
      const names = new Set([...wanted].flatMap((i) => namer(sheet.items[i])));
      for (const what of names.size <= MOST_NAMES ? names : []) {
        if (wanted.size > 0 && isPrintable(what)) tryName(what, verdict, wanted);
      }
    }
    return wanted.size;
  };

  for (const verdict of sheet.verdicts.filter(({ action }) => action !== 'cut')) {
    const missed = name(verdict);
    if (missed === 0) continue;
    const fault = `No flag tells apart ${count(missed, 'shape')} to ${verdict.action}`;
    sheet.doubts.push(`${fault} (${verdict.reason}). Give those a colour of their own.`);
  }
  // A white hole through a pocket would be left standing with it, unless it is named.
  if (rules.some(({ action }) => action === 'pocket') && sheet.cuts.some(isPaper)) {
    const before = rules.length;
    if (name({ action: 'cut', items: sheet.cuts, reason: 'these go right through' }) > 0) {
      rules.length = before;
    }
  }
  return rules;
}

const isPrintable = (name: string): boolean => !/[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]/u.test(name);

/** From the broadest names to the narrowest. */
const NAMERS: ((item: Item) => string[])[] = [
  paintNames,
  (item) => paintNames(item).map((paint) => `${paint}+${kindName(item)}`),
  (item) => {
    const { layer } = item.shape.source;
    return layer ? paintNames(item).map((paint) => `layer:${layer}+${paint}`) : [];
  },
  ({ shape: { source } }) => source.groups.slice(-1).map((id) => `id:${id}`),
  ({ shape: { source } }) => (source.id ? [`id:${source.id}`] : []),
];

function paintNames({ shape: { source }, isSolid }: Item): string[] {
  const paint = isSolid ? 'fill' : 'stroke';
  return source[paint] ? [`${paint}:${source[paint]}`] : [];
}

function kindName({ shape: { source }, isFill, isSolid }: Item): string {
  if (isFill) return 'fills';
  return isSolid ? `stroke:${source.stroke}` : 'lines';
}
