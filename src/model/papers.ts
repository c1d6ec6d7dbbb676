import { MM_PER_INCH } from './units.js';

/** Upright, in mm. */
export const PAPERS = new Map(
  Object.entries({
    a0: [841, 1189],
    a1: [594, 841],
    a2: [420, 594],
    a3: [297, 420],
    a4: [210, 297],
    a5: [148, 210],
    a6: [105, 148],
    letter: [215.9, 279.4],
    legal: [215.9, 355.6],
    tabloid: [279.4, 431.8],
  }),
);

/** The beds of common lasers and the sheets sold for them, upright, in mm. */
const BEDS = [
  [200, 300],
  [300, 500],
  [300, 600],
  [400, 600],
  [500, 700],
  [600, 900],
  ...[
    [12, 12],
    [12, 20],
    [12, 24],
    [18, 24],
    [18, 32],
    [20, 32],
    [24, 36],
  ].map((inches) => inches.map((side) => side * MM_PER_INCH)),
];

function isOfSize(size: readonly number[], width: number, height: number, slack: number): boolean {
  const sides = [Math.min(width, height), Math.max(width, height)];
  return size.every((side, i) => Math.abs(side - sides[i]) <= slack);
}

/** The name of the paper with this size, either way up. */
export const paperOf = (width: number, height: number, slack: number): string | undefined =>
  [...PAPERS].find(([, size]) => isOfSize(size, width, height, slack))?.[0];

export const isBed = (width: number, height: number, slack: number): boolean =>
  BEDS.some((size) => isOfSize(size, width, height, slack));
