// A job's contours as certified points, in output units.
import type { Point } from '../../geometry/point.js';
import type { PlannedContour } from '../../model/pass.js';

export type MeasuredContour<C = PlannedContour> = C & {
  readonly length: number;
  /** Between the two ends as they were drawn. */
  readonly endGap: number;
};

/** What the kernel says of a job's contours. */
export interface Measures<C = PlannedContour> {
  readonly contours: readonly MeasuredContour<C>[];
  /** The largest tolerance of any vertex in the kernel. */
  readonly kernelTolerance: number;
}

/** Its points are the toolpath's from `first` to `last`. */
export type SampledContour<C = PlannedContour> = MeasuredContour<C> & {
  readonly first: number;
  readonly last: number;
};

export interface Toolpath<C = PlannedContour> extends Measures<C> {
  readonly contours: readonly SampledContour<C>[];
  /** x and y of each point in turn, as they are printed. */
  readonly coordinates: Float64Array;
  readonly decimals: number;
  /** No point of a curve is further than this from the printed polyline. */
  readonly deviation: number;
}

export const pointCount = ({ coordinates }: Toolpath<unknown>): number => coordinates.length / 2;

export function pointsOf(
  { coordinates }: Toolpath<unknown>,
  { first, last }: SampledContour<unknown>,
): Point[] {
  return Array.from({ length: last - first + 1 }, (_, i) => ({
    x: coordinates[2 * (first + i)],
    y: coordinates[2 * (first + i) + 1],
  }));
}
