// The dimensions that a designer would have typed. No turn, mirror or order of a drawing changes them.
import { sum } from '../../base/numbers.js';
import { TAU } from '../../geometry/arc.js';
import type { Contour } from '../../geometry/contour.js';
import { type Curve, pointAt, transformCurve } from '../../geometry/curve.js';
import { apply, type Matrix, stretch } from '../../geometry/matrix.js';
import { distance, type Point } from '../../geometry/point.js';
import type { Shape } from '../../model/drawing.js';
import { type Circle, circleAlong, circleOf } from './circles.js';

/** In mm, as the file was read. Each list has its commonest values, the commonest first. */
export interface Dimensions {
  /** From one end of the drawing to the other. */
  readonly span: number;
  /** The diameters of circles, and of the ends of slots. */
  readonly holes: readonly number[];
  /** Straight edges, the radii of corners, and the pitch of holes. */
  readonly lengths: readonly number[];
}

/** A drawing with more is artwork, which has no dimensions, and would take long to look through. */
const MOST_CURVES = 50_000;
/** Each is compared with every other. */
const MOST_PITCHED = 400;
/** A design has few dimensions of its own. The rarer values follow from them. */
const MOST = { holes: 6, edges: 10, radii: 3, pitches: 3 };
/** Values that differ by less than this share are one, but for an exporter's rounding. */
const ALIKE = 0.004;
/** As a share of the span. A shorter line is a facet of a curve. */
const FACET = 0.003;
/** An arc of nearly half a turn is half a hole, or the end of a slot. */
const HALF_ROUND = 0.49 * TAU;

export function dimensionsOf(shapes: readonly Shape[], toMm: Matrix): Dimensions {
  const contours = shapes.flatMap((shape) => shape.contours);
  if (sum(contours, ({ curves }) => curves.length) > MOST_CURVES) {
    const starts = contours.flatMap(({ curves }) => curves.map(({ from }) => from));
    return { span: spanOf(starts) * stretch(toMm), holes: [], lengths: [] };
  }
  const span = spanOf(contours.flatMap(pointsOn).map((point) => apply(toMm, point)));
  const { circles, radii, edges } = sorted(contours, toMm);
  const long = edges.filter((edge) => edge > FACET * span);
  const diameters = circles.map(({ radius }) => 2 * radius);
  const lengths = [
    ...commonest(long, MOST.edges, (edge) => edge),
    ...commonest(radii, MOST.radii),
    ...commonest(pitchesOf(circles), MOST.pitches),
  ];
  return {
    span,
    holes: commonest(diameters, MOST.holes),
    lengths: lengths.filter((value, i) => !lengths.slice(0, i).some((own) => areAlike(own, value))),
  };
}

const pointsOn = ({ start, curves }: Contour): Point[] => [
  start,
  ...curves.flatMap((curve) =>
    curve.kind === 'line' ? curve.to : [pointAt(curve, 0.5), curve.to],
  ),
];

/** Twice the reach from the points' mean. Unlike a box's side, it is the same at any angle. */
function spanOf(points: readonly Point[]): number {
  const mean = {
    x: sum(points, ({ x }) => x) / points.length,
    y: sum(points, ({ y }) => y) / points.length,
  };
  return 2 * points.reduce((most, point) => Math.max(most, distance(point, mean)), 0);
}

function sorted(
  contours: readonly Contour[],
  toMm: Matrix,
): { circles: Circle[]; radii: number[]; edges: number[] } {
  const circles: Circle[] = [];
  const radii: number[] = [];
  const edges: number[] = [];
  const add = (curve: Curve): void => {
    const bend = circleAlong(curve);
    if (curve.kind === 'line') edges.push(distance(curve.from, curve.to));
    else if (bend && curve.kind === 'arc' && curve.sweep > HALF_ROUND) circles.push(bend);
    else if (bend) radii.push(bend.radius);
  };
  for (const contour of contours) {
    const curves = contour.curves.map((curve) => transformCurve(curve, toMm));
    const circle = circleOf(curves);
    if (circle) circles.push(circle);
    else curves.forEach(add);
  }
  return { circles, radii, edges };
}

/** From each circle to the nearest of its size. */
function pitchesOf(circles: readonly Circle[]): number[] {
  if (circles.length > MOST_PITCHED) return [];
  return circles.flatMap(({ center, radius }) => {
    const apart = circles
      .filter((other) => areAlike(other.radius, radius))
      .map((other) => distance(other.center, center))
      .filter((pitch) => pitch > radius);
    return apart.length > 0 ? Math.min(...apart) : [];
  });
}

const areAlike = (a: number, b: number): boolean => Math.abs(a - b) <= ALIKE * Math.max(a, b);

/** The median of each run of like values. Of two runs that weigh the same, the smaller is first. */
function commonest(
  values: readonly number[],
  most: number,
  weightOf: (value: number) => number = () => 1,
): number[] {
  const runs: number[][] = [];
  for (const value of Float64Array.from(values).sort()) {
    const run = runs.at(-1);
    if (run && areAlike(run[0], value)) run.push(value);
    else if (value > 0) runs.push([value]);
  }
  return runs
    .map((run) => ({ value: run[run.length >> 1], count: run.length }))
    .map(({ value, count }) => ({ value, weight: Math.fround(count * weightOf(value)) }))
    .sort((a, b) => b.weight - a.weight)
    .slice(0, most)
    .map(({ value }) => value);
}
