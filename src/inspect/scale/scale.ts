// The scale that a file was probably meant at, and the question where another is nearly as likely.
import { plain } from '../../base/numbers.js';
import { type Size, sizeOf, transformBox } from '../../geometry/box.js';
import { compose, scaling } from '../../geometry/matrix.js';
import { times } from '../../geometry/point.js';
import { drawingBounds, type Drawing, type Page } from '../../model/drawing.js';
import { ASKED_BELOW, type Question } from '../../model/question.js';
import { oddsInEither } from './roundness.js';
import { type Weighed, weighScales } from './weigh.js';

export interface LikelyScale {
  /** On the drawing's size as it was read. */
  readonly factor: number;
  /** As it is read with the flag. */
  readonly page: Page;
  /** Absent where the file is best left as it is. */
  readonly flag?: { readonly words: readonly string[]; readonly reason: string };
  readonly questions: readonly Question[];
}

/** The other questions need room too. */
const MOST_QUESTIONS = 2;
/**
 * The most that shapes alone can say against 96 dpi, so that it is still asked about. They show the
 * dpi that they were drawn at, but may since have been pasted into another file and cut from that.
 */
const BY_SHAPES_ALONE = 1.5;
/** Odds above which a size looks chosen, and is worth naming. */
const TELLING = 3;

/** Without `toMm`, the shapes are in the page's user units. A scale that the user gave is kept. */
export function likelyScale(
  { page, shapes, toMm = page.userToMm }: Omit<Drawing, 'toMm'> & Partial<Drawing>,
  isGiven = false,
): LikelyScale {
  const asRead = { factor: 1, page, questions: [] };
  if (isGiven) return asRead;
  const drawing = { page, shapes, toMm };
  const size = sizeOf(transformBox(drawingBounds(drawing), toMm));
  const [best, ...others] = weighScales(drawing, Math.max(size.width, size.height));
  if (!best) return asRead;
  const questions = others
    .map((other) => questionOf(other, best, size, marginOf(other, best, page)))
    .filter(({ margin, flags }) => margin < ASKED_BELOW && flags.length > 0)
    .sort((a, b) => a.margin - b.margin)
    .slice(0, MOST_QUESTIONS);
  const { factor, words } = best;
  if (factor === 1) return { ...asRead, questions };
  const flag = { words, reason: best.sign ?? reasonFor(best, size) };
  return { factor, page: scaledPage(page, factor), flag, questions };
}

function marginOf(other: Weighed, best: Weighed, { assumed }: Page): number {
  const isAgainstStandard = assumed && !assumed.exporterDpi && other.factor === 1 && !best.sign;
  return Math.min(best.score - other.score, isAgainstStandard ? BY_SHAPES_ALONE : Infinity);
}

function scaledPage(page: Page, factor: number): Page {
  const { width, height, userToMm, corner, assumed } = page;
  const ofPage = assumed?.isSized ? 1 : factor;
  return {
    ...page,
    width: width * ofPage,
    height: height * ofPage,
    userToMm: compose(scaling(factor), userToMm),
    corner: corner && times(corner, factor),
  };
}

/** To three digits, as a maker would say it. */
function figure(mm: number): string {
  return mm >= 100 ? plain(mm, 0) : plain(Number(mm.toPrecision(3)), 9);
}

/** The longer side. */
function sideText({ width, height }: Size, factor: number, instead: number): string {
  const side = Math.max(width, height);
  const way = width >= height ? 'wide' : 'high';
  return `${figure(side * factor)} mm ${way}, not ${figure(side * instead)} mm`;
}

function reasonFor({ factor, dimensions }: Weighed, size: Size): string {
  const hole = dimensions.holes.find((each) => oddsInEither(each, 'holes') > TELLING);
  const length = dimensions.lengths.find((each) => oddsInEither(each, 'lengths') > TELLING);
  const signs = [
    hole && `holes of ${figure(hole)} mm`,
    length && `lengths of ${figure(length)} mm`,
  ];
  const told = signs.filter(Boolean).join(' and ');
  return `that makes the drawing ${sideText(size, factor, 1)}${told && `, with ${told}`}`;
}

function questionOf(other: Weighed, best: Weighed, size: Size, margin: number): Question {
  const [hole] = other.dimensions.holes;
  const [instead] = best.dimensions.holes;
  const holes = hole ? ` Its holes would be ${figure(hole)} mm, not ${figure(instead)}.` : '';
  return {
    question: `Is the drawing ${sideText(size, other.factor, best.factor)}?${holes}`,
    flags: other.words,
    margin,
  };
}
