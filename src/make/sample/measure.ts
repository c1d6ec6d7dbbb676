// Asks each contour's wire for its closure, length and tolerance.
import { sum } from '../../base/numbers.js';
import type { Task } from '../../base/task.js';
import { bridgeOf } from '../../geometry/contour.js';
import { inBatches, type Step } from '../../kernel/batches.js';
import { ContourWire, type WireOptions } from '../../kernel/contour-wire.js';
import type { Kernel, Scope } from '../../kernel/scope.js';
import type { PlannedContour } from '../../model/pass.js';
import type { MeasuredContour, Measures } from './toolpath.js';

/** What the kernel has said about the contour at hand. */
export class MeasuredWire extends ContourWire {
  /** Of each edge. */
  readonly lengths: number[] = [];
}

export class Measurer {
  kernelTolerance = 0;
  curves = 0;

  constructor(private readonly options: WireOptions) {}

  /** `use` takes the curves of each wire that has been measured. */
  *steps(
    found: MeasuredWire,
    use?: (scope: Scope, from: number, to: number) => number,
  ): Generator<Step> {
    yield* found.steps(this.options, (scope, wire, from, to) => {
      for (const edge of wire.edges) found.lengths.push(edge.measure());
      this.curves += to - from;
      return use?.(scope, from, to) ?? 0;
    });
    this.kernelTolerance = Math.max(this.kernelTolerance, found.tolerance);
  }
}

/** A spread with new fields would give each of a million contours a hidden class of its own. */
export function measuredAs<C>(
  drawn: C,
  { contour, lengths, gap }: MeasuredWire,
): MeasuredContour<C> {
  const length = sum(lengths, Number) + (bridgeOf(contour) ? gap : 0);
  return Object.assign({}, drawn, { contour, length, endGap: gap });
}

export function* measureAll(
  kernel: Kernel,
  contours: readonly PlannedContour[],
  closeTolerance?: number,
): Task<Measures> {
  const measurer = new Measurer({ closeTolerance });
  const measured: MeasuredContour[] = [];
  function* steps(): Generator<Step> {
    for (const drawn of contours) {
      const found = new MeasuredWire(drawn);
      yield* measurer.steps(found);
      measured.push(measuredAs(drawn, found));
    }
  }
  yield* inBatches(kernel, 'measuring', steps(), () => measured.length / contours.length);
  return { contours: measured, kernelTolerance: measurer.kernelTolerance };
}
