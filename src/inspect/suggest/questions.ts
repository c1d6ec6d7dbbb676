// Turns each reading that is nearly as likely into a question, with the flags that give it.
import { groupBy } from '../../base/lists.js';
import { count, plain } from '../../base/numbers.js';
import type { DrawnContour } from '../../model/drawn.js';
import { ASKED_BELOW, type Question } from '../../model/question.js';
import { REST } from '../../shape/select/selectors.js';
import type { Choice } from './choices/choice.js';
import { closesTabs, isOnlyOffered } from './choices/pieces.js';
import { Namer } from './naming/naming.js';
import { gapFlagFor } from './pieces.js';
import { actionsIn, type Weighed } from './readings.js';
import type { Sheet } from './sheet.js';
import type { Statements } from './statements.js';
import { Cutting, flipped, type Outcome } from './weigh.js';

/** Added to the margin of a question that changes no part and no hole, which matters less. */
const ONLY_LINES = 1;

/** `isSettled` is for the contours that the user's own flags name. */
export function questionsOf(
  { figures, choices, reading }: Weighed,
  sheet: Sheet,
  said: Statements,
  isSettled: (piece: DrawnContour) => boolean,
): Question[] {
  const chosen = new Cutting(figures, reading);
  const { outcome } = chosen;
  const questions = choices.flatMap((choice): Question[] => {
    const other = new Cutting(figures, flipped(reading, choice));
    const changed = choice.figures.filter(
      (figure) => !chosen.actionOf(figure) !== !other.actionOf(figure),
    );
    const otherwise = other.outcome;
    const isTaken = reading.has(choice);
    const effect = isTaken ? differenceOf(otherwise, outcome) : differenceOf(outcome, otherwise);
    const margin = outcome.likelihood - otherwise.likelihood + (effect ? 0 : ONLY_LINES);
    const pieces = changed.flatMap((figure) => figure.pieces);
    const isAsked = margin < ASKED_BELOW || (isTaken && closesTabs(choice));
    if (!isAsked || pieces.some(isSettled)) return [];
    if (choice.action === 'close') {
      const isClosed = isTaken && !isOnlyOffered(choice);
      const flags = isClosed
        ? ['--gap', `${plain(sheet.tolerances.gap, 4)}mm`]
        : ['--heal', ...gapFlagFor(choice)];
      return [
        { margin: Math.min(margin, 0), flags, question: gapQuestion(choice, isClosed, effect) },
      ];
    }
    if (choice.action === 'scrap' || pieces.length === 0) return [];
    const action = isTaken ? 'cut' : choice.action;
    const namer = new Namer(sheet, actionsIn(other, sheet, said));
    if (namer.name({ ...choice, action, pieces }).length > 0) return [];
    // Once a flag names a cut, only what is named is cut.
    const names = [...namer.rules.map(({ what }) => what), ...(isTaken ? [REST] : [])];
    const flags = names.flatMap((what) => [`--${action}`, what]);
    return [{ margin, flags, question: questionFor(choice, isTaken, effect) }];
  });
  const byFlags = groupBy(
    questions.toSorted((a, b) => a.margin - b.margin),
    ({ flags }) => flags.join(' '),
  );
  return [...byFlags.values()].map(([first]) => first);
}

function questionFor({ subject, fate }: Choice, isTaken: boolean, effect: string): string {
  const { words, isPlural } = subject;
  const asked = `${isPlural ? 'Are' : 'Is'} ${words} ${isTaken ? `to be cut, rather than ${fate}` : fate}?`;
  const cuts = isPlural ? 'As cuts they make' : 'As a cut it makes';
  return `${asked} ${cuts} ${effect || 'slits, and no other part or hole'}.`;
}

function gapQuestion(
  { subject: { words, isPlural } }: Choice,
  isClosed: boolean,
  effect: string,
): string {
  const asked = `Should ${words} ${isClosed ? 'stay open' : 'be closed'}?`;
  return `${asked} Open, ${isPlural ? 'they make' : 'it makes'} ${effect || 'the same parts'}.`;
}

/** Such as "3 more parts and 1 hole fewer". Empty where they have the same. */
function differenceOf(cut: Outcome, uncut: Outcome): string {
  const words = (['part', 'hole'] as const).flatMap((noun) => {
    const more = cut[`${noun}s`] - uncut[`${noun}s`];
    if (more === 0) return [];
    return more > 0 ? count(more, `more ${noun}`) : `${count(-more, noun)} fewer`;
  });
  return words.join(' and ');
}
