// The size of a DXF's unit.

import type { DxfUnit, Page } from '../../model/drawing.js';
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

/** By `$MEASUREMENT`, which only chooses the hatch patterns and line types, and is often a template's. */
const HINTS = ['in', 'mm'] as const;

export function unitIn({ header }: DxfDocument, isGiven: boolean): DxfUnit {
  const valueOf = (name: string): number => parseFloat(header.get(name)?.text(70) ?? '');
  const stated = MM_PER_UNIT[valueOf('$INSUNITS')];
  const hint = HINTS[valueOf('$MEASUREMENT')];
  return { ...(stated && { stated }), ...(hint && { hint }), isGiven };
}

const HINT_TEXTS = {
  in: 'Its $MEASUREMENT suggests inches, but many files in mm say so too.',
  mm: 'Its $MEASUREMENT suggests mm too.',
};

export function warnOfNoUnit({ width, height, dxfUnit }: Page, warnings: Warnings): void {
  const size = (scale: number): string => sizeText(width * scale, height * scale);
  const fault = `the DXF gives no units, so it is taken as mm: ${size(1)}.`;
  const hint = dxfUnit?.hint ? [HINT_TEXTS[dxfUnit.hint]] : [];
  const advice = `--input-units mm confirms that, and --input-units in gives ${size(MM_PER_INCH)}.`;
  warnings.add('no-physical-size', [fault, ...hint, advice].join(' '));
}
