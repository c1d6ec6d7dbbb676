// The tolerance of a wire's vertices, as an output gives it.
import { POWERS, round } from '../base/numbers.js';
import { CONFUSION } from '../base/tolerances.js';
import { type Matrix, stretch } from '../geometry/matrix.js';

/** That of a joint follows the drawing's scale. The kernel's least is the same in any unit. */
export const toleranceIn = (tolerance: number, toOutput: Matrix): number =>
  tolerance > CONFUSION ? Math.max(CONFUSION, tolerance * stretch(toOutput)) : tolerance;

/** Rounded down, it would no longer reach the ends. */
export function toleranceUp(tolerance: number, decimals: number): number {
  if (tolerance <= CONFUSION) return tolerance;
  return round(Math.ceil(tolerance * POWERS[decimals]) / POWERS[decimals], decimals);
}
