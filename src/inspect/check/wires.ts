// What a CAD import will see: each contour as the kernel's wire.
import { leastBy } from '../../base/lists.js';
import { sum } from '../../base/numbers.js';
import type { Task } from '../../base/task.js';
import { CONFUSION } from '../../base/tolerances.js';
import { isClosed } from '../../geometry/contour.js';
import type { Curve } from '../../geometry/curve.js';
import { curveLength } from '../../geometry/length.js';
import { distance } from '../../geometry/point.js';
import { inBatches, type Step } from '../../kernel/batches.js';
import { isValid } from '../../kernel/contacts.js';
import { CHECKED_CURVES, ContourWire } from '../../kernel/contour-wire.js';
import type { Kernel } from '../../kernel/scope.js';
import type { DrawnContour } from '../../model/drawn.js';
import { type KnownMap, tangledIn } from './tangles.js';

/** Lengths are in mm. */
export interface WireFacts {
  readonly pathId: number;
  readonly edges: number;
  readonly closed: boolean;
  readonly gap: number;
  readonly tolerance: number;
  readonly shortestEdge: number;
  readonly valid: boolean;
}

export function* wiresOf(
  contours: readonly DrawnContour[],
  known: KnownMap,
  kernel: Kernel,
): Task<WireFacts[]> {
  const tangled = yield* tangledIn(contours, known);
  const wires: WireFacts[] = [];
  function* steps(): Generator<Step> {
    for (const drawn of contours) wires.push(yield* factsOf(drawn, tangled.has(drawn)));
  }
  yield* inBatches(kernel, 'checking wires', steps(), () => wires.length / contours.length);
  return wires;
}

function* factsOf(drawn: DrawnContour, isTangled: boolean): Generator<Step, WireFacts> {
  const found = new ContourWire(drawn);
  const shortest = shortestOf(found.curves);
  const isApart = (curve: Curve): boolean => curve === shortest;
  let edges = 0;
  let shortestEdge = 0;
  let valid = !isTangled && shortest !== undefined;
  yield* found.steps({ isApart, most: CHECKED_CURVES }, (scope, wire) => {
    edges += sum(wire.edges, (edge) => edge.spans());
    shortestEdge = wire.edges.find(({ curve }) => isApart(curve))?.measure() ?? shortestEdge;
    valid &&= isValid(scope, wire.shape);
    return wire.edges.length;
  });
  const { contour, gap, tolerance } = found;
  // The kernel takes the two ends of a shorter edge for one point.
  valid &&= shortestEdge > CONFUSION;
  return {
    pathId: drawn.pathId,
    edges,
    closed: isClosed(contour),
    gap,
    tolerance,
    shortestEdge,
    valid,
  };
}

/** Only this one needs an edge of its own, for the kernel to measure. */
function shortestOf(curves: readonly Curve[]): Curve | undefined {
  if (curves.length === 1) return curves[0];
  let least = Infinity;
  return leastBy(curves, (curve) => {
    if (distance(curve.from, curve.to) >= least) return Infinity;
    const length = curveLength(curve);
    least = Math.min(least, length);
    return length;
  });
}
