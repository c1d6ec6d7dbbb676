// The flags that a file probably needs, each with its reason. docs/operations.md lists the rules.

import { isPastLimit } from '../../base/error.js';
import type { Task } from '../../base/task.js';
import { SUGGESTION_CLOSE, type Tolerances } from '../../base/tolerances.js';
import { boxOfSize, grow } from '../../geometry/box.js';
import { isClosed } from '../../geometry/contour.js';
import { colorOf, type Source } from '../../model/drawing.js';
import type { DrawnContour } from '../../model/drawn.js';
import { likeliest, type Question } from '../../model/question.js';
import type { UntrimmedDrawing } from '../../model/untrimmed.js';
import { firstLoosePiece } from '../../shape/heal/advice.js';
import { bareOpenFills } from '../../shape/heal/open-fills.js';
import { LINE_ART, mapOf } from '../../shape/map/map.js';
import { firstLooseEdge, networksIn } from '../../shape/map/networks.js';
import type { NamedPiece } from '../../shape/parts/sorting.js';
import { matchesOf, type Rule } from '../../shape/select/rules.js';
import { Selectors } from '../../shape/select/selectors.js';
import { likelyScale } from '../scale/scale.js';
import { byCadConventions } from './cad.js';
import { rulesFor } from './naming.js';
import { byCutType, byLayerName, byProgram } from './stated.js';
import { fillsOnFills, fillsOnParts, greyOnBlack, linesOnParts, solidsOnParts } from './surface.js';
import { backdrop, doubleBorder, frame, offThePage } from './surroundings.js';
import { type Item, itemsOf, survey } from './survey.js';
import { Sheet } from './verdicts.js';

export interface SuggestedFlag {
  readonly words: readonly string[];
  readonly reason: string;
  readonly rule?: Rule;
}

export interface Suggestion {
  readonly flags: readonly SuggestedFlag[];
  readonly pockets: readonly Source[];
  /** The three of least margin, likeliest first. */
  readonly questions: readonly Question[];
  /** What else is uncertain, and has no flags to settle it. */
  readonly doubts: readonly string[];
}

/** What the user has already given. */
export interface SuggestOptions {
  readonly rules: readonly Rule[];
  readonly heals?: boolean;
  /** In mm. */
  readonly gap: number;
  /** Whether that gap is the user's own. */
  readonly statesGap: boolean;
  /** Whether the user has settled the scale. */
  readonly statesScale: boolean;
  /** In mm on the page. */
  readonly pieces: readonly NamedPiece[];
}

/** In order. Each sees only the shapes that those before it have left. */
const GUESSES = [
  offThePage,
  backdrop,
  doubleBorder,
  frame,
  greyOnBlack,
  fillsOnParts,
  fillsOnFills,
  solidsOnParts,
  linesOnParts,
];

export function* suggest(drawing: UntrimmedDrawing, options: SuggestOptions): Task<Suggestion> {
  const scale = likelyScale(drawing, options.statesScale);
  const { page } = scale;
  const tolerances = { close: SUGGESTION_CLOSE, gap: options.gap };
  const selectors = new Selectors(drawing);
  const shapes = drawing.shapes.filter(({ unpicked }) => !unpicked);
  const sheet = new Sheet(
    itemsOf(shapes, page.userToMm, SUGGESTION_CLOSE),
    // A DXF's page is only its bounds, so filling it is no sign of a frame.
    grow(boxOfSize(page), page.corner ? page.width + page.height : 0),
    ({ shape }, kind) => selectors.isKind(shape, kind),
  );
  byCutType(sheet);
  byCadConventions(sheet, drawing);
  byLayerName(sheet);
  byProgram(sheet, drawing.maker);
  yield* guess(sheet, tolerances);

  const rules = rulesFor(sheet, options.rules, selectors);
  const flags: SuggestedFlag[] = rules.map((rule) => ({
    words: [`--${rule.action}`, rule.what],
    reason: rule.reason,
    rule,
  }));
  const all = [...rules, ...options.rules];
  const usual = all.some(({ action }) => action === 'cut') ? 'skip' : 'cut';
  const matches = matchesOf(shapes, all, selectors);
  const cuts = sheet.items.filter((_, i) => (matches[i]?.action ?? usual) === 'cut');
  const lines = cuts.flatMap(({ contours }) => contours);
  const fault = options.heals ? undefined : yield* whyHeal(lines, tolerances);
  if (fault) flags.unshift({ words: ['--heal'], reason: fault });
  if (scale.flag) flags.unshift(scale.flag);
  const pockets = shapes
    .filter((_, i) => matches[i]?.action === 'pocket')
    .map(({ source }) => source);
  return { flags, pockets, questions: likeliest(scale.questions), doubts: sheet.doubts };
}

function* guess(sheet: Sheet, tolerances: Tolerances): Task<void> {
  const { left } = sheet;
  const paints = new Set(left.map(({ color, isFill, isSolid }) => `${color} ${isFill} ${isSolid}`));
  const isAside = (item: Item): boolean =>
    sheet.isKind(item, 'frame') || sheet.isKind(item, 'off-page');
  if (
    left.length === 0 ||
    (paints.size < 2 && left.length === sheet.cuts.length && !left.some(isAside))
  ) {
    return;
  }
  try {
    yield* survey(sheet.cuts, tolerances);
  } catch (error) {
    if (!isPastLimit(error)) throw error;
    sheet.doubts.push('The contours cross too often to tell cuts from marks.');
    return;
  }
  for (const rule of GUESSES) rule(sheet);
}

function* whyHeal(
  contours: readonly DrawnContour[],
  tolerances: Tolerances,
): Task<string | undefined> {
  if (contours.every(({ contour }) => isClosed(contour))) return undefined;
  const loose = 'some outlines or holes are loose edges';
  if (firstLoosePiece(contours, { tolerances, keyOf: colorOf })) return loose;
  if (bareOpenFills(contours, tolerances).length > 0) return 'some fills are not closed';
  try {
    const map = yield* mapOf(contours, {
      stage: 'sorting',
      tolerance: tolerances.close,
      maxCrossings: LINE_ART,
    });
    return firstLooseEdge(map.graph, networksIn(map)) && loose;
  } catch (error) {
    if (!isPastLimit(error)) throw error;
    return undefined;
  }
}
