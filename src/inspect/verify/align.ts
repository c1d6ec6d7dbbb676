// `--align`: the shift that lays the drawing on the program.
import { leastBy } from '../../base/lists.js';
import { largest, sum } from '../../base/numbers.js';
import { NOISE } from '../../base/tolerances.js';
import { boxAround, grow, heightOf, pointBox, widthOf } from '../../geometry/box.js';
import { pointAt } from '../../geometry/curve.js';
import { nearest } from '../../geometry/nearest.js';
import { add, ORIGIN, type Point, subtract, times, unit } from '../../geometry/point.js';
import type { Criteria } from './criteria.js';
import { type Guides, isToRight } from './guides.js';
import type { WorkingMove } from './working.js';

const PROBES = 400;
const ROUNDS = 12;
/** In mm. A probe that is further from any line says nothing of the shift. */
const FAR = 2;
const DAMPING = 0.01;

/** `moves` are where the program has them. It starts from the ways in which the two boxes can line up. */
export function shiftOnto(
  moves: readonly WorkingMove[],
  guides: Guides,
  { tolerance }: Criteria,
): Point {
  const required = guides.edges.items.filter(({ guide }) => !guide.isOptional);
  if (moves.length === 0 || required.length === 0) return ORIGIN;
  const made = boxAround(moves, ({ box }) => box);
  const meant = boxAround(required, ({ box, guide }) =>
    grow(box, guide.isOutline ? guide.offset : -guide.offset),
  );
  const every = Math.ceil(moves.length / PROBES);
  const probes = moves.filter((_, i) => i % every === 0).map(({ curve }) => pointAt(curve, 0.5));
  const reach = FAR + largest(guides.all, ({ offset }) => offset);
  const missesAt = (shift: Point): Miss[] =>
    probes.flatMap((probe) => missAt(subtract(probe, shift), guides, reach) ?? []);

  const starts = [0, 0.5, 1].flatMap((across) =>
    [0, 0.5, 1].map((down) => ({
      x: made.minX - meant.minX + across * (widthOf(made) - widthOf(meant)),
      y: made.minY - meant.minY + down * (heightOf(made) - heightOf(meant)),
    })),
  );
  const settled = [ORIGIN, ...starts].map((start) => {
    let shift = start;
    for (let round = 0; round < ROUNDS; round++) {
      shift = add(shift, correctionFor(missesAt(shift), tolerance));
    }
    return shift;
  });
  const fitOf = (shift: Point): number =>
    sum(missesAt(shift), ({ size }) => 1 / (1 + (size / tolerance) ** 2));
  return leastBy(settled, (shift) => -fitOf(shift)) ?? ORIGIN;
}

/** How far a probe is from where the tool should be, and in which direction. */
export interface Miss {
  readonly size: number;
  readonly way: Point;
}

function missAt(point: Point, { edges }: Guides, reach: number): Miss | undefined {
  const feet = edges
    .near(pointBox(point), reach)
    .map((edge) => ({ edge, ...nearest(edge.curve, point) }));
  const foot = leastBy(feet, ({ distance }) => distance);
  if (!foot || foot.distance > reach) return undefined;
  const { edge, t, distance } = foot;
  const away = distance > NOISE ? unit(subtract(point, pointAt(edge.curve, t))) : ORIGIN;
  const side = edge.guide.offset === 0 || isToRight(edge, t, point) ? 1 : -1;
  return { size: side * distance - edge.guide.offset, way: times(away, side) };
}

/** By least squares, without the probes that are far out, as those on leads are. */
export function correctionFor(misses: readonly Miss[], tolerance: number): Point {
  const sizes = misses.map(({ size }) => Math.abs(size)).sort((a, b) => a - b);
  const most = Math.max(tolerance, 2 * (sizes[Math.floor(0.7 * sizes.length)] ?? 0));
  const kept = misses.filter(({ size }) => Math.abs(size) <= most);
  // Damping keeps a drawing of parallel lines from sliding along them.
  const xx = sum(kept, ({ way }) => way.x * way.x) + DAMPING;
  const yy = sum(kept, ({ way }) => way.y * way.y) + DAMPING;
  const xy = sum(kept, ({ way }) => way.x * way.y);
  const x = sum(kept, ({ way, size }) => way.x * size);
  const y = sum(kept, ({ way, size }) => way.y * size);
  return times({ x: yy * x - xy * y, y: xx * y - xy * x }, 1 / (xx * yy - xy * xy));
}
