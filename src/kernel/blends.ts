// Fillets and chamfers, and the solid that has them as STEP or as triangles. It needs the module
// `blends`.
import type {
  BRepFilletAPI_MakeFillet,
  ChFi3d_FilletShape,
  STEPControl_StepModelType,
  TopAbs_ShapeEnum,
  TopoDS_Face,
  TopoDS_Vertex,
} from 'opencascade.js/dist/opencascade.full.js';
import { range } from '../base/columns.js';
import { leastBy } from '../base/lists.js';
import { NOISE } from '../base/tolerances.js';
import type { Point } from '../geometry/point.js';
import type { EdgeFinish, Solid, SolidEdge } from '../model/solid.js';
import { isValid } from './contacts.js';
import { FaceMaker } from './faces.js';
import type { Scope } from './scope.js';
import type { KernelShape } from './solids.js';

/** In radians: the most that a mesh's surface turns from one triangle to the next. */
const MESH_ANGLE = 0.5;

export interface Blend {
  /** Absent unless it is valid. */
  readonly shape?: KernelShape;
  /** How far its faces and edges may be apart. */
  readonly tolerance: number;
  /** Where they are furthest apart, or where the kernel gave up. */
  readonly worstAt?: Point;
}

export function blend(
  scope: Scope,
  solid: Solid,
  edges: readonly SolidEdge[],
  { kind, size }: EdgeFinish,
): Blend {
  const { oc } = scope;
  const faces = new FaceMaker(scope);
  const plain = faces.solid(solid);
  const rational = oc.ChFi3d_FilletShape.ChFi3d_Rational as ChFi3d_FilletShape;
  const fillet = kind === 'fillet' ? new oc.BRepFilletAPI_MakeFillet(plain, rational) : undefined;
  const maker = fillet ?? new oc.BRepFilletAPI_MakeChamfer(plain);
  for (const edge of edges) maker.Add_2(size, faces.edge(edge));
  maker.Build(new oc.Message_ProgressRange_1());
  if (!maker.IsDone()) {
    return { tolerance: Infinity, worstAt: fillet && faultyVertexOf(scope, fillet) };
  }
  const shape = maker.Shape();
  // A vertex's tolerance covers those of its edges.
  const vertices = shapesIn(scope, shape, 'TopAbs_VERTEX').map((each) => oc.TopoDS.Vertex_1(each));
  const worst = leastBy(vertices, (vertex) => -oc.BRep_Tool.Tolerance_3(vertex));
  return {
    shape: isValid(scope, shape) ? shape : undefined,
    tolerance: worst ? oc.BRep_Tool.Tolerance_3(worst) : Infinity,
    worstAt: worst && placeOf(scope, worst),
  };
}

function shapesIn(
  { oc }: Scope,
  shape: KernelShape,
  kind: 'TopAbs_VERTEX' | 'TopAbs_FACE',
): KernelShape[] {
  const [wanted, avoided] = [
    oc.TopAbs_ShapeEnum[kind],
    oc.TopAbs_ShapeEnum.TopAbs_SHAPE,
  ] as TopAbs_ShapeEnum[];
  const found: KernelShape[] = [];
  const explorer = new oc.TopExp_Explorer_2(shape, wanted, avoided);
  for (; explorer.More(); explorer.Next()) found.push(explorer.Current());
  return found;
}

function placeOf({ oc }: Scope, vertex: TopoDS_Vertex): Point {
  const point = oc.BRep_Tool.Pnt(vertex);
  return { x: point.X(), y: point.Y() };
}

const faultyVertexOf = (scope: Scope, fillet: BRepFilletAPI_MakeFillet): Point | undefined =>
  fillet.NbFaultyVertices() > 0 ? placeOf(scope, fillet.FaultyVertex(1)) : undefined;

/** Refined until it holds nine digits, since a finish takes only a small part of it. */
export function closeVolumeOf({ oc }: Scope, shape: KernelShape): number {
  const measured = new oc.GProp_GProps_1();
  oc.BRepGProp.VolumeProperties_2(shape, measured, NOISE, false, false);
  return measured.Mass();
}

/** A whole file, whose uncertainty is the shape's widest tolerance. */
export function stepFile(scope: Scope, shape: KernelShape): string {
  const { oc } = scope;
  const writer = new oc.STEPControl_Writer_1();
  oc.Interface_Static.SetIVal('write.precision.mode', 1);
  const done = oc.IFSelect_ReturnStatus.IFSelect_RetDone;
  const asIs = oc.STEPControl_StepModelType.STEPControl_AsIs as STEPControl_StepModelType;
  const isWritten =
    writer.Transfer(shape, asIs, true, new oc.Message_ProgressRange_1()) === done &&
    writer.Write('part') === done;
  if (!isWritten) throw new Error('it could not write STEP');
  const decoder = new TextDecoder();
  return scope
    .takeFile()
    .map((chunk) => decoder.decode(chunk))
    .join('');
}

export interface FaceMesh {
  readonly nodes: readonly (readonly [x: number, y: number, z: number])[];
  /** Counter-clockwise from outside. */
  readonly triangles: readonly (readonly number[])[];
  /** As the kernel has measured it, at the middle of each triangle and of its sides. */
  readonly deviation: number;
}

/** The kernel may miss the deflection. Asked again with a smaller one, it refines its mesh. */
export function meshFaces(scope: Scope, shape: KernelShape, deflection: number): FaceMesh[] {
  const { oc } = scope;
  new oc.BRepMesh_IncrementalMesh_2(shape, deflection, false, MESH_ANGLE, false);
  oc.BRepLib.UpdateDeflection(shape);
  return shapesIn(scope, shape, 'TopAbs_FACE').map((face) => meshOn(scope, oc.TopoDS.Face_1(face)));
}

function meshOn({ oc }: Scope, face: TopoDS_Face): FaceMesh {
  const handle = oc.BRep_Tool.Triangulation(face, new oc.TopLoc_Location_1(), 0);
  if (handle.IsNull()) throw new Error('it could not mesh a face');
  const mesh = handle.get();
  const isReversed = face.Orientation_1() === oc.TopAbs_Orientation.TopAbs_REVERSED;
  const order = isReversed ? [3, 2, 1] : [1, 2, 3];
  return {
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
}
