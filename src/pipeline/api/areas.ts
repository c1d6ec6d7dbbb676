// Booleans and offsets of the areas that closed contours bound. Lengths are in the contours' units.
import type { Contour } from '../../geometry/contour.js';
import type { OptionsOf } from '../../options/uses.js';
import type { WarningListener } from '../warnings/ignored.js';

export type BooleanOptions = OptionsOf<'boolean'> & WarningListener;
export type OffsetOptions = OptionsOf<'offset'> & WarningListener;

type Contours = readonly Contour[];

const work = (): Promise<typeof import('../areas.js')> => import('../areas.js');

/**
 * What lies in either. In each list a contour inside another is a hole, whichever way it turns. In
 * the result each outline turns from x toward y, and its holes follow it, turning the other way.
 */
export async function union(
  a: Contours,
  b: Contours,
  options?: BooleanOptions,
): Promise<Contour[]> {
  return (await work()).combined('union', a, b, options);
}

/** What lies in `a`, but not in `b`. Holes are as for `union`. */
export async function difference(
  a: Contours,
  b: Contours,
  options?: BooleanOptions,
): Promise<Contour[]> {
  return (await work()).combined('difference', a, b, options);
}

/** What lies in both. Holes are as for `union`. */
export async function intersection(
  a: Contours,
  b: Contours,
  options?: BooleanOptions,
): Promise<Contour[]> {
  return (await work()).combined('intersection', a, b, options);
}

/**
 * Grows the area by this length, or below 0 shrinks it. What is too small for that is gone. Holes
 * are as for `union`. A length with a unit, such as `'0.1in'`, takes the contours to be in mm.
 */
export async function offset(
  contours: Contours,
  by: number | string,
  options?: OffsetOptions,
): Promise<Contour[]> {
  return (await work()).grown(contours, by, options);
}
