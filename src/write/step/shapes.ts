// Solids, faces and loose lines as STEP's topology.
import { remembered } from '../../base/lists.js';
import type { Contour } from '../../geometry/contour.js';
import { type Curve, rangeOf } from '../../geometry/curve.js';
import type { EdgeUse, LevelFace, Solid, SolidEdge, Vertex, WallFace } from '../../model/solid.js';
import type { Geometry } from './geometry.js';
import { type Entities, list, logical, real, type Ref } from './text.js';

/** For one shape, whose vertices and edges it writes once each. */
export class Shapes {
  private readonly vertices = new Map<Vertex, { point: Ref; vertex: Ref }>();
  private readonly edges = new Map<SolidEdge, { curve: Ref; edge: Ref }>();

  constructor(
    private readonly out: Entities,
    private readonly geometry: Geometry,
  ) {}

  /** It gives out its text on the way, since one solid may take many megabytes. */
  *solid({ walls, levels }: Solid): Generator<string, Ref> {
    const { out } = this;
    const faces: Ref[] = [];
    for (const wall of walls) {
      faces.push(this.wall(wall));
      yield out.take();
    }
    for (const level of levels) faces.push(this.level(level));
    return out.add(`MANIFOLD_SOLID_BREP('',${out.add(`CLOSED_SHELL('',${list(faces)})`)})`);
  }

  sheet(face: LevelFace): Ref {
    const shell = this.out.add(`OPEN_SHELL('',(${this.level(face)}))`);
    return this.out.add(`SHELL_BASED_SURFACE_MODEL('',(${shell}))`);
  }

  lines({ start, curves }: Contour): Ref {
    const items =
      curves.length > 0
        ? curves.map((curve) => this.trimmed(curve))
        : [this.geometry.point(start, 0)];
    return this.out.add(`GEOMETRIC_CURVE_SET('',${list(items)})`);
  }

  private trimmed(curve: Curve): Ref {
    const { geometry } = this;
    const ends = [curve.from, curve.to].map((point) => geometry.point(point, 0));
    const whole = geometry.curve({ curve, start: ends[0], z: 0 });
    const trims = rangeOf(curve).map((value, i) => `(${ends[i]},PARAMETER_VALUE(${real(value)}))`);
    return this.out.add(`TRIMMED_CURVE('',${whole},${trims.join(',')},.T.,.PARAMETER.)`);
  }

  private wall({ curve, foot, loop }: WallFace): Ref {
    const placed = { curve, start: this.vertex(foot.from).point, z: foot.from.z };
    const { surface, facesRight } = this.geometry.wall(placed, this.edge(foot).curve);
    return this.face([loop], surface, facesRight);
  }

  private level({ loops, facesUp }: LevelFace): Ref {
    const { geometry } = this;
    const { point } = this.vertex(loops[0][0].edge.from);
    return this.face(loops, geometry.plane(point, facesUp ? geometry.up : geometry.down));
  }

  private vertex(vertex: Vertex): { point: Ref; vertex: Ref } {
    return remembered(this.vertices, vertex, () => {
      const point = this.geometry.point(vertex.at, vertex.z);
      return { point, vertex: this.out.add(`VERTEX_POINT('',${point})`) };
    });
  }

  private edge(edge: SolidEdge): { curve: Ref; edge: Ref } {
    return remembered(this.edges, edge, () => {
      const { geometry, out } = this;
      const from = this.vertex(edge.from);
      const to = this.vertex(edge.to);
      const curve = edge.curve
        ? geometry.curve({ curve: edge.curve, start: from.point, z: edge.from.z })
        : geometry.upright(from.point);
      return { curve, edge: out.add(`EDGE_CURVE('',${from.vertex},${to.vertex},${curve},.T.)`) };
    });
  }

  /** The first loop is the outer one. */
  private face(loops: readonly (readonly EdgeUse[])[], surface: Ref, isSameWay = true): Ref {
    const { out } = this;
    const bounds = loops.map((uses, i) => {
      const edges = uses.map(({ edge, isForward }) =>
        out.add(`ORIENTED_EDGE('',*,*,${this.edge(edge).edge},${logical(isForward)})`),
      );
      const loop = out.add(`EDGE_LOOP('',${list(edges)})`);
      return out.add(`${i === 0 ? 'FACE_OUTER_BOUND' : 'FACE_BOUND'}('',${loop},.T.)`);
    });
    return out.add(`ADVANCED_FACE('',${list(bounds)},${surface},${logical(isSameWay)})`);
  }
}
