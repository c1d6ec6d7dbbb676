// What may lie round the parts or beside them, and be no part of the job.
import { channelsOf } from '../../../base/color.js';
import { largest } from '../../../base/numbers.js';
import { areaOfBox, type Box, contains, grow, overlaps } from '../../../geometry/box.js';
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
  spanAlong,
} from '../survey/figure.js';
import { WEIGHTS } from '../weigh.js';
import { type Choice, counted, odds, one } from './choice.js';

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
  doubleBorder: 4,
};
/** Natural log-odds that something beside the parts is no part. */
const ASIDE = {
  notes: 1.5,
  offPage: 2.5,
  partsOffPage: -1.3,
  edgeView: 1.2,
  table: 1,
  crumbs: -1.3,
};
/** In mm. People size a page, and draw to its edge, by eye. */
const BY_EYE = 1;
/** In mm. Sheets and beds come in multiples of one of these. */
const SHEET_STEPS = [100, 101.6];
/** The least of each channel. */
const PALE = 200;
const MOST_FRAMES = 4;
/** A strip that is this many times as long as wide may be a part seen from its edge. */
const EDGE_ON = 14;

type Inside = ReadonlyMap<Figure | undefined, Figure[]>;

const skipping = { action: 'skip', fate: 'no part of the job' } as const;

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
      const isAlone = all.every((other) => other === frame || other.style !== frame.style);
      const held = (inside.get(border ?? frame) ?? []).filter(
        (figure) =>
          isLoop(figure) && (frame.style.fill || !figure.style.fill || figure.area > LETTER),
      );
      const isPart = (figure: Figure): boolean =>
        inside.get(figure)?.some(isScrewHole) === true ||
        (figure.area > LETTER && (!isPlain(figure) || inside.has(figure)));
      const isUnder =
        frame.style.fill &&
        !frame.style.stroke &&
        (Math.min(...channelsOf(frame.style.fill)) >= PALE ||
          held.some((figure) => figure.style.stroke && isPart(figure)));
      const fillsPage = page && frame.area > 0.75 * areaOfBox(page);
      const evidence = [
        odds(fillsPage, FRAME.fillsPage),
        odds(
          held.filter((figure) => isScrewHole(figure) && !inside.has(figure)).length > 1,
          FRAME.screws,
        ),
        odds(!fillsPage && held.length === 1 && held[0].area > frame.area / 2, FRAME.inset),
        odds(isSheetSize(sides), FRAME.paperSize),
        odds(
          isAlone && !frame.style.fill && held.some((figure) => isPart(figure) || !isPlain(figure)),
          FRAME.ownStyle,
        ),
        FRAME.holdsParts * shareOf(held, isPart, ({ area }) => area),
        odds(
          frame.contour.curves.some(({ kind }) => kind !== 'line'),
          FRAME.roundCorners,
        ),
        odds(isUnder, FRAME.backdrop),
        odds(border, FRAME.doubleBorder),
      ];
      return {
        ...skipping,
        figures: border ? drawingSheetOf(frame, border, all) : [frame],
        odds: evidence.reduce((total, amount) => total + amount, FRAME.usual),
        reason: border
          ? "that is a drawing's border and title block"
          : 'the rectangle round the parts is the sheet',
        subject: one(`the rectangle of ${sizeText(sides[0], sides[1])}`),
        fate: 'only the sheet',
        names: border && frame.style.stroke ? [frame.style.stroke, 'frame'] : ['frame'],
      };
    });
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

function isTable({ cells, form }: Figure): boolean {
  const isField = ({ form: own, area }: Figure['cells'][number]): boolean =>
    own === 'rectangle' && area > FIELD.least && area < FIELD.most;
  const sizes = new Set(cells.map(({ area }) => Math.round(area)));
  return (
    form === 'rectangle' && cells.length > 3 && sizes.size > 2 && shareOf(cells, isField) > 0.7
  );
}

/** Each only where a larger part is there too. */
export function asideChoices(
  free: readonly Figure[],
  all: readonly Figure[],
  inside: Inside,
  words: readonly Figure[][],
): Choice[] {
  const [first] = all;
  const isFree = new Set(free);
  const withHeld = (figure: Figure): Figure[] => [
    figure,
    ...figure.dividers,
    ...(inside.get(figure) ?? []).flatMap(withHeld),
  ];
  const outermost = free.filter((figure) => figure !== first && figure.holders.length === 0);
  const notes = words.filter(
    (word) => word[0].holders.length === 0 && isFree.has(word[0]) && first.area > 2 * LETTER,
  );
  const noted = new Set(notes.flat());
  // Not even a file that says to cut them can have meant stray circles as parts.
  const crumbs = all
    .slice(1)
    .filter(
      (figure) =>
        figure.holders.length === 0 &&
        isLoop(figure) &&
        !inside.has(figure) &&
        !noted.has(figure) &&
        (isScrewHole(figure) || figure.area < 10),
    );
  const choiceOf = (
    clusters: Figure[][],
    noun: string,
    amount: number,
    reason: string,
  ): Choice[] =>
    clusters.length > 0
      ? [
          {
            ...skipping,
            clusters,
            figures: clusters.flat(),
            odds: amount,
            reason,
            subject: counted(clusters.length, noun, ' beside the parts'),
          },
        ]
      : [];
  return [
    ...choiceOf(notes, 'note', ASIDE.notes, 'the lettering beside the parts is a note'),
    ...choiceOf(
      outermost
        .filter((figure) => isEdgeView(figure, all) && !inside.get(figure)?.some(isScrewHole))
        .map(withHeld),
      'thin strip',
      ASIDE.edgeView,
      'that strip is a part seen from its edge',
    ),
    ...choiceOf(
      outermost
        .filter((figure) => isTable(figure) && !inside.get(figure)?.some(isScrewHole))
        .map(withHeld),
      'table',
      ASIDE.table,
      'that is a table or a title block',
    ),
    // Nothing tells a spacer from a stray circle, however many there are, so these are only ever asked about.
    ...choiceOf(
      crumbs.map((crumb) => [crumb]),
      'small piece',
      ASIDE.crumbs + WEIGHTS.crumbs * Math.log1p(crumbs.length),
      'these are too small to be parts',
    ),
  ];
}

/** A thin strip that starts and ends level with a much wider part. */
function isEdgeView(strip: Figure, all: readonly Figure[]): boolean {
  if (strip.form !== 'rectangle') return false;
  const { way, sides } = extentOf(strip.contour);
  if (sides[0] < EDGE_ON * sides[1]) return false;
  const [from, to] = spanAlong(strip.contour, way);
  return all.some((part) => {
    if (
      part.holders.length > 0 ||
      part.area < 3 * strip.area ||
      (part.form === 'rectangle' && strip.cells.length < 2 && sides[1] > 3)
    ) {
      return false;
    }
    const [start, end] = spanAlong(part.contour, way);
    return Math.max(Math.abs(start - from), Math.abs(end - to)) < 0.003 * sides[0];
  });
}

/** Where the drawing spills over the page's edge, the page means nothing. */
export function offPageChoices(
  free: readonly Figure[],
  all: readonly Figure[],
  page: Box,
): Choice[] {
  const isOff = ({ box }: Figure): boolean => !overlaps(page, box);
  const on = all.filter((figure) => !isOff(figure));
  const figures = free.filter(isOff);
  if (
    figures.length === 0 ||
    !on.some(isLoop) ||
    !on.every(({ box }) => contains(grow(page, BY_EYE), box))
  ) {
    return [];
  }
  const hasParts =
    largest(figures, ({ area, style }) => area / (style.stroke ? LETTER / 15 : LETTER)) > 1;
  return [
    {
      ...skipping,
      figures,
      odds: hasParts ? ASIDE.partsOffPage : ASIDE.offPage,
      reason: 'what lies off the page looks like notes',
      subject: one('what lies off the page'),
      names: ['off-page'],
    },
  ];
}
