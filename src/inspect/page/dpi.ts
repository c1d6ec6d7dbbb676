// The dpi that a file in px was probably meant to have.

import { PAPER_ROUNDING } from '../../base/tolerances.js';
import type { Page } from '../../model/drawing.js';
import { capitalized } from '../../model/message.js';
import { paperOf } from '../../model/papers.js';
import { CSS_DPI, mmPer } from '../../model/units.js';

export interface LikelyDpi {
  readonly dpi: number;
  readonly reason: string;
}

/** The commonest first. */
const USUAL = [CSS_DPI, 72, 90, 300, 150];

/** Nothing where 96 is as likely as any. A paper size is better evidence than the program. */
export function likelyDpi({ width, height, assumed }: Page): LikelyDpi | undefined {
  if (!assumed) return undefined;
  const { exporter, exporterDpi, isSized } = assumed;
  const tried = isSized ? [] : [exporterDpi ?? CSS_DPI, ...USUAL];
  const papers = tried.flatMap((dpi) => {
    const scale = assumed.dpi / dpi;
    const slack = Math.max(PAPER_ROUNDING.mm, PAPER_ROUNDING.px * mmPer('px', dpi));
    const paper = paperOf(scale * width, scale * height, slack);
    return paper ? { dpi, reason: `the page is ${capitalized(paper)} at ${dpi} dpi` } : [];
  });
  const written = exporterDpi && {
    dpi: exporterDpi,
    reason: `${exporter} writes ${exporterDpi} px to the inch`,
  };
  const readings = written ? [...papers, written] : papers;
  const [best] = readings;
  if (!best || best.dpi === CSS_DPI) return undefined;
  const other = readings.find(({ dpi }) => dpi !== best.dpi);
  const doubt = other ? `, though ${other.reason}, which would be --dpi ${other.dpi}` : '';
  return { dpi: best.dpi, reason: best.reason + doubt };
}
