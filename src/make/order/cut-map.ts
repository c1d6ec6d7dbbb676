// The one map of where the tool cuts through. Overlaps, second passes and the order all read it.
import { isPastLimit } from '../../base/error.js';
import { sum } from '../../base/numbers.js';
import type { Task } from '../../base/task.js';
import { isClosed } from '../../geometry/contour.js';
import type { PlannedContour } from '../../model/pass.js';
import { LINE_ART, type MapOptions, type PlanarMap, soundMapOf } from '../../shape/map/map.js';

export interface CutMap extends PlanarMap {
  /** The map's own: all the cuts, or of line art only the closed ones. */
  readonly contours: readonly PlannedContour[];
  /** Set for line art: the crossings that it has more than. */
  readonly limit?: number;
}

export function* cutMapOf(contours: readonly PlannedContour[], given: MapOptions): Task<CutMap> {
  const curves = sum(contours, ({ contour }) => contour.curves.length);
  const limit = Math.min(given.maxCrossings ?? Infinity, LINE_ART + 2 * curves);
  try {
    return { ...(yield* soundMapOf(contours, { ...given, maxCrossings: limit })), contours };
  } catch (error) {
    if (!isPastLimit(error)) throw error;
    const closed = contours.filter(({ contour }) => isClosed(contour));
    return { ...(yield* soundMapOf(closed, given)), contours: closed, limit };
  }
}
