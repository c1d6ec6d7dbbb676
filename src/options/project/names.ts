// The table of options, by names that come from a file.
import { CONFLICTS } from '../settings.js';
import { OPTIONS } from '../table.js';
import type { Kind } from '../values.js';

const KINDS = new Map<string, Kind<never, unknown>>(Object.entries(OPTIONS));
const RIVALS: readonly (readonly string[])[] = [...CONFLICTS, ['tolerance', 'deflection']];

export const kindOf = (name: string): Kind<never, unknown> | undefined => KINDS.get(name);

/** `clip: false` is `noClip: true`. */
export function inTableTerms([name, value]: [string, unknown]): [string, unknown] {
  const opposite = `no${name.charAt(0).toUpperCase()}${name.slice(1)}`;
  if (KINDS.has(name) || !KINDS.has(opposite)) return [name, value];
  return [opposite, typeof value === 'boolean' ? !value : value];
}

/** The options that can't hold together with this one. */
export const rivalsOf = (name: string): string[] =>
  RIVALS.flatMap((pair) => (pair.includes(name) ? pair.filter((each) => each !== name) : []));

export const camelCase = (flag: string): string =>
  flag.replace(/^-+/, '').replace(/[-_ ](\w)/g, (_, letter: string) => letter.toUpperCase());
