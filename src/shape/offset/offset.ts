// Grows and shrinks regions.

import { groupBy } from '../../base/lists.js';
import { flatMap, type Task } from '../../base/task.js';
import { centerOf } from '../../geometry/box.js';
import { contourBounds } from '../../geometry/contour.js';
import { nameOf, penOf } from '../../model/drawing.js';
import type { DrawnContour } from '../../model/drawn.js';
import { phrase } from '../../model/message.js';
import { type Region, ringsOf } from '../../model/part.js';
import { combine, unionOf } from '../regions/combine.js';
import { type RegionContext, warn } from '../regions/context.js';
import type { Join } from '../regions/parallel.js';
import { reversed } from '../regions/region.js';
import { necksBetween } from './necks.js';
import { offsetRing } from './offset-ring.js';
import { lostSlots } from './slots.js';

/** Regions of one layer and colour that grow into each other merge. */
export function* offset(
  regions: readonly Region[],
  by: number,
  join: Join,
  context: RegionContext,
): Task<Region[]> {
  const moved = yield* flatMap(regions, (region) => offsetRegion(region, by, join, context));
  if (by < 0) return moved;
  const groups = groupBy(moved, ({ outline }) => penOf(outline.source));
  return yield* flatMap(groups.values(), function* (group) {
    return group.length > 1 ? yield* unionOf(group, context) : group;
  });
}

export function* offsetRegion(
  region: Region,
  by: number,
  join: Join,
  context: RegionContext,
): Task<Region[]> {
  const rings = [yield* offsetRing(region.outline, by, join, context)];
  for (const hole of region.holes) {
    const slugs = yield* offsetSlug({ outline: reversed(hole), holes: [] }, by, join, context);
    rings.push(slugs.flatMap(ringsOf).map(reversed));
  }
  // Growing holes may meet each other, or the outline.
  const parts = yield* combine({ subject: rings.flat(), rule: 'positive' }, context);
  if (parts.length === 0) warnOfLoss('part', region.outline, context);
  else if (by > 0) warnOfSlots(region.outline, parts.flatMap(ringsOf), by, context);
  if (by > 0) warnOfNecks(region.outline, rings[0], context);
  return parts;
}

/** A hole is moved as the piece that falls out of it. `by` is how far the material grows. */
export function* offsetSlug(
  slug: Region,
  by: number,
  join: Join,
  context: RegionContext,
): Task<Region[]> {
  const rings = [yield* offsetRing(slug.outline, -by, join, context)];
  for (const island of slug.holes) {
    rings.push((yield* offsetRing(reversed(island), by, join, context)).map(reversed));
  }
  const slugs = yield* combine({ subject: rings.flat(), rule: 'positive' }, context);
  if (slugs.length === 0) warnOfLoss('hole', slug.outline, context);
  else if (by > 0) warnOfSlots(reversed(slug.outline), slugs.flatMap(ringsOf), by, context);
  if (by > 0) {
    warnOfNecks(
      slug.outline,
      slugs.map(({ outline }) => outline),
      context,
    );
  }
  return slugs;
}

/** What lies beyond a neck that the tool can't pass is cut as a ring of its own. */
function warnOfNecks(
  ring: DrawnContour,
  moved: readonly DrawnContour[],
  context: RegionContext,
): void {
  if (context.operation !== 'kerf' || moved.length < 2) return;
  for (const place of necksBetween(moved.map(({ contour }) => contour))) {
    const message = phrase`${nameOf(ring.source)} has a gap narrower than the kerf near ${place}, which is not cut.`;
    warn(context, 'too-close', ring, message);
  }
}

function warnOfLoss(what: 'part' | 'hole', ring: DrawnContour, context: RegionContext): void {
  const place = centerOf(contourBounds(ring.contour));
  const message = phrase`the ${what} ${nameOf(ring.source)} at ${place} is too small for the ${context.operation}, and is gone.`;
  warn(context, `lost-${what}`, ring, message);
}

function warnOfSlots(
  ring: DrawnContour,
  moved: readonly DrawnContour[],
  by: number,
  context: RegionContext,
): void {
  const { operation } = context;
  const name = nameOf(ring.source);
  const border = moved.map(({ contour }) => contour);
  for (const at of lostSlots(ring.contour, border, by, context.budget.tolerance)) {
    const fault = phrase`is too narrow for the ${operation}, and is gone.`;
    warn(context, 'lost-slot', ring, phrase`the slot in ${name} at ${at} ${fault}`);
  }
}
