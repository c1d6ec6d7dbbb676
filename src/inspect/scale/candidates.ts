// The scales that a file may have been meant at, and how likely each is before its shapes are seen.
import { PAPER_ROUNDING } from '../../base/tolerances.js';
import type { Page } from '../../model/drawing.js';
import { capitalized } from '../../model/message.js';
import { isBed, paperOf } from '../../model/papers.js';
import { CSS_DPI, MM_PER_INCH, mmPer, type PhysicalUnit } from '../../model/units.js';

export interface Candidate {
  /** On the size as it was read. */
  readonly factor: number;
  /** None for a stated unit that no flag names. */
  readonly words: readonly string[];
  /** In natural log-odds. */
  readonly prior: number;
  /** What the page or its program says for it. */
  readonly sign?: string;
}

/** Where a px is a mm, and an inch, as scripts that give no unit mean it. */
const BARE = { mm: MM_PER_INCH, in: 1 };
/** For a program that we don't know. With no sign of another, 96 is no question. */
const BY_DPI = new Map([
  [CSS_DPI, 0],
  [72, -2.5],
  [90, -3],
  [BARE.mm, -3.5],
  [300, -4.5],
  [150, -5],
  [BARE.in, -5.5],
]);
/** For a program's own dpi, against 96. */
const EXPORTER = 3;
/** Affinity's px are those of the document, which has one of these unless its maker chose another. */
const OF_DOCUMENTS = { dpis: [72, CSS_DPI, 300], prior: 0 };
/** Hardly any page is a paper's size by chance, so this outweighs the program. Beds are many. */
const PAGE = { paper: 7, bed: 4 };

/** For a DXF that gives no unit. */
const BY_UNIT = new Map<PhysicalUnit, number>([
  ['mm', 0],
  ['in', -1.5],
  ['cm', -3.5],
  ['m', -4],
  ['pt', -4],
  ['px', -4],
]);
/** For inches, by `$MEASUREMENT`. Many programs leave it at inches whatever is drawn. */
const HINTED = { in: 0.5, mm: -1 };
/** For any unit other than the one that a file states. A DXF's is often only its template's. */
const MISSTATED = { dxf: -4, svg: -6 };
/** Two units that differ by less are the same. */
const SAME_UNIT = 0.001;

/** None where the file's own word is believed. */
export function candidatesFor(page: Page, isStatedSizeUsual: boolean): Candidate[] {
  if (page.assumed) return dpisFor(page, page.assumed);
  const isStated = !page.dxfUnit || page.dxfUnit.stated !== undefined;
  return isStated && isStatedSizeUsual ? [] : unitsFor(page, isStated);
}

function dpisFor(page: Page, assumed: NonNullable<Page['assumed']>): Candidate[] {
  const { exporter, exporterDpi, isSized } = assumed;
  return [...BY_DPI].map(([dpi, usual]) => {
    const factor = assumed.dpi / dpi;
    const isOwn = dpi === exporterDpi;
    const isOfDocument = exporter && !exporterDpi && OF_DOCUMENTS.dpis.includes(dpi);
    const otherwise = isOfDocument ? OF_DOCUMENTS.prior : usual;
    const sheet = isSized ? undefined : sheetAt(page, factor, dpi);
    const written = isOwn ? `${exporter} writes ${dpi} px to the inch` : undefined;
    return {
      factor,
      words: ['--dpi', `${dpi}`],
      prior: (isOwn ? EXPORTER : otherwise) + (sheet?.weight ?? 0),
      sign: sheet ? `the page is ${sheet.name} at ${dpi} dpi` : written,
    };
  });
}

function sheetAt(
  page: Page,
  factor: number,
  dpi: number,
): { name: string; weight: number } | undefined {
  const width = factor * page.width;
  const height = factor * page.height;
  // Pages are rounded up to whole px, but one in mm or inches is not.
  const rounding = dpi > BARE.mm ? PAPER_ROUNDING.px * mmPer('px', dpi) : 0;
  const slack = Math.max(PAPER_ROUNDING.mm, rounding);
  const paper = paperOf(width, height, slack);
  if (paper) return { name: capitalized(paper), weight: PAGE.paper };
  // Whole px make a bed in mm too often to mean anything.
  const counts = dpi !== BARE.mm && isBed(width, height, slack);
  return counts ? { name: "a laser's bed", weight: PAGE.bed } : undefined;
}

function unitsFor({ userToMm, dxfUnit }: Page, isStated: boolean): Candidate[] {
  const misstated = dxfUnit ? MISSTATED.dxf : MISSTATED.svg;
  const all = [...BY_UNIT].map(([unit, usual]): Candidate => {
    const hinted = unit === 'in' && dxfUnit?.hint ? HINTED[dxfUnit.hint] : 0;
    return {
      factor: mmPer(unit, CSS_DPI) / userToMm[0],
      words: ['--input-units', unit],
      prior: usual + hinted + (isStated ? misstated : 0),
    };
  });
  const isAsRead = ({ factor }: Candidate): boolean => Math.abs(factor - 1) < SAME_UNIT;
  const words = all.find(isAsRead)?.words ?? [];
  return [{ factor: 1, words, prior: 0 }, ...all.filter((each) => !isAsRead(each))];
}
