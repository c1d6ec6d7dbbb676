// The size of a DXF's unit.

import type { Page } from '../../model/drawing.js';
import { sizeText } from '../../model/message.js';
import { MM_PER_INCH } from '../../model/units.js';
import type { Warnings } from '../../model/warnings.js';
import type { DxfDocument } from './document.js';

const SURVEY_FOOT = 1_200_000 / 3937;
/** In mm, by the number in `$INSUNITS`. Those that are left out are for astronomers. */
const MM_PER_UNIT: Record<number, number | undefined> = {
  1: 25.4,
  2: 304.8,
  3: 1_609_344,
  4: 1,
  5: 10,
  6: 1000,
  7: 1e6,
  8: 25.4e-6,
  9: 0.0254,
  10: 914.4,
  11: 1e-7,
  12: 1e-6,
  13: 1e-3,
  14: 100,
  15: 1e4,
  16: 1e5,
  21: SURVEY_FOOT,
  22: SURVEY_FOOT / 12,
  23: 3 * SURVEY_FOOT,
  24: 5280 * SURVEY_FOOT,
};

/** In mm. Nothing where the file doesn't say. */
export const statedUnitOf = ({ header }: DxfDocument): number | undefined =>
  MM_PER_UNIT[header.get('$INSUNITS')?.number(70) ?? 0];

export function warnOfNoUnit({ width, height }: Page, warnings: Warnings): void {
  const size = (scale: number): string => sizeText(width * scale, height * scale);
  const fault = `the DXF gives no units, so it is taken as mm: ${size(1)}.`;
  const advice = `--input-units mm confirms that, and --input-units in gives ${size(MM_PER_INCH)}.`;
  warnings.add('no-physical-size', `${fault} ${advice}`);
}
