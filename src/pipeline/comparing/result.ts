// What `diff` gives, and its gist in words.
import { brief, count } from '../../base/numbers.js';
import type { Point } from '../../geometry/point.js';
import type { Change } from '../../inspect/diff/change.js';
import type { Warning } from '../../model/warnings.js';

/** Lengths are in mm, and places are where a y-up output would put them. */
export interface Comparison {
  same: boolean;
  /**
   * The furthest that any point of either is from the other's lines. It is never too small, and too
   * large by at most the tolerance. `null` where only one of the two has any lines.
   */
  max_distance: number | null;
  tolerance: number;
  /** With `align`: how far the second lies from the first. All else is without it. */
  shift: Point | null;
  /** Empty just when they are the same. */
  changes: Change[];
  /** A note of reading says which drawing it is of. */
  notes: (Warning & { readonly drawing?: 'a' | 'b' })[];
}

export function gistOf({ same, max_distance, tolerance, shift, changes }: Comparison): string {
  const facts = [
    same ? `the same within ${brief(tolerance)} mm` : count(changes.length, 'change'),
    !same && max_distance !== null && `up to ${brief(max_distance)} mm apart`,
    shift && `once a shift of (${brief(shift.x)}, ${brief(shift.y)}) mm is left out`,
  ];
  return facts.filter(Boolean).join(', ');
}
