// The loose ends of open contours, and the nodes at which they touch.
//
// Piece k has the ends 2k and 2k + 1. Pieces are numbered from left to right, so nothing that is
// built on them depends on the order or the directions in the file.

import { Buckets, Column } from '../../base/columns.js';
import { leastBy } from '../../base/lists.js';
import { LEAST_TOLERANCE, type Tolerances } from '../../base/tolerances.js';
import { centerOf } from '../../geometry/box.js';
import {
  canClose,
  type Contour,
  contourBounds,
  contourLength,
  endOf,
  isClosed,
  isDot,
  reverseContour,
} from '../../geometry/contour.js';
import { hasLength, pointAt, roughLength } from '../../geometry/curve.js';
import { comparePoints, type Point, subtract, unit } from '../../geometry/point.js';
import type { Source } from '../../model/drawing.js';
import type { DrawnContour } from '../../model/drawn.js';
import { Nodes } from './build/nodes.js';

/** In mm. An end's direction is taken this far in, which tells tangent curves apart. */
const WAY_IN = 0.1;

const isPiece = ({ contour }: DrawnContour): boolean => !isClosed(contour) && !isDot(contour);

export class Joints {
  /** How many ends there are. */
  readonly count: number;
  readonly nodeOf: Int32Array;
  readonly atNode: Buckets;
  /** For each end, twice its contour's number, and one more unless the contour starts there. */
  private readonly places: Int32Array;
  /** x and y of each end in turn. Going through the contours would miss the cache at every step. */
  private readonly xy: Float64Array;
  private readonly lengths: Float64Array;
  private readonly keys: Int32Array;
  private index?: { readonly reach: number; readonly ends: Nodes };

  /** Only ends of one key touch. */
  constructor(
    readonly contours: readonly DrawnContour[],
    tolerance: number,
    keyOf: (drawn: DrawnContour) => unknown = () => 0,
  ) {
    const firsts = leftEnds(contours);
    this.count = 2 * firsts.length;
    this.places = new Int32Array(this.count).map((_, end) => firsts[end >> 1] ^ (end & 1));
    this.xy = new Float64Array(2 * this.count);
    this.places.forEach((place, end) => {
      const { x, y } = pointIn(contours, place);
      this.xy[2 * end] = x;
      this.xy[2 * end + 1] = y;
    });
    this.lengths = new Float64Array(firsts.length).map((_, piece) =>
      contourLength(this.drawnOf(2 * piece).contour),
    );
    const numbers = new Map<unknown, number>();
    this.keys = firsts.map((place) => {
      const key = keyOf(contours[place >> 1]);
      if (!numbers.has(key)) numbers.set(key, numbers.size);
      return numbers.get(key) ?? 0;
    });
    this.nodeOf = this.gathered(tolerance);
    this.atNode = new Buckets(this.count, this.nodeOf);
  }

  ownerOf(end: number): number {
    return this.places[end] >> 1;
  }

  drawnOf(end: number): DrawnContour {
    return this.contours[this.ownerOf(end)];
  }

  /** The end's piece, as it runs from that end. */
  contourFrom(end: number): Contour {
    const { contour } = this.drawnOf(end);
    return this.isStart(end) ? contour : reverseContour(contour);
  }

  isStart(end: number): boolean {
    return (this.places[end] & 1) === 0;
  }

  /** Of the end's piece. */
  lengthOf(end: number): number {
    return this.lengths[end >> 1];
  }

  pointOf(end: number): Point {
    return { x: this.xy[2 * end], y: this.xy[2 * end + 1] };
  }

  apart(a: number, b: number): number {
    const { xy } = this;
    return Math.sqrt((xy[2 * a] - xy[2 * b]) ** 2 + (xy[2 * a + 1] - xy[2 * b + 1]) ** 2);
  }

  /** How many ends meet at this one's node, itself among them. */
  degreeOf(end: number): number {
    return this.atNode.sizeOf(this.nodeOf[end]);
  }

  /** The way into the piece. */
  inward(end: number): Point {
    const { curves } = this.drawnOf(end).contour;
    const isStart = this.isStart(end);
    const curve = (isStart ? curves.find(hasLength) : curves.findLast(hasLength)) ?? curves[0];
    const step = Math.min(0.5, WAY_IN / roughLength(curve));
    return unit(subtract(pointAt(curve, isStart ? step : 1 - step), this.pointOf(end)));
  }

  /** The other ends of its key within reach, in order. */
  near(end: number, reach: number): number[] {
    const found: number[] = [];
    this.endsWithin(reach).each(this.pointOf(end), (other, apart) => {
      if (other !== end && apart <= reach && this.mayMeet(end, other, apart)) found.push(other);
    });
    return found.length > 1 ? [...new Set(found)].sort((a, b) => a - b) : found;
  }

  nearestOf(end: number, others: readonly number[]): number | undefined {
    return leastBy(others, (other) => this.apart(end, other));
  }

  /** For the start and the end of each contour, its node or -1. */
  nodesByContour(): Int32Array {
    const nodes = new Int32Array(2 * this.contours.length).fill(-1);
    this.places.forEach((place, end) => {
      nodes[place] = this.nodeOf[end];
    });
    return nodes;
  }

  /** Each end as a node, so that those within reach of a point are quick to find. */
  private endsWithin(reach: number): Nodes {
    if (this.index?.reach !== reach) {
      this.index = { reach, ends: new Nodes(Math.max(reach, LEAST_TOLERANCE), this.count) };
      for (let end = 0; end < this.count; end++) this.index.ends.add(this.pointOf(end));
    }
    return this.index.ends;
  }

  /** A short piece's own ends are near, but have no gap between them. */
  private mayMeet(a: number, b: number, apart: number): boolean {
    if (b !== (a ^ 1)) return this.keys[a >> 1] === this.keys[b >> 1];
    return this.lengthOf(a) > 3 * apart && canClose(this.drawnOf(a).contour.curves);
  }

  /** A node is known by its first end. Short pieces are judged at their own scale. */
  private gathered(tolerance: number): Int32Array {
    const nodes = new Nodes(Math.max(tolerance, LEAST_TOLERANCE), this.count);
    const founders = new Column(Int32Array);
    return this.places.map((_, end) => {
      const touches = (node: number, apart: number): boolean => {
        const other = founders.values[node];
        const reach = Math.min(tolerance, this.lengthOf(end) / 3, this.lengthOf(other) / 3);
        return apart <= reach && this.mayMeet(end, other, apart);
      };
      const node = nodes.nearest(this.pointOf(end), touches);
      if (node >= 0) return founders.values[node];
      nodes.add(this.pointOf(end));
      founders.push(end);
      return end;
    });
  }
}

/** The joints as healing sees them: ends further apart than the gap never touch. */
export const jointsIn = (
  contours: readonly DrawnContour[],
  { close, gap }: Tolerances,
  keyOf: (source: Source) => unknown,
): Joints => new Joints(contours, Math.min(close, gap), ({ source }) => keyOf(source));

function pointIn(contours: readonly DrawnContour[], place: number): Point {
  const { contour } = contours[place >> 1];
  return place & 1 ? endOf(contour) : contour.start;
}

/** The place of each piece's left end, from left to right. */
function leftEnds(contours: readonly DrawnContour[]): Int32Array {
  const at = (place: number): Point => pointIn(contours, place);
  const middleOf = (place: number): Point => centerOf(contourBounds(contours[place >> 1].contour));
  const places = new Column(Int32Array);
  // Comparing from one flat array keeps a large sort out of main memory.
  const xs = new Float64Array(contours.length);
  contours.forEach((drawn, i) => {
    if (!isPiece(drawn)) return;
    const place = 2 * i + Number(comparePoints(at(2 * i), at(2 * i + 1)) > 0);
    places.push(place);
    xs[i] = at(place).x;
  });
  return places
    .done()
    .sort(
      (a, b) =>
        xs[a >> 1] - xs[b >> 1] ||
        comparePoints(at(a), at(b)) ||
        comparePoints(at(a ^ 1), at(b ^ 1)) ||
        comparePoints(middleOf(a), middleOf(b)) ||
        a - b,
    );
}
