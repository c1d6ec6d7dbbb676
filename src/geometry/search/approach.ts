// Where two curves come nearest without crossing, and where two circles cross.
import { NOISE } from '../../base/tolerances.js';
import type { Arc } from '../arc.js';
import { type Curve, pointAt } from '../curve.js';
import { distanceBetweenChords, nearest } from '../nearest.js';
import { along, lerp, norm, perpendicular, type Point, subtract } from '../point.js';
import { GOLDEN } from '../roots.js';
import type { Span } from '../spans.js';
import { type Crossing, halvesOf, type Piece, pieceOf } from './meeting.js';

/** Midway between the curves where they are nearest, if that is within reach. */
export function approach(a: Curve, b: Curve, reach: number): Point | undefined {
  if (a.kind === 'line') return b.kind === 'line' ? undefined : approach(b, a, reach);
  const span = nearestSpan(a, b, reach);
  if (!span) return undefined;
  const size = span[1] - span[0];
  const apart = (t: number): number => nearest(b, pointAt(a, t)).distance;
  const t = lowestBetween(apart, Math.max(0, span[0] - size), Math.min(1, span[1] + size));
  const foot = nearest(b, pointAt(a, t));
  return foot.distance <= reach ? lerp(pointAt(a, t), pointAt(b, foot.t), 0.5) : undefined;
}

/** Halves the wider piece until both are as good as straight, and keeps the nearest pair. */
function nearestSpan(a: Curve, b: Curve, reach: number): Span | undefined {
  let best: Span | undefined;
  let least = Infinity;
  const search = (one: Piece, other: Piece): void => {
    const apart = distanceBetweenChords(one.part.from, one.part.to, other.part.from, other.part.to);
    if (apart - one.width - other.width > Math.min(reach, least)) return;
    if (one.width > reach / 8 && one.width >= other.width) {
      for (const half of halvesOf(one)) search(half, other);
    } else if (other.width > reach / 8) {
      for (const half of halvesOf(other)) search(one, half);
    } else if (apart < least) {
      least = apart;
      best = one.span;
    }
  };
  search(pieceOf(a), pieceOf(b));
  return best;
}

/** Golden-section search. */
function lowestBetween(f: (t: number) => number, from: number, to: number): number {
  let low = from;
  let high = to;
  for (let i = 0; i < 40; i++) {
    const step = GOLDEN * (high - low);
    if (f(high - step) < f(low + step)) high = low + step;
    else low = high - step;
  }
  return (low + high) / 2;
}

/** For two circular arcs. Subdivision would be slow where they are nearly tangent. */
export function circleCrossings(a: Arc, b: Arc): Crossing[] {
  const between = subtract(b.center, a.center);
  const apart = norm(between);
  const radius = norm(a.major);
  const other = norm(b.major);
  const ahead = (apart + ((radius - other) * (radius + other)) / apart) / 2;
  const aside = Math.sqrt((radius - ahead) * (radius + ahead));
  if (!(aside >= 0)) return [];
  const middle = along(a.center, between, ahead / apart);
  const noise = NOISE * Math.max(1, radius, other);
  return [aside, -aside].flatMap((side): Crossing[] => {
    const point = along(middle, perpendicular(between), side / apart);
    const onA = nearest(a, point);
    const onB = nearest(b, point);
    return Math.max(onA.distance, onB.distance) <= noise ? [[onA.t, onB.t]] : [];
  });
}
