// The one warning for a job that cuts loose edges as they are.

import { leastBy } from '../../base/lists.js';
import type { Tolerances } from '../../base/tolerances.js';
import { nameOf } from '../../model/drawing.js';
import type { DrawnContour } from '../../model/drawn.js';
import { phrase } from '../../model/message.js';
import type { Warnings } from '../../model/warnings.js';
import { Chainer } from '../map/chains.js';
import { jointsIn } from '../map/joints.js';
import type { HealOptions } from './heal.js';
import { areTwins, bareOpenFills } from './open-fills.js';

/** A piece of the first contour that healing would close. */
export function firstLoosePiece(
  contours: readonly DrawnContour[],
  { tolerances, keyOf }: Omit<HealOptions, 'keepParts'>,
): DrawnContour | undefined {
  const { gap } = tolerances;
  const joints = jointsIn(contours, tolerances, keyOf);
  const entries = new Chainer(joints, gap)
    .loops()
    .filter((loop) => !areTwins(joints, loop.entries, gap))
    .flatMap((loop) => loop.entries);
  const first = leastBy(entries, (end) => joints.ownerOf(end));
  return first === undefined ? undefined : joints.drawnOf(first);
}

const EFFECTS = {
  asDrawn: 'They stay as drawn: a tool cuts each by itself, with no kerf, offset or hatching.',
  touching: 'They count as one outline where they touch, but not across a gap.',
  gap: 'They have a gap, so what they enclose may get the wrong side, and be cut too late.',
};

export function warnOfLoose(
  { source }: DrawnContour,
  effect: keyof typeof EFFECTS,
  warnings: Warnings,
): void {
  const fault = phrase`${nameOf(source)} is one of the loose edges that make up an outline or a hole.`;
  warnings.add('loose-edges', phrase`${fault} ${EFFECTS[effect]} --heal joins them.`, source);
}

export function warnOfOpenFill(
  contours: readonly DrawnContour[],
  tolerances: Tolerances,
  warnings: Warnings,
): void {
  const [first] = bareOpenFills(contours, tolerances);
  if (!first) return;
  const fault = phrase`${nameOf(first.source)} is filled but not closed, so one side of it is not cut.`;
  warnings.add('open-fill', phrase`${fault} --heal closes it.`, first.source);
}
