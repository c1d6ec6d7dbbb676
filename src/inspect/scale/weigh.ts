// Weighs each scale by what it would make. docs/operations.md explains it.
import type { Drawing, Page } from '../../model/drawing.js';
import { type Candidate, candidatesFor } from './candidates.js';
import { type Dimensions, dimensionsOf } from './dimensions.js';
import { roundnessOf } from './roundness.js';

export interface Weighed extends Candidate {
  /** In natural log-odds. Only differences mean anything. */
  readonly score: number;
  readonly dimensions: Dimensions;
}

/** A size in mm, the natural logarithm of the factor by which it commonly varies, and the most it costs. */
interface Usual {
  readonly size: number;
  readonly spread: number;
  readonly worst: number;
}

/** From a key ring to a sheet. */
const SPAN: Usual = { size: 220, spread: 1.1, worst: Infinity };
/** A screw's. But a circle may also be a wheel, or a dot. */
const HOLE: Usual = { size: 4, spread: 0.8, worst: 3 };
/** A picture in px may be an icon, which is small at any dpi. */
const WORST_FOR_PICTURES = 3;
/** In mm, for the longer side: from a coin to half a sheet. A stated size in this range is believed. */
const BELIEVED = { least: 20, most: 1250 };

/** A small drawing on a page of a usual size is believed too. */
function isBelieved(longer: number, { width, height }: Page): boolean {
  const size = longer < BELIEVED.least ? Math.max(longer, width, height) : longer;
  return size >= BELIEVED.least && size <= BELIEVED.most;
}

/** The likeliest first. Nothing where there is nothing to weigh. */
export function weighScales({ page, shapes, toMm }: Drawing, longer: number): Weighed[] {
  const candidates = longer > 0 ? candidatesFor(page, isBelieved(longer, page)) : [];
  if (candidates.length === 0) return [];
  const asRead = dimensionsOf(shapes, toMm);
  if (!(asRead.span > 0)) return [];
  const weighed = candidates.map((candidate) => {
    const dimensions = scaled(asRead, candidate.factor);
    const score = candidate.prior + fitnessOf(dimensions, page, candidate.factor);
    return { ...candidate, dimensions, score };
  });
  return weighed.sort((a, b) => b.score - a.score);
}

function fitnessOf(dimensions: Dimensions, page: Page, factor: number): number {
  const { span, holes } = dimensions;
  const px = page.assumed && factor * page.userToMm[0];
  const mayBeIcon = page.assumed && span < SPAN.size;
  const ofSpan = costOf(span, mayBeIcon ? { ...SPAN, worst: WORST_FOR_PICTURES } : SPAN);
  const ofHole = holes.length > 0 ? costOf(holes[0], HOLE) : 0;
  return roundnessOf(dimensions, px) - ofSpan - ofHole;
}

const costOf = (value: number, { size, spread, worst }: Usual): number =>
  Math.min(worst, (Math.log(value / size) / spread) ** 2 / 2);

const scaled = ({ span, holes, lengths }: Dimensions, factor: number): Dimensions => ({
  span: span * factor,
  holes: holes.map((hole) => hole * factor),
  lengths: lengths.map((length) => length * factor),
});
