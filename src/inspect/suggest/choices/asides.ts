// What may lie beside the parts, and be no part of the job.
import { largest } from '../../../base/numbers.js';
import { type Box, contains, grow, overlaps } from '../../../geometry/box.js';
import {
  extentOf,
  type Figure,
  isLoop,
  isScrewHole,
  LETTER,
  shareOf,
  spanAlong,
} from '../survey/figure.js';
import { WEIGHTS } from '../weigh.js';
import { type Choice, counted, one } from './choice.js';
import { BY_EYE, type Inside, isTable, skipping } from './surroundings.js';

/** Natural log-odds that something beside the parts is no part. */
const ASIDE = {
  notes: 1.5,
  /** Large letters may be a sign's, to glue on. */
  signLetters: -3,
  offPage: 2.5,
  partsOffPage: -1.3,
  edgeView: 1.2,
  /** A view is drawn once, and a box has its strips in pairs. */
  copiedStrips: -1.8,
  table: 1,
  crumbs: -1.3,
};
/** A strip that is this many times as long as wide may be a part seen from its edge. */
const EDGE_ON = 14;
/** In mm, of a letter's radius. Nobody writes a note larger. */
const LARGEST_NOTE = 10;

interface Layout {
  readonly inside: Inside;
  readonly words: readonly Figure[][];
  /** What is likely only the sheet, or a drawing's border. */
  readonly sheets: ReadonlySet<Figure>;
}

/** Each only where a larger part is there too. */
export function asideChoices(
  free: readonly Figure[],
  all: readonly Figure[],
  { inside, words, sheets }: Layout,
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
  const isOnSheet = (figure: Figure): boolean =>
    !sheets.has(figure) && figure.holders.every((holder) => sheets.has(holder));
  const views = all.filter(isOnSheet);
  const strips = views.filter(
    (figure) =>
      isFree.has(figure) && isEdgeView(figure, views) && !inside.get(figure)?.some(isScrewHole),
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
    ...choiceOf(
      notes,
      'note',
      ASIDE.notes + ASIDE.signLetters * shareOf(notes.flat(), isSignLetter),
      'the lettering beside the parts is a note',
    ),
    ...choiceOf(
      strips.map(withHeld),
      'thin strip',
      areCopies(strips) ? ASIDE.copiedStrips : ASIDE.edgeView,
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

const isSignLetter = (figure: Figure): boolean => isLoop(figure) && figure.radius > LARGEST_NOTE;

const areCopies = (strips: readonly Figure[]): boolean =>
  strips.length > 1 && strips.every(({ area }) => Math.round(area) === Math.round(strips[0].area));

/** A thin strip that starts and ends level with a much wider part. */
function isEdgeView(strip: Figure, views: readonly Figure[]): boolean {
  if (strip.form !== 'rectangle') return false;
  const { way, sides } = extentOf(strip.contour);
  if (sides[0] < EDGE_ON * sides[1]) return false;
  const [from, to] = spanAlong(strip.contour, way);
  return views.some((part) => {
    if (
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
