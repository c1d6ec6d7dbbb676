// The dpi that a file in px was probably meant to have.

import type { Page } from '../../model/drawing.js';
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
    // Exporters round a page up to whole px.
    const paper = paperOf(scale * width, scale * height, Math.max(0.3, 1.05 * mmPer('px', dpi)));
    return paper ? { dpi, reason: `the page is ${titled(paper)} at ${dpi} dpi` } : [];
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

const titled = (name: string): string => name[0].toUpperCase() + name.slice(1);
