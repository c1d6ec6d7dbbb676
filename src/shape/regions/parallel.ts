// A ring of lines and circular arcs, moved sideways. Loops may be left in it, for the positive fill
// rule to remove.
import { arcAbout, isCircular, turnsPositive } from '../../geometry/arc.js';
import { chain, type Contour, polyline } from '../../geometry/contour.js';
import {
  type Curve,
  hasLength,
  line,
  pointAt,
  roughLength,
  slice,
  tangentAt,
} from '../../geometry/curve.js';
import {
  along,
  distance,
  norm,
  perpendicular,
  type Point,
  times,
  turn,
} from '../../geometry/point.js';
import { crossings } from '../../geometry/search/meeting.js';
import { weldAll } from '../../geometry/weld.js';

export type Join = 'round' | 'miter';

/** A miter is cut off this many offsets from its corner. */
export const MITER_LIMIT = 4;
/** In mm. An arc with less has shrunk to its centre. */
const LEAST_RADIUS = 1e-6;
/** In radians. This near to a half turn, rounding decides which way a corner turns. */
const CUSP_ANGLE = 1e-6;
/** Of a side's parameter: just under half, so that trimming both its ends leaves some of it. */
const TRIMMED = { share: 0.499, from: 0.501 };

interface Side {
  readonly source: Curve;
  readonly curves: Curve[];
  /** What is left of a single curve after trimming at its corners. */
  readonly span: [number, number];
}

const outward = (curve: Curve, t: number): Point => times(perpendicular(tangentAt(curve, t)), -1);

/** Where two sides part, as they move away from a corner. */
export interface Gap {
  /** The number of the curve before it. */
  readonly index: number;
  readonly corner: Point;
  readonly end: Point;
  readonly start: Point;
  readonly wayIn: Point;
  readonly wayOut: Point;
  /** In radians: how far the way turns round the corner. */
  readonly opening: number;
  readonly by: number;
}

export type Bridge = (gap: Gap) => Curve[];

export const roundBridge: Bridge = ({ end, start, corner, by, opening }) => [
  arcAbout(corner, end, start, Math.sign(by), opening),
];

/** Both sides go straight on by this much. */
export const squareBridge = ({ end, start, wayIn, wayOut }: Gap, reach: number): Curve[] => [
  ...polyline([end, along(end, wayIn, reach), along(start, wayOut, -reach), start]).curves,
];

export function pointedBridge({ end, start, wayIn, by, opening }: Gap): Curve[] {
  const tip = along(end, wayIn, Math.abs(by) * Math.tan(opening / 2));
  return [line(end, tip), line(tip, start)];
}

const miterBridge: Bridge = (gap) => {
  const half = gap.opening / 2;
  if (Math.cos(half) * MITER_LIMIT >= 1) return pointedBridge(gap);
  return squareBridge(gap, Math.abs(gap.by) * ((MITER_LIMIT - Math.cos(half)) / Math.sin(half)));
};

export const BRIDGES: Record<Join, Bridge> = { round: roundBridge, miter: miterBridge };

/** Above 0 moves away from the material. Ends that land within `snap` of each other are welded. */
export function parallelTo(
  ring: Contour,
  by: number,
  bridge: Bridge,
  snap: number,
): Contour | undefined {
  const sides = ring.curves.map((source): Side => ({
    source,
    curves: moved(source, by),
    span: [0, 1],
  }));
  if (sides.length === 1 && sides[0].curves.length > 1) return undefined;
  const links = sides.map((side, i) =>
    linkBetween(side, sides[(i + 1) % sides.length], by, snap, (gap) =>
      bridge({ ...gap, index: i }),
    ),
  );
  const runs = sides.flatMap(({ curves, span }, i) => [
    curves.length === 1 ? [slice(curves[0], ...span)] : curves,
    links[i],
  ]);
  const left = runs.map((run) => run.filter(hasLength)).filter((run) => run.length > 0);
  const curves = weldAll(left, true, 0);
  return curves.length > 0 ? chain(curves, 'z') : undefined;
}

function moved(curve: Curve, by: number): Curve[] {
  const from = along(curve.from, outward(curve, 0), by);
  const to = along(curve.to, outward(curve, 1), by);
  if (curve.kind !== 'arc' || !isCircular(curve)) return [line(from, to)];
  const scale = 1 + (turnsPositive(curve) ? by : -by) / norm(curve.major);
  // An arc that shrinks to nothing has swept only its own sector.
  if (scale * norm(curve.major) < LEAST_RADIUS) {
    return [line(from, curve.center), line(curve.center, to)];
  }
  return [
    {
      ...curve,
      from,
      to: distance(curve.from, curve.to) === 0 ? from : to,
      major: times(curve.major, scale),
      minor: times(curve.minor, scale),
    },
  ];
}

function linkBetween(
  before: Side,
  after: Side,
  by: number,
  snap: number,
  bridge: (gap: Omit<Gap, 'index'>) => Curve[],
): Curve[] {
  const corner = before.source.to;
  const end = before.curves[before.curves.length - 1].to;
  const start = after.curves[0].from;
  if (distance(end, start) <= snap) return [];
  const wayIn = tangentAt(before.source, 1);
  const wayOut = tangentAt(after.source, 0);
  const bend = turn(wayIn, wayOut);
  // At a cusp, going round the tip is safe on either side: the fill rule drops what is not needed.
  const opening = Math.PI - Math.abs(bend) < CUSP_ANGLE ? Math.PI : bend * Math.sign(by);
  if (opening < 0) return trim(before, after) ? [] : [line(end, corner), line(corner, start)];
  if (extend(before, after, Math.abs(by), opening, snap)) return [];
  return bridge({ corner, end, start, wayIn, wayOut, opening, by });
}

/**
 * At a slight corner of two lines, any join is within `snap` of their crossing. A curve that was
 * drawn as short lines would otherwise get a speck of an arc at each.
 */
function extend(before: Side, after: Side, by: number, opening: number, snap: number): boolean {
  const reach = by * Math.tan(opening / 2);
  const areLines = before.source.kind === 'line' && after.source.kind === 'line';
  if (!areLines || !(opening < 1 && reach * Math.sin(opening / 2) <= snap)) return false;
  before.span[1] = 1 + reach / roughLength(before.source);
  after.span[0] = -reach / roughLength(after.source);
  return true;
}

/** Cuts both sides back to where they cross, if that takes at most half of each. */
function trim(before: Side, after: Side): boolean {
  if (before.curves.length > 1 || after.curves.length > 1) return false;
  const a = before.curves[0];
  const b = after.curves[0];
  const found = crossings(slice(a, TRIMMED.from, 1), slice(b, 0, TRIMMED.share)).sort(
    ([, t], [, u]) => t - u,
  );
  // The loop that is skipped must lie in the strips that both sides sweep, which at a sharp corner
  // it does.
  const reach = distance(a.to, b.from);
  if (
    found.length === 0 ||
    Math.min(distance(pointAt(a, 0.5), a.to), distance(pointAt(b, 0.5), b.from)) * 2 < reach
  ) {
    return false;
  }
  before.span[1] = TRIMMED.from + TRIMMED.share * found[0][0];
  after.span[0] = TRIMMED.share * found[0][1];
  return true;
}
