// What the kernel says about curves that meet, and about a shape's validity.
import type {
  gp_Pln,
  Handle_Geom2d_Curve,
  TopoDS_Shape,
} from 'opencascade.js/dist/opencascade.full.js';
import { leastBy } from '../base/lists.js';
import { CONFUSION } from '../base/tolerances.js';
import { type Curve, rangeOf } from '../geometry/curve.js';
import { distance, type Point } from '../geometry/point.js';
import type { Bindings } from './bind.js';
import { makeCurve } from './edges.js';
import type { Scope } from './scope.js';

export const newPlane = (oc: Bindings): gp_Pln => new oc.gp_Pln_1();

function inPlane(scope: Scope, curve: Curve): Handle_Geom2d_Curve {
  const { oc } = scope;
  const whole = oc.GeomAPI.To2d(
    new oc.Handle_Geom_Curve_2(makeCurve(scope, curve)),
    scope.reuse(newPlane),
  );
  return new oc.Handle_Geom2d_Curve_2(
    new oc.Geom2d_TrimmedCurve(whole, ...rangeOf(curve), true, true),
  );
}

/**
 * Of the points at which the curves meet, the nearest to `guess`. Curves too close to part meet at
 * the guess.
 */
export function meetingNear(scope: Scope, a: Curve, b: Curve, guess: Point): Point | undefined {
  const found = new scope.oc.Geom2dAPI_InterCurveCurve_2(
    inPlane(scope, a),
    inPlane(scope, b),
    CONFUSION,
  );
  const points = Array.from({ length: found.NbPoints() }, (_, i) => found.Point(i + 1)).map(
    (point) => ({ x: point.X(), y: point.Y() }),
  );
  return found.NbSegments() > 0 ? guess : leastBy(points, (point) => distance(point, guess));
}

/** For a wire: its edges hang together, and each ends within the tolerance of its vertices. */
export const isValid = ({ oc }: Scope, shape: TopoDS_Shape): boolean =>
  new oc.BRepCheck_Analyzer(shape, true, false).IsValid_2();
