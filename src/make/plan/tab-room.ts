// Where a tab can go: on a straight or evenly curved stretch, out of the way of every other pass.

import { range } from '../../base/columns.js';
import { largest, sum } from '../../base/numbers.js';
import { pointBox } from '../../geometry/box.js';
import { pointAt } from '../../geometry/curve.js';
import { nearest } from '../../geometry/nearest.js';
import { distance, norm, type Point, radians, subtract, turn } from '../../geometry/point.js';
import type { Ruler } from '../../geometry/ruler.js';
import type { Span } from '../../geometry/spans.js';
import type { CurveTable } from '../../shape/map/table.js';

export interface TabPlace {
  /** Distances along the contour. On a ring the span may run past its ends. */
  readonly at: number;
  readonly span: Span;
  /** As a share of the contour's length: how far it is worth going for a better place. */
  readonly penalty: number;
}

const MOST_PLACES = 600;
const PROBES = 8;
const STRAIGHT = radians(10);
const MOST_TURN = radians(100);
/** In mm: the least stock that must stand between a tab and the next groove, and what is ample. */
const WEB = { least: 0.2, ample: 2 };
const PENALTY = { thinWeb: 0.1, nearCorner: 0.05, curved: 0.03 };
/** In mm. A point of the path itself is at no distance, so no share of that can be its slack. */
const OWN_SLACK = 1e-6;

export class TabRoom {
  /** The gap in the tool's path, on a straight edge. */
  readonly span: number;
  private readonly isRing: boolean;

  constructor(
    readonly ruler: Ruler,
    private readonly cuts: CurveTable,
    private readonly owner: number,
    private readonly size: { readonly width: number; readonly tool: number },
  ) {
    this.span = size.width + size.tool;
    this.isRing = cuts.isClosed(owner);
  }

  places(): TabPlace[] {
    const { length } = this.ruler;
    const steps = Math.min(MOST_PLACES, Math.max(48, Math.ceil((4 * length) / this.span)));
    return range(0, steps).flatMap((i) => this.placeAt(((i + 0.5) * length) / steps) ?? []);
  }

  private placeAt(at: number): TabPlace | undefined {
    const half = this.halfSpanAt(at);
    const margin = Math.max(this.span / 4, 0.5);
    const isPastEnd = at - half < margin || at + half > this.ruler.length - margin;
    if ((isPastEnd && !this.isRing) || !this.isGentle(at, half)) return undefined;
    const web = this.clearanceOf(at, half) - this.size.tool;
    if (web < WEB.least) return undefined;
    const isCurved = half > 1.001 * (this.span / 2);
    const penalty =
      (web < WEB.ample ? PENALTY.thinWeb : 0) +
      (this.isGentle(at, half + margin) ? 0 : PENALTY.nearCorner) +
      (isCurved ? PENALTY.curved : 0);
    return { at, span: [at - half, at + half], penalty };
  }

  /** On a curve the tool's two ends must be further along, to be as far apart. */
  private halfSpanAt(at: number): number {
    let half = this.span / 2;
    for (let step = 0; step < 6 && half < this.span; step++) {
      half *= this.span / distance(this.pointAt(at - half), this.pointAt(at + half));
    }
    return half;
  }

  private isGentle(at: number, half: number): boolean {
    if (!(half < 2 * this.span + 1)) return false;
    const points = range(0, PROBES + 1).map((i) =>
      this.pointAt(at + half * ((2 * i) / PROBES - 1)),
    );
    const chords = points.slice(1).map((point, i) => subtract(point, points[i]));
    const turns = chords.slice(1).map((chord, i) => Math.abs(turn(chords[i], chord)));
    const total = sum(turns, Number);
    const isEven = largest(turns, Number) <= (1.5 * total) / turns.length + STRAIGHT / 4;
    // A corner between two probes, or a spur, cuts a chord short.
    const isWhole = chords.every((chord) => norm(chord) > (0.985 * 2 * half) / PROBES);
    return isWhole && (total <= STRAIGHT || (total <= MOST_TURN && isEven));
  }

  /** How near another pass comes to the tab's material. */
  private clearanceOf(at: number, half: number): number {
    const { cuts, size } = this;
    const reach = size.tool + WEB.ample;
    const inner = half - size.tool / 2;
    const steps = Math.ceil((2 * inner) / Math.max(0.25, size.tool / 4));
    let least = reach;
    for (let i = 0; i <= steps; i++) {
      const where = at + inner * ((2 * i) / steps - 1);
      const point = this.pointAt(where);
      for (const curve of cuts.index.indicesNear(pointBox(point), reach)) {
        const foot = nearest(cuts.curves[curve], point);
        if (
          foot.distance < least &&
          !this.isOwn(curve, pointAt(cuts.curves[curve], foot.t), where)
        ) {
          least = foot.distance;
        }
      }
    }
    return least;
  }

  /** Whether a near point is only this same path, a little further on. */
  private isOwn(curve: number, point: Point, where: number): boolean {
    if (this.cuts.owners[curve] !== this.owner) return false;
    const away = distance(point, this.pointAt(where));
    const ways = [-1, 1].flatMap((side) =>
      [1, 1.1, 1.25, 1.5].map((more) => where + side * more * away),
    );
    return ways.some((way) => distance(this.pointAt(way), point) <= 0.2 * away + OWN_SLACK);
  }

  private pointAt(where: number): Point {
    const { length } = this.ruler;
    return this.ruler.pointAt(this.isRing ? where - length * Math.floor(where / length) : where);
  }
}
