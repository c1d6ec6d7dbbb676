// Contours as DXF entities.
import { runsOf } from '../../base/lists.js';
import { isCircular, TAU, turnsPositive, wrapAngle, type Arc } from '../../geometry/arc.js';
import { isClosed, type Contour } from '../../geometry/contour.js';
import { asCubic, polesOf, reverseCurve, slice, type Curve } from '../../geometry/curve.js';
import { degrees, lerp, norm, subtract, type Point } from '../../geometry/point.js';

/** In radians, less what a transform's rounding takes off. */
const WHOLE_TURN = TAU - 1e-12;

/** A group code and its value. */
export type Tag = readonly [code: number, value: string | number];

export interface Entity {
  readonly type: string;
  readonly tags: readonly Tag[];
}

export const at = (code: number, { x, y }: Point): Tag[] => [
  [code, x],
  [code + 10, y],
  [code + 20, 0],
];

/** Neighbours of one kind share an entity. An elliptical arc is a kind of its own. */
function kindOf(curve: Curve): string | Curve {
  if (curve.kind === 'arc') return isCircular(curve) ? 'polyline' : curve;
  return curve.kind === 'line' ? 'polyline' : 'spline';
}

/**
 * A closed contour is one entity, unless it mixes arcs with other curves: no entity holds
 * those exactly as they are.
 */
export function entitiesOf(contour: Contour, isFitted: boolean): Entity[] {
  const { curves, start } = contour;
  if (curves.length === 0) return [{ type: 'POINT', tags: [[100, 'AcDbPoint'], ...at(10, start)] }];
  if (isFitted && !isCircle(contour)) return [polyline(curves, isClosed(contour))];
  const runs = runsOf(curves, kindOf);
  if (isClosed(contour) && runs.length > 1 && curves.every(({ kind }) => kind !== 'arc')) {
    return [spline(curves)];
  }
  return runs.map((run) => {
    const [first] = run;
    const closed = isClosed(contour) && runs.length === 1;
    if (kindOf(first) === 'spline') return spline(run);
    if (run.length > 1) return polyline(run, closed);
    return first.kind === 'arc'
      ? conic(first)
      : { type: 'LINE', tags: [[100, 'AcDbLine'], ...at(10, first.from), ...at(11, first.to)] };
  });
}

const isCircle = ({ curves: [first, second] }: Contour): boolean =>
  !second && first?.kind === 'arc' && first.sweep > WHOLE_TURN;

function polyline(run: readonly Curve[], closed: boolean): Entity {
  const curves = run.flatMap((curve) =>
    curve.kind === 'arc' && curve.sweep > 4 ? [slice(curve, 0, 0.5), slice(curve, 0.5, 1)] : curve,
  );
  const vertex = ({ x, y }: Point): Tag[] => [
    [10, x],
    [20, y],
  ];
  const bulge = (curve: Curve): Tag[] =>
    curve.kind === 'arc' ? [[42, Math.tan(curve.sweep / 4) * (turnsPositive(curve) ? 1 : -1)]] : [];
  const vertices = [
    ...curves.flatMap((curve) => [...vertex(curve.from), ...bulge(curve)]),
    ...(closed ? [] : vertex(curves[curves.length - 1].to)),
  ];
  return {
    type: 'LWPOLYLINE',
    tags: [
      [100, 'AcDbPolyline'],
      [90, curves.length + (closed ? 0 : 1)],
      [70, Number(closed)],
      ...vertices,
    ],
  };
}

/** DXF's arcs all run counter-clockwise. */
function conic(curve: Arc): Entity {
  const arc = turnsPositive(curve) ? curve : (reverseCurve(curve) as Arc);
  const whole = arc.sweep > WHOLE_TURN;
  if (!isCircular(arc)) {
    const [first, last] = whole
      ? [0, TAU]
      : [wrapAngle(arc.start), wrapAngle(arc.start + arc.sweep)];
    return {
      type: 'ELLIPSE',
      tags: [
        [100, 'AcDbEllipse'],
        ...at(10, arc.center),
        ...at(11, arc.major),
        [40, norm(arc.minor) / norm(arc.major)],
        [41, first],
        [42, last],
      ],
    };
  }
  const circle: Tag[] = [[100, 'AcDbCircle'], ...at(10, arc.center), [40, norm(arc.major)]];
  const [first, last] = [arc.from, arc.to]
    .map((end) => subtract(end, arc.center))
    .map(({ x, y }) => degrees(wrapAngle(Math.atan2(y, x))));
  return whole
    ? { type: 'CIRCLE', tags: circle }
    : { type: 'ARC', tags: [...circle, [100, 'AcDbArc'], [50, first], [51, last]] };
}

/**
 * Cubic pieces with triple knots between them are exactly the Béziers. A ring ends where it starts,
 * but has no closed flag: LibreCAD would take that for periodic, and bend it.
 */
function spline(curves: readonly Curve[]): Entity {
  const laterPoles = (curve: Curve): Point[] =>
    curve.kind === 'line' || curve.kind === 'arc'
      ? [lerp(curve.from, curve.to, 1 / 3), lerp(curve.from, curve.to, 2 / 3), curve.to]
      : polesOf(asCubic(curve)).slice(1);
  const poles = [curves[0].from, ...curves.flatMap(laterPoles)];
  const knots = [0, 0, 0, 0, ...curves.flatMap((_, i) => [i + 1, i + 1, i + 1]), curves.length];
  const PLANAR = 8;
  const head: Tag[] = [
    [100, 'AcDbSpline'],
    [210, 0],
    [220, 0],
    [230, 1],
    [70, PLANAR],
    [71, 3],
    [72, knots.length],
    [73, poles.length],
    [74, 0],
  ];
  return {
    type: 'SPLINE',
    tags: [
      ...head,
      ...knots.map((knot): Tag => [40, knot]),
      ...poles.flatMap((pole) => at(10, pole)),
    ],
  };
}
