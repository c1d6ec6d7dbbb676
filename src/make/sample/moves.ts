// A contour as the lines and circular arcs that a controller takes.
import { INCLUSIVE, STRAIGHTENING_SHARE } from '../../base/tolerances.js';
import { type Arc, turnsPositive } from '../../geometry/arc.js';
import type { Contour } from '../../geometry/contour.js';
import { type Curve, hasLength, pointAt } from '../../geometry/curve.js';
import { type Bend, turned } from '../../geometry/fitting/arc-bound.js';
import { type Fit, fitArcs } from '../../geometry/fitting/biarcs.js';
import { hasEvenSpeed } from '../../geometry/length.js';
import { along, distance, subtract } from '../../geometry/point.js';

/**
 * Controllers work in single precision, and take an arc whose ends nearly meet for a full circle.
 * In mm.
 */
const SHORTEST_CHORD = 0.02;
const LONGEST_RADIUS = 5000;

export function movesOf(
  contour: Contour,
  tolerance: number,
  mmPerUnit: number,
): { moves: Bend[]; deviation: number } {
  const moves: Bend[] = [];
  let deviation = 0;
  for (const curve of contour.curves.filter(hasLength)) {
    for (const fit of fitsOf(curve, (1 - STRAIGHTENING_SHARE) * tolerance)) {
      for (const bend of fit.bends) {
        const moved = addSafely(bend, STRAIGHTENING_SHARE * tolerance, mmPerUnit, moves);
        deviation = Math.max(deviation, fit.deviation + moved);
      }
    }
  }
  return { moves, deviation };
}

function fitsOf(curve: Curve, tolerance: number): Pick<Fit, 'bends' | 'deviation'>[] {
  if (!hasEvenSpeed(curve)) return fitArcs(curve, tolerance);
  const { from, to } = curve;
  return [
    { bends: curve.kind === 'arc' ? halvesOf(curve) : [{ from, to, sweep: 0 }], deviation: 0 },
  ];
}

/** The centre of more than a half turn is sensitive to the rounding of its ends. */
function halvesOf(arc: Arc): Bend[] {
  const parts = arc.sweep > Math.PI * INCLUSIVE ? 2 : 1;
  const sweep = (turnsPositive(arc) ? arc.sweep : -arc.sweep) / parts;
  return Array.from({ length: parts }, (_, i) => ({
    from: pointAt(arc, i / parts),
    to: pointAt(arc, (i + 1) / parts),
    sweep,
  }));
}

/**
 * Nearly straight, very short and very wide arcs become lines. Returns how far those are from the
 * arc.
 */
function addSafely(bend: Bend, tolerance: number, mmPerUnit: number, moves: Bend[]): number {
  const { from, to, sweep } = bend;
  const chord = distance(from, to);
  const height = (chord / 2) * Math.tan(Math.abs(sweep) / 4);
  if (height <= tolerance) {
    moves.push({ from, to, sweep: 0 });
    return height;
  }
  const radius = chord / 2 / Math.sin(Math.abs(sweep) / 2);
  if (chord * mmPerUnit >= SHORTEST_CHORD && radius * mmPerUnit <= LONGEST_RADIUS) {
    moves.push(bend);
    return 0;
  }
  const middle = along(from, turned(subtract(to, from), -sweep / 4), 0.5 / Math.cos(sweep / 4));
  const halves = [
    { from, to: middle, sweep: sweep / 2 },
    { from: middle, to, sweep: sweep / 2 },
  ];
  return Math.max(...halves.map((half) => addSafely(half, tolerance, mmPerUnit, moves)));
}
