// Has the wires of many contours say which of them are closed.
import type { Task } from '../base/task.js';
import type { DrawnContour } from '../model/drawn.js';
import { inBatches, type Step } from './batches.js';
import { ContourWire } from './contour-wire.js';
import type { Kernel } from './scope.js';

export interface JudgedContours {
  /** Each closed or open as its wire is. */
  readonly contours: DrawnContour[];
  /** The largest of any vertex of their wires. */
  readonly tolerance: number;
}

/** `stepsOf` builds as much of each wire as its caller needs. */
export function* judgeAll(
  kernel: Kernel,
  stage: string,
  given: readonly DrawnContour[],
  stepsOf: (wire: ContourWire) => Iterable<Step>,
): Task<JudgedContours> {
  const contours: DrawnContour[] = [];
  let tolerance = 0;
  function* steps(): Generator<Step> {
    for (const drawn of given) {
      const wire = new ContourWire(drawn);
      yield* stepsOf(wire);
      contours.push(wire.contour === drawn.contour ? drawn : { ...drawn, contour: wire.contour });
      tolerance = Math.max(tolerance, wire.tolerance);
    }
  }
  yield* inBatches(kernel, stage, steps(), () => contours.length / given.length);
  return { contours, tolerance };
}
