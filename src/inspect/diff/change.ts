// One change, in the maker's words. Lengths are in mm, with y up.
import { brief, count, plain } from '../../base/numbers.js';
import type { Task } from '../../base/task.js';
import {
  type Box,
  centerOf,
  grow,
  heightOf,
  pointBox,
  union,
  widthOf,
} from '../../geometry/box.js';
import { pointAt } from '../../geometry/curve.js';
import { norm, type Point } from '../../geometry/point.js';
import { bothWays, furthestOf, liesOn, type Way } from './distance.js';
import type { Feature } from './features.js';
import { isMoved, isResized, isRound, isSameSize, shiftBetween } from './likeness.js';
import type { Lines } from './lines.js';
import type { Pair, Pairing } from './pairs.js';

export interface Change {
  kind: 'added' | 'removed' | 'moved' | 'resized' | 'reshaped';
  what: 'part' | 'hole' | 'line';
  /** Its middle, in the first drawing if it is there. For `reshaped`, where the two differ most. */
  x: number;
  y: number;
  message: string;
}

export interface BoxedChange extends Change {
  /** What to look at. */
  readonly box: Box;
}

/** In mm. Healing moves no end further than this, unless it is told to. */
const MENDING = 0.1;

export const placeText = ({ x, y }: Point): string => `(${plain(x, 2)}, ${plain(y, 2)})`;

/** A way that is lost in the tolerance is left out. */
export function shiftText({ x, y }: Point, tolerance: number): string {
  const least = Math.min(tolerance / 2, norm({ x, y }) / 2);
  const ways = [
    Math.abs(x) >= least && `${brief(Math.abs(x))} mm ${x > 0 ? 'right' : 'left'}`,
    Math.abs(y) >= least && `${brief(Math.abs(y))} mm ${y > 0 ? 'up' : 'down'}`,
  ];
  return ways.filter(Boolean).join(' and ');
}

export function* changeOf(pair: Pair, pairing: Pairing): Task<BoxedChange> {
  const { before, after, along } = pair;
  const { tolerance } = pairing;
  const own = before ?? after;
  if (!own) throw new Error('a pair has at least one feature.');
  const a = pairing.linesOf(own);
  const b = pairing.linesOf(after ?? own);
  // An outline that was closed is known by what it has become.
  const { what } = own.what === 'line' && after ? after : own;
  const middle = centerOf((what === own.what ? a : b).box);
  const told = (kind: Change['kind'], words: string): BoxedChange => {
    const message = `${what} at ${placeText(middle)} ${words}${alongText(along)}`;
    return { kind, what, ...middle, message, box: union(a.box, b.box) };
  };
  if (before && after) {
    const shift = shiftBetween(a, b);
    if (isMoved(a, b, shift, tolerance)) {
      return told('moved', `moved ${shiftText(shift, tolerance)}`);
    }
    if (isResized(a, b, tolerance)) return told('resized', resizedText(a, b, tolerance));
  } else if (!isMended(a, (before ? pairing.b : pairing.a).lines, tolerance)) {
    const kind = before ? 'removed' : 'added';
    return told(kind, `was ${kind}, ${sizeText(a, isRound(a, tolerance))}`);
  }
  const { at, reached, words } = yield* reshaping(pair, pairing);
  return { ...told('reshaped', words), ...at, box: grow(pointBox(at), reached) };
}

/** A loose edge whose ends were moved to meet others is still there, though as part of more. */
function isMended(own: Lines, other: Lines, tolerance: number): boolean {
  if (other.isEmpty) return false;
  const isKept = (point: Point): boolean => other.nearestTo(point).distance <= tolerance;
  return (
    liesOn(other, MENDING)(own.curves) &&
    own.curves.some((curve) => [0, 0.5, 1].some((t) => isKept(pointAt(curve, t))))
  );
}

function* reshaping(
  { before, after }: Pair,
  pairing: Pairing,
): Task<{ at: Point; reached: number; words: string }> {
  const { tolerance } = pairing;
  const [a, b] = [before, after].map((feature) => feature && pairing.linesOf(feature));
  const [wasClosed, isClosed] = [before, after].map((each) => each && each.what !== 'line');
  const areRings = a && b && wasClosed && isClosed;
  // A gap makes two lines of one, so a line is measured against all of the other drawing.
  const ways: Way[] = areRings ? bothWays(a, b) : [];
  if (a && !areRings) ways.push([a, pairing.b.lines]);
  if (b && !areRings) ways.push([b, pairing.a.lines]);
  const { at, reached } = yield* furthestOf(ways, tolerance);
  const words = [
    `changed shape by up to ${brief(reached)} mm, at ${placeText(at)}`,
    areRings && !isSameSize(a, b, tolerance) && `is ${sizeText(b, false)}, was ${boxText(a.box)}`,
    wasClosed && isClosed === false && 'is no longer closed',
    wasClosed === false && isClosed && 'is now closed',
  ];
  return { at, reached, words: words.filter(Boolean).join('; it ') };
}

const boxText = (box: Box): string => `${plain(widthOf(box), 3)} × ${plain(heightOf(box), 3)}`;

const sizeText = ({ box }: Lines, isCircle: boolean): string =>
  isCircle ? `${brief(widthOf(box))} mm across` : `${boxText(box)} mm`;

function resizedText(a: Lines, b: Lines, tolerance: number): string {
  const areRound = isRound(a, tolerance) && isRound(b, tolerance);
  const size = `is ${sizeText(b, areRound)}, was ${areRound ? brief(widthOf(a.box)) : boxText(a.box)}`;
  const shift = shiftBetween(a, b);
  return norm(shift) > tolerance
    ? `${size}; its middle moved ${shiftText(shift, tolerance)}`
    : size;
}

function alongText(along: readonly Feature[]): string {
  const counts = (['hole', 'line'] as const).flatMap((kind) => {
    const { length } = along.filter(({ what }) => what === kind);
    return length > 0 ? count(length, kind) : [];
  });
  return counts.length > 0 ? `, with ${counts.join(' and ')}` : '';
}
