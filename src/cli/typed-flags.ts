// Options as the words of a command line.
import { settingsOf } from '../options/settings.js';
import { flagOf, OPTIONS } from '../options/table.js';
import { ACTIONS, type Rule } from '../shape/select/rules.js';
import type { Typed } from './arguments.js';

export const isAction = (name: string): boolean => ACTIONS.some((action) => action === name);

export const scopesIn = (options: Typed): Typed[] => [options.for ?? []].flat() as Typed[];

/** `--cut`, `--skip` and their like, in the order that settles their ties. */
export function rulesIn(options: Typed): readonly Rule[] {
  const own = Object.entries(options).filter(([name]) => isAction(name) || name === 'flagOrder');
  return settingsOf(Object.fromEntries(own)).rules;
}

/** Scopes go last, since a setting after one would belong to it. */
export function typedFlags(options: Typed, names = Object.keys(OPTIONS)): string[] {
  const plain = names.filter((name) => name !== 'for' && !isAction(name));
  const rules = rulesIn(options).filter(({ action }) => names.includes(action));
  const scopes = names.includes('for') ? scopesIn(options) : [];
  return [
    ...plain.flatMap((name) => wordsOf(name, options[name])),
    ...rules.flatMap(({ action, what }) => wordsOf(action, what)),
    ...scopes.flatMap((scope) => [...wordsOf('for', scope.what), ...typedFlags(scope, plain)]),
  ];
}

function wordsOf(name: string, given: unknown): string[] {
  const flag = flagOf(name);
  return [given ?? []].flat().flatMap((value) => {
    if (typeof value === 'boolean') return value ? flag : [];
    const text = String(value);
    // On its own, such a value would be taken for a flag.
    return text.startsWith('--') ? `${flag}=${text}` : [flag, text];
  });
}
