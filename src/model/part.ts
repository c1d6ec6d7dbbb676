import type { DrawnContour } from './drawn.js';

/**
 * Its rings are simple. The outline turns from x toward y and the holes the other way, so the
 * material is always on the same side.
 */
export interface Region {
  readonly outline: DrawnContour;
  readonly holes: readonly DrawnContour[];
}

export const ringsOf = ({ outline, holes }: Region): DrawnContour[] => [outline, ...holes];

/** A piece that is kept, as it is drawn: it knows no kerf, and no order. */
export interface Part extends Region {
  /** What is engraved, scored or pocketed on it. */
  readonly marks: readonly DrawnContour[];
}

/** An area that is sunk from the top of a solid: a pocket, an engraving or a drilled hole. */
export interface Recess extends Region {
  /** In mm. Infinite for a hole that is drilled through. */
  readonly depth: number;
}

/** A job's finished parts, in a few numbers. */
export interface MadeParts {
  readonly parts: number;
  readonly holes: number;
  /** In mm: of all the parts as they lie, without any kerf. */
  readonly width: number;
  readonly height: number;
}
