// Whether a rapid below the stock's top stays where earlier feeds have cut.
import { range } from '../../base/columns.js';
import { clamp, largest } from '../../base/numbers.js';
import { pointBox } from '../../geometry/box.js';
import { pointAt, roughLength } from '../../geometry/curve.js';
import { curveBounds } from '../../geometry/extent.js';
import { nearest } from '../../geometry/nearest.js';
import { type Point, same } from '../../geometry/point.js';
import { BoxIndex } from '../../geometry/search/box-index.js';
import { type Program, RAPID } from '../../model/program.js';
import type { Criteria } from './criteria.js';
import { AT_TOP, curveAt, isAtWork } from './working.js';

/** In mm, along the rapid. */
const STEP = 0.5;
const MOST_STEPS = 2000;
const ROUND_THE_RIM = 16;

export function clearedTest(program: Program, criteria: Criteria): (rapid: number) => boolean {
  const { z, flags } = program;
  const { tolerance, operations } = criteria;
  const radii = operations.map(({ tool }) => tool.diameter / 2);
  // With several tools, only the very path of an earlier one is known to be clear.
  const radius = new Set(radii).size === 1 ? largest(radii, Number) : 0;
  let feeds: BoxIndex<number> | undefined;

  const isCut = (point: Point, height: number, before: number, reach: number): boolean => {
    feeds ??= new BoxIndex(
      range(0, program.count).filter((i) => !(flags[i] & RAPID) && isAtWork(program, i, criteria)),
      (i) => curveBounds(curveAt(program, i)),
    );
    return feeds.near(pointBox(point), reach).some((i) => {
      if (i >= before) return false;
      const curve = curveAt(program, i);
      const { t, distance } = nearest(curve, point);
      const floor = same(curve.from, curve.to)
        ? Math.min(z[i], z[i + 1])
        : z[i] + t * (z[i + 1] - z[i]);
      return distance <= reach && floor <= height + tolerance;
    });
  };
  const isClear = (centre: Point, height: number, rapid: number): boolean =>
    height >= -AT_TOP ||
    isCut(centre, height, rapid, tolerance) ||
    [centre, ...rimOf(centre, radius)].every((point) =>
      isCut(point, height, rapid, radius + tolerance),
    );

  return (rapid) => {
    const curve = curveAt(program, rapid);
    const steps = clamp(Math.ceil(roughLength(curve) / STEP), 1, MOST_STEPS);
    return range(0, steps + 1).every((step) => {
      const t = step / steps;
      return isClear(pointAt(curve, t), z[rapid] + t * (z[rapid + 1] - z[rapid]), rapid);
    });
  };
}

const rimOf = ({ x, y }: Point, radius: number): Point[] =>
  range(0, ROUND_THE_RIM)
    .map((i) => (2 * Math.PI * i) / ROUND_THE_RIM)
    .map((angle) => ({ x: x + radius * Math.cos(angle), y: y + radius * Math.sin(angle) }));
