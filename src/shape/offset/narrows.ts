// The places where a region's border comes near itself: across material, or across a gap.
//
// At such a place the distance is least, so both sides are level or draw back from it. The sides
// of a corner, or of a tooth, come ever nearer toward its tip, and have no such place.

import { Sets } from '../../base/columns.js';
import { groupBy, leastBy } from '../../base/lists.js';
import { largest } from '../../base/numbers.js';
import { forEach, type Task } from '../../base/task.js';
import { PARAMETER_NOISE } from '../../base/tolerances.js';
import { pointBox } from '../../geometry/box.js';
import { chain } from '../../geometry/contour.js';
import { type Curve, cutAt, line, pointAt, tangentAt } from '../../geometry/curve.js';
import { axisTurns, chordDeviation, curveBounds } from '../../geometry/extent.js';
import { distanceBetweenChords, nearest } from '../../geometry/nearest.js';
import {
  cross,
  distance,
  dot,
  lerp,
  type Point,
  radians,
  subtract,
  times,
  turn,
  unit,
} from '../../geometry/point.js';
import { leastAt } from '../../geometry/roots.js';
import { BoxIndex } from '../../geometry/search/box-index.js';
import { crossings } from '../../geometry/search/meeting.js';
import type { DrawnContour } from '../../model/drawn.js';
import { CurveTable } from '../map/table.js';

export interface Narrow {
  readonly across: 'material' | 'gap';
  readonly at: Point;
  readonly width: number;
  readonly rings: readonly [number, number];
  /** The shorter way along the border from one side to the other. */
  readonly way: number;
  /** Set for the mouth of a notch that goes on narrowing. */
  readonly tapers: boolean;
}

/** Sides that close in by less than this are level. Long ones stay narrow though they taper more. */
const LEVEL = { short: Math.sin(radians(1.5)), long: Math.sin(radians(3)) };
/** A notch's mouth has corners at least this sharp, and sides at least this steep. */
const MOUTH = radians(20);
const SEEDS = [0.1, 0.5, 0.9];
/** Of the parameter. A shorter piece of a curve would have no sure direction. */
const LEAST_PIECE = 1e-3;
/** In mm. Places whose widths differ by less are equally narrow. */
const TIE = 1e-6;
/** The sine of the angle within which two lines face each other all along. */
const PARALLEL = 1e-3;
/** The part of a line across that is clear of the two sides themselves. */
const BETWEEN_SIDES = [0.02, 0.98];

/** A place on a curve of the table. */
interface Spot {
  readonly curve: number;
  readonly t: number;
}

interface Candidate extends Narrow {
  readonly pair: string;
  /** For two level lines, the middle of the stretch where they face each other. */
  readonly middle?: Point;
}

/** The rings have their material on the left. Each feature is given once, where it is narrowest. */
export function* narrowsIn(
  rings: readonly DrawnContour[],
  limit: number,
  tolerance: number,
  compares: (ring: number, other: number) => boolean = () => true,
): Task<Narrow[]> {
  const table = new CurveTable(rings.map(inQuarters));
  const gauge = new Gauge(table, limit, tolerance);
  const found: Candidate[] = [];
  yield* forEach('measuring', table.curves, (curve, a) => {
    const near = table.index.indicesNear(curveBounds(curve), limit);
    for (const b of near) {
      if (b < a && compares(table.owners[a], table.owners[b])) found.push(...gauge.between(a, b));
    }
  });
  return [...groupBy(found, ({ across, rings: own }) => `${across} ${own}`).values()].flatMap(
    (group) => narrowestOfEach(group, limit),
  );
}

/** A curve that turns far could come near itself. */
function inQuarters(drawn: DrawnContour): DrawnContour {
  const isInside = (t: number): boolean => t > LEAST_PIECE && t < 1 - LEAST_PIECE;
  const curves = drawn.contour.curves.flatMap((curve) =>
    cutAt(curve, axisTurns(curve).filter(isInside)),
  );
  return { ...drawn, contour: chain(curves, 'z') };
}

function narrowestOfEach(found: readonly Candidate[], limit: number): Narrow[] {
  const features = new Sets(found.length);
  const index = new BoxIndex(found, ({ at }) => pointBox(at));
  const firsts = new Map<string, number>();
  found.forEach(({ at, pair }, i) => {
    features.join(i, firsts.get(pair) ?? i);
    firsts.set(pair, i);
    for (const other of index.indicesNear(pointBox(at), limit)) features.join(i, other);
  });
  const costOf = ({ width, tapers }: Candidate): number => width + (tapers ? limit : 0);
  const lengthOf = ({ at, middle = at }: Candidate): number => distance(at, middle);
  return [...groupBy(found.keys(), (i) => features.find(i)).values()].flatMap((feature) => {
    const own = feature.map((i) => found[i]);
    // Of places that are equally narrow, the longest stretch speaks for the feature.
    const best = leastBy(own, (each) => costOf(each) - TIE * Math.atan(lengthOf(each)));
    // A round end is as narrow as its slot, but says nothing of how deep that is.
    const way = largest(own, (each) => (each.tapers === best?.tapers ? each.way : 0));
    return best ? { ...best, way, at: best.middle ?? best.at } : [];
  });
}

class Gauge {
  constructor(
    private readonly table: CurveTable,
    private readonly limit: number,
    private readonly tolerance: number,
  ) {}

  between(a: number, b: number): Candidate[] {
    const one = this.table.curves[a];
    const other = this.table.curves[b];
    const bulge = chordDeviation(one) + chordDeviation(other);
    if (distanceBetweenChords(one.from, one.to, other.from, other.to) > this.limit + bulge) {
      return [];
    }
    return approaches(one, other).flatMap(
      ([s, t]) => this.measured({ curve: a, t: s }, { curve: b, t }) ?? [],
    );
  }

  private measured(p: Spot, q: Spot): Candidate | undefined {
    const { curves, owners } = this.table;
    const from = pointAt(curves[p.curve], p.t);
    const to = pointAt(curves[q.curve], q.t);
    const width = distance(from, to);
    const way = this.table.wayBetween(p.curve, p.t, q.curve, q.t);
    if (width >= this.limit || way < width + 2 * this.tolerance) return undefined;
    const rings = [owners[p.curve], owners[q.curve]] as const;
    const found = {
      width,
      way,
      rings,
      pair: `${p.curve} ${q.curve}`,
      at: lerp(from, to, 0.5),
      middle: middleOf(curves[p.curve], curves[q.curve]),
    };
    if (width <= this.tolerance) {
      return way === Infinity ? { ...found, across: 'material', tapers: false } : undefined;
    }

    const toward = unit(subtract(to, from));
    const sides = [this.sideAt(p, toward), this.sideAt(q, times(toward, -1))];
    const across = sides[0].facesMaterial ? 'material' : 'gap';
    const level = way > 6 * this.limit ? LEVEL.long : LEVEL.short;
    const tapers = sides.some(({ closing }) => closing > level);
    const isMouth =
      across === 'gap' && sides.every(({ juts, closing }) => juts && closing < Math.cos(MOUTH));
    if (sides[0].facesMaterial !== sides[1].facesMaterial || (tapers && !isMouth)) return undefined;
    return this.isClear(from, to) ? { ...found, across, tapers } : undefined;
  }

  /** `closing` is how fast the border nears the other side, going from here the way that it does most. */
  private sideAt(
    { curve, t }: Spot,
    toward: Point,
  ): { facesMaterial: boolean; closing: number; juts: boolean } {
    const { table } = this;
    const owner = table.owners[curve];
    const beside = (step: number): Curve =>
      table.curves[table.curveAt(owner, curve - table.firsts[owner] + table.sizeOf(owner) + step)];
    const own = tangentAt(table.curves[curve], t);
    const wayIn = t < PARAMETER_NOISE ? tangentAt(beside(-1), 1) : own;
    const wayOut = t > 1 - PARAMETER_NOISE ? tangentAt(beside(1), 0) : own;
    const bend = turn(wayIn, wayOut);
    const isLeft = [wayIn, wayOut].map((way) => cross(way, toward) > 0);
    return {
      facesMaterial: bend > 0 ? isLeft.every(Boolean) : isLeft.some(Boolean),
      closing: Math.max(dot(wayOut, toward), -dot(wayIn, toward)),
      juts: bend > MOUTH,
    };
  }

  private isClear(from: Point, to: Point): boolean {
    const inner = line(lerp(from, to, BETWEEN_SIDES[0]), lerp(from, to, BETWEEN_SIDES[1]));
    return this.table.index
      .near(curveBounds(inner))
      .every((curve) => crossings(inner, curve).length === 0);
  }
}

/** The parameters at which two curves may be nearest: from each end, and for curved ones between. */
function approaches(a: Curve, b: Curve): [number, number][] {
  const onB = (s: number): number => nearest(b, pointAt(a, s)).t;
  const onA = (t: number): number => nearest(a, pointAt(b, t)).t;
  const settled = (seed: number): [number, number] => {
    const apart = (s: number): number => nearest(b, pointAt(a, s)).distance;
    const s = leastAt(apart, Math.max(0, seed - 0.3), Math.min(1, seed + 0.3));
    return [s, onB(s)];
  };
  const inner = a.kind === 'line' && b.kind === 'line' ? [] : SEEDS.map(settled);
  return [[0, onB(0)], [1, onB(1)], [onA(0), 0], [onA(1), 1], ...inner];
}

/** Halfway along the stretch where two level lines face each other. */
function middleOf(a: Curve, b: Curve): Point | undefined {
  if (a.kind !== 'line' || b.kind !== 'line') return undefined;
  if (Math.abs(cross(tangentAt(a, 0), tangentAt(b, 0))) > PARALLEL) return undefined;
  const point = pointAt(a, (nearest(a, b.from).t + nearest(a, b.to).t) / 2);
  return lerp(point, pointAt(b, nearest(b, point).t), 0.5);
}
