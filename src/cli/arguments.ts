import { parseArgs } from 'node:util';
import { badOption } from '../base/error.js';
import { didYouMean } from '../base/suggest.js';
import { parseValue } from '../options/settings.js';
import { flagOf, OPTIONS } from '../options/table.js';
import type { Kind } from '../options/values.js';
import { COMMANDS, FLAGS, type Flags } from './flags.js';

/** Options by the library's names, with their values as they were typed or stored. */
export type Typed = Readonly<Record<string, unknown>>;

export interface Request {
  readonly command: (typeof COMMANDS)[number];
  readonly files: readonly string[];
  /** Some of the files were named by their folder. */
  readonly hasFolder?: boolean;
  readonly flags: Flags;
  readonly options: Typed;
}

type Entry = Kind<never, unknown> & {
  readonly name: string;
  readonly short?: string;
  readonly isScoped?: boolean;
};

const ENTRIES = new Map<string, Entry>(
  Object.entries({ ...OPTIONS, ...FLAGS }).map(([name, kind]) => [
    flagOf(name).slice(2),
    { ...kind, name },
  ]),
);

export function parseArguments(args: string[]): Request {
  const spec = [...ENTRIES].map(([flag, { placeholder, short }]) => [
    flag,
    { type: placeholder ? 'string' : 'boolean', ...(short && { short }) },
  ]);
  // Strict parsing would refuse a negative number as a value.
  const { tokens, positionals } = parseArgs({
    args,
    options: Object.fromEntries(spec),
    strict: false,
    tokens: true,
  });
  const flags: Record<string, unknown> = {};
  const options: Record<string, unknown> = {};
  const scopes: Record<string, unknown>[] = [];
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    const entry = ENTRIES.get(token.name);
    if (!entry) {
      const known = [...ENTRIES.keys()].map((flag) => `--${flag}`);
      const advice = didYouMean(token.rawName, known) || ' See svgwire --help.';
      throw badOption(`there is no option ${token.rawName}.${advice}`);
    }
    const value = valueOf(entry, token);
    if (entry.name in FLAGS) flags[entry.name] = parseValue(entry.name, entry, value);
    else if (entry.name === 'for') scopes.push({ what: value });
    else {
      const own = (entry.isScoped && scopes.at(-1)) || options;
      own[entry.name] = entry.repeatable ? [own[entry.name] ?? [], value].flat() : value;
    }
  }
  const flagOrder = tokens.flatMap((token) => (token.kind === 'option' ? token.name : []));
  const command = COMMANDS.find((name) => name === positionals[0]);
  return {
    command: command ?? 'convert',
    files: positionals.slice(command ? 1 : 0),
    flags,
    options: { ...options, ...(scopes.length > 0 && { for: scopes }), flagOrder },
  };
}

function valueOf(
  { placeholder }: Entry,
  { rawName, value, inlineValue }: { rawName: string; value?: string; inlineValue?: boolean },
): string | true {
  if (!placeholder && value !== undefined) throw badOption(`${rawName} takes no value.`);
  if (placeholder && (value === undefined || (!inlineValue && value.startsWith('--')))) {
    throw badOption(`${rawName} needs a value: ${rawName} ${placeholder}.`);
  }
  return value ?? true;
}
