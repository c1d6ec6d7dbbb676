// Finds the slots that an offset has closed.

import { runsOf, startingAt } from '../../base/lists.js';
import { sum } from '../../base/numbers.js';
import type { Contour } from '../../geometry/contour.js';
import { pointAt, tangentAt } from '../../geometry/curve.js';
import { along, perpendicular, type Point, radians, turn } from '../../geometry/point.js';
import { Outline } from '../../geometry/search/outline.js';

/** A stretch that the tool misses is a slot where it turns back this far. A corner turns less. */
const U_TURN = radians(135);
/** In mm. Shallower dents are the drawing's roughness. */
const LEAST_DEPTH = 0.1;
/** Any sharp tip stays partly uncut. It counts from this depth, in offsets and at least in mm. */
const TIP_DEPTH = { offsets: 4, mm: 1 };

interface Sample {
  readonly point: Point;
  /** Where the tool would be, to cut here. */
  readonly tool: Point;
  /** How far the ring has turned away from its material, since the sample before. */
  readonly bend: number;
}

/** The deepest point of each. The ring has its material on the left, which has grown by `by`. */
export function lostSlots(
  ring: Contour,
  moved: readonly Contour[],
  by: number,
  tolerance: number,
): Point[] {
  const samples = samplesOf(ring, by);
  if (sum(samples, ({ bend }) => Math.max(0, bend)) < U_TURN) return [];
  const border = new Outline(moved);
  const missed = new Set(samples.filter(({ tool }) => !border.touches(tool, tolerance)));
  const lap = startingAt(samples, (sample) => !missed.has(sample));

  return runsOf(lap, (sample) => missed.has(sample)).flatMap((run) => {
    if (!missed.has(run[0]) || turnWithin(run) < U_TURN) return [];
    const isTip = run.some(({ bend }) => bend >= U_TURN);
    const depth = isTip ? Math.max(TIP_DEPTH.offsets * by, TIP_DEPTH.mm) : LEAST_DEPTH;
    const deep = run.filter(({ point }) => !border.touches(point, by + depth));
    return deep.length > 0 ? deep[deep.length >> 1].point : [];
  });
}

function samplesOf({ curves }: Contour, by: number): Sample[] {
  let heading = tangentAt(curves[curves.length - 1], 1);
  return curves.flatMap((curve) =>
    (curve.kind === 'line' ? [0, 0.5, 1] : [0, 0.25, 0.5, 0.75, 1]).map((t) => {
      const point = pointAt(curve, t);
      const onward = tangentAt(curve, t);
      const bend = -turn(heading, onward);
      heading = onward;
      return { point, tool: along(point, perpendicular(onward), -by), bend };
    }),
  );
}

/** The most that any stretch of the run turns. */
function turnWithin(run: readonly Sample[]): number {
  let most = 0;
  let turned = 0;
  for (const { bend } of run.slice(1)) {
    turned = Math.max(0, turned + bend);
    most = Math.max(most, turned);
  }
  return most;
}
