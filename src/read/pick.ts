// `--layer`, `--id` and `--color`. A shape must match one name of each kind that is given.
import { namedColor } from '../base/color.js';
import { noMatch } from '../base/suggest.js';
import { colorOf, type Source } from '../model/drawing.js';

export interface Picks {
  readonly layer?: readonly string[];
  readonly id?: readonly string[];
  readonly color?: readonly string[];
}

const NOUNS = { layer: 'layer', id: 'id', color: 'colour' };

type Names = (source: Source, layers: readonly string[]) => readonly (string | undefined)[];

const NAMES: Record<keyof Picks, Names> = {
  layer: (_, layers) => layers,
  id: ({ groups, id }) => [...groups, id],
  color: (source) => [colorOf(source)],
};

export class Picker {
  private readonly kinds: { kind: keyof Picks; wanted: readonly string[]; seen: Set<string> }[];

  constructor(picks: Picks) {
    const wanted = { ...picks, color: picks.color?.map((name) => namedColor(name) ?? name) };
    this.kinds = (['layer', 'id', 'color'] as const)
      .map((kind) => ({ kind, wanted: wanted[kind] ?? [], seen: new Set<string>() }))
      .filter((each) => each.wanted.length > 0);
  }

  accepts(source: Source, layers: readonly string[]): boolean {
    let accepted = true;
    for (const { kind, wanted, seen } of this.kinds) {
      const own = NAMES[kind](source, layers);
      const names = own.filter((name) => name !== undefined);
      for (const name of names) seen.add(name);
      accepted &&= names.some((name) => wanted.includes(name));
    }
    return accepted;
  }

  refuseUnmatched(): void {
    for (const { kind, wanted, seen } of this.kinds) {
      const missing = wanted.find((name) => !seen.has(name));
      if (missing !== undefined) throw noMatch(NOUNS[kind], missing, seen);
    }
  }
}
