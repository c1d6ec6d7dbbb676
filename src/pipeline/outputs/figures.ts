// What the summary and the metadata say of an output, whatever its format.
import { type Measures, pointCount, type Toolpath } from '../../make/sample/toolpath.js';
import type { OperationKind } from '../../model/drawing.js';

/** In seconds, for each operation. */
export type Times = ReadonlyMap<OperationKind | undefined, number>;

export interface Figures {
  readonly measures: Measures;
  /** The certified largest distance of the output from the curves, in output units. */
  readonly deviation: number;
  /** Absent for a format that holds curves. */
  readonly points?: number;
  /** Where they are planned, not estimated. */
  readonly times?: Times;
}

export interface Output<V> extends Figures {
  readonly value: V;
}

export const figuresOf = (toolpath: Toolpath): Figures => ({
  measures: toolpath,
  deviation: toolpath.deviation,
  points: pointCount(toolpath),
});
