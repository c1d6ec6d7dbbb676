// `--align`: the shift that lays the most of the first drawing on the second.
import { groupBy, leastBy } from '../../base/lists.js';
import { largest, sum } from '../../base/numbers.js';
import { map, type Task } from '../../base/task.js';
import { NOISE } from '../../base/tolerances.js';
import { centerOf, heightOf, widthOf } from '../../geometry/box.js';
import { type Curve, pointAt } from '../../geometry/curve.js';
import { curveBounds } from '../../geometry/extent.js';
import { add, ORIGIN, type Point, subtract, unit } from '../../geometry/point.js';
import { correctionFor, type Miss } from '../verify/align.js';
import { STAGE } from './distance.js';
import type { Lines } from './lines.js';

const PROBES = 300;
const ROUNDS = 8;
/** Of the shifts between curves that look alike, so many of the commonest are tried. */
const MOST_VOTED = 4;
/** A curve with more look-alikes says little of the shift. */
const MOST_ALIKE = 50;
/** A start that is exact must not lose to its own correction by rounding. */
const LEAST_GAIN = 1e-3;

/** Of the probes. Where no shift lays so many on, as when all has grown, the one of least distance is taken. */
const LEAST_FIT = 0.3;

export function* bestShift(a: Lines, b: Lines, tolerance: number): Task<Point> {
  const every = Math.ceil(a.curves.length / PROBES);
  const sample = a.curves.filter((_, i) => i % every === 0);
  const probes = sample.flatMap((curve) => [pointAt(curve, 0.25), pointAt(curve, 0.75)]);
  const missesAt = (shift: Point): Miss[] => probes.map((probe) => missAt(add(probe, shift), b));
  const fitOf = (shift: Point): number =>
    sum(missesAt(shift), ({ size }) => 1 / (1 + (size / tolerance) ** 2));
  const settle = (start: Point): { shift: Point; fit: number } => {
    let shift = start;
    for (let round = 0; round < ROUNDS; round++) {
      shift = add(shift, correctionFor(missesAt(shift), tolerance));
    }
    const first = fitOf(start);
    const last = fitOf(shift);
    return last > first + LEAST_GAIN ? { shift, fit: last } : { shift: start, fit: first };
  };
  const starts = [ORIGIN, ...byBoxes(a, b), ...byVotes(sample, b, tolerance)];
  const best = leastBy(yield* map(STAGE, starts, settle, 1), ({ fit }) => -fit);
  if (best && best.fit >= LEAST_FIT * probes.length) return best.shift;
  const furthestAt = (shift: Point): number => largest(missesAt(shift), ({ size }) => size);
  return leastBy(best ? [...starts, best.shift] : starts, furthestAt) ?? ORIGIN;
}

function missAt(point: Point, lines: Lines): Miss {
  const { index, t, distance } = lines.nearestTo(point);
  const toFoot = subtract(pointAt(lines.curves[index], t), point);
  return { size: distance, way: distance > NOISE ? unit(toFoot) : ORIGIN };
}

const byBoxes = ({ box: a }: Lines, { box: b }: Lines): Point[] =>
  [0.5, 0, 1].flatMap((across) =>
    [0.5, 0, 1].map((up) => ({
      x: b.minX - a.minX + across * (widthOf(b) - widthOf(a)),
      y: b.minY - a.minY + up * (heightOf(b) - heightOf(a)),
    })),
  );

/** The boxes say nothing where something was added beyond each side. */
function byVotes(sample: readonly Curve[], b: Lines, tolerance: number): Point[] {
  const keyOf = (x: number, y: number): string =>
    `${Math.round(x / tolerance)} ${Math.round(y / tolerance)}`;
  const bySize = groupBy(b.boxes, (box) => keyOf(widthOf(box), heightOf(box)));
  const votes = sample.map(curveBounds).flatMap((box) => {
    const alike = bySize.get(keyOf(widthOf(box), heightOf(box))) ?? [];
    if (alike.length > MOST_ALIKE) return [];
    return alike.map((other) => subtract(centerOf(other), centerOf(box)));
  });
  return [...groupBy(votes, ({ x, y }) => keyOf(x, y)).values()]
    .sort((one, other) => other.length - one.length)
    .slice(0, MOST_VOTED)
    .map(([shift]) => shift);
}
