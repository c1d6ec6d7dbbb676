// A drawing, and an account of all that its file held besides.
import type { Box } from '../geometry/box.js';
import type { Contour } from '../geometry/contour.js';
import type { Point } from '../geometry/point.js';
import type { Drawing, Shape, Source } from './drawing.js';
import type { Finding } from './finding.js';

/** Counts of elements. */
export type LeftOut = typeof NOTHING;

const NOTHING = {
  hidden: 0,
  text: 0,
  image: 0,
  markers: 0,
  dashes: 0,
  clipped: 0,
  covered: 0,
  skipped: 0,
  background: 0,
  points: 0,
  fills: 0,
};

export const nothingLeftOut = (): LeftOut => ({ ...NOTHING });

/** A subpath of no length, which shows nothing. */
export interface Dropped {
  readonly source: Source;
  readonly at: Point;
}

export interface NamedPage {
  readonly name?: string;
  /** In mm from the first page's corner. */
  readonly box: Box;
}

export interface Reading {
  readonly drawing: Drawing;
  readonly dropped: readonly Dropped[];
  readonly leftOut: LeftOut;
  /** What the user's own names have left out, in the drawing's coordinates. */
  readonly unpicked: readonly Shape[];
  /** For a contour that is in other scopes than the rest of its shape. */
  readonly singledOut: ReadonlyMap<Contour, Source>;
  /** Empty where the file lists none. */
  readonly pages: readonly NamedPage[];
  /** In mm: what outlining strokes and cutting fills have used of the tolerance. */
  readonly spent: number;
  /** The reader's own. */
  readonly warnings: readonly Finding[];
}

/** Of each shape, and of each contour that is singled out. */
export const sourcesIn = ({ drawing, singledOut }: Reading): Source[] => [
  ...drawing.shapes.map(({ source }) => source),
  ...singledOut.values(),
];
