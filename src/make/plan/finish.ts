// The last changes to the ordered contours: their direction, dogbones and tabs.
import { map, type Task } from '../../base/task.js';
import { pointBox } from '../../geometry/box.js';
import { apply } from '../../geometry/matrix.js';
import type { Point } from '../../geometry/point.js';
import { BoxIndex } from '../../geometry/search/box-index.js';
import type { Context } from '../../kernel/context.js';
import { phrase } from '../../model/message.js';
import type { PlannedContour } from '../../model/pass.js';
import type { Warnings } from '../../model/warnings.js';
import type { FoundParts } from '../../shape/parts/parts.js';
import { insideCorners, reversed, ringsOf } from '../../shape/regions/region.js';
import { withDogbones } from './dogbones.js';
import type { Plan, PlanOptions } from './plan.js';
import { withTabs } from './tabs.js';

/** The parts and the pockets' corners are where they were before the plan's shift. */
export function* finished(
  plan: Plan,
  found: FoundParts | undefined,
  ofPockets: readonly Point[],
  { showsGaps }: PlanOptions,
  { warnings }: Context,
): Task<Plan> {
  let contours = plan.contours.map((drawn) =>
    drawn.operation.isReversed && isRing(drawn) ? reversed(drawn) : drawn,
  );
  if (contours.some(({ operation }) => operation.hasDogbones)) {
    const { parts = [], slugs = [] } = found ?? {};
    const rings = [...parts.flatMap(ringsOf), ...slugs.flatMap(ringsOf).map(reversed)];
    const corners = [...rings.flatMap(insideCorners), ...ofPockets];
    const shifted = corners.map((corner) => apply(plan.shift, corner));
    contours = yield* reachingInto(shifted, contours, warnings);
  }
  if (contours.some(({ operation }) => operation.tabs)) {
    const isKept = ({ role, follows }: PlannedContour): boolean =>
      role !== 'tab' || follows || showsGaps;
    contours = (yield* withTabs(contours, warnings)).flat().filter(isKept);
  }
  return { ...plan, contours };
}

const isRing = ({ role }: PlannedContour): boolean => role === 'outline' || role === 'hole';

function* reachingInto(
  corners: readonly Point[],
  contours: readonly PlannedContour[],
  warnings: Warnings,
): Task<PlannedContour[]> {
  const index = new BoxIndex(corners, pointBox);
  const reached = new Set<Point>();
  const results = yield* map('dogbones', contours, (drawn) =>
    isRing(drawn) || drawn.operation.kind === 'pocket'
      ? withDogbones(drawn, index, reached)
      : drawn,
  );
  for (const corner of corners.filter((each) => !reached.has(each))) {
    const message = phrase`the corner at ${corner} is too sharp or too cramped for a dogbone, and stays round.`;
    warnings.add('no-dogbone', message);
  }
  return results;
}
