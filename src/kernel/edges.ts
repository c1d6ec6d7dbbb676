// Our curves as OpenCascade's exact curves and edges, in the plane z = 0.
import type {
  Geom_Curve,
  gp_Ax2,
  gp_Dir,
  gp_Pnt,
  TopAbs_Orientation,
  TopoDS_Edge,
  TopoDS_Vertex,
} from 'opencascade.js/dist/opencascade.full.js';
import { CONFUSION, NOISE } from '../base/tolerances.js';
import { type Arc, isCircular, turnsPositive } from '../geometry/arc.js';
import { type Cubic, type Curve, polesOf, type Quadratic, rangeOf } from '../geometry/curve.js';
import { norm, type Point, subtract, unit } from '../geometry/point.js';
import type { Span } from '../geometry/spans.js';
import type { Bindings } from './bind.js';
import type { Scope } from './scope.js';

export interface Edge {
  readonly curve: Curve;
  readonly shape: TopoDS_Edge;
  /** The kernel's parameters at our t = 0 and t = 1. Between them the two are in proportion. */
  readonly first: number;
  readonly last: number;
}

const newBuilder = (oc: Bindings): InstanceType<Bindings['BRep_Builder']> => new oc.BRep_Builder();
export const builderOf = (scope: Scope): ReturnType<typeof newBuilder> => scope.reuse(newBuilder);

export const makePoint = ({ oc }: Scope, { x, y }: Point, z = 0): gp_Pnt =>
  new oc.gp_Pnt_3(x, y, z);

export function makeDirection({ oc }: Scope, vector: Point): gp_Dir {
  const { x, y } = unit(vector);
  return new oc.gp_Dir_4(x, y, 0);
}

function vertexOf(scope: Scope, at: gp_Pnt, tolerance: number): TopoDS_Vertex {
  const vertex = new scope.oc.TopoDS_Vertex();
  builderOf(scope).MakeVertex_2(vertex, at, tolerance);
  return vertex;
}

export const makeVertex = (scope: Scope, point: Point, z = 0): TopoDS_Vertex =>
  vertexOf(scope, makePoint(scope, point, z), CONFUSION);

/** A vertex for ends that were drawn up to `reach` from it. */
export const makeJoint = (scope: Scope, point: Point, reach = 0): TopoDS_Vertex =>
  vertexOf(scope, makePoint(scope, point), Math.max(CONFUSION, reach + NOISE));

/**
 * Built from its parts, because `BRepBuilderAPI_MakeEdge` refuses very short edges and projects
 * every vertex.
 */
export function edgeOn(
  scope: Scope,
  geometry: Geom_Curve,
  [first, last]: Span,
  from: TopoDS_Vertex,
  to: TopoDS_Vertex,
): TopoDS_Edge {
  const { oc } = scope;
  const builder = builderOf(scope);
  const shape = new oc.TopoDS_Edge();
  builder.MakeEdge_2(shape, new oc.Handle_Geom_Curve_2(geometry), CONFUSION);
  // An edge starts at its forward vertex, and ends at its reversed one.
  from.Orientation_2(oc.TopAbs_Orientation.TopAbs_FORWARD as TopAbs_Orientation);
  builder.Add(shape, from);
  to.Orientation_2(oc.TopAbs_Orientation.TopAbs_REVERSED as TopAbs_Orientation);
  builder.Add(shape, to);
  builder.Range_1(shape, first, last, false);
  return shape;
}

export function makeEdge(scope: Scope, curve: Curve, from: TopoDS_Vertex, to: TopoDS_Vertex): Edge {
  const range = rangeOf(curve);
  const shape = edgeOn(scope, makeCurve(scope, curve), range, from, to);
  return { curve, shape, first: range[0], last: range[1] };
}

export function makeCurve(scope: Scope, curve: Curve): Geom_Curve {
  if (curve.kind === 'line') {
    return new scope.oc.Geom_Line_3(
      makePoint(scope, curve.from),
      makeDirection(scope, subtract(curve.to, curve.from)),
    );
  }
  return curve.kind === 'arc' ? makeConic(scope, curve) : makeBezier(scope, curve);
}

/** About which the arc's angle rises. */
export function axesOf(scope: Scope, arc: Arc): gp_Ax2 {
  const { oc } = scope;
  return new oc.gp_Ax2_2(
    makePoint(scope, arc.center),
    new oc.gp_Dir_4(0, 0, turnsPositive(arc) ? 1 : -1),
    makeDirection(scope, arc.major),
  );
}

function makeConic(scope: Scope, arc: Arc): Geom_Curve {
  const { oc } = scope;
  const axes = axesOf(scope, arc);
  return isCircular(arc)
    ? new oc.Geom_Circle_2(axes, norm(arc.major))
    : new oc.Geom_Ellipse_2(axes, norm(arc.major), norm(arc.minor));
}

function makeBezier(scope: Scope, curve: Quadratic | Cubic): Geom_Curve {
  const poles = polesOf(curve);
  const array = new scope.oc.TColgp_Array1OfPnt_2(1, poles.length);
  poles.forEach((pole, i) => array.SetValue(i + 1, makePoint(scope, pole)));
  return new scope.oc.Geom_BezierCurve_1(array);
}

export const makeLoneEdge = (scope: Scope, curve: Curve): Edge =>
  makeEdge(scope, curve, makeVertex(scope, curve.from), makeVertex(scope, curve.to));
