// What both versions of DXF share.

import { leastBy } from '../../base/lists.js';
import { namer } from '../../base/markup.js';
import { plain } from '../../base/numbers.js';
import { OWN_DXF } from '../../base/own-dxf.js';
import type { Curves } from '../../make/sample/curves.js';
import { layerOf } from '../../model/drawing.js';
import type { Unit } from '../../model/units.js';
import type { Tag } from './entities.js';

export const TRUE_COLOR = 420;
const UNITS: Readonly<Record<string, number | undefined>> = { in: 1, mm: 4, cm: 5, m: 6 };
/** The numbered colours from 1. The seventh is black on paper. */
const PALETTE = [0xff0000, 0xffff00, 0x00ff00, 0x00ffff, 0x0000ff, 0xff00ff, 0x000000];

export function* section(
  name: string,
  records: Iterable<readonly Tag[]>,
  decimals: number,
): Generator<string> {
  // Angles and bulges are multiplied by a radius, so they keep every digit.
  const number = (code: number, value: number): string => plain(value, code < 40 ? decimals : 13);
  const text = ([code, value]: Tag): string =>
    `${code}\n${typeof value === 'string' ? value : number(code, value)}\n`;
  yield `0\nSECTION\n2\n${name}\n`;
  for (const tags of records) yield tags.map(text).join('');
  yield '0\nENDSEC\n';
}

export const headerTags = (version: string, unit: Unit): Tag[] => [
  [9, '$ACADVER'],
  [1, version],
  [9, '$DWGCODEPAGE'],
  [3, 'ANSI_1252'],
  [9, '$HANDSEED'],
  [5, OWN_DXF.handleSeed],
  [9, '$INSUNITS'],
  [70, UNITS[unit] ?? 0],
  [9, '$MEASUREMENT'],
  [70, Number(unit !== 'in')],
];

/** A line type's tags, for one without dashes. */
export const solidLine = (description: string): Tag[] => [
  [3, description],
  [72, 65],
  [73, 0],
  [40, 0],
];

/** A layer's tags: black, with this line type. */
export const layerIn = (lineType: string): Tag[] => [
  [62, 7],
  [6, lineType],
];

/** A name for each layer, made by `legal`. No two are alike. */
export function layerNames(
  { contours }: Curves,
  legal: (layer: string) => string,
): Map<string | undefined, string> {
  const unique = namer();
  const layers = new Set([undefined, ...contours.map(({ source }) => layerOf(source))]);
  return new Map(
    [...layers].map((layer) => [layer, layer === '0' ? '0' : unique(legal(layer ?? '0'))]),
  );
}

export function colorTags(color: string | undefined): Tag[] {
  if (!color?.startsWith('#')) return [];
  const rgb = parseInt(color.slice(1), 16);
  const difference = (i: number): number =>
    [0, 8, 16].reduce(
      (total, shift) => total + Math.abs(((rgb >> shift) & 255) - ((PALETTE[i] >> shift) & 255)),
      0,
    );
  const index = leastBy(PALETTE.keys(), difference) ?? 6;
  const numbered: Tag = [62, index + 1];
  return PALETTE[index] === rgb ? [numbered] : [numbered, [TRUE_COLOR, rgb]];
}
