import { brief } from '../base/numbers.js';
import type { Point } from '../geometry/point.js';
import { nameOf, type Source } from './drawing.js';
import type { DrawnContour } from './drawn.js';

/** Something found or repaired. Lengths are in mm. */
export interface Fault {
  readonly code: string;
  readonly message: string;
  readonly at?: Point;
  readonly size?: number;
  readonly source?: Pick<Source, 'id' | 'line'>;
  readonly pathId?: number;
  /** A contour that repeats another from end to end, and so crosses only what that one does. */
  readonly copy?: DrawnContour;
}

/** In mm. */
export interface Tolerances {
  /** Points this near are one point. */
  readonly close: number;
  /** Loose ends this near were meant to meet. */
  readonly gap: number;
}

/** As one string, which is smaller than its parts. There can be a million. */
export const flattened = (message: string): string => message.normalize();

export function faultOn(
  drawn: { source: Source; pathId?: number },
  code: string,
  message: string,
  at: Point,
  size?: number,
): Fault {
  return {
    code,
    message: flattened(message),
    at,
    size,
    source: drawn.source,
    pathId: drawn.pathId,
  };
}

export const mm = (length: number): string => `${brief(length)} mm`;

/** Names the second shape of a finding, whose line the finding's own place doesn't give. */
export const otherName = (source: Source): string =>
  source.id || !source.line ? nameOf(source) : `${nameOf(source)} of line ${source.line}`;
