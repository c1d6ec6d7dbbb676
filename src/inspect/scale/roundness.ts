// How much likelier some dimensions are to have been chosen than to be chance.
import { sum } from '../../base/numbers.js';
import { MM_PER_INCH } from '../../model/units.js';

/** The numbers that a designer types who thinks in one unit. */
interface Habit {
  /** In mm. */
  readonly unit: number;
  /** The steps to which a value of this size may have been rounded, coarsest first. */
  readonly stepsFor: (value: number) => number[];
  /** The sizes of drills, screws, sheets and common parts, in that unit. */
  readonly holes: readonly number[];
  readonly lengths: readonly number[];
}

/** By significant digits, so that a value is no rounder for being large. */
function decimalSteps(value: number): number[] {
  const first = 10 ** Math.floor(Math.log10(value));
  return [first, first / 2, first / 10, first / 20, first / 100];
}

function fractionSteps(value: number): number[] {
  const first = 2 ** Math.floor(Math.log2(value));
  return [first / 2, first / 8, first / 32];
}

const METRIC: Habit = {
  unit: 1,
  stepsFor: decimalSteps,
  // M2 to M12, with their tapping and clearance drills.
  holes: [2, 2.2, 2.5, 2.7, 3, 3.1, 3.2, 3.3, 3.4, 3.5, 4, 4.2, 4.5, 5, 5.5, 6, 6.5, 8, 10, 12],
  // Sheets; a key switch's hole and pitches; a NEMA 17 motor's screws.
  lengths: [2, 3, 4, 5, 6, 10, 12, 18, 14, 19, 19.05, 31],
};

const INCH: Habit = {
  unit: MM_PER_INCH,
  stepsFor: (value) => [...fractionSteps(value), ...decimalSteps(value).slice(2, 4)],
  // Fractional drills, and the clearance drills of screws from No. 2 to a quarter inch.
  holes: [0.0625, 0.125, 0.1875, 0.25, 0.3125, 0.375, 0.5, 0.096, 0.116, 0.15, 0.177, 0.201, 0.266],
  lengths: [0.1, 0.125, 0.1875, 0.25, 0.5, 0.75, 1],
};

/** The sizes of a picture that is drawn on a screen's grid. */
const WHOLE_PX = [1, 2, 3, 4, 5, 6, 8, 10, 12, 14, 16, 20];

/** Where a design's dimensions come from. The rest follow from others, or hold a kerf. */
const SHARES = { stock: 0.15, round: 0.35, rest: 0.5 };
/** Holes are for something that is bought. */
const SHARES_OF_HOLES = { stock: 0.4, round: 0.3, rest: 0.3 };
/** Even a design in inches has a metric motor, and the other way round. */
const BORROWED = 0.1;
/** As shares of a value. How finely the file was written is not known, so each is tried. */
const ROUNDINGS = [0.0002, 0.001, 0.005];
/** The natural logarithm of the range over which values fall by chance: about 1 to 150. */
const RANGE = 5;

/** Dimensions go together, as a box's inside and outside do, so each counts for less than it seems. */
const INDEPENDENCE = 0.7;

export interface Sizes {
  readonly holes: readonly number[];
  readonly lengths: readonly number[];
}

/**
 * In natural log-odds, for sizes in mm. A drawing in px may also have been drawn in whole px, which
 * says nothing of their size: `px` is one of those, in mm.
 */
export function roundnessOf({ holes, lengths }: Sizes, px?: number): number {
  const screen = px
    ? [{ unit: px, stepsFor: decimalSteps, holes: WHOLE_PX, lengths: WHOLE_PX }]
    : [];
  const odds = [METRIC, INCH, ...screen].map((habit) => {
    const logOdds = (kind: keyof Sizes, value: number): number =>
      Math.log((1 - BORROWED) * oddsOf(value, kind, habit) + BORROWED * oddsInEither(value, kind));
    const ofHoles = sum(holes, (value) => logOdds('holes', value));
    return Math.exp(INDEPENDENCE * (ofHoles + sum(lengths, (value) => logOdds('lengths', value))));
  });
  // What is drawn freehand fits no habit at any scale, so a poor fit counts little against one.
  return Math.log(mean([...odds, 1]));
}

/** For one size in mm. Above 1, it looks chosen. */
export const oddsInEither = (value: number, kind: keyof Sizes): number =>
  mean([METRIC, INCH].map((habit) => oddsOf(value, kind, habit)));

/** A match counts for as much as it is rare by chance. */
function oddsOf(inMm: number, kind: keyof Sizes, habit: Habit): number {
  const value = inMm / habit.unit;
  const shares = kind === 'holes' ? SHARES_OF_HOLES : SHARES;
  const odds = ROUNDINGS.map((rounding) => {
    const slack = rounding * value;
    const round = habit.stepsFor(value).map((step) => {
      const isOnStep = Math.abs(value - step * Math.round(value / step)) <= slack;
      return isOnStep ? Math.max(1, step / (2 * slack)) : 0;
    });
    const stock = habit[kind];
    const isStock = stock.some((size) => Math.abs(value - size) <= slack);
    const ofStock = isStock ? RANGE / (2 * rounding * stock.length) : 0;
    return shares.stock * ofStock + shares.round * mean(round) + shares.rest;
  });
  return mean(odds);
}

const mean = (values: readonly number[]): number => sum(values, Number) / values.length;
