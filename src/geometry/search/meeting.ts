// Where two curves share a stretch, and where they cross.
import { clamp } from '../../base/numbers.js';
import {
  COORDINATE_NOISE,
  CROSSING_ACCURACY,
  NOISE,
  PARAMETER_NOISE,
} from '../../base/tolerances.js';
import {
  type Curve,
  type Line,
  pointAt,
  polesOf,
  roughLength,
  slice,
  velocityAt,
} from '../curve.js';
import { axisTurns, chordDeviation, turningPoints } from '../extent.js';
import { isGentle } from '../length.js';
import { distanceBetweenChords, footOnChord, nearest, nearestWithin } from '../nearest.js';
import {
  along,
  cross,
  distance,
  dot,
  norm,
  perpendicular,
  type Point,
  subtract,
  turn,
} from '../point.js';
import { rootBetween } from '../roots.js';
import { mergeSpans, type Span, spansAt, spansBetween, within } from '../spans.js';

/** The same point, by the parameter of each curve. */
export type Crossing = readonly [onFirst: number, onSecond: number];

const ENDS = [0, 1];
const PROBES = [0.5, 0.25, 0.75, 0.1, 0.9, 0.4, 0.6];
/** Two cubics cross at most nine times. Curves that meet this often lie on each other. */
const COINCIDENT = 256;

/**
 * The stretches of `a` that stay within the tolerance of `b`. Curves of low degree that coincide
 * for a while do so until one of them ends, so only stretches between ends are tried.
 */
export function sharedSpans(a: Curve, b: Curve, tolerance: number): Span[] {
  const isNear = (t: number): boolean => nearestWithin(b, pointAt(a, t), tolerance) !== undefined;
  const feet = [b.from, b.to].flatMap((end) => nearestWithin(a, end, tolerance) ?? []);
  const contacts = [...[0, 1].filter(isNear), ...feet.map(({ t }) => t)].sort(
    (one, other) => one - other,
  );
  const spans = contacts.slice(1).map((t, i): Span => [contacts[i], t]);
  const straight = a.kind === 'line' && b.kind === 'line';
  return mergeSpans(
    spans.filter(
      (span) =>
        span[1] > span[0] && (straight || PROBES.every((share) => isNear(within(span, share)))),
    ),
  );
}

/**
 * Where the curves cross, outside the stretches of `a` in `shared`. One crossing may be given
 * twice. Curved ones that come within `blur` may count as crossing, which is far quicker to tell
 * where they run side by side.
 */
export function crossings(a: Curve, b: Curve, shared: readonly Span[] = [], blur = 0): Crossing[] {
  if (shared.length > 0) {
    return spansBetween(shared).flatMap((span) =>
      crossings(slice(a, ...span), b, [], blur).map(([s, t]): Crossing => [within(span, s), t]),
    );
  }
  if (a.kind === 'line') return lineCrossings(a, b);
  if (b.kind === 'line') return lineCrossings(b, a).map(([s, t]) => [t, s]);
  const found: Crossing[] = [];
  const reach = Math.abs(a.from.x) + Math.abs(a.from.y);
  const accuracy =
    CROSSING_ACCURACY * Math.max(roughLength(a), roughLength(b)) + COORDINATE_NOISE * reach;
  narrow(pieceOf(a), pieceOf(b), { flat: Math.max(accuracy, blur), accuracy, found });
  return found;
}

/**
 * Where a cubic crosses itself. It takes a turn in both x and y to come back, so neighbouring
 * pieces can't.
 */
export function loopOf(curve: Curve): Crossing[] {
  if (curve.kind !== 'cubic' || isGentle(curve)) return [];
  const pieces = spansAt(axisTurns(curve));
  return pieces.flatMap((later, i) =>
    pieces
      .slice(0, Math.max(0, i - 1))
      .flatMap((earlier) =>
        crossings(slice(curve, ...later), slice(curve, ...earlier)).map(([s, t]): Crossing => [
          within(later, s),
          within(earlier, t),
        ]),
      ),
  );
}

/** The curve's distance from the line changes sign at most once between its turning points. */
function lineCrossings(line: Line, curve: Curve): Crossing[] {
  const direction = subtract(line.to, line.from);
  const side = (t: number): number => cross(direction, subtract(pointAt(curve, t), line.from));
  const cuts =
    curve.kind === 'line' ? ENDS : [0, ...turningPoints(curve, perpendicular(direction)), 1];
  const noise = NOISE * distance(line.from, line.to) * roughLength(curve);
  const values = cuts.map(side);
  const roots = cuts.filter((_, i) => Math.abs(values[i]) <= noise);
  for (let i = 1; i < cuts.length; i++) {
    if (!(values[i - 1] * values[i] < 0)) continue;
    roots.push(
      curve.kind === 'line'
        ? values[0] / (values[0] - values[1])
        : rootBetween(side, cuts[i - 1], cuts[i], values[i - 1], values[i]),
    );
  }
  const found: Crossing[] = [];
  for (const t of roots) {
    const share =
      dot(subtract(pointAt(curve, t), line.from), direction) / dot(direction, direction);
    // A crossing just past an end still counts, so that none is lost at a joint.
    if (share >= -PARAMETER_NOISE && share <= 1 + PARAMETER_NOISE) {
      found.push([clamp(share, 0, 1), t]);
    }
  }
  return found;
}

export interface Piece {
  readonly whole: Curve;
  readonly span: Span;
  readonly part: Curve;
  /** The piece lies within this distance of its chord. */
  readonly width: number;
}

interface Search {
  /** A piece this near its chord is as good as straight. */
  readonly flat: number;
  readonly accuracy: number;
  readonly found: Crossing[];
}

export function pieceOf(whole: Curve, t0 = 0, t1 = 1): Piece {
  const part = slice(whole, t0, t1);
  return { whole, span: [t0, t1], part, width: chordDeviation(part) };
}

export function halvesOf({ whole, span }: Piece): Piece[] {
  const middle = within(span, 0.5);
  return [pieceOf(whole, span[0], middle), pieceOf(whole, middle, span[1])];
}

/** Halves the wider piece until the two are apart, or as good as straight. */
function narrow(a: Piece, b: Piece, search: Search): void {
  const { flat, found } = search;
  if (
    found.length >= COINCIDENT ||
    distanceBetweenChords(a.part.from, a.part.to, b.part.from, b.part.to) > a.width + b.width + flat
  ) {
    return;
  }
  const wider = a.width > b.width ? a : b;
  const single = soleCrossing(a, b, search);
  if (single) {
    found.push(single);
    return;
  }
  for (const half of halvesOf(wider)) {
    narrow(wider === a ? half : a, wider === a ? b : half, search);
  }
}

function soleCrossing(a: Piece, b: Piece, { flat, accuracy }: Search): Crossing | undefined {
  const polished = crossAtMostOnce(a, b) ? polish(a, b, accuracy) : undefined;
  return polished ?? (Math.max(a.width, b.width) <= flat ? chordCrossing(a, b) : undefined);
}

/**
 * The directions of two pieces that are nearly straight, and not nearly parallel, have none in
 * common.
 */
function crossAtMostOnce(a: Piece, b: Piece): boolean {
  const u = subtract(a.part.to, a.part.from);
  const v = subtract(b.part.to, b.part.from);
  const spread = (part: Curve, chord: Point): number => {
    if (part.kind === 'arc' && part.sweep > 1) return Infinity;
    // The tangents lie between the legs of the control polygon.
    const poles = part.kind === 'arc' ? [] : polesOf(part);
    const legs =
      part.kind === 'arc'
        ? [velocityAt(part, 0), velocityAt(part, 1)]
        : poles.slice(1).map((pole, i) => subtract(pole, poles[i]));
    return Math.max(...legs.map((leg) => Math.abs(turn(chord, leg))));
  };
  const angle = Math.abs(turn(u, v));
  return spread(a.part, u) + spread(b.part, v) < Math.min(angle, Math.PI - angle);
}

/** Newton's method. Nothing where it leaves the pieces, or does not settle. */
function polish(a: Piece, b: Piece, accuracy: number): Crossing | undefined {
  let s = 0.5;
  let t = 0.5;
  for (let i = 0; i < 8; i++) {
    const miss = subtract(pointAt(b.part, t), pointAt(a.part, s));
    const inside = s >= 0 && s <= 1 && t >= 0 && t <= 1;
    if (norm(miss) <= accuracy / 100) {
      return inside ? [within(a.span, s), within(b.span, t)] : undefined;
    }
    const u = velocityAt(a.part, s);
    const v = velocityAt(b.part, t);
    s += cross(miss, v) / cross(u, v);
    t += cross(miss, u) / cross(u, v);
  }
  return undefined;
}

function chordCrossing(a: Piece, b: Piece): Crossing {
  const u = subtract(a.part.to, a.part.from);
  const v = subtract(b.part.to, b.part.from);
  const share = cross(subtract(b.part.from, a.part.from), v) / cross(u, v) || 0;
  const point = along(a.part.from, u, clamp(share, 0, 1));
  // A flat piece need not move at an even speed, so the point is looked up on it.
  const onPiece = ({ part, span }: Piece): number =>
    within(
      span,
      part.kind === 'arc' ? footOnChord(point, part.from, part.to) : nearest(part, point).t,
    );
  return [onPiece(a), onPiece(b)];
}
