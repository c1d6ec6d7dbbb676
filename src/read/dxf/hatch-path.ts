// One boundary path of a HATCH: a polyline, or a row of edges.

import { leastBy } from '../../base/lists.js';
import { HATCH_JOINT } from '../../base/tolerances.js';
import { TAU, wrapAngle } from '../../geometry/arc.js';
import {
  chain,
  close,
  type Contour,
  endOf,
  isDot,
  polyline,
  reverseContour,
} from '../../geometry/contour.js';
import { hasLength } from '../../geometry/curve.js';
import { compose } from '../../geometry/matrix.js';
import { distance, type Point, radians } from '../../geometry/point.js';
import { weldAll } from '../../geometry/weld.js';
import { bulged, projected, sweepBetween, unitArc, type View } from './entities.js';
import { broken, type DxfRecord } from './record.js';
import { seenAt, toFlat } from './space.js';
import { readSpline } from './spline.js';

/** Is told the width in mm of each gap that a line closes. */
type OnGap = (gap: number) => void;

const IS_POLYLINE = 2;
/** The codes that an entity has for the same things. */
const AS_POLYLINE = { 73: 70 };
const AS_SPLINE = { 94: 71, 42: 41, 74: 70 };

const EDGES = new Map<number, { needs: number[]; read: (edge: DxfRecord, view: View) => Contour }>([
  [1, { needs: [10, 11], read: readLine }],
  [2, { needs: [10, 40, 50, 51], read: readArc }],
  [3, { needs: [10, 11, 40, 50, 51], read: readEllipse }],
  [4, { needs: [], read: readSplineEdge }],
]);

/** `view` is from the hatch's own plane. */
export function loopsOf(path: DxfRecord, view: View, onGap: OnGap): Contour[] {
  if (path.number(92) & IS_POLYLINE) {
    const vertices = path.points(10, 42);
    if (vertices.length < path.number(93)) broken('lacks some vertices of a boundary');
    if (vertices.length === 0) return [];
    return [close(bulged(path.slice(0, undefined, AS_POLYLINE), vertices, 0, view))];
  }
  const edges = path.splitAt(72);
  if (edges.length < path.number(93)) broken('lacks some edges of a boundary');
  const pieces = edges.map((edge) => readEdge(edge, view)).filter((piece) => !isDot(piece));
  const loops: Loop[] = [];
  for (const piece of pieces) {
    if (!loops.at(-1)?.takes(piece)) loops.push(new Loop(piece, onGap));
  }
  return loops.map((loop) => loop.closed());
}

function readEdge(edge: DxfRecord, view: View): Contour {
  const type = edge.number(72);
  const { needs, read } = EDGES.get(type) ?? broken(`has an edge of the unknown type ${type}`);
  if (!needs.every((code) => edge.has(code))) broken('has an edge without all its numbers');
  return read(edge, view);
}

function readLine(edge: DxfRecord, { plane }: View): Contour {
  return polyline(
    [10, 11].map((code) => seenAt(plane, [edge.number(code), edge.number(code + 10), 0])),
  );
}

function readArc(edge: DxfRecord, view: View): Contour {
  return elliptic(edge, { x: edge.number(40), y: 0 }, 1, view);
}

function readEllipse(edge: DxfRecord, view: View): Contour {
  return elliptic(edge, { x: edge.number(11), y: edge.number(21) }, edge.number(40), view);
}

function readSplineEdge(edge: DxfRecord, { plane, fitting }: View): Contour {
  return readSpline(edge.slice(0, undefined, AS_SPLINE), plane, fitting);
}

/**
 * A clockwise edge counts its angles clockwise too. They are true angles at the centre, where an
 * ELLIPSE has parameters.
 */
function elliptic(edge: DxfRecord, major: Point, ratio: number, { plane }: View): Contour {
  const angles = [50, 51].map((code) => radians(edge.number(code)));
  const [start, end] = angles.map((angle) =>
    Math.atan2(Math.sin(angle), Math.abs(ratio) * Math.cos(angle)),
  );
  const sweep = sweepBetween(angles[0], angles[1]) === TAU ? TAU : wrapAngle(end - start);
  const minor = edge.number(73, 1) ? ratio : -ratio;
  const [x, y] = edge.vector(10);
  const placed = compose(toFlat(plane, 0), [
    major.x,
    major.y,
    -minor * major.y,
    minor * major.x,
    x,
    y,
  ]);
  return projected(unitArc(start, sweep), placed);
}

/** Programs list the edges in order, but may turn any of them round, or put several loops in one path. */
class Loop {
  /** What comes before the first edge, the nearest first. */
  private readonly before: Contour[] = [];
  private readonly after: Contour[];

  constructor(
    first: Contour,
    private readonly onGap: OnGap,
  ) {
    this.after = [first];
  }

  private get start(): Point {
    return (this.before.at(-1) ?? this.after[0]).start;
  }

  private get end(): Point {
    return endOf(this.after[this.after.length - 1]);
  }

  /** False if the edge starts another loop. */
  takes(edge: Contour): boolean {
    const { start, end } = this;
    const joints = [edge, reverseContour(edge)].flatMap((piece) => [
      { piece, side: this.after, gap: distance(end, piece.start) },
      { piece, side: this.before, gap: distance(start, endOf(piece)) },
    ]);
    const nearest = leastBy(joints, ({ gap }) => gap);
    if (nearest && nearest.gap <= HATCH_JOINT) nearest.side.push(nearest.piece);
    else if (distance(start, end) <= HATCH_JOINT) return false;
    else {
      this.bridgeTo(edge.start);
      this.after.push(edge);
    }
    return true;
  }

  closed(): Contour {
    this.bridgeTo(this.start);
    const pieces = [...this.before].reverse().concat(this.after);
    const runs = pieces.map(({ curves }) => curves.filter(hasLength));
    const curves = weldAll(runs, true, HATCH_JOINT);
    return curves.length > 0 ? chain(curves, 'z') : polyline([this.start]);
  }

  private bridgeTo(point: Point): void {
    const gap = distance(this.end, point);
    if (gap <= HATCH_JOINT) return;
    this.onGap(gap);
    this.after.push(polyline([this.end, point]));
  }
}
