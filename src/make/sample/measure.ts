// Builds each contour as a wire, and asks the kernel for its closure, length and tolerance.
import { sum } from '../../base/numbers.js';
import type { Task } from '../../base/task.js';
import { canClose, close, type Contour, isClosed } from '../../geometry/contour.js';
import { type Curve, hasLength } from '../../geometry/curve.js';
import { distance } from '../../geometry/point.js';
import { inBatches, type Step } from '../../kernel/batches.js';
import { makeRowWire } from '../../kernel/rows.js';
import type { Kernel, Scope } from '../../kernel/scope.js';
import { endGap, type Wire, wireTolerance } from '../../kernel/wires.js';
import type { PlannedContour } from '../../model/pass.js';
import type { MeasuredContour, Measures } from './toolpath.js';

/** A longer contour becomes several wires in turn, so that the kernel's memory stays small. */
export const WIRE_EDGES = 10_000;

/** What the kernel has said about the contour at hand. */
export interface Answers {
  contour: Contour;
  /** Those that were drawn and have a length. */
  readonly curves: readonly Curve[];
  endGap: number;
  /** Of each edge. */
  readonly lengths: number[];
}

/** The line across a near miss is not part of what was drawn. */
export const bridgeOf = ({ closure, closingLine }: Contour): Curve | undefined =>
  closure === 'geometric' ? closingLine : undefined;

export function noAnswers(contour: Contour): Answers {
  const bridge = bridgeOf(contour);
  const curves = contour.curves.filter((curve) => hasLength(curve) && curve !== bridge);
  return { contour, curves, endGap: 0, lengths: [] };
}

/** A spread with new fields would give each of a million contours a hidden class of its own. */
export function measuredAs<C>(drawn: C, { contour, lengths, endGap }: Answers): MeasuredContour<C> {
  const length = sum(lengths, Number) + (bridgeOf(contour) ? endGap : 0);
  return Object.assign({}, drawn, { contour, length, endGap });
}

export class Measurer {
  kernelTolerance = 0;
  curves = 0;

  /**
   * Without a tolerance, closure stays as an earlier step has judged it. With `isApart`, each curve
   * gets a length of its own.
   */
  constructor(
    private readonly closeTolerance = -1,
    private readonly isApart = false,
  ) {}

  /** Measures one wire's worth of curves, starting at `from`. Returns them. */
  addWire(scope: Scope, found: Answers, from: number): readonly Curve[] {
    const { curves: all } = found;
    const curves = all.length > WIRE_EDGES ? all.slice(from, from + WIRE_EDGES) : all;
    const wire = makeRowWire(scope, curves, this.isApart);
    if (from === 0) this.judgeClosure(scope, wire, found);
    this.kernelTolerance = Math.max(this.kernelTolerance, wireTolerance(scope, wire));
    for (const edge of wire.edges) found.lengths.push(edge.measure());
    this.curves += curves.length;
    return curves;
  }

  private judgeClosure(scope: Scope, wire: Wire, found: Answers): void {
    const { curves } = found;
    found.endGap =
      curves.length <= WIRE_EDGES
        ? endGap(scope, wire)
        : distance(curves[0].from, curves[curves.length - 1].to);
    const meets = found.endGap <= this.closeTolerance && canClose(curves);
    if (meets && !isClosed(found.contour)) found.contour = close(found.contour, 'geometric');
  }
}

export function* measureAll(
  kernel: Kernel,
  contours: readonly PlannedContour[],
  closeTolerance?: number,
): Task<Measures> {
  const measurer = new Measurer(closeTolerance);
  const measured: MeasuredContour[] = [];
  function* steps(): Generator<Step> {
    for (const drawn of contours) {
      const found = noAnswers(drawn.contour);
      for (let from = 0; from < found.curves.length; from += WIRE_EDGES) {
        yield (scope) => {
          scope.subject = drawn.source;
          return measurer.addWire(scope, found, from).length;
        };
      }
      measured.push(measuredAs(drawn, found));
    }
  }
  yield* inBatches(kernel, 'measuring', steps(), () => measured.length / contours.length);
  return { contours: measured, kernelTolerance: measurer.kernelTolerance };
}
