// Cuts curves into cells, each so short that one curvature bounds it closely.

import { clamp, largest, sum } from '../../base/numbers.js';
import { curvatureAt, type Curve, pointAt, roughLength, velocityAt } from '../../geometry/curve.js';
import { hasEvenSpeed, shortLength } from '../../geometry/length.js';
import { norm, type Point, turn } from '../../geometry/point.js';

export interface Cell {
  readonly curve: Curve;
  readonly from: number;
  readonly to: number;
  readonly length: number;
  /** The most that it has. */
  readonly curvature: number;
}

/** In radians. Shorter cells come nearer to the best time. */
const MOST_TURN = 0.05;
const PROBES = [0, 0.25, 0.5, 0.75, 1];
/** Of the parameter. Halving would go on for ever toward a cusp. */
const FINEST = 1e-5;
/** As a share of the cell. After a step this short, the next would be lost in rounding. */
const SETTLED = 1e-7;

export function cellsOf(curve: Curve): Cell[] {
  if (curve.kind === 'line') {
    return [{ curve, from: 0, to: 1, length: roughLength(curve), curvature: 0 }];
  }
  const cells: Cell[] = [];
  addCells(curve, 0, 1, cells);
  return cells;
}

function addCells(curve: Curve, from: number, to: number, cells: Cell[]): void {
  const places = PROBES.map((share) => from + share * (to - from));
  const velocities = places.map((t) => velocityAt(curve, t));
  const speeds = velocities.map(norm);
  const length = shortLength(curve, from, to);
  const turned = sum(
    velocities.slice(1).map((way, i) => Math.abs(turn(velocities[i], way))),
    Number,
  );
  // The turn shows a bend that is tight enough to lie between the probes.
  const curvature = Math.max(
    turned / length,
    largest(places, (t) => Math.abs(curvatureAt(curve, t))),
  );
  const isEven = Math.max(...speeds) < 1.5 * Math.min(...speeds);
  if ((isEven && curvature * length <= MOST_TURN) || to - from < FINEST) {
    if (length > 0) cells.push({ curve, from, to, length, curvature });
    return;
  }
  addCells(curve, from, places[2], cells);
  addCells(curve, places[2], to, cells);
}

/** The point this far into the cell, by Newton's method. */
export function pointIn({ curve, from, to, length }: Cell, way: number): Point {
  let t = from + ((to - from) * clamp(way, 0, length)) / length;
  for (let step = 0; step < 30 && !hasEvenSpeed(curve); step++) {
    const change = (shortLength(curve, from, t) - way) / norm(velocityAt(curve, t));
    if (!Number.isFinite(change)) break;
    t = clamp(t - change, from, to);
    if (Math.abs(change) < SETTLED * (to - from)) break;
  }
  return pointAt(curve, t);
}
