// The rings that a pen sweeps along one contour. They overlap, and all turn the same way, so the
// stroke is wherever their winding number is above 0.

import { ellipse, turnsPositive } from '../../geometry/arc.js';
import { boxAt, cornersOf } from '../../geometry/box.js';
import {
  chain,
  close,
  type Contour,
  isClosed,
  polyline,
  reverseContour,
} from '../../geometry/contour.js';
import { type Curve, hasLength, line, reverseCurve, transformCurve } from '../../geometry/curve.js';
import { asArcs } from '../../geometry/fitting/biarcs.js';
import { about, scaling } from '../../geometry/matrix.js';
import { norm, type Point, same } from '../../geometry/point.js';
import type { Stroke } from '../../model/untrimmed.js';
import {
  type Bridge,
  parallelTo,
  pointedBridge,
  roundBridge,
  squareBridge,
} from '../regions/parallel.js';

/** As a share of the pen's radius. A smaller fan is only rounding. */
const LEAST_FAN = 1e-6;

/** Lengths are in the stroke's own coordinates. */
export interface Pen extends Stroke {
  /** For fitting arcs to other curves, and for welding joints. */
  readonly fitting: number;
  readonly snap: number;
}

export function sweptBy(pen: Pen, contour: Contour): Contour[] {
  const runs = contour.curves
    .filter(hasLength)
    .map((curve) => asArcs(curve, pen.fitting).curves)
    .filter((run) => run.length > 0);
  if (runs.length === 0) return dotAt(contour.start, pen);
  const forward = runs.flat();
  const backward = forward.map(reverseCurve).reverse();
  // Inside one curve the pen turns smoothly, even at a cusp.
  const isVertex = runs.flatMap((run) => run.map((_, i) => i === run.length - 1));
  const joinAfter = (index: number): Bridge => (isVertex.at(index) ? joinOf(pen) : roundBridge);
  const last = forward.length - 1;
  const there: Bridge = (gap) => joinAfter(gap.index)(gap);
  const back: Bridge = (gap) => joinAfter(last - 1 - gap.index)(gap);
  const round: Bridge = (gap) => {
    if (gap.index % forward.length === last) return capOf(pen)(gap);
    return gap.index < last ? there(gap) : back({ ...gap, index: gap.index - forward.length });
  };

  const side = (curves: Curve[], bridge: Bridge): Contour | undefined =>
    parallelTo(chain(curves, 'z'), pen.width / 2, bridge, pen.snap);
  const sides = isClosed(contour)
    ? [side(forward, there), side(backward, back)]
    : [side([...forward, ...backward], round)];
  const fans = forward.map((curve) => fanBeyond(curve, pen.width / 2));
  return [...sides, ...fans].filter((ring) => ring !== undefined);
}

const straightBridge: Bridge = ({ end, start }) => [line(end, start)];

function joinOf({ join, miterLimit }: Pen): Bridge {
  if (join === 'round') return roundBridge;
  return (gap) =>
    join === 'miter' && Math.cos(gap.opening / 2) * miterLimit >= 1
      ? pointedBridge(gap)
      : straightBridge(gap);
}

function capOf({ cap }: Pen): Bridge {
  if (cap === 'square') return (gap) => squareBridge(gap, gap.by);
  return cap === 'round' ? roundBridge : straightBridge;
}

function dotAt({ x, y }: Point, { cap, width }: Pen): Contour[] {
  const half = width / 2;
  if (cap === 'round') return [chain([ellipse({ x, y }, half, half)], 'z')];
  return cap === 'square'
    ? [close(polyline(cornersOf(boxAt(x - half, y - half, width, width))))]
    : [];
}

/** Round a bend that is tighter than the pen is wide, its inner half sweeps on past the centre. */
function fanBeyond(curve: Curve, half: number): Contour | undefined {
  if (curve.kind !== 'arc' || norm(curve.major) >= half * (1 - LEAST_FAN)) return undefined;
  const { center } = curve;
  const rim = transformCurve(curve, about(center, scaling(1 - half / norm(curve.major))));
  const curves = same(rim.from, rim.to)
    ? [rim]
    : [line(center, rim.from), rim, line(rim.to, center)];
  const fan = chain(curves, 'z');
  return turnsPositive(curve) ? fan : reverseContour(fan);
}
