// Curves as lines and arcs that take as long. Nothing is certified, so it is quick.
import { turnsPositive } from '../../geometry/arc.js';
import type { Contour } from '../../geometry/contour.js';
import { type Curve, hasLength, pointAt, tangentAt } from '../../geometry/curve.js';
import { hasEvenSpeed } from '../../geometry/length.js';
import { distance, type Point, subtract, turn } from '../../geometry/point.js';

/** Takes the end of each line or arc in turn. */
export type Visit = (to: Point, sweep: number) => void;

/**
 * In radians. A piece is taken for an arc if it turns no more than the first, and its ends lean
 * from its chord alike within the second, so that its joints are no corners.
 */
const WIDEST_TURN = 0.3;
const UNEVEN_LEAN = 0.02;
/** In mm. A controller takes a smaller bend as a corner. */
const SMALLEST_PIECE = 0.03;
/** In halvings. The first keeps a loop from passing for a dot. */
const DEPTHS = { least: 2, most: 12 };

export function visitRoughly({ curves }: Contour, mmPerUnit: number, visit: Visit): void {
  for (const curve of curves) {
    if (curve.kind === 'line') {
      visit(curve.to, 0);
    } else if (curve.kind === 'arc' && hasEvenSpeed(curve)) {
      const half = (turnsPositive(curve) ? curve.sweep : -curve.sweep) / 2;
      visit(pointAt(curve, 0.5), half);
      visit(curve.to, half);
    } else if (hasLength(curve)) {
      visitPieces(curve, SMALLEST_PIECE / mmPerUnit, visit);
    }
  }
}

function visitPieces(curve: Curve, smallest: number, visit: Visit): void {
  let from = curve.from;
  let leaving = tangentAt(curve, 0);
  const reach = (t0: number, t1: number, depth: number): void => {
    const to = pointAt(curve, t1);
    const arriving = tangentAt(curve, t1, -1);
    const chord = subtract(to, from);
    const first = turn(leaving, chord);
    const last = turn(chord, arriving);
    const isShort = distance(from, to) < smallest;
    const isArc = Math.abs(first + last) <= WIDEST_TURN && Math.abs(first - last) <= UNEVEN_LEAN;
    if (isShort ? depth >= DEPTHS.least : isArc || depth >= DEPTHS.most) {
      visit(to, isArc ? first + last : 0);
      from = to;
      leaving = arriving;
      return;
    }
    reach(t0, (t0 + t1) / 2, depth + 1);
    reach((t0 + t1) / 2, t1, depth + 1);
  };
  reach(0, 1, 0);
}
