// Curves that meet at a tangent stay within the tolerance for a short way. They still meet at one
// point: a hair more or less must not decide between a hole and a notch.

import { range, Sets } from '../../../base/columns.js';
import { groupBy, leastBy } from '../../../base/lists.js';
import { largest, sum } from '../../../base/numbers.js';
import { roughLength, tangentAt } from '../../../geometry/curve.js';
import { jointTurn } from '../../../geometry/joints.js';
import { distance, radians, turn } from '../../../geometry/point.js';
import type { Graph } from '../graph.js';

/** A contour that turns more than this at a node may leave another there, which needs the node. */
const PARTING_TURN = radians(10);
/** A Bézier quarter circle's curvature is up to 2% off its circle's. */
const SAME_BEND = 0.05;
/** In 1/mm. Flatter curves are compared as if they bent this much, or noise would part them. */
const LEAST_BEND = 0.01;

/** The nodes to leave out, so that each such stretch is left with one. */
export function spareNodes(graph: Graph): Set<number> {
  const spare = new Set<number>();
  if (graph.edgeCount === graph.halves.length) return spare;
  const { origins } = graph;
  const edges = range(0, graph.edgeCount).filter(
    (edge) => graph.legs.sizeOf(edge) > 1 && (isTiny(graph, edge) || bendsApart(graph, edge) > 0),
  );
  const stretches = new Sets(graph.nodes.count);
  for (const edge of edges) stretches.join(origins[2 * edge], origins[2 * edge + 1]);

  for (const stretch of groupBy(edges, (edge) => stretches.find(origins[2 * edge])).values()) {
    if (!isGraze(graph, stretch)) continue;
    const nodes = [
      ...new Set(stretch.flatMap((edge) => [origins[2 * edge], origins[2 * edge + 1]])),
    ];
    const own = new Set(stretch);
    const isBent = !stretch.every((edge) => isTiny(graph, edge));
    const needed = nodes.filter((node) => isNeeded(graph, node, own, isBent));
    // A contour that missed the kept node would cross the others without one.
    const owners = new Set(nodes.flatMap((node) => ownersAt(graph, node)));
    const choices = (needed.length > 0 ? needed : nodes).filter(
      (node) => new Set(ownersAt(graph, node)).size === owners.size,
    );
    const kept = leastBy(choices, (node) => spreadAt(graph, node));
    if (kept === undefined || needed.length > 1) continue;
    for (const node of nodes) if (node !== kept) spare.add(node);
  }
  return spare;
}

const ownersAt = (graph: Graph, node: number): number[] =>
  Array.from(graph.endsAt(node), (end) => graph.owners[end >> 1]);

const lengthOf = (graph: Graph, edge: number): number => graph.lengthOf(graph.legs.firstOf(edge));

/** Two nodes that crowd round one vertex leave an edge too short to have a bend. */
const isTiny = (graph: Graph, edge: number): boolean =>
  lengthOf(graph, edge) <= 2 * graph.tolerance;

/** Whether the contours stay together no longer than their different bends allow. */
function isGraze(graph: Graph, stretch: readonly number[]): boolean {
  const length = sum(stretch, (edge) => lengthOf(graph, edge));
  const bent = stretch.filter((edge) => !isTiny(graph, edge));
  if (bent.length === 0) return length <= 4 * graph.tolerance;
  return bent.every((edge) => bendsApart(graph, edge) * length ** 2 < 32 * graph.tolerance);
}

/** The difference between the curvatures of an edge's legs, or 0 where it may be noise. */
function bendsApart(graph: Graph, edge: number): number {
  const curvatures = Array.from(graph.legs.of(edge), (leg) => curvatureOf(graph, leg));
  const difference =
    largest(curvatures, (own) => own - curvatures[0]) +
    largest(curvatures, (own) => curvatures[0] - own);
  return difference > SAME_BEND * Math.max(largest(curvatures, Math.abs), LEAST_BEND)
    ? difference
    : 0;
}

/** The mean, and above 0 where the leg's edge bends toward its left. */
function curvatureOf(graph: Graph, leg: number): number {
  const curves = graph.curvesOf(leg);
  const turning = sum(curves, (curve) => turn(tangentAt(curve, 0), tangentAt(curve, 1)));
  return ((graph.halves[leg] & 1 ? -1 : 1) * turning) / (sum(curves, roughLength) || 1);
}

/** Where a contour ends, has a corner, or passes without a share in the stretch. */
function isNeeded(
  graph: Graph,
  node: number,
  stretch: ReadonlySet<number>,
  isBent: boolean,
): boolean {
  return graph.endsAt(node).some((end) => {
    const leg = end >> 1;
    const beside = graph.legBeside(leg, end & 1 ? 1 : -1);
    if (beside < 0 || ![leg, beside].some((each) => stretch.has(graph.halves[each] >> 1))) {
      return true;
    }
    const before = graph.curvesOf(leg).at(-1);
    const [after] = graph.curvesOf(beside);
    if (!isBent || end % 2 === 0 || !before || !after) return false;
    return jointTurn(before, after) > PARTING_TURN;
  });
}

/** How far apart the contours are, where they pass the node. */
function spreadAt(graph: Graph, node: number): number {
  const points = Array.from(graph.endsAt(node), (end) => graph.pointOn(end >> 1, end & 1));
  return largest(points, (point) => distance(point, points[0]));
}
