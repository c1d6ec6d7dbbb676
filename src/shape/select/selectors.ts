// What `--cut` and its like may name: a colour, a layer, an id, a kind, or several with `+`.

import { channelsOf, namedColor } from '../../base/color.js';
import { SvgwireError } from '../../base/error.js';
import { leastBy } from '../../base/lists.js';
import { noMatch } from '../../base/suggest.js';
import { EDGE_TOLERANCE } from '../../base/tolerances.js';
import { stretch } from '../../geometry/matrix.js';
import { colorOf, pageBox, type Shape } from '../../model/drawing.js';
import type { UntrimmedDrawing, UntrimmedShape } from '../../model/untrimmed.js';
import { type Kind, KINDS, kindsIn } from './kinds.js';

export interface Selector {
  /** Of two that match a shape, the higher wins. */
  readonly rank: number;
  readonly matches: (shape: UntrimmedShape) => boolean;
  /** Whether it names a shape's colour or id, not just its kind or layer. */
  readonly isPersonal: boolean;
}

type Names = (shape: UntrimmedShape) => readonly (string | undefined)[];

const FIELDS: Record<string, { noun: string; rank: number; names: Names }> = {
  id: { noun: 'id', rank: 6, names: ({ source }) => [...source.groups, source.id] },
  shaper: { noun: 'Shaper cut type', rank: 5, names: ({ cutType }) => [cutType] },
  layer: { noun: 'layer', rank: 3, names: ({ layers, source }) => layers ?? [source.layer] },
  fill: { noun: 'fill', rank: 2, names: ({ source }) => [source.fill] },
  stroke: { noun: 'stroke', rank: 2, names: ({ source }) => [source.stroke] },
};
const COLOR = { noun: 'colour', rank: 2, names: ({ source }: Shape) => [colorOf(source)] };
const KIND_RANKS: Record<Kind, number> = { frame: 4, 'off-page': 4, fills: 1, lines: 1 };
/** Every shape, but weaker than any other name. */
export const REST = 'rest';
/** In each channel. Exporters shift colours, above all from CMYK. */
const NEAR = 10;

export class Selectors {
  readonly isKind: (shape: Shape, kind: Kind) => boolean;

  constructor(private readonly drawing: Pick<UntrimmedDrawing, 'page' | 'shapes'>) {
    const { page, shapes } = drawing;
    const box = pageBox({ page, shapes, toMm: page.userToMm });
    this.isKind = kindsIn(shapes, box, EDGE_TOLERANCE / stretch(page.userToMm));
  }

  /** Throws where the file has no such name. */
  named(what: string): Selector {
    const found = this.find(what);
    if (found instanceof SvgwireError) throw found;
    return found;
  }

  private find(what: string): Selector | SvgwireError {
    const whole = this.term(what);
    if (!(whole instanceof SvgwireError)) return whole;
    let failure = whole;
    for (const { index } of what.matchAll(/\+/g)) {
      const first = this.term(what.slice(0, index));
      const rest = first instanceof SvgwireError ? first : this.find(what.slice(index + 1));
      if (rest instanceof SvgwireError) failure = rest;
      else if (!(first instanceof SvgwireError)) return both(first, rest);
    }
    return failure;
  }

  private term(text: string): Selector | SvgwireError {
    if (text === REST) return { rank: 0, isPersonal: false, matches: () => true };
    const kind = KINDS.find((each) => each === text);
    if (kind) {
      return {
        rank: KIND_RANKS[kind],
        isPersonal: false,
        matches: (shape) => this.isKind(shape, kind),
      };
    }
    const [, prefix = '', rest = text] = /^(\w+):(.*)$/s.exec(text) ?? [];
    const isField = Object.hasOwn(FIELDS, prefix);
    const { noun, rank, names } = isField ? FIELDS[prefix] : COLOR;
    const given = isField ? rest : text;
    const known = this.namesBy(names);
    const name = rank === COLOR.rank ? nearestColor(given, known) : given;
    if (name !== undefined && known.has(name)) {
      const isPersonal = prefix !== 'layer';
      return { rank, isPersonal, matches: (shape) => names(shape).includes(name) };
    }
    return isField || namedColor(given) ? noMatch(noun, given, known) : this.unknown(text);
  }

  private namesBy(names: Names): Set<string> {
    const known = new Set<string>();
    for (const shape of this.drawing.shapes) {
      for (const name of names(shape)) if (name !== undefined) known.add(name);
    }
    return known;
  }

  private unknown(text: string): SvgwireError {
    const prefixed = (field: string): string[] =>
      [...this.namesBy(FIELDS[field].names)].map((name) => `${field}:${name}`);
    const meant = [...prefixed('layer'), ...prefixed('id')].filter((name) =>
      name.endsWith(`:${text}`),
    );
    const all = [...meant, ...KINDS, ...this.namesBy(COLOR.names), ...prefixed('layer')];
    return noMatch('colour or kind', text, all);
  }
}

const both = (a: Selector, b: Selector): Selector => ({
  rank: Math.floor(Math.max(a.rank, b.rank)) + 0.5,
  isPersonal: a.isPersonal || b.isPersonal,
  matches: (shape) => a.matches(shape) && b.matches(shape),
});

function nearestColor(text: string, known: ReadonlySet<string>): string | undefined {
  const wanted = namedColor(text);
  if (wanted === undefined) return text;
  const away = (color: string): number => {
    const differences = channelsOf(color).map((value, i) =>
      Math.abs(value - channelsOf(wanted)[i]),
    );
    return differences.every((each) => each <= NEAR) ? Math.hypot(...differences) : Infinity;
  };
  return leastBy(known, away);
}
