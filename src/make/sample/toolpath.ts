// A job's contours as certified points, in output units.
import type { Point } from '../../geometry/point.js';
import type { DrawnContour } from '../../model/drawn.js';

export interface MeasuredContour extends DrawnContour {
  readonly length: number;
  /** Between the two ends as they were drawn. */
  readonly endGap: number;
}

/** What the kernel says of a job's contours. */
export interface Measures {
  readonly contours: readonly MeasuredContour[];
  /** The largest tolerance of any vertex in the kernel. */
  readonly kernelTolerance: number;
}

/** Its points are the toolpath's from `first` to `last`. */
export interface SampledContour extends MeasuredContour {
  readonly first: number;
  readonly last: number;
}

export interface Toolpath extends Measures {
  readonly contours: readonly SampledContour[];
  /** x and y of each point in turn, as they are printed. */
  readonly coordinates: Float64Array;
  readonly decimals: number;
  /** No point of a curve is further than this from the printed polyline. */
  readonly deviation: number;
}

export const pointCount = ({ coordinates }: Toolpath): number => coordinates.length / 2;

export function pointsOf({ coordinates }: Toolpath, { first, last }: SampledContour): Point[] {
  return Array.from({ length: last - first + 1 }, (_, i) => ({
    x: coordinates[2 * (first + i)],
    y: coordinates[2 * (first + i) + 1],
  }));
}
