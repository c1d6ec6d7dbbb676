// Loose edges that touch within the close tolerance bound a part together, without healing.
import { leastBy } from '../../base/lists.js';
import type { Task } from '../../base/task.js';
import { chain } from '../../geometry/contour.js';
import { distance, type Point } from '../../geometry/point.js';
import { weldAll, WeldLog } from '../../geometry/weld.js';
import { judgeAll } from '../../kernel/judge.js';
import type { Kernel } from '../../kernel/scope.js';
import type { Graph } from '../map/graph.js';
import type { Network } from '../map/networks.js';

/** Two halves in a row, round a face. */
type Joint = readonly [number, number];

/** What the wire through the widest joint of the networks' faces needs. 0 where all are exact. */
export function* toleranceOfNetworks(
  graph: Graph,
  networks: readonly Network[],
  kernel: Kernel,
): Task<number> {
  const joints = networks
    .flatMap(({ faces }) => faces)
    .flatMap((face) => face.map((half, i): Joint => [half, face[(i + 1) % face.length]]));
  const gapAt = ([before, after]: Joint): number =>
    distance(startOf(graph, before ^ 1), startOf(graph, after));
  const widest = leastBy(joints, (joint) => -gapAt(joint));
  if (!widest || gapAt(widest) === 0) return 0;

  const log = new WeldLog();
  const runs = widest.map((half) => graph.curvesAlong(half)).filter(({ length }) => length > 0);
  const curves = weldAll(runs, false, 2 * graph.tolerance, log.note);
  if (curves.length === 0) return 0;
  const drawn = graph.contours[graph.ownersOf(widest[0])[0]];
  const joined = { ...drawn, contour: chain(curves), welds: log.welds };
  return (yield* judgeAll(kernel, 'closing', [joined], (wire) => wire.steps({}))).tolerance;
}

const startOf = (graph: Graph, half: number): Point =>
  graph.pointOn(graph.legs.firstOf(half >> 1), half & 1);
