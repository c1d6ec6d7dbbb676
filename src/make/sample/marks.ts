// Pen marks are derived from the toolpath when it is written, never stored.
import { isClosed } from '../../geometry/contour.js';
import type { Toolpath, SampledContour } from './toolpath.js';

export interface MarkedPoint {
  readonly x: number;
  readonly y: number;
  readonly path_id: number;
  /** On the last point of every contour but the final one. */
  readonly pen_up?: true;
  readonly is_closed?: boolean;
}

/** The point at which the pen lifts. The last contour has none. */
export const markedIndex = (sampled: SampledContour, all: readonly SampledContour[]): number =>
  sampled === all[all.length - 1] ? -1 : sampled.last;

export function* markedPoints({ contours, coordinates }: Toolpath): Generator<MarkedPoint> {
  for (const sampled of contours) {
    const marked = markedIndex(sampled, contours);
    for (let i = sampled.first; i <= sampled.last; i++) {
      const x = coordinates[2 * i];
      const y = coordinates[2 * i + 1];
      yield i === marked
        ? { x, y, path_id: sampled.pathId, pen_up: true, is_closed: isClosed(sampled.contour) }
        : { x, y, path_id: sampled.pathId };
    }
  }
}
