// The operations that a file's statements and its likeliest reading come to, as flags.
import { count } from '../../base/numbers.js';
import type { DrawnContour } from '../../model/drawn.js';
import { isWhite } from '../../model/paint.js';
import type { Action, Match } from '../../shape/select/rules.js';
import { REST } from '../../shape/select/selectors.js';
import { type NamedRule, Namer } from './naming/naming.js';
import { placeNames } from './naming/places.js';
import type { ActionOf, Verdict } from './naming/verdict.js';
import { joinsColors } from './pieces.js';
import { actionsIn, type Weighed } from './readings.js';
import type { Sheet } from './sheet.js';
import type { Statements } from './statements.js';
import type { Figure } from './survey/figure.js';
import { Cutting } from './weigh.js';

export interface Named {
  readonly rules: readonly NamedRule[];
  readonly doubts: readonly string[];
}

/** `own` gives the user's rule for a contour, which stays in force. */
export function rulesFor(
  { figures, choices, reading }: Weighed,
  sheet: Sheet,
  said: Statements,
  own: (piece: DrawnContour) => Match | undefined,
): Named {
  const guessed = actionsIn(new Cutting(figures, reading), sheet, said);
  const actionOf: ActionOf = (piece) => own(piece)?.action ?? guessed(piece);
  const ranks = sheet.piecesOf.map(
    (pieces) => pieces.map(own).find((match) => match && !match.contours)?.rank,
  );
  const namer = new Namer(sheet, actionOf, ranks);
  const isOpenTo =
    (action: Action) =>
    (piece: DrawnContour): boolean =>
      !own(piece) && guessed(piece) === action;
  const places = new Map(sheet.shapes.map((shape, i) => [shape, i]));
  const verdicts: Verdict[] = [
    ...said.all.map((each) => ({
      ...each,
      pieces: each.shapes.flatMap((shape) => sheet.piecesOf[places.get(shape) ?? 0]),
    })),
    ...choices.flatMap(({ action, ...choice }, i) =>
      reading.has(choices[i]) && action !== 'close' && action !== 'scrap'
        ? { ...choice, action, pieces: choice.figures.flatMap(({ pieces }) => pieces) }
        : [],
    ),
  ];
  const doubts = verdicts
    .filter(({ action }) => action !== 'cut')
    .flatMap((verdict) => {
      const before = namer.rules.length;
      const missed = namer.name({
        ...verdict,
        pieces: verdict.pieces.filter(isOpenTo(verdict.action)),
      });
      if (missed.length > 0 && verdict.action === 'skip') {
        const keeping = partsByPlace(figures, sheet, actionOf, verdict.reason);
        if (keeping) namer.rules.splice(before, Infinity, ...keeping);
        if (keeping) return [];
      }
      const fault = `No flag tells apart ${count(missed.length, 'line')} to ${verdict.action}`;
      return missed.length > 0
        ? `${fault} (${verdict.reason}). Give those a colour of their own.`
        : [];
    });
  nameHolesInPockets(namer, sheet, actionOf);
  const cuts = figures.filter(({ pieces }) => actionOf(pieces[0]) === 'cut');
  if (
    namer.rules.every(({ action, what }) => action === 'skip' && what !== REST) &&
    joinsColors(cuts)
  ) {
    namer.rules.push({
      action: 'cut',
      what: REST,
      reason: 'lines of several colours make the parts between them',
    });
  }
  return { rules: namer.rules, doubts };
}

/** Where what is round the parts has no name, the parts are named by place, and the rest is left out. */
function partsByPlace(
  figures: readonly Figure[],
  sheet: Sheet,
  actionOf: ActionOf,
  reason: string,
): NamedRule[] | undefined {
  const cuts = figures.filter(({ pieces }) => actionOf(pieces[0]) === 'cut');
  const pieces = cuts.flatMap((figure) => figure.pieces);
  const { names, missed } = placeNames(pieces, { action: 'cut' }, sheet, actionOf);
  if (missed.length > 0) return undefined;
  return [
    { action: 'skip', what: REST, reason },
    ...names.map((what): NamedRule => ({
      action: 'cut',
      what,
      reason: 'that is where a part lies',
    })),
  ];
}

/** A white hole through a pocket would be left standing with it, unless the cuts are named. */
function nameHolesInPockets(namer: Namer, sheet: Sheet, actionOf: ActionOf): void {
  const { rules } = namer;
  const pieces = sheet.piecesOf.flat().filter((piece) => (actionOf(piece) ?? 'cut') === 'cut');
  if (
    !rules.some(({ action }) => action === 'pocket') ||
    !pieces.some(({ source }) => isWhite(source))
  ) {
    return;
  }
  const before = rules.length;
  if (namer.name({ action: 'cut', pieces, reason: 'these go right through' }).length > 0) {
    rules.length = before;
  }
}
