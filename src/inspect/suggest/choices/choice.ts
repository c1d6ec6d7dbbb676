// One thing that a file may mean in two ways.
import { count } from '../../../base/numbers.js';
import type { Action } from '../../../shape/select/rules.js';
import type { Figure } from '../survey/figure.js';

export interface Choice {
  /** If it is taken, these are not cut. */
  readonly figures: readonly Figure[];
  /** What is done to them then. `close` and `scrap` are for figures that stay cut. */
  readonly action: Exclude<Action, 'cut'> | 'close' | 'scrap';
  /** How much likelier it is taken than not, by the look of its figures alone, as natural log-odds. */
  readonly odds: number;
  /** Why, where it is taken. */
  readonly reason: string;
  /** The figures in a maker's words, such as "the 14 black shapes". */
  readonly subject: Subject;
  /** What they are if it is taken, such as "engraved". */
  readonly fate: string;
  /** Names to try first. */
  readonly names?: readonly string[];
  /** Those of its figures that lie together, for a name by place. */
  readonly clusters?: readonly (readonly Figure[])[];
}

export interface Subject {
  readonly words: string;
  readonly isPlural: boolean;
}

export const one = (words: string): Subject => ({ words, isPlural: false });

/** Such as "the 3 red lines", or "the red line". */
export const counted = (amount: number, noun: string, rest = ''): Subject => ({
  words: amount === 1 ? `the ${noun}${rest}` : `the ${count(amount, noun)}${rest}`,
  isPlural: amount > 1,
});

/** The odds that some evidence adds, if it is there. */
export const odds = (isThere: unknown, amount: number): number => (isThere ? amount : 0);
