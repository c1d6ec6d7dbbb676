// What should happen to some contours, before any flag says so.
import type { DrawnContour } from '../../../model/drawn.js';
import type { Action } from '../../../shape/select/rules.js';
import type { Figure } from '../survey/figure.js';

/** Contours that get one action for one reason. */
export interface Verdict {
  readonly action: Action;
  readonly pieces: readonly DrawnContour[];
  readonly reason: string;
  /** The names to try first. */
  readonly names?: readonly string[];
  /** Figures that one place may name. */
  readonly clusters?: readonly (readonly Figure[])[];
}

/** Nothing for a contour that may get any action, such as a white hole, which goes with its shape. */
export type ActionOf = (piece: DrawnContour) => Action | undefined;
