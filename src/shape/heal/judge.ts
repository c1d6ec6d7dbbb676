// Healing proposes each joint. The wire then says whether it is closed, and what tolerance that took.
import { SvgwireError } from '../../base/error.js';
import type { Task } from '../../base/task.js';
import type { Step } from '../../kernel/batches.js';
import { isValid } from '../../kernel/contacts.js';
import { CHECKED_CURVES, type ContourWire } from '../../kernel/contour-wire.js';
import { judgeAll, type JudgedContours } from '../../kernel/judge.js';
import type { Kernel } from '../../kernel/scope.js';
import { nameOf } from '../../model/drawing.js';
import type { DrawnContour } from '../../model/drawn.js';
import type { Finding } from '../../model/finding.js';
import type { Layout } from '../layout/lay-out.js';
import { joinedAtWidest } from './chain.js';

/** The tolerance is that of all the joints that have been made, in the layout or since. */
export function* judgeRepairs(
  kernel: Kernel,
  before: Layout,
  healed: readonly DrawnContour[],
  repairs: readonly Finding[],
  stepsOf = refuseInvalid,
): Task<JudgedContours> {
  const changed = new Set(healed);
  for (const drawn of before.contours) changed.delete(drawn);
  const widest = joinedAtWidest(repairs);
  const asked = [...(widest ? changed.add(widest) : changed)];
  const found = yield* judgeAll(kernel, 'verifying repairs', asked, stepsOf);
  const judged = new Map(asked.map((drawn, i) => [drawn, found.contours[i]]));
  return {
    contours: healed.map((drawn) => judged.get(drawn) ?? drawn),
    tolerance: Math.max(before.tolerance, found.tolerance),
  };
}

/** For pieces that keep their faults, so that their wire need not be valid. */
export const buildOnly = (whole: ContourWire): Iterable<Step> =>
  whole.steps({ most: CHECKED_CURVES }, (_, wire) => wire.edges.length);

function refuseInvalid(whole: ContourWire): Iterable<Step> {
  const { source } = whole.drawn;
  return whole.steps({ most: CHECKED_CURVES }, (scope, wire) => {
    if (isValid(scope, wire.shape)) return wire.edges.length;
    const message = `healing ${nameOf(source)} gave a wire that is not valid. Try a smaller --gap.`;
    throw new SvgwireError('kernel', message, source);
  });
}
