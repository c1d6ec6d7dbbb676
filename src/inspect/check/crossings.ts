// The findings `self-intersection`, `corner-loop` and `crossing`.

import { tooManyCrossings } from '../../base/limits.js';
import type { Task } from '../../base/task.js';
import { nameOf } from '../../model/drawing.js';
import type { DrawnContour } from '../../model/drawn.js';
import { type Finding, findingOn, otherName } from '../../model/finding.js';
import { phrase } from '../../model/message.js';
import { crossingsIn } from '../../shape/map/crossings.js';
import type { Graph } from '../../shape/map/graph.js';
import type { Rotation } from '../../shape/map/rotation.js';
import { type CornerLoop, cornerLoopAt, onlyOvershoots } from './corner-loops.js';

export interface CrossingOptions {
  readonly onlySelf: boolean;
  /** There can be far more findings than curves. */
  readonly most: number;
  /** Contours that repeat another, and so cross only what that one does. */
  readonly copies: ReadonlySet<DrawnContour | undefined>;
}

export const SKIPPING = '--ignore crossing skips them';

export function* findCrossings(
  graph: Graph,
  rotation: Rotation,
  { onlySelf, most, copies }: CrossingOptions,
): Task<{ faults: Finding[]; loops: CornerLoop[] }> {
  const { contours, nodes } = graph;
  const stage = 'finding crossings';
  const counts = (a: number, b: number): boolean =>
    (a === b || !onlySelf) && !copies.has(contours[a]) && !copies.has(contours[b]);

  const faults: Finding[] = [];
  const loops: CornerLoop[] = [];
  for (const { node, earlier, later, legs } of crossingsIn(graph, rotation, counts)) {
    if (faults.length % 1024 === 0) yield { stage, fraction: node / nodes.count };
    if (faults.length >= most) throw tooManyCrossings(most, SKIPPING);
    const drawn = contours[later];
    const loop = earlier === later ? cornerLoopAt(graph, legs) : undefined;
    if (loop) {
      const message = phrase`${nameOf(drawn.source)} has a loop of ${loop.size} at a corner.`;
      faults.push(findingOn(drawn, 'corner-loop', message, nodes.pointOf(node), loop.size));
      loops.push(loop);
      continue;
    }
    const isKnot = earlier === later && !onlyOvershoots(graph, legs);
    const own = isKnot ? 'itself' : 'its own start';
    const other = earlier === later ? own : otherName(contours[earlier].source);
    const code = isKnot ? 'self-intersection' : 'crossing';
    const message = phrase`${nameOf(drawn.source)} crosses ${other}.`;
    faults.push(findingOn(drawn, code, message, nodes.pointOf(node)));
  }
  return { faults, loops };
}
