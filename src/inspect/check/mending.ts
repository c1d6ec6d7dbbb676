// What healing would mend, found by trying it.

import { groupBy } from '../../base/lists.js';
import { largest } from '../../base/numbers.js';
import type { Task } from '../../base/task.js';
import { INCLUSIVE, NOISE, type Tolerances } from '../../base/tolerances.js';
import { type Context, muted } from '../../kernel/context.js';
import type { Finding } from '../../model/finding.js';
import { heal, type HealOptions } from '../../shape/heal/heal.js';
import { bareOpenFills } from '../../shape/heal/open-fills.js';
import { cutsIn, type Layout } from '../../shape/layout/lay-out.js';
import { graphOf } from '../../shape/map/map.js';
import type { FindingCode } from './codes.js';
import { findFaults } from './find.js';
import { WIDER } from './loose.js';

export type Counts = Partial<Record<FindingCode, number>>;

/** A job heals before it scales, so here healing's tolerances are scaled along with the drawing. */
export interface Trial extends Pick<HealOptions, 'tolerances' | 'keyOf'> {
  /** As it is placed, with nothing joined that healing would find loose. */
  readonly layout: Layout;
  readonly scale: number;
}

/** In hundredths of a mm of the drawing before it is scaled, as `--gap` is given. */
export const gapReaching = (size: number, scale: number): number =>
  Math.ceil((size / scale) * 100 - NOISE) / 100;

const HEALABLE: readonly FindingCode[] = [
  'shared-edge',
  'gap',
  'duplicate',
  'overlap',
  'unjoined',
  'zero-length',
  'tiny-edge',
];

export function* healableIn(
  found: readonly Finding[],
  trial: Trial,
  judgedBy: Tolerances,
  context: Context,
): Task<Counts> {
  const { tolerances, keyOf } = trial;
  const layout = cutsIn(trial.layout);
  const before = countsOf(found);
  const fills = bareOpenFills(layout.contours, tolerances);
  if (fills.length === 0 && !HEALABLE.some((code) => before[code])) return {};
  const healed = yield* heal(layout, { tolerances, keepParts: false, keyOf }, context);
  const graph = yield* graphOf(healed.contours, {
    stage: 'comparing edges',
    tolerance: judgedBy.close,
    crossings: 'none',
  });
  const after = countsOf(yield* findFaults(graph, judgedBy));
  const fixed = HEALABLE.map((code) => [code, (before[code] ?? 0) - (after[code] ?? 0)] as const);
  const closed = new Set(fills.map(({ pathId }) => pathId));
  const ofFills = found.filter(
    ({ code, pathId = -1 }) => /^(open|unclosed)$/.test(code) && closed.has(pathId),
  );
  return { ...Object.fromEntries(fixed.filter(([, amount]) => amount > 0)), ...countsOf(ofFills) };
}

export function countsOf(faults: readonly Finding[]): Counts {
  const groups = [...groupBy(faults, ({ code }) => code)];
  return Object.fromEntries(groups.map(([code, list]) => [code, list.length]));
}

/** A gap that reaches the near misses, if healing with it joins more ends. */
export function* widerGapFor(
  found: readonly Finding[],
  { layout, tolerances, keyOf, scale }: Trial,
  context: Context,
): Task<number | undefined> {
  const isNearMiss = ({ code, size = Infinity }: Finding): boolean =>
    (code === 'open' || code === 'unclosed') && size <= WIDER * tolerances.gap;
  const widest = largest(found.filter(isNearMiss), ({ size = 0 }) => size);
  if (widest <= tolerances.gap) return undefined;
  function* joinedAt(gap: number): Task<number> {
    const options = { tolerances: { ...tolerances, gap }, keepParts: true, keyOf };
    const { repairs = [] } = yield* heal(cutsIn(layout), options, muted(context));
    return countsOf(repairs).gap ?? 0;
  }
  const before = yield* joinedAt(tolerances.gap);
  const wider = gapReaching(widest, scale);
  // As with the option, ends that are exactly that far apart count.
  return (yield* joinedAt(wider * scale * INCLUSIVE)) > before ? wider : undefined;
}
