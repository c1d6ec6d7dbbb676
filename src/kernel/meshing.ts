// The kernel's mesh of a solid, and how far that is from its faces. It needs the module `blends`.
import type { Poly_Triangulation, TopoDS_Face } from 'opencascade.js/dist/opencascade.full.js';
import { range } from '../base/columns.js';
import { largest, sum } from '../base/numbers.js';
import { shapesIn } from './blends.js';
import type { Scope } from './scope.js';
import type { KernelShape } from './solids.js';

/** In radians: the most that a mesh's surface turns from one triangle to the next. */
const MESH_ANGLE = 0.5;

export interface FaceMesh {
  readonly nodes: readonly (readonly [x: number, y: number, z: number])[];
  /** Counter-clockwise from outside. */
  readonly triangles: readonly (readonly number[])[];
  /** As measured at the middle of each triangle and of its sides. */
  readonly deviation: number;
}

/**
 * The kernel may miss the deflection. Asked again with a smaller one, it refines its mesh. A face
 * that it finds further off than `enough` is measured again, more closely.
 */
export function meshFaces(
  scope: Scope,
  shape: KernelShape,
  deflection: number,
  enough: number,
): FaceMesh[] {
  const { oc } = scope;
  new oc.BRepMesh_IncrementalMesh_2(shape, deflection, false, MESH_ANGLE, false);
  oc.BRepLib.UpdateDeflection(shape);
  const faces = shapesIn(scope, shape, 'TopAbs_FACE');
  return faces.map((face) => meshOn(scope, oc.TopoDS.Face_1(face), enough));
}

function meshOn(scope: Scope, face: TopoDS_Face, enough: number): FaceMesh {
  const { oc } = scope;
  const handle = oc.BRep_Tool.Triangulation(face, new oc.TopLoc_Location_1(), 0);
  if (handle.IsNull()) throw new Error('it could not mesh a face');
  const mesh = handle.get();
  const isReversed = face.Orientation_1() === oc.TopAbs_Orientation.TopAbs_REVERSED;
  const order = isReversed ? [3, 2, 1] : [1, 2, 3];
  const made: FaceMesh = {
    nodes: range(1, mesh.NbNodes() + 1).map((i) => {
      const point = mesh.Node(i);
      return [point.X(), point.Y(), point.Z()];
    }),
    triangles: range(1, mesh.NbTriangles() + 1).map((i) => {
      const triangle = mesh.Triangle(i);
      return order.map((corner) => triangle.Value(corner) - 1);
    }),
    deviation: mesh.Deflection_1(),
  };
  if (made.deviation <= enough) return made;
  return { ...made, deviation: deviationAlongNormals(scope, face, mesh, made) };
}

/**
 * The kernel compares points of equal parameters. On a chamfer's cone those lie apart along the
 * surface, however close the mesh is to it.
 */
function deviationAlongNormals(
  { oc }: Scope,
  face: TopoDS_Face,
  mesh: Poly_Triangulation,
  { nodes, triangles }: FaceMesh,
): number {
  const surface = new oc.BRepGProp_Face_2(face, false);
  const point = new oc.gp_Pnt_3(0, 0, 0);
  const normal = new oc.gp_Vec_4(0, 0, 0);
  const parameters = nodes.map((_, i) => {
    const place = mesh.UVNode(i + 1);
    return [place.X(), place.Y()];
  });
  const amid = (corners: readonly number[]): number => {
    const mean = (rows: readonly (readonly number[])[], axis: number): number =>
      sum(corners, (corner) => rows[corner][axis]) / corners.length;
    surface.Normal(mean(parameters, 0), mean(parameters, 1), point, normal);
    const step = [point.X(), point.Y(), point.Z()].map((at, axis) => at - mean(nodes, axis));
    const way = [normal.X(), normal.Y(), normal.Z()];
    const across = sum([...step.keys()], (axis) => step[axis] * way[axis]) / Math.hypot(...way);
    // A cone's tip has no normal.
    return Number.isNaN(across) ? Math.hypot(...step) : Math.abs(across);
  };
  return largest(triangles, ([a, b, c]) =>
    Math.max(amid([a, b, c]), amid([a, b]), amid([b, c]), amid([c, a])),
  );
}
