// Faces and prisms, and the BREP file that holds them exactly.
import type { TopoDS_Shape } from 'opencascade.js/dist/opencascade.full.js';
import { sum } from '../base/numbers.js';
import { CONFUSION } from '../base/tolerances.js';
import { signedArea } from '../geometry/area.js';
import { type Contour, contourLength } from '../geometry/contour.js';
import { onceAt } from '../geometry/point.js';
import { isValid, newPlane } from './contacts.js';
import { builderOf, makeVertex } from './edges.js';
import type { Scope } from './scope.js';
import { makeWire } from './wires.js';

/**
 * The kernel's check of a face is quadratic in its edges. Beyond this many, each wire is checked by
 * itself.
 */
const FULL_CHECK_EDGES = 300;
/** In mm² for each mm of border. The kernel's quadrature is coarser than our closed form. */
const AREA_SLACK = 1e-4;

/**
 * The first ring turns counter-clockwise, and the holes clockwise. With a height, the prism of
 * a small one is checked in its place. Returns what gives the face or its prism, since STEP needs
 * neither.
 */
export function checkPart(
  scope: Scope,
  rings: readonly Contour[],
  height?: number,
): () => TopoDS_Shape {
  const { oc } = scope;
  const builder = builderOf(scope);
  const face = new oc.TopoDS_Face();
  builder.MakeFace_2(
    face,
    new oc.Handle_Geom_Surface_2(new oc.Geom_Plane_2(scope.reuse(newPlane))),
    CONFUSION,
  );
  // Rings that touch have to share their vertex.
  const vertexAt = onceAt((point) => makeVertex(scope, point));
  const wires = rings.map(({ curves }) => makeWire(scope, curves, vertexAt).shape);
  for (const wire of wires) builder.Add(face, wire);
  const isSmall = sum(rings, ({ curves }) => curves.length) <= FULL_CHECK_EDGES;
  const part = isSmall ? raised(scope, face, height) : undefined;
  const checked = part ? [part] : wires;
  if (!checked.every((shape) => isValid(scope, shape))) throw new Error('its shape is not valid');
  const measured = new oc.GProp_GProps_1();
  oc.BRepGProp.SurfaceProperties_1(face, measured, false, false);
  const error = Math.abs(measured.Mass() - sum(rings, signedArea));
  if (error > AREA_SLACK * sum(rings, contourLength)) {
    throw new Error("its face does not have the outline's area");
  }
  return () => part ?? raised(scope, face, height);
}

function raised({ oc }: Scope, face: TopoDS_Shape, height?: number): TopoDS_Shape {
  if (height === undefined) return face;
  return new oc.BRepPrimAPI_MakePrism_1(face, new oc.gp_Vec_4(0, 0, height), false, true).Shape();
}

export const makeLoose = (scope: Scope, { start, curves }: Contour): TopoDS_Shape =>
  curves.length > 0 ? makeWire(scope, curves).shape : makeVertex(scope, start);

export function brepFile(scope: Scope, shapes: readonly TopoDS_Shape[]): Uint8Array[] {
  const { oc } = scope;
  const isWritten = oc.BRepTools.Write_3(
    together(scope, shapes),
    'part',
    new oc.Message_ProgressRange_1(),
  );
  if (!isWritten) throw new Error('it could not write BREP');
  return scope.takeFile();
}

function together(scope: Scope, shapes: readonly TopoDS_Shape[]): TopoDS_Shape {
  if (shapes.length === 1) return shapes[0];
  const compound = new scope.oc.TopoDS_Compound();
  builderOf(scope).MakeCompound(compound);
  for (const shape of shapes) builderOf(scope).Add(compound, shape);
  return compound;
}
