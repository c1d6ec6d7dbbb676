// What the kernel says of faces and solids, and the BREP file that holds them exactly.
import type { TopoDS_Shape } from 'opencascade.js/dist/opencascade.full.js';
import { sum } from '../base/numbers.js';
import type { CadShape, LevelFace, Solid } from '../model/solid.js';
import { isValid } from './contacts.js';
import { builderOf, makeVertex } from './edges.js';
import { FaceMaker } from './faces.js';
import type { Scope } from './scope.js';
import { makeWire } from './wires.js';

/** Good only within its scope. */
export type KernelShape = TopoDS_Shape;

/**
 * The kernel's check of a face is quadratic in its edges. Beyond this many, each wire is checked by
 * itself.
 */
const FULL_CHECK_EDGES = 300;

function expectValid(scope: Scope, shapes: readonly TopoDS_Shape[]): void {
  if (!shapes.every((shape) => isValid(scope, shape))) throw new Error('its shape is not valid');
}

/** The face's area, once the kernel has found it valid. */
export function checkedArea(scope: Scope, level: LevelFace): number {
  const { face, wires } = new FaceMaker(scope).level(level);
  expectValid(scope, sum(level.loops, ({ length }) => length) <= FULL_CHECK_EDGES ? [face] : wires);
  const measured = new scope.oc.GProp_GProps_1();
  scope.oc.BRepGProp.SurfaceProperties_1(face, measured, false, false);
  return measured.Mass();
}

/**
 * The solid's volume, once the kernel has found it valid. Of a large one it builds only the faces
 * that look up, which have each wall's top edge, and takes the volume below them.
 */
export function checkedVolume(scope: Scope, solid: Solid): number {
  if (solid.walls.length > FULL_CHECK_EDGES) {
    const flats = solid.levels.filter(({ facesUp }) => facesUp);
    return sum(flats, (flat) => flat.z * checkedArea(scope, flat));
  }
  const shape = new FaceMaker(scope).solid(solid);
  expectValid(scope, [shape]);
  const measured = new scope.oc.GProp_GProps_1();
  scope.oc.BRepGProp.VolumeProperties_1(shape, measured, false, false, false);
  return measured.Mass();
}

export function shapeOf(scope: Scope, shape: CadShape): TopoDS_Shape {
  if (shape.kind === 'solid') return new FaceMaker(scope).solid(shape.solid);
  if (shape.kind === 'sheet') return new FaceMaker(scope).level(shape.face).face;
  const { start, curves } = shape.contour;
  return curves.length > 0 ? makeWire(scope, curves).shape : makeVertex(scope, start);
}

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
