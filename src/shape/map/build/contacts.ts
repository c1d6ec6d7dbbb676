// Finds the nodes: where curves cross, where a vertex is near another curve, and where two graze.
import { tooManyCrossings } from '../../../base/limits.js';
import type { Task } from '../../../base/task.js';
import { AT_VERTEX } from '../../../base/tolerances.js';
import { type Arc, isCircular } from '../../../geometry/arc.js';
import { type Curve, pointAt, roughLength, slice, tangentAt } from '../../../geometry/curve.js';
import { type Foot, nearest, nearestWithin } from '../../../geometry/nearest.js';
import { cross, distance, norm } from '../../../geometry/point.js';
import { approach, circleCrossings } from '../../../geometry/search/approach.js';
import { type Crossing, crossings, loopOf, sharedSpans } from '../../../geometry/search/meeting.js';
import { type Span, spansBetween, within } from '../../../geometry/spans.js';
import { askEach } from '../../../kernel/batches.js';
import { meetingNear } from '../../../kernel/contacts.js';
import type { Kernel } from '../../../kernel/scope.js';
import type { Source } from '../../../model/drawing.js';
import type { CurveTable } from '../table.js';
import { hubsIn } from './hubs.js';
import { nearPairs } from './near-pairs.js';
import { Nodes } from './nodes.js';

export interface ContactOptions {
  /** For progress. */
  readonly stage: string;
  /** In mm. Lines this near are the same line. */
  readonly tolerance: number;
  /** Faces need `all`. With `own`, only a contour's crossings of itself are looked for. */
  readonly crossings: 'all' | 'own' | 'none';
  readonly maxCrossings?: number;
  /** What a user can do where there are more. */
  readonly advice?: string;
  /** Where given, it corrects where curved edges cross, by up to a tenth of the tolerance. */
  readonly kernel?: Kernel;
}

/** Two sides of a contour that part faster than this form a sharp tip, however near they are. */
const WEDGE = 0.01;
/** The kernel is slow on Béziers, and line art crosses by the hundred thousand. */
const MOST_FOR_THE_KERNEL = 2000;
/** Wider circles lose too many digits in the closed form. */
const WIDEST_RADIUS = 1e4;
/** Of the parameter: the stretch on each side of a crossing that the kernel searches. */
const AROUND_CROSSING = 0.02;

interface Candidate {
  readonly node: number;
  readonly source: Source;
  /** The stretch of each curve round the crossing, where the kernel's search is quick and sure. */
  readonly curves: readonly [Curve, Curve];
}

export function* findNodes(table: CurveTable, options: ContactOptions): Task<Nodes> {
  const { stage, tolerance, maxCrossings = Infinity, kernel } = options;
  const finder = new Finder(table, options);
  const { nodes } = finder;
  const hubs = hubsIn(table, tolerance);
  for (const { centre } of hubs) nodes.at(centre);
  yield* nearPairs(stage, table, tolerance, hubs, (a, earlier) => {
    if (nodes.count > maxCrossings) throw tooManyCrossings(maxCrossings, options.advice);
    finder.meetItself(a);
    return earlier.some((b) => finder.meet(a, b));
  });
  // Crossings have come first, because they lie on both curves.
  finder.touchingEnds.forEach((touches, end) => {
    if (touches) nodes.at(pointAt(table.curves[end >> 1], end & 1));
  });
  if (kernel) yield* intersect(kernel, finder.candidates, nodes, tolerance);
  return nodes;
}

function* intersect(
  kernel: Kernel,
  candidates: readonly Candidate[],
  nodes: Nodes,
  tolerance: number,
): Task<void> {
  yield* askEach(kernel, 'intersecting', candidates, (scope, { node, source, curves }) => {
    scope.subject = source;
    const guess = nodes.pointOf(node);
    const found = meetingNear(scope, ...curves, guess);
    if (found && distance(found, guess) < tolerance / 10) nodes.move(node, found);
  });
}

const isRound = (curve: Curve): curve is Arc =>
  curve.kind === 'arc' && isCircular(curve) && norm(curve.major) < WIDEST_RADIUS;

class Finder {
  readonly nodes: Nodes;
  /** For the start and the end of each curve, whether it is near another. */
  readonly touchingEnds: Uint8Array;
  readonly candidates: Candidate[] = [];
  private readonly tolerance: number;

  constructor(
    private readonly table: CurveTable,
    private readonly options: ContactOptions,
  ) {
    this.tolerance = options.tolerance;
    this.nodes = new Nodes(this.tolerance);
    this.touchingEnds = new Uint8Array(2 * table.curves.length);
  }

  meetItself(a: number): void {
    if (this.options.crossings === 'none') return;
    for (const [s, t] of loopOf(this.table.curves[a])) this.addCrossing(a, s, a, t);
  }

  /** Returns whether `a` only repeats `b`. */
  meet(a: number, b: number): boolean {
    const { curves, owners } = this.table;
    const ownEnds = this.endsNear(a, b);
    const otherEnds = this.endsNear(b, a);
    const shared = ownEnds + otherEnds > 1 ? this.sharedSpans(a, b) : [];
    if (ownEnds + otherEnds === 4 && shared.length > 0 && spansBetween(shared).length === 0) {
      return true;
    }
    const { crossings } = this.options;
    if (crossings === 'none' || (crossings === 'own' && owners[a] !== owners[b])) return false;
    const found = crossingsOf(curves[a], curves[b], shared, this.tolerance);
    for (const [s, t] of found) this.addCrossing(a, s, b, t);
    if (found.length === 0 && ownEnds + otherEnds === 0) this.addGraze(a, b);
    return false;
  }

  /** Marks the ends of `a` that touch `b`, and counts those that are near it. */
  private endsNear(a: number, b: number): number {
    const { curves } = this.table;
    let near = 0;
    for (let end = 0; end < 2; end++) {
      const foot = nearestWithin(curves[b], pointAt(curves[a], end), this.tolerance);
      if (!foot) continue;
      near++;
      if (this.touches(a, end, b, foot)) this.touchingEnds[2 * a + end] = 1;
    }
    return near;
  }

  /** A contour doesn't touch itself just by being finely drawn, or by coming to a point. */
  private touches(a: number, s: number, b: number, foot: Foot): boolean {
    const way = this.table.wayBetween(a, s, b, foot.t);
    return way > 2 * this.tolerance && foot.distance <= (WEDGE * way) / 2;
  }

  /** Where a contour turns back along itself, the turn becomes a node too. */
  private sharedSpans(a: number, b: number): Span[] {
    const { curves } = this.table;
    const curve = curves[a];
    const isLasting = (span: Span): boolean =>
      span[1] - span[0] === 1 || roughLength(slice(curve, ...span)) > this.tolerance;
    const spans = sharedSpans(curve, curves[b], this.tolerance).filter(isLasting);
    for (const span of spans) {
      const middle = within(span, 0.5);
      if (!this.touches(a, middle, b, nearest(curves[b], pointAt(curve, middle)))) continue;
      for (const t of span) if (t === 0 || t === 1) this.touchingEnds[2 * a + t] = 1;
    }
    return spans;
  }

  private addCrossing(a: number, s: number, b: number, t: number): void {
    const { table, nodes, candidates } = this;
    if (table.wayBetween(a, s, b, t) <= 2 * this.tolerance) return;
    const known = nodes.count;
    const one = table.curves[a];
    const other = table.curves[b];
    const node = nodes.at(pointAt(one, s));
    if (node < known || !this.options.kernel || candidates.length >= MOST_FOR_THE_KERNEL) return;
    // Two lines need no search, and at a vertex or a tangent the kernel has nothing to add.
    const isInside = Math.min(s, t, 1 - s, 1 - t) > AT_VERTEX;
    const isSteep = Math.abs(cross(tangentAt(one, s), tangentAt(other, t))) > WEDGE;
    if ((one.kind === 'line' && other.kind === 'line') || !isInside || !isSteep) return;
    const reach = a === b ? Math.min(AROUND_CROSSING, Math.abs(s - t) / 4) : AROUND_CROSSING;
    const around = (curve: Curve, at: number): Curve =>
      slice(curve, Math.max(0, at - reach), Math.min(1, at + reach));
    const { source } = table.contours[table.owners[a]];
    candidates.push({ node, source, curves: [around(one, s), around(other, t)] });
  }

  private addGraze(a: number, b: number): void {
    const { curves } = this.table;
    const point = approach(curves[a], curves[b], this.tolerance);
    if (!point) return;
    const { t } = nearest(curves[a], point);
    if (this.touches(a, t, b, nearest(curves[b], pointAt(curves[a], t)))) this.nodes.at(point);
  }
}

function crossingsOf(a: Curve, b: Curve, shared: readonly Span[], tolerance: number): Crossing[] {
  return shared.length === 0 && isRound(a) && isRound(b)
    ? circleCrossings(a, b)
    : crossings(a, b, shared, tolerance / 200);
}
