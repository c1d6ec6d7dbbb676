// Wires, and what the kernel says about them.
import type {
  BRepAdaptor_Curve,
  TopAbs_ShapeEnum,
  TopoDS_Edge,
  TopoDS_Vertex,
  TopoDS_Wire,
} from 'opencascade.js/dist/opencascade.full.js';
import { KERNEL_LENGTH_ACCURACY } from '../base/tolerances.js';
import { type Curve, roughLength } from '../geometry/curve.js';
import { axisTurns } from '../geometry/extent.js';
import { hasEvenSpeed } from '../geometry/length.js';
import { distance, type Point, same } from '../geometry/point.js';
import type { Bindings } from './bind.js';
import { builderOf, type Edge, makeEdge, makeVertex } from './edges.js';
import type { Scope } from './scope.js';

interface HasEdge {
  readonly shape: TopoDS_Edge;
}

export interface Wire<E extends HasEdge = HasEdge> {
  readonly shape: TopoDS_Wire;
  readonly edges: readonly E[];
}

/**
 * An edge from each vertex to the next. `BRepBuilderAPI_MakeWire` would search the whole wire for
 * each new edge's neighbour, which is quadratic.
 */
export function wireThrough<E extends HasEdge>(
  scope: Scope,
  vertices: readonly TopoDS_Vertex[],
  edgeAt: (index: number, from: TopoDS_Vertex, to: TopoDS_Vertex) => E,
): Wire<E> {
  const builder = builderOf(scope);
  const shape = new scope.oc.TopoDS_Wire();
  builder.MakeWire(shape);
  const edges = vertices.slice(1).map((to, i) => edgeAt(i, vertices[i], to));
  for (const edge of edges) builder.Add(shape, edge.shape);
  return { shape, edges };
}

/** One edge a curve. Each must have a length. */
export function makeWire(
  scope: Scope,
  curves: readonly Curve[],
  vertexAt = (point: Point): TopoDS_Vertex => makeVertex(scope, point),
): Wire<Edge> {
  const start = vertexAt(curves[0].from);
  const comesBack = same(curves[0].from, curves[curves.length - 1].to);
  const ends = curves.map(({ to }, i) =>
    comesBack && i === curves.length - 1 ? start : vertexAt(to),
  );
  return wireThrough(scope, [start, ...ends], (i, from, to) =>
    makeEdge(scope, curves[i], from, to),
  );
}

/** The largest tolerance among the wire's vertices. */
export function wireTolerance({ oc }: Scope, wire: Wire): number {
  return oc.BRep_Tool.MaxTolerance(
    wire.shape,
    oc.TopAbs_ShapeEnum.TopAbs_VERTEX as TopAbs_ShapeEnum,
  );
}

const newAdaptor = (oc: Bindings): { adaptor: BRepAdaptor_Curve; edge?: TopoDS_Edge } => ({
  adaptor: new oc.BRepAdaptor_Curve_1(),
});

/** The edge as the kernel's algorithms take it. Good until the next call. */
export function adapt(scope: Scope, edge: TopoDS_Edge): BRepAdaptor_Curve {
  const current = scope.reuse(newAdaptor);
  if (current.edge !== edge) current.adaptor.Initialize_1(edge);
  current.edge = edge;
  return current.adaptor;
}

export const parameterAt = (edge: Edge, t: number): number =>
  edge.first + t * (edge.last - edge.first);

export function edgeLength(scope: Scope, edge: Edge): number {
  const { curve } = edge;
  // The kernel's quadrature converges slowly across a cusp, so a curve that bends much goes in
  // pieces, between its axis turns.
  const isMild = hasEvenSpeed(curve) || roughLength(curve) < 1.2 * distance(curve.from, curve.to);
  const cuts = isMild ? [0, 1] : [0, ...axisTurns(curve), 1];
  const tolerance = KERNEL_LENGTH_ACCURACY * roughLength(edge.curve);
  let total = 0;
  for (let i = 1; i < cuts.length; i++) {
    total += scope.oc.GCPnts_AbscissaPoint.Length_7(
      adapt(scope, edge.shape),
      parameterAt(edge, cuts[i - 1]),
      parameterAt(edge, cuts[i]),
      tolerance,
    );
  }
  return total;
}
