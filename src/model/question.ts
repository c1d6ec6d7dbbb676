// Another reading of a file, which a careful person would ask about.
import { commandLine } from '../base/shell.js';
import { type Phrase, phrase, worded } from './message.js';

export interface Question {
  /** In a maker's words, with what would change. */
  readonly question: string;
  /** Added after `--auto`, they give that reading. */
  readonly flags: readonly string[];
  /** By how much the chosen reading is the likelier, in natural log-odds. 0 is a toss-up. */
  readonly margin: number;
}

/** Odds of about 7 to 1. A reading that is less likely than that is not worth a maker's time. */
export const ASKED_BELOW = 2;
/** Nobody reads more. */
const MOST_QUESTIONS = 3;

/** Those that are asked, likeliest first. */
export const likeliest = (questions: readonly Question[]): Question[] =>
  [...questions].sort((a, b) => a.margin - b.margin).slice(0, MOST_QUESTIONS);

/** It ends with the flags, so that they can be copied. */
export const asked = ({ question, flags }: Omit<Question, 'margin'>): Phrase =>
  phrase`${question} For that reading, add ${commandLine(flags)}`;

export const doubtsAsText = (
  questions: readonly Question[],
  others: readonly string[],
): string[] => [...questions.map((question) => worded(asked(question))), ...others];
