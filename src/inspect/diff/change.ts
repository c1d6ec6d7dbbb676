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
import { norm, type Point } from '../../geometry/point.js';
import { furthestBetween } from './distance.js';
import type { Feature } from './features.js';
import { isMoved, isResized, isRound, isSameSize, shiftBetween } from './likeness.js';
import type { Lines } from './lines.js';
import type { Pair } from './pairs.js';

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

export function* changeOf(
  { before, after, along }: Pair,
  linesOf: (feature: Feature) => Lines,
  tolerance: number,
): Task<BoxedChange> {
  const own = before ?? after;
  if (!own) throw new Error('a pair has at least one feature.');
  const { what } = own;
  const a = linesOf(own);
  const b = linesOf(after ?? own);
  const middle = centerOf(a.box);
  const told = (kind: Change['kind'], words: string): BoxedChange => {
    const message = `${what} at ${placeText(middle)} ${words}${alongText(along)}`;
    return { kind, what, ...middle, message, box: union(a.box, b.box) };
  };
  if (!before || !after) {
    const kind = before ? 'removed' : 'added';
    return told(kind, `was ${kind}, ${sizeText(a, isRound(a, tolerance))}`);
  }
  const shift = shiftBetween(a, b);
  if (isMoved(a, b, shift, tolerance)) return told('moved', `moved ${shiftText(shift, tolerance)}`);
  if (isResized(a, b, tolerance)) return told('resized', resizedText(a, b, tolerance));
  const { at, reached } = yield* furthestBetween(a, b, tolerance);
  const words = [
    `changed shape by up to ${brief(reached)} mm, at ${placeText(at)}`,
    !isSameSize(a, b, tolerance) && `is ${sizeText(b, false)}, was ${boxText(a.box)}`,
    what !== 'line' && after.what === 'line' && 'is no longer closed',
    what === 'line' && after.what !== 'line' && 'is now closed',
  ];
  const box = grow(pointBox(at), reached);
  return { ...told('reshaped', words.filter(Boolean).join('; it ')), ...at, box };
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
