// Finds the value in a project that a job's error is about.
import { namedColor } from '../../base/color.js';
import { SvgwireError } from '../../base/error.js';
import { camelCase } from '../../options/project/names.js';
import { itemsAt, type Keys } from '../../options/project/stored.js';
import { ACTIONS } from '../../shape/select/rules.js';
import type { Typed } from '../arguments.js';
import { scopesIn } from '../typed-flags.js';
import type { OpenProject } from './open.js';

interface Name {
  readonly option: string;
  readonly text: string;
  readonly keys: Keys;
}

/** For each option that picks by a plain name, the word for it in an error. */
const NOUNS: Record<string, string | undefined> = {
  layer: 'layer',
  id: 'id',
  color: 'colour',
  page: 'page',
  subtract: 'id or layer',
  intersect: 'id or layer',
};
const PLACES = ['part', 'scrap'];

/** The error at its line in the project, or as it is where its cause is elsewhere. */
export function located(error: unknown, project: OpenProject, typed: Typed, file = ''): unknown {
  if (!(error instanceof SvgwireError)) return error;
  const name = error.code === 'no-match' && missedName(error.message, project.options, typed);
  if (name) {
    const message = `"${name.text}" has no match in ${file}: ${error.message}`;
    return project.errorAt(name.keys, new SvgwireError(error.code, message, { cause: error }));
  }
  const keys = settingOf(error, project.options, typed);
  return keys ? project.errorAt(keys, error) : error;
}

const missedName = (message: string, stored: Typed, typed: Typed): Name | undefined =>
  namesIn(stored)
    .filter(({ option }) => !NOUNS[option] || typed[option] === undefined)
    .find((name) => isMissed(name, message));

/** The first flag that a message names is the one at fault. */
function settingOf({ code, message }: SvgwireError, stored: Typed, typed: Typed): Keys | undefined {
  const isOfFlags = code === 'bad-option' || (code === 'no-match' && message.startsWith('--'));
  const flag = isOfFlags ? /--[a-z-]+/.exec(message)?.[0] : undefined;
  const name = code === 'bad-profile' ? 'machine' : flag && camelCase(flag);
  const isIn = (options: Typed): boolean => Object.hasOwn(options, name ?? '');
  if (!name || [typed, ...scopesIn(typed)].some(isIn)) return undefined;
  const levels: [Typed, Keys][] = [[stored, ['options']], ...scopesWithKeys(stored)];
  const level = levels.find(([options]) => isIn(options));
  return level && [...level[1], name];
}

const scopesWithKeys = (stored: Typed): [Typed, Keys][] =>
  itemsAt(stored.for ?? [], ['options', 'for']) as [Typed, Keys][];

function namesIn(stored: Typed): Name[] {
  const listed = [...Object.keys(NOUNS), ...ACTIONS, ...PLACES].flatMap((option) =>
    itemsAt(stored[option] ?? [], ['options', option]).map(([item, keys]) => ({
      option,
      text: String(item),
      keys,
    })),
  );
  const scoped = scopesWithKeys(stored).map(([{ what }, keys]) => ({
    option: 'for',
    text: String(what),
    keys: [...keys, 'what'],
  }));
  return [...listed, ...scoped];
}

/** An error quotes only the term that failed, and often without its prefix. */
function isMissed({ option, text }: Name, message: string): boolean {
  if (PLACES.includes(option)) return message.startsWith(`--${option} `) && mentions(message, text);
  const [, noun, missed] = /has the (.+?) "(.*?)"\. It has/s.exec(message) ?? [];
  if (NOUNS[option]) return noun === NOUNS[option] && [text, namedColor(text)].includes(missed);
  return [text, ...text.split('+')].some((term) => {
    const [, prefix, bare = term] = /^(\w+):(.*)$/s.exec(term) ?? [];
    if (noun === undefined) return message.includes(`"${term}"`);
    const isOtherField = /^(layer|id|fill|stroke|page)$/.test(noun) && noun !== prefix;
    return !isOtherField && [term, bare].includes(missed);
  });
}

/** Whether the message has these numbers in a row, however it spaces them. */
function mentions(message: string, place: string): boolean {
  const numbersIn = (text: string): string =>
    ` ${(text.match(/-?\d*\.?\d+/g) ?? []).map(Number).join(' ')} `;
  return numbersIn(message).includes(numbersIn(place));
}
