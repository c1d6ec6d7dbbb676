// DXF's colours, as `#rrggbb`.

import { numberedColor } from '../../base/dxf-colors.js';
import type { DxfRecord } from './record.js';

export const BY_BLOCK = 0;
export const BLACK = '#000000';

const hex = (rgb: number): string => `#${(rgb & 0xffffff).toString(16).padStart(6, '0')}`;

/** The record's own colour. Nothing where it takes its layer's or its block's. */
export function ownColorOf(record: DxfRecord): string | undefined {
  if (record.text(420) !== undefined) return hex(record.number(420));
  // A layer that is off has a negative number.
  const index = Math.abs(Math.trunc(record.number(62)));
  return index >= 1 && index <= 255 ? hex(numberedColor(index)) : undefined;
}
