// Whether a contour is closed. Every job asks here.
import { CONFUSION } from '../base/tolerances.js';
import { bridgeOf, canClose, close, type Contour, isClosed } from '../geometry/contour.js';
import type { Curve } from '../geometry/curve.js';
import { lerp } from '../geometry/point.js';
import { isValid } from './contacts.js';
import { makeJoint } from './edges.js';
import { type Ends, looseEnds, makeRowWire, type RowEdge, type RowOptions } from './rows.js';
import type { Scope } from './scope.js';
import type { Wire } from './wires.js';

export interface ClosureOptions extends RowOptions {
  /** Ends this near share a vertex. Without it, those of an open contour stay apart. */
  readonly closeTolerance?: number;
}

export interface Verdict {
  readonly wire: Wire<RowEdge>;
  /** Between its two ends as they were drawn. */
  readonly gap: number;
  /** Closed if the wire is, and otherwise open. */
  readonly contour: Contour;
}

/**
 * Builds the wire of `curves`, which run from the contour's start to its end as it was drawn. Ends
 * that are near enough get one vertex half way, with the tolerance that reaches both.
 */
export function judgeClosure(
  scope: Scope,
  contour: Contour,
  curves: readonly Curve[],
  options: ClosureOptions = {},
): Verdict {
  const { BRep_Tool } = scope.oc;
  const loose = looseEnds(scope, curves, options);
  const gap = BRep_Tool.Pnt(loose[0]).Distance(BRep_Tool.Pnt(loose[1]));
  const meets = gap <= widestGapOf(contour, options);
  const ends = meets ? joined(scope, curves, gap, options) : loose;
  const wire = makeRowWire(scope, curves, options, ends);
  return {
    wire,
    gap,
    contour: BRep_Tool.IsClosed_1(wire.shape) ? closed(contour) : opened(contour),
  };
}

/** A near miss that was closed stays so, however it has been scaled since. */
function widestGapOf(contour: Contour, { closeTolerance }: ClosureOptions): number {
  if (isClosed(contour)) return bridgeOf(contour) ? Infinity : CONFUSION;
  return closeTolerance !== undefined && canClose(contour.curves) ? closeTolerance : -Infinity;
}

function joined(
  scope: Scope,
  curves: readonly Curve[],
  gap: number,
  { reachAt }: RowOptions,
): Ends {
  const { from } = curves[0];
  const { to } = curves[curves.length - 1];
  const earlier = reachAt ? Math.max(reachAt(from), reachAt(to)) : 0;
  const vertex = makeJoint(scope, lerp(from, to, 0.5), earlier + gap / 2);
  return [vertex, vertex];
}

const closed = (contour: Contour): Contour =>
  isClosed(contour) ? contour : close(contour, 'geometric');

function opened(contour: Contour): Contour {
  if (!isClosed(contour)) return contour;
  const bridge = bridgeOf(contour);
  const curves = contour.curves.filter((curve) => curve !== bridge);
  return { start: contour.start, curves, closure: 'open' };
}

/** Whether a ring that we have made is a closed and valid wire. */
export function isSoundRing(scope: Scope, ring: Contour): boolean {
  const { wire, contour } = judgeClosure(scope, ring, ring.curves);
  return isClosed(contour) && isValid(scope, wire.shape);
}
