// The last changes to the ordered passes: their direction, dogbones and tabs.

import { map, type Task } from '../../base/task.js';
import { pointBox } from '../../geometry/box.js';
import { apply } from '../../geometry/matrix.js';
import type { Point } from '../../geometry/point.js';
import { BoxIndex } from '../../geometry/search/box-index.js';
import type { Context } from '../../kernel/context.js';
import type { DrawnContour } from '../../model/drawn.js';
import { phrase } from '../../model/message.js';
import { reversed } from '../../shape/regions/region.js';
import { withDogbones } from './dogbones.js';
import type { Plan } from './plan.js';
import { type TabOptions, withTabs } from './tabs.js';

export interface FinishOptions {
  readonly isReversed: boolean;
  /** The tool's radius, in mm. */
  readonly dogbone?: number;
  readonly tabs?: TabOptions;
  /** Whether the stretches over tabs stay in the plan. */
  readonly keepsTabs: boolean;
}

/** `corners` are the sharp inside corners of parts and pockets, before the plan's shift. */
export function* finished(
  plan: Plan,
  corners: readonly Point[],
  { isReversed, dogbone, tabs, keepsTabs }: FinishOptions,
  { warnings }: Context,
): Task<Plan> {
  let { contours } = plan;
  if (isReversed) contours = contours.map((drawn) => (isRingCut(drawn) ? reversed(drawn) : drawn));
  if (dogbone) {
    const shifted = corners.map((corner) => apply(plan.shift, corner));
    const index = new BoxIndex(shifted, pointBox);
    const reached = new Set<Point>();
    const reaches = (drawn: DrawnContour): boolean =>
      isRingCut(drawn) || drawn.source.operation === 'pocket';
    contours = yield* map('dogbones', contours, (drawn) =>
      reaches(drawn) ? withDogbones(drawn, index, dogbone, reached) : drawn,
    );
    for (const corner of shifted.filter((each) => !reached.has(each))) {
      warnings.add(
        'no-dogbone',
        phrase`the corner at ${corner} is too sharp or too cramped for a dogbone, and stays round.`,
      );
    }
  }
  if (tabs) contours = (yield* withTabs(contours, tabs, warnings)).flat();
  if (tabs && !keepsTabs) {
    contours = contours
      .filter(({ isTab }) => !isTab)
      .map((drawn) => ({ ...drawn, follows: false }));
  }
  return { ...plan, contours };
}

const isRingCut = ({ bounds }: DrawnContour): boolean => bounds === 'outline' || bounds === 'hole';
