// The quickest way along a smooth run, from rest to rest. docs/trajectories.md has the method.

import type { Curve } from '../../geometry/curve.js';
import type { Point } from '../../geometry/point.js';
import { type Cell, cellsOf, pointIn } from './cells.js';

/** In output units and seconds. */
export interface MotionLimits {
  readonly speed: number;
  readonly acceleration: number;
}

/** A stretch of a cell, over which the speed changes evenly. */
export interface Phase {
  readonly cell: Cell;
  /** How far into the cell it starts. */
  readonly way: number;
  readonly from: number;
  readonly to: number;
  readonly seconds: number;
}

export function* phasesAlong(run: readonly Curve[], limits: MotionLimits): Generator<Phase> {
  const cells = run.flatMap(cellsOf);
  const squares = squaresBetween(cells, limits);
  for (const [i, cell] of cells.entries()) {
    yield* phasesIn(cell, squares[i], squares[i + 1], limits);
  }
}

/** The highest speed² that a cell allows anywhere. */
const ceilingOf = ({ curvature }: Cell, { speed, acceleration }: MotionLimits): number =>
  Math.min(speed ** 2, acceleration / curvature);

/**
 * The speed² that is reached from `square` over `length`, with what the bend leaves of the
 * acceleration at the end: the root of (w - square)² = 4 length² (acceleration² - w² curvature²).
 */
function reached(square: number, length: number, curvature: number, acceleration: number): number {
  const spread = 1 + (2 * length * curvature) ** 2;
  const room = Math.max(0, acceleration ** 2 * spread - (curvature * square) ** 2);
  return Math.max(square, (square + 2 * length * Math.sqrt(room)) / spread);
}

/** The speed² at each cell's start, and then at the end: as high as can be reached, and braked. */
function squaresBetween(cells: readonly Cell[], limits: MotionLimits): Float64Array {
  const squares = new Float64Array(cells.length + 1);
  const across = (cell: Cell, square: number): number =>
    Math.min(
      ceilingOf(cell, limits),
      reached(square, cell.length, cell.curvature, limits.acceleration),
    );
  for (let i = 1; i < cells.length; i++) {
    squares[i] = Math.min(across(cells[i - 1], squares[i - 1]), ceilingOf(cells[i], limits));
  }
  for (let i = cells.length - 1; i > 0; i--) {
    squares[i] = Math.min(squares[i], across(cells[i], squares[i + 1]));
  }
  return squares;
}

/** Up to a peak, along at that speed, and down again. */
function* phasesIn(
  cell: Cell,
  first: number,
  last: number,
  limits: MotionLimits,
): Generator<Phase> {
  const { length, curvature } = cell;
  const { acceleration } = limits;
  const highest = reached((first + last) / 2, length / 2, curvature, acceleration);
  const peak = Math.max(first, last, Math.min(highest, ceilingOf(cell, limits)));
  const tangential = Math.sqrt(Math.max(0, acceleration ** 2 - (peak * curvature) ** 2));
  const change = 2 * peak - first - last;
  const changing = change > 0 ? Math.min(length, change / (2 * tangential)) : 0;
  const rising = change > 0 ? (changing * (peak - first)) / change : 0;
  const ways = [0, rising, rising + length - changing, length];
  const speeds = [first, peak, peak, last].map(Math.sqrt);
  for (let i = 0; i < 3; i++) {
    const seconds = (2 * (ways[i + 1] - ways[i])) / (speeds[i] + speeds[i + 1]);
    if (seconds > 0 && seconds < Infinity) {
      yield { cell, way: ways[i], from: speeds[i], to: speeds[i + 1], seconds };
    }
  }
}

/** Where the tool is this long after the phase began, and how fast it is. */
export function stateIn(phase: Phase, seconds: number): { at: Point; speed: number } {
  const speed = phase.from + ((phase.to - phase.from) * seconds) / phase.seconds;
  return { at: pointIn(phase.cell, phase.way + ((phase.from + speed) * seconds) / 2), speed };
}
