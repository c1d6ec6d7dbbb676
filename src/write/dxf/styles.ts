// Layers, colours, line types and weights, in both versions of DXF.
import { range } from '../../base/columns.js';
import { numberedColor } from '../../base/dxf-colors.js';
import { groupBy, leastBy, remembered } from '../../base/lists.js';
import { namer } from '../../base/markup.js';
import { sum } from '../../base/numbers.js';
import type { Curves } from '../../make/sample/curves.js';
import { colorOf, layerOf, type LineType, type Source } from '../../model/drawing.js';
import type { Tag } from './entities.js';

/** A table's record: its name, and its own tags. */
export type Entry = readonly [name: string, tags: readonly Tag[]];

export const CODES = { lineType: 6, layer: 8, scale: 48, element: 74, weight: 370, trueColor: 420 };
const COLOR = 62;
const BLACK = 7;
/** Every program has these, so a colour without a number gets the nearest of them besides. */
const PLAIN_COLORS = range(1, BLACK + 1);
const NUMBERS = new Map(
  range(1, 256)
    .reverse()
    .map((index) => [numberedColor(index), index]),
);

export class Styles {
  private readonly layerNames = new Map<string | undefined, string>();
  private readonly types = new Map<string, Entry>();
  private readonly uniqueType = namer();
  private readonly byLayer: Map<string, Source[]>;

  /** `legal` makes a name that this version takes, and `solid` is its spelling of the solid line type. */
  constructor(
    private readonly curves: Curves,
    private readonly legal: (name: string) => string,
    private readonly solid: string,
  ) {
    const sources = [...new Set(curves.contours.map(({ source }) => source))];
    const unique = namer();
    for (const layer of new Set([undefined, ...sources.map(layerOf)])) {
      this.layerNames.set(layer, layer === '0' ? '0' : unique(legal(layer ?? '0')));
    }
    for (const name of ['ByBlock', 'ByLayer', solid]) this.uniqueType(name);
    for (const source of sources) this.typeNameOf(source);
    this.byLayer = groupBy(sources, (source) => this.layerNameOf(source));
  }

  /** Those other than the solid one. */
  get lineTypes(): Entry[] {
    return [...this.types.values()];
  }

  /** A layer has the colour, type and weight that all its shapes have in common. */
  get layers(): Entry[] {
    return [...new Set(this.layerNames.values())].map((name) => {
      const sources = this.byLayer.get(name) ?? [];
      const shared = <T>(valueOf: (source: Source) => T): T | undefined =>
        new Set(sources.map(valueOf)).size === 1 ? valueOf(sources[0]) : undefined;
      const color = colorTags(shared(colorOf));
      const type: Tag = [CODES.lineType, shared((source) => this.typeNameOf(source)) ?? this.solid];
      const weight = weightTags(shared(({ lineWeight }) => lineWeight));
      return [name, [...(color.length > 0 ? color : [[COLOR, BLACK] as const]), type, ...weight]];
    });
  }

  layerNameOf(source: Source): string {
    return this.layerNames.get(layerOf(source)) ?? '0';
  }

  /** All but its layer. */
  tagsOf(source: Source): Tag[] {
    const type = this.typeNameOf(source);
    const scale = type && source.lineType?.scale;
    return [
      ...(type ? [[CODES.lineType, type] as const] : []),
      ...colorTags(colorOf(source)),
      ...weightTags(source.lineWeight),
      ...(scale ? [[CODES.scale, scale] as const] : []),
    ];
  }

  private typeNameOf({ lineType, inPieces }: Source): string | undefined {
    // Dashes that have been drawn are solid lines.
    if (!lineType || (inPieces && lineType.pattern.length === 0)) return undefined;
    const key = `${lineType.pattern} ${lineType.name}`;
    return remembered(this.types, key, () => this.entryFor(lineType))[0];
  }

  private entryFor({ name, pattern }: LineType): Entry {
    const lengths = pattern.map((mm) => mm / this.curves.frame.mmPerUnit);
    return [this.uniqueType(this.legal(name)), lineTypeTags('', lengths)];
  }
}

export const lineTypeTags = (description: string, lengths: readonly number[] = []): Tag[] => [
  [3, description],
  [72, 65],
  [73, lengths.length],
  [40, sum(lengths, Math.abs)],
  ...lengths.flatMap((length): Tag[] => [
    [49, length],
    [CODES.element, 0],
  ]),
];

const weightTags = (mm?: number): Tag[] =>
  mm === undefined ? [] : [[CODES.weight, Math.round(100 * mm)]];

function colorTags(color: string | undefined): Tag[] {
  if (!color?.startsWith('#')) return [];
  const rgb = parseInt(color.slice(1), 16);
  const difference = (index: number): number =>
    sum([0, 8, 16], (shift) =>
      Math.abs(((rgb >> shift) & 255) - ((numberedColor(index) >> shift) & 255)),
    );
  const index = NUMBERS.get(rgb) ?? leastBy(PLAIN_COLORS, difference) ?? BLACK;
  const numbered: Tag = [COLOR, index];
  // Programs differ a little on the numbers past the plain ones.
  return index <= BLACK && NUMBERS.has(rgb) ? [numbered] : [numbered, [CODES.trueColor, rgb]];
}
