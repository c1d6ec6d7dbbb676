import type { Marks } from '../make/plan/marks.js';
import type { Plan } from '../make/plan/plan.js';
import type { Layout } from '../shape/layout/lay-out.js';
import type { Placed } from '../shape/layout/place.js';
import type { Parts } from '../shape/parts/parts.js';

/** What each step in mm gave. */
export interface Changes {
  readonly layout: Layout;
  readonly placed: Placed;
  readonly parts?: Parts;
  readonly marks?: Marks;
  readonly plan: Plan;
  /** What fitting arcs has used of the tolerance. */
  readonly fitting?: number;
}
