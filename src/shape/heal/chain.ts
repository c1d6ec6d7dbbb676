// Chains loose pieces into contours.

import { range } from '../../base/columns.js';
import { leastBy, startingAt } from '../../base/lists.js';
import { largest, sum } from '../../base/numbers.js';
import { forEach, type Task } from '../../base/task.js';
import { NOISE, type Tolerances } from '../../base/tolerances.js';
import { canClose, chain, endOf, isClosed } from '../../geometry/contour.js';
import { comparePoints, distance, lerp, type Point } from '../../geometry/point.js';
import { weldAll, WeldLog } from '../../geometry/weld.js';
import { nameOf, type Source } from '../../model/drawing.js';
import type { DrawnContour } from '../../model/drawn.js';
import { type Finding, otherName } from '../../model/finding.js';
import { type Message, phrase } from '../../model/message.js';
import { type Chain, Chainer } from '../map/chains.js';
import { type Joints, jointsIn } from '../map/joints.js';
import { type Merge, mergeOf, type Repair } from './scopes.js';

export function chainPieces(
  joints: Joints,
  tolerances: Tolerances,
  repairs: Finding[],
  loopsOnly = false,
): Task<DrawnContour[]> {
  const chainer = new Chainer(joints, tolerances.gap);
  const chains = chainer.loops().concat(loopsOnly ? [] : chainer.lines());
  return follow(joints, chains, tolerances, repairs);
}

/**
 * Closes each contour whose own ends are nearest to each other, so that it counts as a part before
 * edges are dropped.
 */
export function* closeAlmostClosed(
  contours: readonly DrawnContour[],
  { tolerances, keyOf }: { tolerances: Tolerances; keyOf: (source: Source) => unknown },
  repairs: Finding[],
): Task<readonly DrawnContour[]> {
  const { gap } = tolerances;
  const isAlmostClosed = ({ contour }: DrawnContour): boolean =>
    !isClosed(contour) &&
    distance(contour.start, endOf(contour)) <= gap &&
    canClose(contour.curves);
  if (!contours.some(isAlmostClosed)) return contours;

  const joints = jointsIn(contours, tolerances, keyOf);
  const wantsOwn = (end: number): boolean =>
    joints.nearestOf(end, joints.near(end, gap)) === (end ^ 1);
  const chains = range(0, joints.count)
    .filter((end) => joints.isStart(end) && isAlmostClosed(joints.drawnOf(end)))
    .filter((end) => wantsOwn(end) && wantsOwn(end ^ 1))
    .map((end) => ({ entries: [end], closed: true }));
  return yield* follow(joints, chains, tolerances, repairs);
}

/** A joined contour takes the place of its first piece. */
function* follow(
  joints: Joints,
  chains: readonly Chain[],
  tolerances: Tolerances,
  repairs: Finding[],
): Task<DrawnContour[]> {
  const result: (DrawnContour | undefined)[] = [...joints.contours];
  yield* forEach('joining', chains, ({ entries: given, closed }) => {
    const entries = settled(joints, given, closed);
    const joined = joinedUp(joints, entries, closed, tolerances.gap);
    if (!joined) return;
    const moved = largest(joined.welds ?? [], ({ reach }) => reach);
    const first = leastBy(entries, (entry) => joints.ownerOf(entry));
    entries.forEach((entry, i) => {
      result[joints.ownerOf(entry)] = entry === first ? joined : undefined;
      if (i > 0 || closed) {
        const from = (entries.at(i - 1) ?? entry) ^ 1;
        const merge =
          mergeOf(joints.drawnOf(from).source, joined.source) ??
          mergeOf(joints.drawnOf(entry).source, joined.source);
        repairs.push(new Joint(joints, from, entry, tolerances, joined, moved, merge));
      }
    });
  });
  return result.filter((drawn) => drawn !== undefined);
}

function joinedUp(
  joints: Joints,
  entries: readonly number[],
  closed: boolean,
  gap: number,
): DrawnContour | undefined {
  const pieces = entries.map((entry) => joints.drawnOf(entry));
  const runs = entries.map((entry) => joints.contourFrom(entry).curves);
  const log = new WeldLog(pieces.flatMap(({ welds = [] }) => welds));
  const curves = weldAll(runs, closed, gap, log.note);
  if (curves.length === 0 || (closed && !canClose(curves))) return undefined;
  const lowest = leastBy(pieces, ({ pathId }) => pathId) ?? pieces[0];
  return {
    ...lowest,
    joined: pieces.length > 1 || lowest.joined,
    welds: log.welds,
    contour: chain(curves.slice(), closed ? 'healed' : 'open'),
  };
}

/** The way that most of its length was drawn; a loop starts at its leftmost joint. */
function settled(joints: Joints, entries: readonly number[], closed: boolean): readonly number[] {
  const forward = sum(entries, (end) => (joints.isStart(end) ? 1 : -1) * joints.lengthOf(end));
  const directed = forward >= -NOISE ? entries : entries.map((end) => end ^ 1).reverse();
  if (!closed) return directed;
  const leftmost = directed.reduce((best, end) =>
    comparePoints(joints.pointOf(end), joints.pointOf(best)) < 0 ? end : best,
  );
  return startingAt(directed, (end) => end === leftmost);
}

/** The contour that was joined across the widest gap, as it was then. A later repair may drop it. */
export function joinedAtWidest(repairs: readonly Finding[]): DrawnContour | undefined {
  const joints = repairs.filter((repair) => repair instanceof Joint);
  return leastBy(joints, ({ size }) => -size)?.joined;
}

/** A repair. There can be a million, so its message and its place are made only when they are read. */
class Joint implements Repair {
  readonly code: string;
  readonly size: number;
  readonly source: Source;
  readonly pathId: number;
  /** Absent where a piece closes on itself. */
  private readonly other?: Source;
  private readonly x: number;
  private readonly y: number;

  constructor(
    joints: Joints,
    from: number,
    onto: number,
    { close }: Tolerances,
    readonly joined: DrawnContour,
    /** Of all the joints of its contour. */
    readonly moved: number,
    readonly merge?: Merge,
  ) {
    const { source, pathId } = joints.drawnOf(from);
    const { x, y } = lerp(joints.pointOf(from), joints.pointOf(onto), 0.5);
    this.size = joints.apart(from, onto);
    this.code = this.size > close ? 'gap' : 'unjoined';
    this.source = source;
    this.pathId = pathId;
    this.other = from >> 1 === onto >> 1 ? undefined : joints.drawnOf(onto).source;
    this.x = x;
    this.y = y;
  }

  get at(): Point {
    return { x: this.x, y: this.y };
  }

  get message(): Message {
    const { source, other, size } = this;
    const what = other
      ? phrase`joined ${nameOf(source)} to ${otherName(other)}`
      : phrase`closed ${nameOf(source)}`;
    return size > NOISE ? phrase`${what}, across ${size}.` : phrase`${what}.`;
  }
}
