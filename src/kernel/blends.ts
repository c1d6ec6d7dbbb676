// Fillets and chamfers, and the solid that has them as STEP. It needs the module `blends`.
import type {
  BRepFilletAPI_MakeFillet,
  ChFi3d_FilletShape,
  STEPControl_StepModelType,
  TopAbs_ShapeEnum,
  TopoDS_Vertex,
} from 'opencascade.js/dist/opencascade.full.js';
import { leastBy } from '../base/lists.js';
import { NOISE } from '../base/tolerances.js';
import type { Point } from '../geometry/point.js';
import type { EdgeFinish, Solid, SolidEdge } from '../model/solid.js';
import { isValid } from './contacts.js';
import { FaceMaker } from './faces.js';
import type { Scope } from './scope.js';
import type { KernelShape } from './solids.js';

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

export function shapesIn(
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
