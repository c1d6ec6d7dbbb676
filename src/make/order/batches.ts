// Brings the work of one tool, pen or file together, as far as a safe order allows.
import { groupBy, runsOf } from '../../base/lists.js';
import { isCut, turnOf } from '../../model/drawing.js';
import type { PlannedContour } from '../../model/pass.js';
import type { Staged } from './stages.js';

export interface Batches {
  readonly keyOf: (contour: PlannedContour) => string;
  /** Whether a cut frees a piece, so that operations and cuts must keep their order. */
  readonly mayFree: boolean;
}

/** Each batch is run through before the next. One key may have several. */
export function batched(
  contours: readonly Staged[],
  { keyOf, mayFree }: Batches,
  isStaged: boolean,
): Staged[][] {
  const byTurn = contours.toSorted(
    (a, b) => turnOf(a.source) - turnOf(b.source) || (a.stage ?? 0) - (b.stage ?? 0),
  );
  const byNumber = (own: readonly Staged[]): Staged[][] =>
    [...groupBy(own, keyOf).values()].sort(
      (a, b) => a[0].operation.tool.number - b[0].operation.tool.number,
    );
  if (!mayFree && !isStaged) return byNumber(byTurn);

  // Within one operation before the cut, any order is safe.
  const turns = runsOf(byTurn, ({ operation }) => operation.kind).map((own) =>
    isCut(own[0].source) ? runsOf(own, keyOf) : byNumber(own),
  );
  const ordered: Staged[][] = [];
  for (const [i, batches] of turns.entries()) {
    if (!isCut(batches[0][0].source)) {
      const next = turns[i + 1] ?? [];
      const needed = isCut(next[0]?.[0].source ?? batches[0][0].source) ? next.slice(0, 1) : next;
      const last = ordered.at(-1)?.[0];
      const rankOf = ([first]: Staged[]): number => {
        if (last && keyOf(last) === keyOf(first)) return -1;
        return Number(needed.some(([other]) => keyOf(other) === keyOf(first)));
      };
      batches.sort((a, b) => rankOf(a) - rankOf(b));
    }
    for (const batch of batches) ordered.push(batch);
  }
  return ordered;
}
