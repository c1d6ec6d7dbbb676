// The wire that a contour is measured and checked by. An edge costs the kernel far more than a pole does, so a
// row of lines or of gentle Béziers is one edge.
import type { TopoDS_Edge, TopoDS_Vertex } from 'opencascade.js/dist/opencascade.full.js';
import { sum } from '../base/numbers.js';
import type { Curve } from '../geometry/curve.js';
import { isGentle } from '../geometry/length.js';
import { distance, type Point, same } from '../geometry/point.js';
import { edgeOn, makeEdge, makeJoint } from './edges.js';
import type { Scope } from './scope.js';
import { makeSpline, type Polynomial } from './splines.js';
import { adapt, edgeLength, type Wire, wireThrough } from './wires.js';

export interface RowEdge {
  readonly shape: TopoDS_Edge;
  /** The first of its curves. */
  readonly curve: Curve;
  /** How many curves it holds. */
  readonly spans: () => number;
  readonly measure: () => number;
}

export interface RowOptions {
  /** Whether a curve must have an edge of its own, and so its own length and vertices. */
  readonly isApart?: (curve: Curve) => boolean;
  /** How far from a vertex the ends that it joins were drawn. */
  readonly reachAt?: (point: Point) => number;
}

/** A wire's first and last vertex, which may be one. */
export type Ends = readonly [TopoDS_Vertex, TopoDS_Vertex];

/** A shorter row of lines is cheaper to measure with the Béziers beside it. */
const LEAST_LINES = 6;
/** As a share of the wire. A spline's knots could not tell a shorter line's ends apart. */
const SHORTEST_SPAN = 1e-12;

export const looseEnds = (
  scope: Scope,
  curves: readonly Curve[],
  { reachAt }: RowOptions,
): Ends => {
  const vertexAt = (point: Point): TopoDS_Vertex => makeJoint(scope, point, reachAt?.(point));
  return [vertexAt(curves[0].from), vertexAt(curves[curves.length - 1].to)];
};

export function makeRowWire(
  scope: Scope,
  curves: readonly Curve[],
  options: RowOptions = {},
  [first, last] = looseEnds(scope, curves, options),
): Wire<RowEdge> {
  const { isApart = () => false, reachAt } = options;
  const rows = curves.length === 1 ? [curves] : rowsOf(curves, isApart);
  const joints = rows.slice(0, -1).map((row) => {
    const { to } = row[row.length - 1];
    return makeJoint(scope, to, reachAt?.(to));
  });
  const vertices = [first, ...joints, last];
  return wireThrough(scope, vertices, (i, from, to) => edgeOf(scope, rows[i], from, to));
}

function edgeOf(
  scope: Scope,
  row: readonly Curve[],
  from: TopoDS_Vertex,
  to: TopoDS_Vertex,
): RowEdge {
  const [curve] = row;
  if (row.length === 1) {
    const edge = makeEdge(scope, curve, from, to);
    return { shape: edge.shape, curve, spans: () => 1, measure: () => edgeLength(scope, edge) };
  }
  const { geometry, last, degree } = makeSpline(scope, row as Polynomial[]);
  const shape = edgeOn(scope, geometry, [0, last], from, to);
  const measure = (): number => {
    const adaptor = adapt(scope, shape);
    // A row of lines has its length for a parameter, as a lone line has. Other spans get 24 points.
    return degree === 1
      ? adaptor.LastParameter()
      : scope.oc.GCPnts_AbscissaPoint.Length_5(adaptor, 0, last);
  };
  return { shape, curve, spans: () => geometry.NbKnots() - 1, measure };
}

/** A row ends wherever two curves don't share their point exactly, so that the kernel sees it. */
function rowsOf(curves: readonly Curve[], isApart: (curve: Curve) => boolean): Curve[][] {
  const speck = SHORTEST_SPAN * sum(curves, ({ from, to }) => distance(from, to));
  const isLine = (curve?: Curve): boolean =>
    curve?.kind === 'line' && !isApart(curve) && distance(curve.from, curve.to) > speck;
  const follows = (i: number): boolean => same(curves[i - 1].to, curves[i].from);
  const rows: Curve[][] = [];
  let mixed: Curve[] | undefined;
  for (let at = 0; at < curves.length;) {
    let end = at;
    while (isLine(curves[end]) && (end === at || follows(end))) end++;
    const row = curves.slice(at, Math.max(end, at + 1));
    const mixes = end > at ? row.length < LEAST_LINES : !isApart(row[0]) && isGentle(row[0]);
    if (mixes && mixed && follows(at)) mixed.push(...row);
    else {
      rows.push(row);
      mixed = mixes ? row : undefined;
    }
    at += row.length;
  }
  return rows;
}
