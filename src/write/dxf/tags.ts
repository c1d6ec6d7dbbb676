// What both versions of DXF share.

import { plain } from '../../base/numbers.js';
import { OWN_DXF } from '../../base/own-dxf.js';
import type { Unit } from '../../model/units.js';
import type { Tag } from './entities.js';

const UNITS: Readonly<Record<string, number | undefined>> = { in: 1, mm: 4, cm: 5, m: 6 };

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
