import { LAST_DIGIT, PARAMETER_NOISE } from '../base/tolerances.js';

/**
 * The t between `low` and `high` at which `f` is 0, where its signs at the two differ. The Illinois
 * method.
 */
export function rootBetween(
  f: (t: number) => number,
  low: number,
  high: number,
  atLow = f(low),
  atHigh = f(high),
): number {
  let a = low;
  let b = high;
  let fa = atLow;
  let fb = atHigh;
  if (fa === 0) return a;
  for (let i = 0; i < 100 && fb !== 0 && Math.abs(b - a) > LAST_DIGIT; i++) {
    // Every fourth step halves, which bounds the work at a flat root.
    const t = i % 4 === 3 ? (a + b) / 2 : (a * fb - b * fa) / (fb - fa);
    if (t === a || t === b) return t;
    const value = f(t);
    if (value < 0 === fb < 0) fa /= 2;
    else {
      a = b;
      fa = fb;
    }
    b = t;
    fb = value;
  }
  return b;
}

/**
 * Where a polynomial rises through 0, from its Bernstein coefficients. It has no more roots than
 * they change sign.
 */
export function risingRoots(coefficients: readonly number[], low = 0, high = 1): number[] {
  let changes = 0;
  for (let i = 1; i < coefficients.length; i++) {
    if (coefficients[i - 1] < 0 !== coefficients[i] < 0) changes++;
  }
  const first = coefficients[0];
  const last = coefficients[coefficients.length - 1];
  if (changes === 0 || (changes === 1 && first >= 0)) return [];
  if (high - low < PARAMETER_NOISE) return [low];
  if (changes === 1 && last > 0 && !returnsToZero(coefficients)) {
    return [low + (high - low) * rootBetween((t) => reduce(coefficients, t)[0], 0, 1, first, last)];
  }
  const left: number[] = [];
  const right = reduce(coefficients, 0.5, left);
  return [
    ...risingRoots(left, low, (low + high) / 2),
    ...risingRoots(right, (low + high) / 2, high),
  ];
}

/** As a share of the coefficient beside it: less is only rounding. */
const AS_GOOD_AS_ZERO = 1e-9;

/** A search would settle on an end that only rounding keeps from 0, and miss the root between. */
function returnsToZero(coefficients: readonly number[]): boolean {
  const last = coefficients.length - 1;
  return (
    coefficients[0] > AS_GOOD_AS_ZERO * coefficients[1] ||
    coefficients[last] < AS_GOOD_AS_ZERO * coefficients[last - 1]
  );
}

/**
 * De Casteljau's construction: the coefficients from t on, of which the first is the value. Those
 * up to t go to `left`.
 */
function reduce(coefficients: readonly number[], t: number, left?: number[]): number[] {
  const row = coefficients.slice();
  for (let size = row.length - 1; size >= 0; size--) {
    left?.push(row[0]);
    for (let i = 0; i < size; i++) row[i] += (row[i + 1] - row[i]) * t;
  }
  return row;
}

export const GOLDEN = (Math.sqrt(5) - 1) / 2;
/** A dip is flat at its bottom, so this gives its value to about ten digits. */
const DIP_WIDTH = 1e-5;

/** Where a function with one dip between the bounds is least, by golden sections. */
export function leastAt(valueAt: (t: number) => number, from: number, to: number): number {
  let low = from;
  let high = to;
  let inner = low + GOLDEN * (high - low);
  let value = valueAt(inner);
  while (high - low > DIP_WIDTH) {
    const other = low + high - inner;
    const otherValue = valueAt(other);
    const beyond = otherValue < value ? inner : other;
    if (otherValue < value) {
      inner = other;
      value = otherValue;
    }
    if (beyond < inner) low = beyond;
    else high = beyond;
  }
  return inner;
}
