import { distanceToChord } from '../../geometry/nearest.js';
import type { Point } from '../../geometry/point.js';
import { type PackedLines, type PageData, unpack } from '../../write/page-data.js';

/** Contours as polylines, in the order in which they are drawn. */
export class Lines {
  readonly xy: Float32Array;
  readonly lengths: Float32Array;
  readonly count: number;
  /** For each point of a timed job: its time, and its share of the top speed. */
  readonly times?: Float32Array;
  readonly speeds?: Float32Array;
  private readonly table: Uint32Array;

  constructor(packed: PackedLines, motion?: PageData['motion']) {
    this.times = motion && new Float32Array(unpack(motion.times));
    this.speeds = motion && new Float32Array(unpack(motion.speeds));
    this.xy = new Float32Array(unpack(packed.points));
    this.table = new Uint32Array(unpack(packed.contours));
    this.lengths = new Float32Array(unpack(packed.lengths));
    this.count = this.xy.length / 2;
  }

  first = (contour: number): number => (contour > 0 ? this.table[3 * contour - 3] : 0);
  last = (contour: number): number => this.table[3 * contour] - 1;
  shape = (contour: number): number => this.table[3 * contour + 1];
  isClosed = (contour: number): boolean => this.table[3 * contour + 2] === 1;
  isTab = (contour: number): boolean => this.table[3 * contour + 2] === 2;
  /** Whether it is closed, or a stretch between tabs. */
  isCutOut = (contour: number): boolean =>
    this.isClosed(contour) || this.isTab(contour + 1) || this.isTab(contour - 1);
  point = (index: number): Point => ({ x: this.xy[2 * index], y: this.xy[2 * index + 1] });

  contourAt(index: number): number {
    return firstWhere(this.lengths.length, (contour) => this.last(contour) >= index);
  }

  /** The nearest shown contour within reach. */
  pick(at: Point, reach: number, isShown: (contour: number) => boolean): number | undefined {
    const { xy } = this;
    let best: number | undefined;
    let least = reach;
    for (let contour = 0; contour < this.lengths.length; contour++) {
      for (let i = this.first(contour), last = this.last(contour); i <= last; i++) {
        const j = Math.min(i + 1, last);
        if (
          Math.min(xy[2 * i], xy[2 * j]) > at.x + least ||
          Math.max(xy[2 * i], xy[2 * j]) < at.x - least
        ) {
          continue;
        }
        const away = distanceToChord(at, this.point(i), this.point(j));
        if (away <= least && isShown(contour)) {
          best = contour;
          least = away;
        }
      }
    }
    return best;
  }
}

/**
 * The first of `count` positions at which a test holds that then goes on holding; `count` if there
 * is none.
 */
export function firstWhere(count: number, holds: (position: number) => boolean): number {
  let low = 0;
  let high = count;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (holds(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}
