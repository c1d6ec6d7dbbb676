// The `--gap` that would close an `unclosed` outline and change nothing else, found by trying it.

import { SvgwireError } from '../../base/error.js';
import { groupBy } from '../../base/lists.js';
import { plain } from '../../base/numbers.js';
import type { Task } from '../../base/task.js';
import { INCLUSIVE } from '../../base/tolerances.js';
import { signedArea } from '../../geometry/area.js';
import { isClosed } from '../../geometry/contour.js';
import { type Context, muted } from '../../kernel/context.js';
import type { DrawnContour } from '../../model/drawn.js';
import type { Finding } from '../../model/finding.js';
import { phrase } from '../../model/message.js';
import { heal } from '../../shape/heal/heal.js';
import type { Layout } from '../../shape/layout/lay-out.js';
import { WIDER } from './loose.js';
import { gapReaching, type Trial } from './mending.js';
import { isUnclosed, type Unclosed } from './unclosed.js';

/** Each trial heals the whole drawing. */
const MOST_TRIALS = 4;

/** For each finding that has one, in mm of the drawing before it is scaled. */
export function* closingGapsFor(
  found: readonly Finding[],
  trial: Trial,
  context: Context,
): Task<Map<Finding, number>> {
  const gaps = new Map<Finding, number>();
  const outlines = found.filter(isUnclosed);
  const usual = outlines.length > 0 && (yield* healedAt(trial.tolerances.gap, trial, context));
  if (!usual) return gaps;
  for (const gap of gapsToTry(outlines, trial)) {
    const healed = yield* healedAt(gap * trial.scale * INCLUSIVE, trial, context);
    // A wider gap would only join more.
    if (!healed || !joinsOnly(outlines, healed, usual)) break;
    const made = new Set(healed.repairs?.map(keyOfRepair));
    const closed = groupBy(
      healed.contours.filter(({ contour }) => isClosed(contour)),
      ({ pathId }) => pathId,
    );
    for (const outline of outlines) {
      if (gaps.has(outline) || !made.has(keyOfOpening(outline))) continue;
      const results = closed.get(outline.ring.pathId) ?? [];
      if (results.some((result) => keepsShape(outline, result, trial))) gaps.set(outline, gap);
    }
  }
  return gaps;
}

export function withClosingGap(finding: Finding, gap: number | undefined): Finding {
  if (gap === undefined) return finding;
  const advice = `--heal --gap ${plain(gap, 2)}mm closes it.`;
  return { ...finding, message: phrase`${finding.message} ${advice}` };
}

/** The narrowest first. Where there are too many, the last stands for all that are left. */
function gapsToTry(outlines: readonly Unclosed[], { scale }: Trial): number[] {
  const all = [...new Set(outlines.map(({ size }) => gapReaching(size, scale)))];
  return all.sort((a, b) => a - b).filter((_, i) => i < MOST_TRIALS - 1 || i === all.length - 1);
}

/** Nothing where healing would refuse that gap. */
function* healedAt(gap: number, trial: Trial, context: Context): Task<Layout | undefined> {
  const { layout, tolerances, keyOf } = trial;
  const options = { tolerances: { ...tolerances, gap }, keepParts: true, keyOf };
  try {
    return yield* heal(layout, options, muted(context));
  } catch (error) {
    if (error instanceof SvgwireError && error.code === 'kernel') return undefined;
    throw error;
  }
}

/** A joint's place depends, in its last digits, on which end comes first. */
const keyOfRepair = ({ code, at }: Pick<Finding, 'code' | 'at'>): string =>
  `${code} ${at ? `${plain(at.x, 4)} ${plain(at.y, 4)}` : ''}`;

const keyOfOpening = ({ at }: Unclosed): string => keyOfRepair({ code: 'gap', at });

/** Whether each repair is one that the usual gap makes too, or else closes one of the outlines. */
function joinsOnly(outlines: readonly Unclosed[], healed: Layout, usual: Layout): boolean {
  const allowed = new Set([
    ...(usual.repairs ?? []).map(keyOfRepair),
    ...outlines.map(keyOfOpening),
  ]);
  return (healed.repairs ?? []).every((repair) => allowed.has(keyOfRepair(repair)));
}

/**
 * Healing moves ends and draws no line, so a missing side would be closed by pulling the shape
 * askew. Beyond a near miss, the area must be that of a line across, but for a filled-in corner.
 */
function keepsShape(
  { ring, size }: Unclosed,
  healed: DrawnContour,
  { tolerances }: Trial,
): boolean {
  const areaOf = ({ contour }: DrawnContour): number => Math.abs(signedArea(contour));
  return size <= WIDER * tolerances.gap || Math.abs(areaOf(healed) - areaOf(ring)) <= size ** 2;
}
