import { map, type Task } from '../../base/task.js';
import type { Tolerances } from '../../base/tolerances.js';
import { bridgeOf } from '../../geometry/contour.js';
import { hasLength } from '../../geometry/curve.js';
import { curveLength, isTiny } from '../../geometry/length.js';
import { nameOf } from '../../model/drawing.js';
import type { DrawnContour } from '../../model/drawn.js';
import { type Finding, findingOn } from '../../model/finding.js';
import { phrase } from '../../model/message.js';
import type { Graph } from '../../shape/map/graph.js';
import { type EdgeFinding, findDoubles } from './doubles.js';
import { findLooseEnds } from './loose.js';

/** The faults of the kinds that healing deals with. */
export function* findFaults(graph: Graph, tolerances: Tolerances): Task<EdgeFinding[]> {
  const short = yield* map('checking', graph.contours, (drawn) => shortEdgesOf(drawn, tolerances));
  return [...findLooseEnds(graph, tolerances), ...findDoubles(graph), ...short.flat()];
}

function shortEdgesOf(drawn: DrawnContour, { close }: Tolerances): Finding[] {
  const { contour, source } = drawn;
  return contour.curves.flatMap((curve) => {
    if (curve === bridgeOf(contour)) return [];
    if (!hasLength(curve)) {
      const message = phrase`${nameOf(source)} has an edge of no length.`;
      return findingOn(drawn, 'zero-length', message, curve.from, 0);
    }
    if (!isTiny(curve, close)) return [];
    const length = curveLength(curve);
    const message = phrase`${nameOf(source)} has an edge of only ${length}.`;
    return findingOn(drawn, 'tiny-edge', message, curve.from, length);
  });
}
