// What may lie round the parts, and be no part of the job.
import { channelsOf } from '../../../base/color.js';
import { sum } from '../../../base/numbers.js';
import { areaOfBox, type Box } from '../../../geometry/box.js';
import { sizeText } from '../../../model/message.js';
import { paperOf } from '../../../model/papers.js';
import {
  extentOf,
  type Figure,
  isLoop,
  isPlain,
  isScrewHole,
  LETTER,
  shareOf,
} from '../survey/figure.js';
import { type Choice, odds, one } from './choice.js';

/** Natural log-odds that a rectangle round other things is only the sheet. */
const FRAME = {
  usual: -4,
  /** People also fit the page to a plate. */
  fillsPage: 0.7,
  paperSize: 1.6,
  ownStyle: 1.8,
  /** By the share of the area in it that looks like parts. */
  holdsParts: 4,
  /** Screw holes in it, or one loop that nearly fills it, are a plate's. */
  screws: -3,
  inset: -2,
  roundCorners: -1.5,
  /** A fill that is nearly white, or lies under lines. */
  backdrop: 5.5,
  /** With a title block, in a style of its own, or of a paper's size. Otherwise it is rather a picture's frame. */
  doubleBorder: 4,
  pictureFrame: -1.5,
  /** Shapes in its own style with no holes of their own may be a stencil's. */
  stencil: -1.6,
};
/** In mm. People size a page, and draw to its edge, by eye. */
export const BY_EYE = 1;
/** In mm. Sheets and beds come in multiples of one of these. */
const SHEET_STEPS = [100, 101.6];
/** The least of each channel. */
const PALE = 200;
const MOST_FRAMES = 4;

export type Inside = ReadonlyMap<Figure | undefined, Figure[]>;

export const skipping = { action: 'skip', fate: 'left out' } as const;

/** `page` is absent for a DXF. */
export function frameChoices(
  free: readonly Figure[],
  all: readonly Figure[],
  inside: Inside,
  page?: Box,
): Choice[] {
  const isFrame = (figure: Figure): boolean =>
    figure.holders.length === 0 &&
    figure.form === 'rectangle' &&
    (inside.has(figure) ||
      [...figure.meets].some(({ area }) => area < figure.area / 2 && !figure.style.fill)) &&
    (figure.cells.length === 0 || hasFields(figure));
  return free
    .filter(isFrame)
    .slice(0, MOST_FRAMES)
    .map((frame) => {
      const { sides } = extentOf(frame.contour);
      const border = hasFields(frame) ? frame : innerBorderOf(frame, inside);
      return {
        ...skipping,
        figures: border ? drawingSheetOf(frame, border, all) : [frame],
        odds: FRAME.usual + sum(evidenceFor(frame, border, { all, inside, page }), Number),
        reason: border
          ? "that is a drawing's border and title block"
          : 'the rectangle round the parts is the sheet',
        subject: one(`the rectangle of ${sizeText(sides[0], sides[1])}`),
        fate: 'only the sheet',
        names: border && frame.style.stroke ? [frame.style.stroke, 'frame'] : ['frame'],
      };
    });
}

function evidenceFor(
  frame: Figure,
  border: Figure | undefined,
  { all, inside, page }: { all: readonly Figure[]; inside: Inside; page?: Box },
): number[] {
  const { style, area, contour } = frame;
  const held = (inside.get(border ?? frame) ?? []).filter(
    (figure) => isLoop(figure) && (style.fill || !figure.style.fill || figure.area > LETTER),
  );
  const isPart = (figure: Figure): boolean =>
    inside.get(figure)?.some(isScrewHole) === true ||
    (figure.area > LETTER && (!isPlain(figure) || inside.has(figure)));
  const isAlike = (figure: Figure): boolean => figure.style === style;
  const isAlone = !style.fill && all.every((other) => other === frame || !isAlike(other));
  const isUnder =
    style.fill &&
    !style.stroke &&
    (Math.min(...channelsOf(style.fill)) >= PALE ||
      held.some((figure) => figure.style.stroke && isPart(figure)));
  const isSheet = isSheetSize(extentOf(contour).sides);
  const isDrawing = isSheet || hasFields(frame) || all.some(isTable) || !held.every(isAlike);
  const isStencil =
    held.some(isPart) && held.every((figure) => isAlike(figure) && !inside.has(figure));
  const fillsPage = page && area > 0.75 * areaOfBox(page);
  const screws = held.filter((figure) => isScrewHole(figure) && !inside.has(figure));
  return [
    odds(fillsPage, FRAME.fillsPage),
    odds(screws.length > 1, FRAME.screws),
    odds(!fillsPage && held.length === 1 && held[0].area > area / 2, FRAME.inset),
    odds(isSheet, FRAME.paperSize),
    odds(isAlone && held.some((figure) => isPart(figure) || !isPlain(figure)), FRAME.ownStyle),
    FRAME.holdsParts * shareOf(held, isPart, (figure) => figure.area),
    odds(
      contour.curves.some(({ kind }) => kind !== 'line'),
      FRAME.roundCorners,
    ),
    odds(isUnder, FRAME.backdrop),
    odds(border, isDrawing ? FRAME.doubleBorder : FRAME.pictureFrame),
    odds(isStencil, FRAME.stencil),
  ];
}

function isSheetSize(sides: readonly number[]): boolean {
  const isRound = (step: number): boolean =>
    sides.every(
      (side) =>
        side > 2 * step - BY_EYE && Math.abs(side - step * Math.round(side / step)) < BY_EYE,
    );
  return paperOf(sides[0], sides[1], BY_EYE) !== undefined || SHEET_STEPS.some(isRound);
}

/** A border and a title block that touch are one network: a large cell, and small ones round it. */
function hasFields({ cells, area }: Figure): boolean {
  const [largest, second] = cells.map((cell) => cell.area / area).sort((a, b) => b - a);
  return cells.length > 4 && largest > 0.55 && second < 0.08;
}

/** A second rectangle just inside, as the sheets of technical drawings have. A plate's rim has screws in it. */
function innerBorderOf(frame: Figure, inside: Inside): Figure | undefined {
  const held = inside.get(frame) ?? [];
  const inner = held.find(
    ({ form, area, style }) =>
      form === 'rectangle' && area > 0.8 * frame.area && style === frame.style,
  );
  const hasMore = inner && inside.get(inner)?.some(({ area }) => area > LETTER);
  return hasMore && !held.some(isScrewHole) ? inner : undefined;
}

/** All of its style, if the parts have another. Otherwise all that is on no part. */
function drawingSheetOf(frame: Figure, border: Figure, all: readonly Figure[]): Figure[] {
  const own = all.filter(({ style }) => style === frame.style);
  if (all.some(({ style, area }) => style !== frame.style && area > 0.05 * frame.area)) return own;
  const isOfSheet = (figure: Figure): boolean =>
    figure === frame || figure === border || isTable(figure);
  const isPart = (figure: Figure): boolean => !isOfSheet(figure) && figure.area > LETTER / 4;
  return own.filter((figure) => !isPart(figure) && !figure.holders.some(isPart));
}

/** In mm²: a field of a title block has room for a line or two of text. */
const FIELD = { least: 40, most: 3000 };

export function isTable({ cells, form }: Figure): boolean {
  const isField = ({ form: own, area }: Figure['cells'][number]): boolean =>
    own === 'rectangle' && area > FIELD.least && area < FIELD.most;
  const sizes = new Set(cells.map(({ area }) => Math.round(area)));
  return (
    form === 'rectangle' && cells.length > 3 && sizes.size > 2 && shareOf(cells, isField) > 0.7
  );
}
