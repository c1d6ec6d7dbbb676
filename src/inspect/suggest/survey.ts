// What the rules know of a drawing: its closed loops, and what lies in each. Lengths are in mm.

import { groupBy } from '../../base/lists.js';
import { sum } from '../../base/numbers.js';
import { forEach, type Task } from '../../base/task.js';
import { type Tolerances, UNSEEN } from '../../base/tolerances.js';
import { TAU } from '../../geometry/arc.js';
import { isFlat, signedArea } from '../../geometry/area.js';
import { type Box, boxAround, centerOf } from '../../geometry/box.js';
import {
  close,
  closeIfEndsMeet,
  type Contour,
  contourBounds,
  contourLength,
  isClosed,
  transformContour,
} from '../../geometry/contour.js';
import { pointAt, roughLength, tangentAt } from '../../geometry/curve.js';
import type { Matrix } from '../../geometry/matrix.js';
import { turn } from '../../geometry/point.js';
import { colorOf } from '../../model/drawing.js';
import type { DrawnContour } from '../../model/drawn.js';
import { isWhite, showsFill } from '../../model/paint.js';
import type { UntrimmedShape } from '../../model/untrimmed.js';
import { Chainer, lineAlong } from '../../shape/map/chains.js';
import { ownersRound } from '../../shape/map/enclosure.js';
import { jointsIn } from '../../shape/map/joints.js';
import { inward, lineArtFrom, mapOf } from '../../shape/map/map.js';
import { asClosed } from '../../shape/regions/region.js';

/** A factor of area. Of two copies of a loop, neither holds the other. */
const LARGER = 1.001;

export interface Loop {
  /** The shape of its first piece. */
  readonly item: Item;
  readonly area: number;
  /** Without dents, as drilled holes, slots and windows are. */
  readonly isPlain: boolean;
  readonly isRound: boolean;
  /** The loops round it, the smallest first. */
  holders: readonly Loop[];
}

export interface Item {
  readonly shape: UntrimmedShape;
  readonly color: string;
  readonly box: Box;
  readonly contours: readonly DrawnContour[];
  /** Filled and unstroked. */
  readonly isFill: boolean;
  /** It shows a fill, with a stroke or without. */
  readonly isSolid: boolean;
  readonly loops: Loop[];
  /** Its contours that are in no loop. */
  readonly open: Contour[];
  /** The loops of other shapes that it lies in. */
  holders: readonly Loop[];
}

export function itemsOf(shapes: readonly UntrimmedShape[], toMm: Matrix, close: number): Item[] {
  return shapes.map((shape, pathId) => {
    const { source } = shape;
    const own = shape.contours.map((contour) =>
      closeIfEndsMeet(transformContour(contour, toMm), close),
    );
    const isSolid = showsFill({ source, contours: own }, close);
    return {
      shape,
      color: colorOf(source) ?? 'none',
      box: boxAround(own, contourBounds),
      contours: own.map((contour, subpath) => ({ contour, source, pathId, subpath })),
      isFill: isSolid && source.stroke === undefined,
      isSolid,
      loops: [],
      open: [],
      holders: [],
    };
  });
}

/** Fills in each item's loops and holders. Beside strokes, a fill counts only by where it lies. */
export function* survey(items: readonly Item[], tolerances: Tolerances): Task<void> {
  let rings = ringsAmong(strokedIn(items), tolerances);
  if (rings.size === 0) rings = ringsAmong(fillsIn(items), tolerances);
  const loops = [...rings.values()];
  const contours = [...rings.keys()];
  const maxCrossings = lineArtFrom(contours);
  const map = yield* mapOf(contours, {
    stage: 'sorting',
    tolerance: tolerances.close,
    maxCrossings,
  });
  const { graph, faces } = map;
  const { entries } = inward(map);
  const round = (face: number): Loop[] =>
    ownersRound(map, entries, face)
      .map((owner) => loops[owner])
      .sort((a, b) => a.area - b.area);

  loops.forEach((loop, owner) => {
    const route = graph.routeOf(owner);
    // An edge that it has to itself has the same others on both sides.
    const half = route.find((each) => graph.legs.sizeOf(each >> 1) === 1) ?? route[0];
    loop.holders = round(faces.left[half]).filter((other) => other.area > LARGER * loop.area);
  });
  yield* forEach('sorting', items, (item) => {
    const [loop] = item.loops;
    const curves = item.contours[0].contour.curves;
    const at =
      item.isFill || curves.length === 0
        ? centerOf(item.box)
        : pointAt(curves[curves.length >> 1], 0.5);
    const holders = loop ? loop.holders : round(faces.faceAt(at));
    item.holders = holders.filter((holder) => holder.item !== item);
  });
}

/** Closed contours, and those that healing would close. */
function ringsAmong(items: readonly Item[], tolerances: Tolerances): Map<DrawnContour, Loop> {
  const { gap } = tolerances;
  const itemOf = new Map(
    items.flatMap((item) => item.contours.map((drawn) => [drawn, item] as const)),
  );
  const rings = new Map<DrawnContour, Loop>();
  const looped = new Set<DrawnContour>();
  const add = (pieces: readonly DrawnContour[], contour: Contour): void => {
    const item = itemOf.get(pieces[0]);
    if (!item || isFlat(contour, gap)) return;
    const loop = loopOf(item, contour);
    item.loops.push(loop);
    rings.set({ ...pieces[0], contour }, loop);
    for (const piece of pieces) looped.add(piece);
  };
  const joints = jointsIn([...itemOf.keys()], tolerances, colorOf);
  for (const { entries } of new Chainer(joints, gap).loops()) {
    const pieces = entries.map((entry) => joints.drawnOf(entry));
    add(pieces, close(lineAlong(joints, entries)));
  }
  for (const [drawn, item] of itemOf) {
    if (looped.has(drawn)) continue;
    if (isClosed(drawn.contour) || item.isFill) add([drawn], asClosed(drawn).contour);
    if (!looped.has(drawn)) item.open.push(drawn.contour);
  }
  return rings;
}

function loopOf(item: Item, contour: Contour): Loop {
  const area = Math.abs(signedArea(contour));
  return { item, area, isPlain: isConvex(contour), isRound: isRound(contour), holders: [] };
}

const isRound = (contour: Contour): boolean =>
  2 * TAU * Math.abs(signedArea(contour)) > 0.95 * contourLength(contour) ** 2;

/** It turns one way only, but for noise. */
function isConvex({ curves }: Contour): boolean {
  const ways = curves
    .filter((curve) => roughLength(curve) > UNSEEN)
    .flatMap((curve) => [0, 0.25, 0.5, 0.75, 1].map((t) => tangentAt(curve, t)));
  return (
    sum([...ways.keys()], (i) => Math.abs(turn(ways.at(i - 1) ?? ways[i], ways[i]))) < 1.15 * TAU
  );
}

/** In mm². Letters have holes too, but are seldom larger than this. */
export const LETTER = 1500;

export const fillsIn = (items: readonly Item[]): Item[] => items.filter(({ isFill }) => isFill);
export const strokedIn = (items: readonly Item[]): Item[] => items.filter(({ isFill }) => !isFill);
export const byColor = (items: readonly Item[]): Map<string, Item[]> =>
  groupBy(items, ({ color }) => color);
export const isPaper = ({ shape }: Item): boolean => isWhite(shape.source);
export const isAllRound = ({ contours }: Item): boolean =>
  contours.every(({ contour }) => isRound(contour));
export const loopsOf = (items: readonly Item[]): Loop[] => items.flatMap(({ loops }) => loops);
export const areaOfAll = (loops: readonly Loop[]): number => sum(loops, ({ area }) => area);
export const shareOf = <T>(all: readonly T[], holds: (one: T) => boolean): number =>
  all.filter(holds).length / (all.length || 1);
