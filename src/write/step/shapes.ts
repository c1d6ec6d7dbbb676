import type { Contour } from '../../geometry/contour.js';
import { type Curve, rangeOf } from '../../geometry/curve.js';
import { type Point, onceAt } from '../../geometry/point.js';
import { Geometry } from './geometry.js';
import { type Ref, Entities, list, real, logical } from './text.js';

// Solids, faces and loose lines as STEP's topology. Rings have their material on the left.

interface Corner {
  readonly point: Ref;
  readonly vertex: Ref;
}

/** The upright edge at a corner of a ring. */
interface Post {
  readonly foot: Corner;
  readonly head: Corner;
  readonly edge: Ref;
}

/** An edge, and whether a loop runs its way. */
type Use = readonly [edge: Ref, isForward: boolean];

export class Shapes {
  constructor(
    private readonly out: Entities,
    private readonly geometry: Geometry,
  ) {}

  /** It gives out its text on the way, since one solid may take many megabytes. */
  *solid(rings: readonly Contour[], height: number): Generator<string, Ref> {
    const { out, geometry } = this;
    const postAt = onceAt((point) => this.post(point, height));
    const faces: Ref[] = [];
    const floor: Use[][] = [];
    const roof: Use[][] = [];
    for (const { curves } of rings) {
      const edges: { bottom: Ref; top: Ref }[] = [];
      for (const curve of curves) {
        const { face, bottom, top } = this.wall(
          curve,
          postAt(curve.from),
          postAt(curve.to),
          height,
        );
        faces.push(face);
        edges.push({ bottom, top });
        yield out.take();
      }
      floor.push(edges.map(({ bottom }): Use => [bottom, false]).reverse());
      roof.push(edges.map(({ top }): Use => [top, true]));
    }
    const { foot, head } = postAt(rings[0].start);
    faces.push(this.face(floor, geometry.plane(foot.point, geometry.down)));
    faces.push(this.face(roof, geometry.plane(head.point, geometry.up)));
    return out.add(`MANIFOLD_SOLID_BREP('',${out.add(`CLOSED_SHELL('',${list(faces)})`)})`);
  }

  sheet(rings: readonly Contour[]): Ref {
    const { out, geometry } = this;
    const cornerAt = onceAt((point) => this.corner(point, 0));
    const useOf = (curve: Curve): Use => {
      const from = cornerAt(curve.from);
      return [
        this.edge(from, cornerAt(curve.to), geometry.curve({ curve, start: from.point, z: 0 })),
        true,
      ];
    };
    const loops = rings.map(({ curves }) => curves.map(useOf));
    const face = this.face(loops, geometry.plane(cornerAt(rings[0].start).point, geometry.up));
    return out.add(`SHELL_BASED_SURFACE_MODEL('',(${out.add(`OPEN_SHELL('',(${face}))`)}))`);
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

  private wall(
    curve: Curve,
    from: Post,
    to: Post,
    height: number,
  ): { face: Ref; bottom: Ref; top: Ref } {
    const { geometry } = this;
    const placed = { curve, start: from.foot.point, z: 0 };
    const foot = geometry.curve(placed);
    const bottom = this.edge(from.foot, to.foot, foot);
    const top = this.edge(
      from.head,
      to.head,
      geometry.curve({ curve, start: from.head.point, z: height }),
    );
    const { surface, facesRight } = geometry.wall(placed, foot);
    const loop: Use[] = [
      [bottom, true],
      [to.edge, true],
      [top, false],
      [from.edge, false],
    ];
    return { face: this.face([loop], surface, facesRight), bottom, top };
  }

  private corner(at: Point, z: number): Corner {
    const point = this.geometry.point(at, z);
    return { point, vertex: this.out.add(`VERTEX_POINT('',${point})`) };
  }

  private post(at: Point, height: number): Post {
    const foot = this.corner(at, 0);
    const head = this.corner(at, height);
    return { foot, head, edge: this.edge(foot, head, this.geometry.upright(foot.point)) };
  }

  private edge(from: Corner, to: Corner, curve: Ref): Ref {
    return this.out.add(`EDGE_CURVE('',${from.vertex},${to.vertex},${curve},.T.)`);
  }

  /** The first loop is the outer one. */
  private face(loops: readonly (readonly Use[])[], surface: Ref, isSameWay = true): Ref {
    const { out } = this;
    const bounds = loops.map((uses, i) => {
      const edges = uses.map(([edge, isForward]) =>
        out.add(`ORIENTED_EDGE('',*,*,${edge},${logical(isForward)})`),
      );
      const loop = out.add(`EDGE_LOOP('',${list(edges)})`);
      return out.add(`${i === 0 ? 'FACE_OUTER_BOUND' : 'FACE_BOUND'}('',${loop},.T.)`);
    });
    return out.add(`ADVANCED_FACE('',${list(bounds)},${surface},${logical(isSameWay)})`);
  }
}
