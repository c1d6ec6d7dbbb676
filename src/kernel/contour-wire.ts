// A contour of any length as the kernel's wire, and what the kernel has said about it.
import { leastBy } from '../base/lists.js';
import { bridgeOf, type Contour } from '../geometry/contour.js';
import { type Curve, hasLength, line } from '../geometry/curve.js';
import { reachesOf, type Weld } from '../geometry/weld.js';
import type { DrawnContour } from '../model/drawn.js';
import type { Step } from './batches.js';
import { type ClosureOptions, judgeClosure } from './closure.js';
import { makeRowWire, type RowEdge } from './rows.js';
import type { Scope } from './scope.js';
import { type Wire, wireTolerance } from './wires.js';

/** A longer contour becomes several wires in turn, so that the kernel's memory stays small. */
const WIRE_CURVES = 10_000;

/** For a wire whose validity is asked, since that is slow on a long one. */
export const CHECKED_CURVES = 200;

const ABRIDGED_CURVES = 3;

export interface WireOptions extends Omit<ClosureOptions, 'reachAt'> {
  /** The most curves in one wire. */
  readonly most?: number;
}

/** Takes the wire of the curves at `from` up to `to`, and returns what its own work has cost. */
export type WireUse = (scope: Scope, wire: Wire<RowEdge>, from: number, to: number) => number;

export class ContourWire {
  /** Closed or open as the wire is, once the first step has run. */
  contour: Contour;
  /** Those that were drawn and have a length. A dot has none, and so no wire. */
  readonly curves: readonly Curve[];
  /** Between its two ends as they were drawn. */
  gap = 0;
  /** The largest of any vertex. */
  tolerance = 0;

  constructor(readonly drawn: DrawnContour) {
    const { contour } = drawn;
    const bridge = bridgeOf(contour);
    this.contour = contour;
    this.curves = contour.curves.filter((curve) => hasLength(curve) && curve !== bridge);
  }

  *steps(given: WireOptions, use?: WireUse): Generator<Step> {
    const { curves, drawn } = this;
    const { most = WIRE_CURVES } = given;
    const options = drawn.welds?.length ? withWelds(given, drawn.welds, curves) : given;
    for (let from = 0; from < curves.length; from += most) {
      const to = Math.min(curves.length, from + most);
      yield (scope) => {
        scope.subject = drawn.source;
        const wire = this.wireOf(scope, from, to, options);
        this.noteTolerance(scope, wire);
        return to - from + (use?.(scope, wire, from, to) ?? 0);
      };
    }
  }

  /** For closure alone, which rests on the two ends, so that its cost doesn't grow with the contour. */
  judgeEnds(scope: Scope, options: ClosureOptions): number {
    scope.subject = this.drawn.source;
    this.noteTolerance(scope, this.judged(scope, abridged(this.curves), options));
    return ABRIDGED_CURVES;
  }

  private wireOf(scope: Scope, from: number, to: number, options: ClosureOptions): Wire<RowEdge> {
    const { curves } = this;
    if (to - from === curves.length) return this.judged(scope, curves, options);
    if (from === 0) this.judgeEnds(scope, options);
    return makeRowWire(scope, curves.slice(from, to), options);
  }

  private judged(scope: Scope, curves: readonly Curve[], options: ClosureOptions): Wire<RowEdge> {
    const { wire, gap, contour } = judgeClosure(scope, this.contour, curves, options);
    this.contour = contour;
    this.gap = gap;
    return wire;
  }

  private noteTolerance(scope: Scope, wire: Wire): void {
    this.tolerance = Math.max(this.tolerance, wireTolerance(scope, wire));
  }
}

/** The first curve, the last, and one line for all between: the same two ends, in a short wire. */
function abridged(curves: readonly Curve[]): readonly Curve[] {
  if (curves.length <= ABRIDGED_CURVES) return curves;
  const [first] = curves;
  const last = curves[curves.length - 1];
  return [first, line(first.to, last.from), last].filter(hasLength);
}

/** A joint inside a row is only a knot, so a row ends at the widest weld, which needs a vertex. */
function withWelds(
  options: WireOptions,
  welds: readonly Weld[],
  curves: readonly Curve[],
): ClosureOptions {
  const reachAt = reachesOf(welds);
  const widest = leastBy(curves, ({ from }) => -reachAt(from));
  const isApart = (curve: Curve): boolean => curve === widest || options.isApart?.(curve) === true;
  return { closeTolerance: options.closeTolerance, isApart, reachAt };
}
