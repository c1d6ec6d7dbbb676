// A row of lines or Béziers as one exact B-spline. Its numbers are written straight into the
// kernel's arrays, so it takes a few calls however long the row is.
import type { Geom_BSplineCurve } from 'opencascade.js/dist/opencascade.full.js';
import { largest } from '../base/numbers.js';
import { type Line, type Quadratic, type Cubic, asCubic } from '../geometry/curve.js';
import { type Point, lerp, distance } from '../geometry/point.js';
import { Scope } from './scope.js';

export type Polynomial = Line | Quadratic | Cubic;

const DEGREES = { line: 1, quadratic: 2, cubic: 3 };

export interface Spline {
  readonly geometry: Geom_BSplineCurve;
  /** Its last parameter. The first is 0, and on lines alone the parameter is the length. */
  readonly last: number;
  readonly degree: number;
}

export function makeSpline(scope: Scope, curves: readonly Polynomial[]): Spline {
  const { oc } = scope;
  const degree = largest(curves, ({ kind }) => DEGREES[kind]);
  const poles = new oc.TColgp_Array1OfPnt_2(0, degree * curves.length);
  const knots = new oc.TColStd_Array1OfReal_2(0, curves.length);
  const repeats = new oc.TColStd_Array1OfInteger_2(0, curves.length);
  writePoles(scope.contentsOf(poles, Float64Array, 3), curves, degree);
  const last = writeKnots(scope.contentsOf(knots, Float64Array), curves, degree);
  scope
    .contentsOf(repeats, Int32Array)
    .fill(degree + 1)
    .fill(degree, 1, -1);
  return {
    geometry: new oc.Geom_BSplineCurve_1(poles, knots, repeats, degree, false),
    last,
    degree,
  };
}

function writePoles(into: Float64Array, curves: readonly Polynomial[], degree: number): void {
  let at = 0;
  const write = ({ x, y }: Point): void => {
    into[at++] = x;
    into[at++] = y;
    into[at++] = 0;
  };
  write(curves[0].from);
  for (const curve of curves) {
    if (curve.kind === 'line') {
      for (let i = 1; i < degree; i++) write(lerp(curve.from, curve.to, i / degree));
    } else if (curve.kind === 'quadratic' && degree === 2) write(curve.control);
    else {
      const { control1, control2 } = asCubic(curve);
      write(control1);
      write(control2);
    }
    write(curve.to);
  }
}

function writeKnots(into: Float64Array, curves: readonly Polynomial[], degree: number): number {
  into[0] = 0;
  curves.forEach(({ from, to }, i) => {
    into[i + 1] = into[i] + (degree === 1 ? distance(from, to) : 1);
  });
  return into[curves.length];
}
