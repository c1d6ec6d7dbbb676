// Which of the flags hold for a shape: the whole job's, and over them those of its scopes.
import type { OperationKind, Source } from '../model/drawing.js';
import { REST } from '../shape/select/selectors.js';
import { levelsOf, SCOPED_NAMES, type ScopedName, type Settings, type Work } from './settings.js';

export interface Held {
  readonly work: Work;
  /** For each setting, its place in `levelsOf`: 0 for the whole job's. */
  readonly levels: Readonly<Partial<Record<ScopedName, number>>>;
  /** The levels that hold, the weakest first. */
  readonly order: readonly number[];
}

/** What decides how far a flag outside any scope reaches. */
export interface Reach {
  readonly isLaser: boolean;
  readonly hasCuts: boolean;
}

/** Of each pair, the one that is given more narrowly holds. */
const RIVALS: Partial<Record<ScopedName, ScopedName>> = { passes: 'stepDown', stepDown: 'passes' };

/** The level that has the last word on a setting. */
export const decidingLevel = (name: ScopedName, { levels }: Held): number =>
  levels[name] ?? levels[RIVALS[name] ?? name] ?? 0;

export const goesThrough = ({ operation = 'cut' }: Source): boolean =>
  operation === 'cut' || operation === 'drill';

export function reaches(name: ScopedName, source: Source, { isLaser, hasCuts }: Reach): boolean {
  if (goesThrough(source)) return true;
  if (name === 'feed' || name === 'power') return !(isLaser && hasCuts);
  if (name === 'passes' || name === 'depth') return !hasCuts && source.operation !== 'pocket';
  return true;
}

export function heldFor(source: Source, settings: Settings, reach?: Reach): Held {
  const work: Record<string, unknown> = {};
  const levels: Partial<Record<ScopedName, number>> = {};
  const all = levelsOf(settings);
  const order = [0, ...scopesOf(source, settings).map((index) => index + 1)];
  for (const level of order) {
    for (const name of SCOPED_NAMES.filter((each) => all[level][each] !== undefined)) {
      if (level === 0 && reach && !reaches(name, source, reach)) continue;
      const rival = RIVALS[name];
      if (rival) {
        delete work[rival];
        delete levels[rival];
      }
      work[name] = all[level][name];
      levels[name] = level;
    }
  }
  return { work, levels, order };
}

/** An open line in an engraving becomes a score, and so comes into that operation's scopes too. */
function scopesOf({ scopes = [], operation }: Source, { for: all }: Settings): readonly number[] {
  const late = [...all.keys()].filter((i) => all[i].what === operation && !scopes.includes(i));
  if (late.length === 0) return scopes;
  const isWide = (i: number): boolean => all[i].what === 'engrave' || all[i].what === REST;
  return [...scopes.filter(isWide), ...late, ...scopes.filter((i) => !isWide(i))];
}

/** Hatching in a scope that holds an engraving is for that alone. */
export function withScopesOfCuts(settings: Settings, sources: readonly Source[]): Settings {
  if (settings.for.length === 0) return settings;
  const holding = (kind: OperationKind): Set<number> =>
    new Set(
      sources.flatMap(({ operation = 'cut', scopes = [] }) => (operation === kind ? scopes : [])),
    );
  const cut = holding('cut');
  const engraved = holding('engrave');
  const forCuts = settings.for.map((scope, i): Work => {
    if (!cut.has(i)) return {};
    return engraved.has(i) ? { ...scope, hatch: undefined } : scope;
  });
  return { ...settings, forCuts };
}

export const withoutKerfs = (settings: Settings): Settings => {
  const without = <T extends Work>(work: T): T => ({ ...work, kerf: undefined, side: undefined });
  return {
    ...without(settings),
    for: settings.for.map(without),
    forCuts: settings.forCuts?.map(without),
  };
};
