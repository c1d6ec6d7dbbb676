// A ramp as lines and circular arcs.

import { range } from '../../base/columns.js';
import { sum } from '../../base/numbers.js';
import { type Bend, turned } from '../../geometry/fitting/arc-bound.js';
import { along, distance, subtract } from '../../geometry/point.js';
import type { Ramp } from '../../model/pass.js';

/** In mm. Controllers take an arc whose ends nearly meet for a full circle. */
const SHORTEST_ARC = 0.05;

/** Each with the height that it ends at. `bends` are those of the ramp's contours. */
export function rampBends(
  bends: readonly Bend[],
  { reach, turns, fromZ, z }: Ramp<unknown> & { z: number },
  mmPerUnit: number,
): (Bend & { z: number })[] {
  const there = firstStretch(bends, reach, SHORTEST_ARC / mmPerUnit);
  const way = range(0, turns).flatMap(() => [...there, ...backward(there)]);
  const whole = sum(way, bendLength);
  let gone = 0;
  return way.map((bend) => {
    gone += bendLength(bend);
    return { ...bend, z: fromZ + ((z - fromZ) * gone) / whole };
  });
}

function bendLength({ from, to, sweep }: Bend): number {
  const chord = distance(from, to);
  return sweep === 0 ? chord : (chord * sweep) / 2 / Math.sin(sweep / 2);
}

const backward = (bends: readonly Bend[]): Bend[] =>
  bends.map(({ from, to, sweep }) => ({ from: to, to: from, sweep: -sweep })).reverse();

/** Less than `least` is never split off. */
function firstStretch(bends: readonly Bend[], length: number, least: number): Bend[] {
  const stretch: Bend[] = [];
  let left = length;
  for (const bend of bends) {
    if (left <= 0) break;
    const share = Math.max(left, least) / bendLength(bend);
    stretch.push(share < 1 ? startOf(bend, share) : bend);
    left -= bendLength(bend);
  }
  return stretch;
}

function startOf({ from, to, sweep }: Bend, share: number): Bend {
  const chord = subtract(to, from);
  const scale = sweep === 0 ? share : Math.sin((share * sweep) / 2) / Math.sin(sweep / 2);
  return {
    from,
    to: along(from, turned(chord, ((share - 1) * sweep) / 2), scale),
    sweep: share * sweep,
  };
}
