// A project's options with the typed flags, which win.
import { groupBy } from '../../base/lists.js';
import { rivalsOf } from '../../options/project/names.js';
import { OPTIONS } from '../../options/table.js';
import type { Rule } from '../../shape/select/rules.js';
import type { FormatName } from '../../write/formats.js';
import type { Request, Typed } from '../arguments.js';
import { formatOf, isReport } from '../output-format.js';
import { isAction, rulesIn, scopesIn } from '../typed-flags.js';

/** Options that other formats refuse, and so go when the project's format does. */
const FORMATS_OF: Record<string, readonly unknown[]> = {
  dxfVersion: ['dxf'],
  triangulate: ['regions'],
  plane: ['trajectory', 'html'],
};

export function merged(stored: Typed, request: Request): Typed {
  const { options: typed } = request;
  const own = stored.format ? OPTIONS.format.parse(stored.format as FormatName) : undefined;
  const format = formatOf(request, own);
  const isUnfit = (name: string): boolean =>
    name === 'split'
      ? isReport(request)
      : format !== own && FORMATS_OF[name]?.includes(format) === false;
  const kept = without(stored, (name) => isUnfit(name) || isOverruled(name, typed));
  return {
    ...withRules({ ...kept, ...typed }, mergedRules(rulesIn(stored), rulesIn(typed))),
    part: mergedPlaces('part', stored, typed),
    scrap: mergedPlaces('scrap', stored, typed),
    for: mergedScopes(scopesIn(stored), scopesIn(typed)),
    format,
  };
}

export const without = (options: Typed, goes: (name: string) => boolean): Typed =>
  Object.fromEntries(Object.entries(options).filter(([name]) => !goes(name)));

const isOverruled = (name: string, typed: Typed): boolean =>
  [name, ...rivalsOf(name)].some((each) => typed[each] !== undefined);

const unlessEmpty = <T>(list: T[]): T[] | undefined => (list.length > 0 ? list : undefined);

/** The later of two alike wins. What is typed again is kept once, so that saving adds nothing. */
function mergedRules(stored: readonly Rule[], typed: readonly Rule[]): Rule[] {
  const isTyped = ({ action, what }: Rule): boolean =>
    typed.some((rule) => rule.action === action && rule.what === what);
  return [...stored.filter((rule) => !isTyped(rule)), ...typed];
}

/** Each place is a correction of its own, so a typed one replaces only the same place. */
function mergedPlaces(name: 'part' | 'scrap', stored: Typed, typed: Typed): unknown[] | undefined {
  const again = [typed.part, typed.scrap].flat();
  const kept = [stored[name] ?? []].flat().filter((place) => !again.includes(place));
  return unlessEmpty([kept, typed[name] ?? []].flat());
}

function mergedScopes(stored: readonly Typed[], typed: readonly Typed[]): Typed[] | undefined {
  const kept = stored.flatMap(({ what, ...settings }) => {
    const alike = typed.filter((scope) => scope.what === what);
    const left = without(settings, (name) => alike.some((scope) => isOverruled(name, scope)));
    return alike.length > 0 && Object.keys(left).length === 0 ? [] : { what, ...left };
  });
  return unlessEmpty([...kept, ...typed]);
}

/** With these rules in place of its own, and as little of `flagOrder` as keeps their order. */
export function withRules(options: Typed, rules: readonly Rule[]): Typed {
  const groups = [...groupBy(rules, ({ action }) => action)];
  const lists = Object.fromEntries(
    groups.map(([action, own]) => [action, own.map(({ what }) => what)]),
  );
  // Past the end of `flagOrder`, rules go by the order of the keys.
  const ranks = rules.map((rule) => groups.findIndex(([action]) => action === rule.action));
  const needed = ranks.findLastIndex((rank, i) => rank < ranks[i - 1]);
  return {
    ...without(options, (name) => isAction(name) || name === 'flagOrder'),
    ...lists,
    ...(needed > 0 && { flagOrder: rules.slice(0, needed).map(({ action }) => action) }),
  };
}
