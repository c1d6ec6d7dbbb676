// From what shields what, to an order and to the stages within which it may change.

import { groupBy } from '../../base/lists.js';
import { largest } from '../../base/numbers.js';
import type { PlannedContour } from '../../model/pass.js';
import { OUTSIDE } from '../../shape/map/faces.js';

export interface Staged extends PlannedContour {
  /** Where set, it must be cut after every contour of a lower stage. */
  readonly stage?: number;
}

/** The same for contours of one pen or tool. */
export type KeyOf = (contour: PlannedContour) => string;

/** Numbered steps. One without a cut stands for a face, and only passes its shields on. */
export interface Steps {
  readonly cuts: readonly (Cut | undefined)[];
  /** For each step, those that must come after it. */
  readonly shields: readonly (readonly number[])[];
  readonly outsideIn: readonly number[];
}

interface Cut {
  /** In the drawing's order. */
  readonly place: number;
  readonly contours: readonly PlannedContour[];
}

/** In drawing order, but that what a contour shields comes just before it. */
export function inStages(steps: Steps, keyOf: KeyOf): Staged[] {
  const stages = stagesOf(steps, keyOf);
  return shieldedFirst(steps).flatMap(
    (step) => steps.cuts[step]?.contours.map((drawn) => ({ ...drawn, stage: stages[step] })) ?? [],
  );
}

function shieldedFirst({ cuts, shields }: Steps): number[] {
  const backward = [...cuts.keys()].sort((a, b) => (cuts[b]?.place ?? -1) - (cuts[a]?.place ?? -1));
  const behind = cuts.map((): number[] => []);
  for (const step of backward) for (const shield of shields[step]) behind[shield].push(step);

  const order: number[] = [];
  const opened = new Uint8Array(cuts.length);
  // A complement (~i) on the stack stands for a step whose contents are done.
  const stack = backward.filter((step) => cuts[step]);
  for (let step = stack.pop(); step !== undefined; step = stack.pop()) {
    if (step < 0) order.push(~step);
    if (step < 0 || opened[step]) continue;
    opened[step] = 1;
    stack.push(~step);
    for (const inner of behind[step]) stack.push(inner);
  }
  return order;
}

/**
 * Stages keep each pen's work together as far as a safe order allows: by round, then by pen, then
 * from the inside out.
 */
function stagesOf({ cuts, shields, outsideIn }: Steps, keyOf: KeyOf): Float64Array {
  const insideOut = outsideIn.toReversed();
  const heights = new Float64Array(cuts.length);
  for (const step of insideOut) {
    const above = heights[step] + Number(cuts[step] !== undefined);
    for (const shield of shields[step]) heights[shield] = Math.max(heights[shield], above);
  }

  const { ranks, pens } = penRanks(cuts, heights, keyOf);
  // A turn is one pen's share of one round. Each cut takes its pen's first turn that is late enough.
  const turns = new Float64Array(cuts.length);
  for (const step of insideOut) {
    if (cuts[step]) turns[step] += (ranks[step] - (turns[step] % pens) + pens) % pens;
    for (const shield of shields[step]) turns[shield] = Math.max(turns[shield], turns[step]);
  }
  return turns.map((turn, step) => turn * (heights[OUTSIDE] + 1) + heights[step]);
}

/** Pens whose work lies further in come earlier. */
function penRanks(
  cuts: Steps['cuts'],
  heights: Float64Array,
  keyOf: KeyOf,
): { ranks: Int32Array; pens: number } {
  const steps = [...cuts.entries()].flatMap(([step, cut]) =>
    cut?.contours.length ? { step, place: cut.place, pen: keyOf(cut.contours[0]) } : [],
  );
  const pens = [
    ...groupBy(
      steps.sort((a, b) => a.place - b.place),
      ({ pen }) => pen,
    ).values(),
  ]
    .map((members) => ({ members, height: largest(members, ({ step }) => heights[step]) }))
    .sort((a, b) => a.height - b.height);
  const ranks = new Int32Array(cuts.length);
  pens.forEach(({ members }, rank) => {
    for (const { step } of members) ranks[step] = rank;
  });
  return { ranks, pens: pens.length };
}
