// From halves back to exact contours. A way keeps to one drawn contour for as long as it can, so
// curves are cut and welded only where it must change to another.
import { leastBy, runsOf, startingAt } from '../../base/lists.js';
import { sum } from '../../base/numbers.js';
import { chain, isClosed, reverseContour } from '../../geometry/contour.js';
import { type Curve, line, reverseCurve } from '../../geometry/curve.js';
import { distanceToChord } from '../../geometry/nearest.js';
import type { Point } from '../../geometry/point.js';
import { runningBetween, weldAll } from '../../geometry/weld.js';
import type { DrawnContour } from '../../model/drawn.js';
import type { Graph } from './graph.js';

/** Legs of one contour that follow on from each other. */
interface Run {
  readonly legs: number[];
  readonly step: 1 | -1;
}

/** The way's contour, with the source of its earliest shape, and a closed one before any line. Nothing if it has no length. */
export function contourAlong(
  graph: Graph,
  way: readonly number[],
  closed: boolean,
  prefers?: (owner: number) => boolean,
): DrawnContour | undefined {
  const runs = runsAlong(graph, closed ? fromUnshared(graph, way) : way, prefers);
  if (closed && runs.length > 1) joinRound(graph, runs);
  const owners = runs.map(({ legs }) => graph.owners[legs[0]]);
  const rings = owners.filter((owner) => graph.table.isClosed(owner));
  const earliest = leastBy(
    rings.length > 0 ? rings : owners,
    (owner) => graph.contours[owner].pathId,
  );
  const drawn = graph.contours[earliest ?? 0];
  const isWhole = runs.length === 1 && way.length === graph.routeOf(owners[0]).length;
  if (isWhole && isClosed(drawn.contour) === closed) {
    return runs[0].step > 0 ? drawn : { ...drawn, contour: reverseContour(drawn.contour) };
  }
  const pieces = runs.map((run) => curvesIn(graph, run)).filter((curves) => curves.length > 0);
  const merged = withLinesCarriedOn(pieces, closed, graph.tolerance);
  const curves = weldAll(merged, closed, 2 * graph.tolerance);
  return curves.length > 0
    ? { ...drawn, contour: chain(curves, closed ? 'z' : 'open') }
    : undefined;
}

/** Starting where there is no choice lets the way stay on that contour. */
const fromUnshared = ({ legs }: Graph, ring: readonly number[]): number[] =>
  startingAt(ring, (half) => legs.sizeOf(half >> 1) === 1);

function runsAlong(
  graph: Graph,
  way: readonly number[],
  prefers?: (owner: number) => boolean,
): Run[] {
  const runs: Run[] = [];
  for (const half of way) {
    const run = runs.at(-1);
    const next = run ? graph.legBeside(run.legs[run.legs.length - 1], run.step) : -1;
    if (run && next >= 0 && graph.halves[next] === (run.step > 0 ? half : half ^ 1)) {
      run.legs.push(next);
      continue;
    }
    const legs = graph.legs.of(half >> 1);
    const leg = legs.find((each) => prefers?.(graph.owners[each]) === true) ?? legs[0];
    runs.push({ legs: [leg], step: graph.halves[leg] === half ? 1 : -1 });
  }
  return runs;
}

/** The last run of a ring may go on into its first. */
function joinRound(graph: Graph, runs: Run[]): void {
  const [first] = runs;
  const last = runs[runs.length - 1];
  const next = graph.legBeside(last.legs[last.legs.length - 1], last.step);
  if (next !== first.legs[0] || last.step !== first.step) return;
  runs[0] = { legs: last.legs.concat(first.legs), step: first.step };
  runs.pop();
}

function curvesIn(graph: Graph, { legs, step }: Run): Curve[] {
  const first = step > 0 ? legs[0] : legs[legs.length - 1];
  const last = step > 0 ? legs[legs.length - 1] : legs[0];
  const owner = graph.owners[first];
  const lap = last < first ? graph.table.sizeOf(owner) : 0;
  const curves = graph.table.curvesBetween(owner, graph.froms[first], graph.tos[last] + lap);
  return step > 0 ? curves : curves.map(reverseCurve).reverse();
}

/** Where one contour's line carries on from another's, within the tolerance, they are one line. */
function withLinesCarriedOn(pieces: Curve[][], closed: boolean, tolerance: number): Curve[][] {
  const carryOn = (before: Curve[], after: Curve[]): void => {
    const a = before[before.length - 1];
    const b = after[0];
    if (a.kind !== 'line' || b.kind !== 'line' || a === b) return;
    const stray = Math.max(
      distanceToChord(a.to, a.from, b.to),
      distanceToChord(b.from, a.from, b.to),
    );
    if (stray > tolerance / 2) return;
    before.pop();
    after[0] = line(a.from, b.to);
  };
  for (let i = 1; i < pieces.length; i++) carryOn(pieces[i - 1], pieces[i]);
  const left = pieces.filter((curves) => curves.length > 0);
  if (closed && sum(left, (curves) => curves.length) > 3) carryOn(left[left.length - 1], left[0]);
  return left.filter((curves) => curves.length > 0);
}

/** What is left of a contour with only the legs that `keeps` takes. Nothing is moved. */
export function piecesOf(
  graph: Graph,
  owner: number,
  keeps: (leg: number) => boolean,
): DrawnContour[] {
  const drawn = graph.contours[owner];
  const legs = graph.legsOf(owner);
  if (legs.every(keeps)) return [drawn];
  const runs = runsOf(legs, keeps)
    .filter(([leg]) => keeps(leg))
    .map((own): Run => ({ legs: own, step: 1 }));
  if (runs.length > 1) joinRound(graph, runs);
  return runs
    .map((run) => curvesIn(graph, run))
    .filter((curves) => curves.length > 0)
    .map((curves) => ({ ...drawn, contour: chain(curves) }));
}

/** A closed contour with a vertex on each node that it passes. */
export function throughNodes(graph: Graph, owner: number): DrawnContour {
  const drawn = graph.contours[owner];
  if (graph.isAlone(owner)) return drawn;
  const originOf = (half: number): Point => graph.nodes.pointOf(graph.origins[half]);
  const curves = graph.legsOf(owner).flatMap((leg) => {
    const own = graph.curvesOf(leg);
    const half = graph.halves[leg];
    return own.length > 0 ? runningBetween(own, originOf(half), originOf(half ^ 1)) : [];
  });
  return { ...drawn, contour: chain(curves, drawn.contour.closure) };
}

/** The contours' stretches along some edges, each edge once. */
export function piecesAlong(graph: Graph, takes: (edge: number) => boolean): DrawnContour[] {
  const keeps = (leg: number): boolean => {
    const edge = graph.halves[leg] >> 1;
    return takes(edge) && graph.legs.firstOf(edge) === leg;
  };
  return graph.contours.flatMap((_, owner) =>
    graph.routeOf(owner).length > 0 ? piecesOf(graph, owner, keeps) : [],
  );
}
