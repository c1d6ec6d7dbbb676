// The cuts without their corner loops, so that parts are counted as a check counts them.
import { tooManyCrossings } from '../../base/limits.js';
import { groupBy } from '../../base/lists.js';
import type { Task } from '../../base/task.js';
import type { Context } from '../../kernel/context.js';
import type { DrawnContour } from '../../model/drawn.js';
import { nameAndPlace } from '../../model/finding.js';
import { andOthers, phrase } from '../../model/message.js';
import { crossingsIn } from '../../shape/map/crossings.js';
import { graphOf } from '../../shape/map/map.js';
import { Rotation } from '../../shape/map/rotation.js';
import type { RegionLimits } from '../../shape/regions/context.js';
import { cornerLoopAt, withoutLoops } from './corner-loops.js';

const STAGE = 'finding crossings';

/** The limit is on all crossings together, so line art is refused before any region is made of it. */
export function* unlooped(
  contours: readonly DrawnContour[],
  { closeTolerance: tolerance, maxCrossings }: RegionLimits,
  { warnings }: Context,
): Task<DrawnContour[]> {
  const changed = new Map<DrawnContour, DrawnContour>();
  let crossings = 0;
  // As in regions, a filled shape is compared only with itself.
  const groups = groupBy(contours, ({ source, pathId }) => source.fill && pathId);
  for (const group of groups.values()) {
    const graph = yield* graphOf(group, {
      stage: STAGE,
      tolerance,
      crossings: 'all',
      maxCrossings,
    });
    if (group.every((_, owner) => graph.isAlone(owner))) continue;
    crossings += graph.nodes.count;
    if (crossings > maxCrossings) throw tooManyCrossings(maxCrossings);
    const rotation = yield* new Rotation(graph).sort(STAGE);
    const own = [...crossingsIn(graph, rotation, (a, b) => a === b)];
    const loops = own.flatMap(({ legs }) => cornerLoopAt(graph, legs) ?? []);
    withoutLoops(graph, loops).forEach((drawn, owner) => {
      if (drawn !== group[owner]) changed.set(group[owner], drawn);
    });
  }
  const looped = [...changed.keys()];
  if (looped.length > 0) {
    const message = phrase`${nameAndPlace(looped[0])} has a small loop at a corner, which counts as no part or hole.${andOthers(looped)}`;
    warnings.add('corner-loop', message, looped[0].source);
  }
  return contours.map((drawn) => changed.get(drawn) ?? drawn);
}
