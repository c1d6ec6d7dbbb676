// Our solids as the kernel's, face for face and edge for edge.
import type {
  Geom_Surface,
  Handle_Geom2d_Curve,
  TopAbs_Orientation,
  TopoDS_Edge,
  TopoDS_Face,
  TopoDS_Shape,
  TopoDS_Vertex,
  TopoDS_Wire,
} from 'opencascade.js/dist/opencascade.full.js';
import { remembered } from '../base/lists.js';
import { CONFUSION } from '../base/tolerances.js';
import { isCircular, turnsPositive } from '../geometry/arc.js';
import { type Curve, rangeOf } from '../geometry/curve.js';
import { norm, ORIGIN, perpendicular, subtract } from '../geometry/point.js';
import type { EdgeUse, LevelFace, Solid, SolidEdge, Vertex, WallFace } from '../model/solid.js';
import {
  axesOf,
  builderOf,
  edgeOn,
  makeCurve,
  makeDirection,
  makePoint,
  makeVertex,
} from './edges.js';
import type { Scope } from './scope.js';

export class FaceMaker {
  private readonly vertices = new Map<Vertex, TopoDS_Vertex>();
  private readonly edges = new Map<SolidEdge, TopoDS_Edge>();

  constructor(private readonly scope: Scope) {}

  solid({ walls, levels }: Solid): TopoDS_Shape {
    const { oc } = this.scope;
    const builder = builderOf(this.scope);
    const shell = new oc.TopoDS_Shell();
    builder.MakeShell(shell);
    for (const wall of walls) builder.Add(shell, this.wall(wall));
    for (const level of levels) builder.Add(shell, this.level(level).face);
    shell.Closed_2(true);
    const solid = new oc.TopoDS_Solid();
    builder.MakeSolid(solid);
    builder.Add(solid, shell);
    return solid;
  }

  level({ loops, z, facesUp }: LevelFace): { face: TopoDS_Face; wires: TopoDS_Wire[] } {
    const { scope } = this;
    const normal = new scope.oc.gp_Dir_4(0, 0, facesUp ? 1 : -1);
    const face = this.faceOn(new scope.oc.Geom_Plane_3(makePoint(scope, ORIGIN, z), normal));
    const wires = loops.map((loop) => this.wire(loop));
    for (const wire of wires) builderOf(scope).Add(face, wire);
    return { face, wires };
  }

  edge(edge: SolidEdge): TopoDS_Edge {
    return remembered(this.edges, edge, () => {
      const { scope } = this;
      const { oc } = scope;
      const { curve, from, to } = edge;
      const ends = [this.vertex(from), this.vertex(to)] as const;
      if (!curve) {
        const upright = new oc.Geom_Line_3(makePoint(scope, from.at), new oc.gp_Dir_4(0, 0, 1));
        return edgeOn(scope, upright, [from.z, to.z], ...ends);
      }
      const geometry = makeCurve(scope, curve);
      geometry.Translate_1(new oc.gp_Vec_4(0, 0, from.z));
      return edgeOn(scope, geometry, rangeOf(curve), ...ends);
    });
  }

  private vertex(vertex: Vertex): TopoDS_Vertex {
    return remembered(this.vertices, vertex, () => makeVertex(this.scope, vertex.at, vertex.z));
  }

  private wall(wall: WallFace): TopoDS_Face {
    const face = this.faceOn(surfaceAlong(this.scope, wall.curve));
    // On a plane, the kernel finds an edge's way by itself.
    if (wall.curve.kind !== 'line') this.layEdges(wall, face);
    builderOf(this.scope).Add(face, this.wire(wall.loop));
    return face;
  }

  /** Gives each edge its way on the wall's surface, where u is the curve's parameter and v is z. */
  private layEdges({ curve, loop, foot }: WallFace, face: TopoDS_Face): void {
    const { scope } = this;
    const builder = builderOf(scope);
    const [start, end] = rangeOf(curve).map((u) => lineOnSurface(scope, u, 0, 'v'));
    for (const { edge, isForward } of loop) {
      const shape = this.oriented(edge, true);
      if (edge.curve) {
        builder.UpdateEdge_3(shape, lineOnSurface(scope, 0, edge.from.z, 'u'), face, CONFUSION);
      } else if (foot.from !== foot.to) {
        builder.UpdateEdge_3(shape, isForward ? end : start, face, CONFUSION);
      } else if (isForward) {
        // A wall that goes all the way round has both its sides on one edge, its seam.
        builder.UpdateEdge_4(shape, end, start, face, CONFUSION);
      }
    }
  }

  private faceOn(surface: Geom_Surface): TopoDS_Face {
    const { oc } = this.scope;
    const face = new oc.TopoDS_Face();
    builderOf(this.scope).MakeFace_2(face, new oc.Handle_Geom_Surface_2(surface), CONFUSION);
    return face;
  }

  private wire(loop: readonly EdgeUse[]): TopoDS_Wire {
    const builder = builderOf(this.scope);
    const wire = new this.scope.oc.TopoDS_Wire();
    builder.MakeWire(wire);
    for (const { edge, isForward } of loop) builder.Add(wire, this.oriented(edge, isForward));
    return wire;
  }

  private oriented(edge: SolidEdge, isForward: boolean): TopoDS_Edge {
    const { TopAbs_FORWARD, TopAbs_REVERSED } = this.scope.oc.TopAbs_Orientation;
    const shape = this.edge(edge);
    shape.Orientation_2((isForward ? TopAbs_FORWARD : TopAbs_REVERSED) as TopAbs_Orientation);
    return shape;
  }
}

/** Upright, and with its normal to the curve's right. */
function surfaceAlong(scope: Scope, curve: Curve): Geom_Surface {
  const { oc } = scope;
  if (curve.kind === 'line') {
    const right = makeDirection(scope, perpendicular(subtract(curve.from, curve.to)));
    return new oc.Geom_Plane_3(makePoint(scope, curve.from), right);
  }
  if (curve.kind === 'arc' && isCircular(curve)) {
    const axes = new oc.gp_Ax3_2(axesOf(scope, curve));
    if (!turnsPositive(curve)) axes.ZReverse();
    return new oc.Geom_CylindricalSurface_1(axes, norm(curve.major));
  }
  const foot = new oc.Handle_Geom_Curve_2(makeCurve(scope, curve));
  return new oc.Geom_SurfaceOfLinearExtrusion(foot, new oc.gp_Dir_4(0, 0, 1));
}

function lineOnSurface({ oc }: Scope, u: number, v: number, way: 'u' | 'v'): Handle_Geom2d_Curve {
  const direction = way === 'u' ? new oc.gp_Dir2d_4(1, 0) : new oc.gp_Dir2d_4(0, 1);
  return new oc.Handle_Geom2d_Curve_2(new oc.Geom2d_Line_3(new oc.gp_Pnt2d_3(u, v), direction));
}
