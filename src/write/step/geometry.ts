import { isCircular, turnsPositive, type Arc } from '../../geometry/arc.js';
import { type Curve, polesOf, type Line } from '../../geometry/curve.js';
import { type Point, same, perpendicular, subtract, norm, unit } from '../../geometry/point.js';
import { type Ref, Entities, real, logical, list } from './text.js';

// Our curves at any height, and the walls that stand on them, as STEP's exact geometry.

/** A curve with its start already written. */
export interface Placed {
  readonly curve: Curve;
  readonly start: Ref;
  readonly z: number;
}

export class Geometry {
  readonly up: Ref;
  readonly down: Ref;
  private readonly east: Ref;
  private readonly rise: Ref;
  /** A line's bottom, top and wall come in turn, and share its direction. */
  private heading?: { readonly of: Curve; readonly direction: Ref; readonly vector: Ref };

  constructor(private readonly out: Entities) {
    this.up = out.add("DIRECTION('',(0.,0.,1.))");
    this.down = out.add("DIRECTION('',(0.,0.,-1.))");
    this.east = this.direction({ x: 1, y: 0 });
    this.rise = out.add(`VECTOR('',${this.up},1.)`);
  }

  point({ x, y }: Point, z: number): Ref {
    return this.out.add(`CARTESIAN_POINT('',(${real(x)},${real(y)},${real(z)}))`);
  }

  axes(origin: Ref, normal: Ref, first = this.east): Ref {
    return this.out.add(`AXIS2_PLACEMENT_3D('',${origin},${normal},${first})`);
  }

  plane(origin: Ref, normal: Ref, first?: Ref): Ref {
    return this.out.add(`PLANE('',${this.axes(origin, normal, first)})`);
  }

  upright(foot: Ref): Ref {
    return this.out.add(`LINE('',${foot},${this.rise})`);
  }

  /** Its parameter rises the way that the curve runs. */
  curve({ curve, start, z }: Placed): Ref {
    if (curve.kind === 'line') {
      return this.out.add(`LINE('',${start},${this.headingOf(curve).vector})`);
    }
    if (curve.kind === 'arc') return this.conic(curve, z);
    const poles = [
      start,
      ...polesOf(curve)
        .slice(1)
        .map((pole) => this.point(pole, z)),
    ];
    const isLoop = logical(same(curve.from, curve.to));
    const knots = `(${poles.length},${poles.length}),(0.,1.),.PIECEWISE_BEZIER_KNOTS.`;
    return this.out.add(
      `B_SPLINE_CURVE_WITH_KNOTS('',${poles.length - 1},${list(poles)},.UNSPECIFIED.,${isLoop},.F.,${knots})`,
    );
  }

  /** `foot` is the curve as it was written. A hollow cylinder's normal points into the material. */
  wall({ curve, start, z }: Placed, foot: Ref): { surface: Ref; facesRight: boolean } {
    if (curve.kind === 'line') {
      const right = this.direction(perpendicular(subtract(curve.from, curve.to)));
      return {
        surface: this.plane(start, right, this.headingOf(curve).direction),
        facesRight: true,
      };
    }
    if (curve.kind === 'arc' && isCircular(curve)) {
      // From the arc's start, so that a whole circle's seam is the cylinder's.
      const first = this.direction(subtract(curve.from, curve.center));
      const axes = this.axes(this.point(curve.center, z), this.up, first);
      const surface = this.out.add(`CYLINDRICAL_SURFACE('',${axes},${real(norm(curve.major))})`);
      return { surface, facesRight: turnsPositive(curve) };
    }
    return {
      surface: this.out.add(`SURFACE_OF_LINEAR_EXTRUSION('',${foot},${this.rise})`),
      facesRight: true,
    };
  }

  private conic(arc: Arc, z: number): Ref {
    const normal = turnsPositive(arc) ? this.up : this.down;
    const axes = this.axes(this.point(arc.center, z), normal, this.direction(arc.major));
    const major = real(norm(arc.major));
    return this.out.add(
      isCircular(arc)
        ? `CIRCLE('',${axes},${major})`
        : `ELLIPSE('',${axes},${major},${real(norm(arc.minor))})`,
    );
  }

  private direction(vector: Point): Ref {
    const { x, y } = unit(vector);
    return this.out.add(`DIRECTION('',(${real(x)},${real(y)},0.))`);
  }

  private headingOf(line: Line): { direction: Ref; vector: Ref } {
    if (this.heading?.of !== line) {
      const direction = this.direction(subtract(line.to, line.from));
      this.heading = { of: line, direction, vector: this.out.add(`VECTOR('',${direction},1.)`) };
    }
    return this.heading;
  }
}
