// What a person sees as one thing in a drawing: a loop, a line, or a network of lines. Lengths are
// in mm, and none of its measures changes when the drawing is turned.
import { leastBy } from '../../../base/lists.js';
import { largest, sum } from '../../../base/numbers.js';
import { UNSEEN } from '../../../base/tolerances.js';
import { TAU } from '../../../geometry/arc.js';
import { signedArea } from '../../../geometry/area.js';
import type { Box } from '../../../geometry/box.js';
import { type Contour, contourBounds, contourLength, isClosed } from '../../../geometry/contour.js';
import { pointAt, roughLength, tangentAt } from '../../../geometry/curve.js';
import {
  along,
  distance,
  dot,
  ORIGIN,
  perpendicular,
  type Point,
  turn,
} from '../../../geometry/point.js';
import type { DrawnContour } from '../../../model/drawn.js';
import type { Style } from './style.js';

/** A shaped loop has dents, as parts and letters do, and most holes don't. */
export type Form = 'open' | 'round' | 'rectangle' | 'convex' | 'shaped';

/** One of the pieces that a network encloses. */
export interface Cell {
  readonly area: number;
  readonly form: Form;
  readonly contour: Contour;
  /** Whether it has other cells all round it. */
  readonly isEnclosed: boolean;
  /** The areas of the cells beside it. */
  readonly neighbours: readonly number[];
}

export interface Figure {
  readonly style: Style;
  /** The file's contours that make it. `pathId` is their shape's place among the shapes. */
  readonly pieces: readonly DrawnContour[];
  /** For a network, its border. */
  readonly contour: Contour;
  readonly form: Form;
  /** 0 for an open line. */
  readonly area: number;
  readonly length: number;
  readonly box: Box;
  readonly centre: Point;
  /** From the centre to its furthest point. */
  readonly radius: number;
  /** Above 0 for an outline that is a loop only if gaps this wide are closed. */
  readonly gap: number;
  /** How many such gaps it has. */
  readonly openings: number;
  readonly cells: readonly Cell[];
  /** Where its cells come from open lines across one loop: those, which stay figures of their own. */
  readonly dividers: readonly Figure[];
  /** The loops round it, the smallest first. */
  holders: readonly Figure[];
  /** Larger or earlier loops along the same line. */
  twins: readonly Figure[];
  /** The figures of other styles that it crosses or touches. */
  readonly meets: Set<Figure>;
  /** For an open line: whether both its ends lie on other lines. */
  isAnchored: boolean;
}

/** In mm². Letters are seldom larger, and parts often are. */
export const LETTER = 1500;
/** In mm: from a hole for a pin to one for a large bolt. */
const SCREWS = { least: 1, most: 13 };
/** Of the area of a circle of its length, a disc of its radius, and a rectangle of its extent. */
const LIKE = { circle: 0.95, disc: 0.92, rectangle: 0.985 };
/** Of a whole turn. Noise adds to the turning of a loop without dents. */
const CONVEX = 1.15;
const SAMPLES = [0, 0.25, 0.5, 0.75];

export function figureOf(
  style: Style,
  pieces: readonly DrawnContour[],
  contour: Contour,
  {
    gap = 0,
    openings = 0,
    cells = [],
    dividers = [],
  }: Partial<Pick<Figure, 'gap' | 'openings' | 'cells' | 'dividers'>> = {},
): Figure {
  const centre = centreOf(contour);
  return {
    ...{ style, pieces, contour, gap, openings, cells, dividers, centre },
    form: formOf(contour),
    area: isClosed(contour) ? Math.abs(signedArea(contour)) : 0,
    length: contourLength(contour),
    box: contourBounds(contour),
    radius: largest(pointsOn(contour), (point) => distance(point, centre)),
    holders: [],
    twins: [],
    meets: new Set(),
    isAnchored: false,
  };
}

export const pointsOn = ({ start, curves }: Contour): Point[] => [
  start,
  ...curves.flatMap((curve) =>
    curve.kind === 'line' ? curve.to : SAMPLES.map((t) => pointAt(curve, 1 - t)),
  ),
];

/** Of its line, as if that were a wire. */
function centreOf({ start, curves }: Contour): Point {
  const weight = SAMPLES.length * sum(curves, roughLength);
  if (weight === 0) return start;
  let centre = ORIGIN;
  for (const curve of curves) {
    for (const t of SAMPLES) {
      centre = along(centre, pointAt(curve, t + 0.125), roughLength(curve) / weight);
    }
  }
  return centre;
}

export function formOf(contour: Contour): Form {
  if (!isClosed(contour)) return 'open';
  const area = Math.abs(signedArea(contour));
  if (2 * TAU * area > LIKE.circle * contourLength(contour) ** 2) return 'round';
  if (turningOf(contour) > CONVEX * TAU) return 'shaped';
  const { sides } = extentOf(contour);
  return area > LIKE.rectangle * sides[0] * sides[1] ? 'rectangle' : 'convex';
}

/** In radians, whichever way. */
function turningOf({ curves, closure }: Contour): number {
  const ways = curves
    .filter((curve) => roughLength(curve) > UNSEEN)
    .flatMap((curve) => [...SAMPLES, 1].map((t) => tangentAt(curve, t)));
  const joints = [...ways.keys()].slice(closure === 'open' ? 1 : 0);
  return sum(joints, (i) => Math.abs(turn(ways.at(i - 1) ?? ways[i], ways[i])));
}

/** The least and the greatest of its points along a direction. */
export function spanAlong(contour: Contour, way: Point): [number, number] {
  const reaches = pointsOn(contour).map((point) => dot(point, way));
  const [first] = reaches;
  return [
    first - largest(reaches, (at) => first - at),
    first + largest(reaches, (at) => at - first),
  ];
}

/** Along its longest curve, and across that. */
export function extentOf(contour: Contour): { way: Point; sides: number[] } {
  const longest = leastBy(contour.curves, (curve) => -roughLength(curve));
  const way = longest ? tangentAt(longest, 0.5) : { x: 1, y: 0 };
  const spans = [way, perpendicular(way)].map((each) => spanAlong(contour, each));
  return { way, sides: spans.map(([from, to]) => to - from) };
}

export const isLoop = ({ form }: Figure): boolean => form !== 'open';
export const isPlain = (figure: Figure): boolean => isLoop(figure) && figure.form !== 'shaped';
/** A letter O is round too, but no circle. */
export const isScrewHole = ({ form, radius, area }: Figure): boolean =>
  form === 'round' &&
  area > LIKE.disc * Math.PI * radius ** 2 &&
  2 * radius >= SCREWS.least &&
  2 * radius <= SCREWS.most;

export const shareOf = <T>(
  all: readonly T[],
  holds: (one: T) => boolean,
  weightOf: (one: T) => number = () => 1,
): number => sum(all.filter(holds), weightOf) / (sum(all, weightOf) || 1);

/** In radians. */
const STRAIGHT = 0.1;

export const isStraight = ({ contour }: Figure): boolean => turningOf(contour) < STRAIGHT;
