// Which of the first drawing's features has become which of the second's.
import Flatbush from 'flatbush';
import { groupBy, leastBy } from '../../base/lists.js';
import { forEach, type Task } from '../../base/task.js';
import {
  areaOfBox,
  type Box,
  boxAround,
  centerOf,
  contains,
  grow,
  heightOf,
  pointBox,
  union,
  widthOf,
} from '../../geometry/box.js';
import { translation } from '../../geometry/matrix.js';
import { add, distance, norm, subtract } from '../../geometry/point.js';
import { BoxIndex } from '../../geometry/search/box-index.js';
import { isSame, liesOn, STAGE } from './distance.js';
import type { Feature } from './features.js';
import { isMoved, isSameSize, shiftBetween } from './likeness.js';
import { Lines } from './lines.js';

export interface Side {
  readonly lines: Lines;
  readonly features: readonly Feature[];
}

/** One of the two is missing for what was added or removed. */
export interface Pair {
  readonly before?: Feature;
  readonly after?: Feature;
  /** The holes and lines that came, went or moved with a part. */
  readonly along: Feature[];
}

/** The share of their joint box that two boxes have in common: to be one thing, and to perhaps be. */
const OVERLAP = { sure: 0.5, least: 0.1 };
/** A share of a box's size that is put round it, so that a straight line has an area too. */
const BOX_MARGIN = 0.05;
/** What a feature has become is looked for among so many of the nearest that have changed. */
const NEIGHBOURS = 24;

/** The lower, the likelier that they are one thing. Undefined where they are not. */
type Cost = (before: Feature, after: Feature) => number | undefined;

export class Pairing {
  private readonly pairs = new Map<Feature, Pair>();
  private readonly known = new Map<Feature, Lines>();
  /** Those that leave the other drawing's lines, and have no pair yet. */
  private readonly gone = new Set<Feature>();
  private readonly come = new Set<Feature>();

  constructor(
    readonly a: Side,
    readonly b: Side,
    readonly tolerance: number,
  ) {}

  linesOf(feature: Feature): Lines {
    const lines = this.known.get(feature) ?? new Lines(feature.curves);
    this.known.set(feature, lines);
    return lines;
  }

  /** Parts come first, since they take their holes along. */
  *find(): Task<Pair[]> {
    const { a, b, gone, come } = this;
    yield* this.addChanged(a, b, gone);
    yield* this.addChanged(b, a, come);
    yield* this.pairAll('part');
    yield* this.takeAlong();
    yield* this.pairAll('hole');
    yield* this.pairAll('line');
    yield* this.pairWithRemains(gone, b, (before, after) => this.pair(before, after));
    yield* this.pairWithRemains(come, a, (after, before) => this.pair(before, after));
    yield* this.pairMerged(come, b, a, (after, before) => this.pair(before, after));
    yield* this.pairMerged(gone, a, b, (before, after) => this.pair(before, after));
    yield* this.pairBy([...gone], [...come], this.overlapping(OVERLAP.sure));
    this.leaveAlone(gone, 'before', 'after');
    this.leaveAlone(come, 'after', 'before');
    return [...new Set(this.pairs.values())];
  }

  private addChanged(own: Side, other: Side, changed: Set<Feature>): Task<void> {
    const isKept = liesOn(other.lines, this.tolerance);
    return forEach(STAGE, own.features, (each) => isKept(each.curves) || changed.add(each), 16);
  }

  private pair(before: Feature, after: Feature, pair: Pair = { before, after, along: [] }): void {
    this.pairs.set(before, pair).set(after, pair);
    this.gone.delete(before);
    this.come.delete(after);
  }

  private *pairAll(what: Feature['what']): Task<void> {
    const left = (set: Set<Feature>): Feature[] => [...set].filter((each) => each.what === what);
    yield* this.pairGroups(left(this.gone), left(this.come));
    for (const cost of [this.overlapping(OVERLAP.sure), this.moved, this.overlapping()]) {
      yield* this.pairBy(left(this.gone), left(this.come), cost);
    }
  }

  /** In a pattern that has moved as a whole, each one's nearest copy is not what it has become. */
  private pairGroups(gone: Feature[], come: Feature[]): Task<void> {
    const boxOf = (feature: Feature): Box => this.linesOf(feature).box;
    const sizeOf = (feature: Feature): string =>
      [widthOf, heightOf].map((side) => Math.round(side(boxOf(feature)) / this.tolerance)).join();
    const bySize = groupBy(come, sizeOf);
    return forEach(STAGE, [...groupBy(gone, sizeOf)], ([size, befores]) => {
      const afters = bySize.get(size) ?? [];
      if (befores.length < 2 || afters.length !== befores.length) return;
      const [from, to] = [befores, afters].map((group) => centerOf(boxAround(group, boxOf)));
      const index = new BoxIndex(afters, (after) => pointBox(centerOf(boxOf(after))));
      const copies = befores.flatMap((before) => {
        const middle = add(centerOf(boxOf(before)), subtract(to, from));
        const isCopy = (after: Feature): boolean =>
          this.isOnePart(before.part, after.part) && this.isCopy(before, after);
        return index.near(pointBox(middle), this.tolerance).find(isCopy) ?? [];
      });
      if (new Set(copies).size < befores.length) return;
      befores.forEach((before, i) => this.pair(before, copies[i]));
    });
  }

  private *pairBy(gone: Feature[], come: Feature[], costOf: Cost): Task<void> {
    if (gone.length === 0 || come.length === 0) return;
    const middleOf = (feature: Feature): [number, number] => {
      const { x, y } = centerOf(this.linesOf(feature).box);
      return [x, y];
    };
    const tree = new Flatbush(come.length);
    for (const after of come) tree.add(...middleOf(after));
    tree.finish();
    const options: { before: Feature; after: Feature; cost: number }[] = [];
    yield* forEach(STAGE, gone, (before) => {
      for (const i of tree.neighbors(...middleOf(before), NEIGHBOURS)) {
        const cost = costOf(before, come[i]);
        if (cost !== undefined) options.push({ before, after: come[i], cost });
      }
    });
    options.sort((one, other) => one.cost - other.cost);
    yield* forEach(STAGE, options, ({ before, after }) => {
      if (!this.gone.has(before) || !this.come.has(after)) return;
      if (costOf !== this.moved || this.isCopy(before, after)) this.pair(before, after);
    });
  }

  private isCopy(before: Feature, after: Feature): boolean {
    const one = this.linesOf(before);
    const other = this.linesOf(after);
    return isMoved(one, other, shiftBetween(one, other), this.tolerance);
  }

  /** A hole does not move from one part to another. */
  private readonly moved: Cost = (before, after) => {
    const one = this.linesOf(before);
    const other = this.linesOf(after);
    const isAlike = isSameSize(one, other, this.tolerance);
    return isAlike && this.isOnePart(before.part, after.part)
      ? norm(shiftBetween(one, other))
      : undefined;
  };

  private isOnePart(before?: Feature, after?: Feature): boolean {
    if (!before || !after) return true;
    const pair = this.pairs.get(before);
    if (pair) return pair.after === after;
    return this.overlapOf(before, after) > OVERLAP.sure;
  }

  /** Things with one middle are one thing, however much it has grown. */
  private overlapping(least = OVERLAP.least): Cost {
    return (before, after) => {
      const share = this.overlapOf(before, after);
      const apart = distance(centerOf(this.linesOf(before).box), centerOf(this.linesOf(after).box));
      const isCentred = before.what === after.what && apart <= this.tolerance;
      return share >= least || isCentred ? -share : undefined;
    };
  }

  private overlapOf(before: Feature, after: Feature): number {
    const [p, q] = [before, after].map((feature): Box => {
      const { box } = this.linesOf(feature);
      return grow(box, this.tolerance + BOX_MARGIN * Math.max(widthOf(box), heightOf(box)));
    });
    const across = Math.min(p.maxX, q.maxX) - Math.max(p.minX, q.minX);
    const up = Math.min(p.maxY, q.maxY) - Math.max(p.minY, q.minY);
    return (Math.max(0, across) * Math.max(0, up)) / areaOfBox(union(p, q));
  }

  /** What has moved just as its part has is no change of its own. */
  private takeAlong(): Task<void> {
    const { a, b, tolerance } = this;
    const [heldBefore, heldAfter] = [a, b].map(({ features }) => groupBy(features, partOf));
    return forEach(STAGE, [...new Set(this.pairs.values())], (pair) => {
      const { before, after } = pair;
      if (!before || !after || !heldBefore.has(before) || !this.isCopy(before, after)) return;
      const { x, y } = shiftBetween(this.linesOf(before), this.linesOf(after));
      const held = new BoxIndex(heldAfter.get(after) ?? [], (each) => this.linesOf(each).box);
      for (const own of heldBefore.get(before) ?? []) {
        const lines = this.linesOf(own).transformed(translation(x, y));
        const copy = held
          .near(lines.box, tolerance)
          .find((each) => !this.pairs.has(each) && isSame(lines, this.linesOf(each), tolerance));
        if (!copy) continue;
        this.pair(own, copy, pair);
        pair.along.push(own);
      }
    });
  }

  /** A line that has only grown, or an outline that has only lost a stretch, leaves no line on one side. */
  private *pairWithRemains(
    changed: Set<Feature>,
    { features }: Side,
    pair: (own: Feature, other: Feature) => void,
  ): Task<void> {
    if (changed.size === 0) return;
    const starts = new BoxIndex(features, ({ curves: [{ from }] }) => pointBox(from));
    yield* forEach(STAGE, [...changed], (own) => {
      const lines = this.linesOf(own);
      const isOn = liesOn(lines, this.tolerance);
      const remains = starts
        .near(lines.box, this.tolerance)
        .find((each) => !this.pairs.has(each) && isOn(each.curves));
      if (remains) pair(own, remains);
    });
  }

  /** An outline that another has come to touch keeps all its lines, but is no longer one of its own. */
  private *pairMerged(
    changed: Set<Feature>,
    own: Side,
    other: Side,
    pair: (merged: Feature, single: Feature) => void,
  ): Task<void> {
    const outlines = [...changed].filter(({ what }) => what !== 'line');
    if (outlines.length === 0) return;
    const boxOf = (feature: Feature): Box => this.linesOf(feature).box;
    const [here, there] = [own, other].map(({ features }) => new BoxIndex(features, boxOf));
    const isKept = (single: Feature): boolean =>
      here
        .near(boxOf(single))
        .some((each) => isSame(this.linesOf(each), this.linesOf(single), this.tolerance));
    yield* forEach(STAGE, outlines, (merged) => {
      const box = grow(boxOf(merged), this.tolerance);
      const singles = there
        .near(box)
        .filter((each) => each.what === merged.what && contains(box, boxOf(each)))
        .filter(
          (each) =>
            !this.pairs.has(each) && !this.gone.has(each) && !this.come.has(each) && !isKept(each),
        );
      const largest = leastBy(singles, (each) => -areaOfBox(boxOf(each)));
      if (largest) pair(merged, largest);
    });
  }

  private leaveAlone(left: Set<Feature>, has: 'before' | 'after', lacks: 'before' | 'after'): void {
    // Each part is listed before what it holds.
    for (const feature of left) {
      const ofPart = feature.part && this.pairs.get(feature.part);
      if (ofPart && !ofPart[lacks]) ofPart.along.push(feature);
      else this.pairs.set(feature, { [has]: feature, along: [] });
    }
  }
}

const partOf = ({ part }: Feature): Feature | undefined => part;
