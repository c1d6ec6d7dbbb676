// Lines and circular arcs, by their length.

import { type Bend, turned } from '../../geometry/fitting/arc-bound.js';
import { along, distance, subtract } from '../../geometry/point.js';

export function bendLength({ from, to, sweep }: Bend): number {
  const chord = distance(from, to);
  return sweep === 0 ? chord : (chord * sweep) / 2 / Math.sin(sweep / 2);
}

export const backward = (bends: readonly Bend[]): Bend[] =>
  bends.map(({ from, to, sweep }) => ({ from: to, to: from, sweep: -sweep })).reverse();

/** Controllers take an arc whose ends nearly meet for a full circle, so `least` is never split off. */
export function firstStretch(bends: readonly Bend[], length: number, least: number): Bend[] {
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
