// Stretches that are drawn more than once.

import { leastBy, runsOf } from '../../base/lists.js';
import { largest, sum } from '../../base/numbers.js';
import type { Graph } from './graph.js';

/** Legs of one contour in a row, which all run along one other contour, or along itself. */
export interface Double {
  readonly owner: number;
  readonly other: number;
  readonly legs: readonly number[];
  /** For each leg, the one that it repeats. */
  readonly originals: readonly number[];
}

/** In tolerances. Contours that meet at a tangent or a sharp tip stay together for less. */
const GRAZE = 50;

/** Of the legs along an edge, that of the least rank is the original. */
export function doublesIn(graph: Graph, rankOf: (owner: number) => number = Number): Double[] {
  const { legs, owners, halves } = graph;
  if (graph.edgeCount === halves.length) return [];
  const originals = new Int32Array(graph.edgeCount).map((_, edge) =>
    legs.sizeOf(edge) > 1
      ? (leastBy(legs.of(edge), (leg) => rankOf(owners[leg])) ?? 0)
      : legs.firstOf(edge),
  );
  const originalOf = (leg: number): number => originals[halves[leg] >> 1];
  const otherOf = (leg: number): number => (originalOf(leg) === leg ? -1 : owners[originalOf(leg)]);

  return graph.contours.flatMap((_, owner) => {
    const runs = runsOf(graph.legsOf(owner), otherOf);
    const doubles = runs
      .filter(([leg]) => otherOf(leg) >= 0)
      .map((run) => ({ owner, other: otherOf(run[0]), legs: run, originals: run.map(originalOf) }));
    // A short stretch between two long ones, or at the start of a ring, is part of them.
    const lengths = doubles.map((double) => sum(double.legs, (leg) => graph.lengthOf(leg)));
    const isLong = (double: Double, i: number): boolean =>
      lengths[i] >= GRAZE * graph.tolerance && !isShallowCrossing(graph, double);
    const long = new Set(doubles.filter(isLong).flatMap((double) => double.legs));
    const goesOn = ({ legs: own }: Double): boolean =>
      long.has(graph.legBeside(own[0], -1)) || long.has(graph.legBeside(own[own.length - 1], 1));
    return doubles.filter(
      (double, i) =>
        long.has(double.legs[0]) || goesOn(double) || isTrue(graph, double, lengths[i]),
    );
  });
}

/** Curves that coincide do so until one of them ends. Those that part before that only cross. */
function isShallowCrossing(graph: Graph, { legs }: Double): boolean {
  const hasVertex = (half: number): boolean =>
    graph.endsAt(graph.origins[half]).some((end) => {
      const position = (end & 1 ? graph.tos : graph.froms)[end >> 1];
      return position % 1 === 0;
    });
  return !hasVertex(graph.halves[legs[0]]) || !hasVertex(graph.halves[legs[legs.length - 1]] ^ 1);
}

/** A short stretch counts where it is all of a contour, or the two coincide as good as exactly. */
function isTrue(graph: Graph, { owner, other, legs, originals }: Double, length: number): boolean {
  const away = (leg: number, i: number): number =>
    largest([0, 0.5, 1], (share) => graph.distanceTo(originals[i], graph.pointOn(leg, share)));
  const apart = largest(legs.map(away), Number);
  const isWhole = [owner, other].some((each) => graph.routeOf(each).length === legs.length);
  if (isWhole && owner !== other && apart <= length / 4) return true;
  return length > 2 * graph.tolerance && apart <= graph.tolerance / 1000;
}
