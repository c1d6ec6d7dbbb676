// Walks along a guide, and finds where the tool's edge has been.
import { largest } from '../../base/numbers.js';
import { distanceToBox } from '../../geometry/box.js';
import { type Curve, hasLength, pointAt, roughLength } from '../../geometry/curve.js';
import { chordDeviation, curveBounds } from '../../geometry/extent.js';
import { nearest } from '../../geometry/nearest.js';
import type { Point } from '../../geometry/point.js';
import { BoxIndex } from '../../geometry/search/box-index.js';
import type { Operation } from '../../model/operation.js';
import type { Criteria } from './criteria.js';
import type { Guide } from './guides.js';
import { offsetFor } from './probe.js';
import { depthAt, mayReach, type WorkingMove } from './working.js';

export interface Spot {
  readonly point: Point;
  readonly curve: Curve;
  readonly t: number;
  /** Along the guide, roughly. */
  readonly way: number;
  /** The moves that have done the work here, in order. None where it is not done. */
  readonly done: readonly WorkingMove[];
  /** Of the deepest move that came by, if any. */
  readonly depth: number;
  /** The move that has finished it. */
  readonly last?: WorkingMove;
}

/** In tolerances: how far a curve may be from the chord between two spots that one move has both cut. */
const SAG = 8;
/** In mm: the steps along what is not done. */
const UNDONE_STEP = 0.25;
const MOST_STEPS = 400;

export class Coverage {
  readonly moves: BoxIndex<WorkingMove>;
  private readonly largestRadius: number;

  constructor(
    moves: readonly WorkingMove[],
    private readonly criteria: Criteria,
    /** How deep an operation must go. */
    readonly depthFor: (operation: Operation) => number,
  ) {
    this.moves = new BoxIndex(moves, ({ box }) => box);
    this.largestRadius = largest(criteria.operations, ({ tool }) => tool.diameter / 2);
  }

  /** In order. What lies between two that are both done, or both not, is like them. */
  spotsOn(guide: Guide): Spot[] {
    const { tolerance, routes } = this.criteria;
    const { operation } = guide;
    const widest = routes && guide.offset > 0 ? this.largestRadius : guide.offset;
    const reach = widest + tolerance;
    const depth = this.depthFor(operation) - tolerance;
    const passes = routes ? 1 : operation.depths.length;
    const spots: Spot[] = [];
    let gone = 0;
    for (const curve of guide.curves) {
      const length = roughLength(curve);
      const step = Math.sqrt((SAG * tolerance) / chordDeviation(curve));
      const spotAt = (t: number, near: readonly WorkingMove[]): Spot => {
        const point = pointAt(curve, t);
        return {
          point,
          curve,
          t,
          way: gone + t * length,
          ...this.workAt(point, guide, near, depth, passes),
        };
      };
      const between = (a: Spot, b: Spot, given: readonly WorkingMove[]): void => {
        const span = b.way - a.way;
        const t = (a.t + b.t) / 2;
        const centre = pointAt(curve, t);
        const near =
          given.length > 4 ? given.filter((move) => mayReach(move, centre, span + reach)) : given;
        const middle = spotAt(t, near);
        const isUndone = a.done.length + b.done.length + middle.done.length === 0;
        const least = isUndone
          ? Math.max(Math.min(UNDONE_STEP, widest || Infinity), length / MOST_STEPS)
          : tolerance;
        const isFlat = b.t - a.t <= step;
        if (span <= least || (isFlat && isOneStretch(a, middle, b))) spots.push(middle);
        else {
          between(a, middle, near);
          spots.push(middle);
          between(middle, b, near);
        }
      };
      const near = this.moves.near(curveBounds(curve), reach).sort((a, b) => a.order - b.order);
      const first = spotAt(0, near);
      spots.push(first);
      if (length > 0) {
        const last = spotAt(1, near);
        between(first, last, near);
        spots.push(last);
      }
      gone += length;
    }
    return spots;
  }

  private workAt(
    point: Point,
    guide: Guide,
    near: readonly WorkingMove[],
    wanted: number,
    passes: number,
  ): Pick<Spot, 'done' | 'depth' | 'last'> {
    const { tolerance, routes } = this.criteria;
    const done: WorkingMove[] = [];
    let depth = -Infinity;
    let deepest: WorkingMove | undefined;
    for (const move of near) {
      if (move.onlyMarks && guide.operation.kind === 'cut') continue;
      const reach = offsetFor(guide, move) + tolerance;
      if (distanceToBox(point, move.box) > reach) continue;
      const foot = nearest(move.curve, point);
      if (foot.distance > reach) continue;
      const own = hasLength(move.curve) ? depthAt(move, foot.t) : Math.max(...move.depths);
      if (own > depth + tolerance) deepest = move;
      depth = Math.max(depth, own);
      if (own >= wanted) done.push(move);
    }
    if (done.length < passes) return { done: [], depth };
    return { done, depth, last: routes ? deepest : done[passes - 1] };
  }
}

/** Whether the tool went from one to the other without leaving the guide. */
function isOneStretch(a: Spot, middle: Spot, b: Spot): boolean {
  const isBeside = (move: WorkingMove, { done }: Spot): boolean =>
    done.some(({ order, run }) => run === move.run && Math.abs(order - move.order) <= 1);
  return middle.done.some((move) => isBeside(move, a) && isBeside(move, b));
}
