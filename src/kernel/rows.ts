// The wire that a contour is measured and checked by. An edge costs the kernel far more than a pole does, so a
// row of lines or of gentle Béziers is one edge.
import type { TopoDS_Edge, TopoDS_Vertex } from 'opencascade.js/dist/opencascade.full.js';
import { sum } from '../base/numbers.js';
import type { Curve } from '../geometry/curve.js';
import { isGentle } from '../geometry/length.js';
import { distance, same } from '../geometry/point.js';
import { makeEdge, edgeOn } from './edges.js';
import { Scope } from './scope.js';
import { makeSpline, type Polynomial } from './splines.js';
import { type Wire, wireThrough, edgeLength, adapt } from './wires.js';

export interface RowEdge {
  readonly shape: TopoDS_Edge;
  readonly measure: () => number;
}

/** A shorter row of lines is cheaper to measure with the Béziers beside it. */
const LEAST_LINES = 6;
/** As a share of the wire. A spline's knots could not tell a shorter line's ends apart. */
const SHORTEST_SPAN = 1e-12;

/** With `isApart`, each curve has its own edge, and so its own length. */
export function makeRowWire(
  scope: Scope,
  curves: readonly Curve[],
  isApart = false,
): Wire<RowEdge> {
  const rows = isApart || curves.length === 1 ? curves.map((curve) => [curve]) : rowsOf(curves);
  const ends = [curves[0].from];
  for (const row of rows) ends.push(row[row.length - 1].to);
  return wireThrough(scope, ends, (i, from, to) => edgeOf(scope, rows[i], from, to));
}

function edgeOf(
  scope: Scope,
  row: readonly Curve[],
  from: TopoDS_Vertex,
  to: TopoDS_Vertex,
): RowEdge {
  if (row.length === 1) {
    const edge = makeEdge(scope, row[0], from, to);
    return { shape: edge.shape, measure: () => edgeLength(scope, edge) };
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
  return { shape, measure };
}

/** A row ends wherever two curves don't share their point exactly, so that the kernel sees it. */
function rowsOf(curves: readonly Curve[]): Curve[][] {
  const speck = SHORTEST_SPAN * sum(curves, ({ from, to }) => distance(from, to));
  const isLine = (curve?: Curve): boolean =>
    curve?.kind === 'line' && distance(curve.from, curve.to) > speck;
  const follows = (i: number): boolean => same(curves[i - 1].to, curves[i].from);
  const rows: Curve[][] = [];
  let mixed: Curve[] | undefined;
  for (let at = 0; at < curves.length;) {
    let end = at;
    while (isLine(curves[end]) && (end === at || follows(end))) end++;
    const row = curves.slice(at, Math.max(end, at + 1));
    const mixes = end > at ? row.length < LEAST_LINES : isGentle(row[0]);
    if (mixes && mixed && follows(at)) mixed.push(...row);
    else {
      rows.push(row);
      mixed = mixes ? row : undefined;
    }
    at += row.length;
  }
  return rows;
}
