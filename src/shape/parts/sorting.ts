// Sorts contours by their paint: into filled regions, unfilled rings, and lines.

import { groupBy } from '../../base/lists.js';
import { sum } from '../../base/numbers.js';
import { flatMap, type Task } from '../../base/task.js';
import { contourLength, isClosed, isDot } from '../../geometry/contour.js';
import { roughLength } from '../../geometry/curve.js';
import type { Point } from '../../geometry/point.js';
import type { Source } from '../../model/drawing.js';
import type { DrawnContour } from '../../model/drawn.js';
import { nameAndPlace } from '../../model/finding.js';
import { phrase } from '../../model/message.js';
import { isWhite } from '../../model/paint.js';
import { type Region, ringsOf } from '../../model/part.js';
import { openFills } from '../heal/open-fills.js';
import { piecesOf } from '../map/contours.js';
import { graphOf } from '../map/map.js';
import { combine } from '../regions/combine.js';
import { type RegionContext, warn } from '../regions/context.js';
import { asClosed, withoutSpecks } from '../regions/region.js';
import { withWhiteHoles } from './white.js';

/**
 * What a job makes of a shape with a fill and a stroke. It follows the stroke, or takes the area, or
 * hatches the area and follows the stroke too.
 */
export type Wanted = 'lines' | 'areas' | 'both';

export interface BuildOptions {
  /** Whether loose edges are cut as drawn, and so bound no region. */
  readonly staysLoose?: boolean;
  /** Set for a toolpath: the same for shapes that one pass may cut together. */
  readonly keyOf?: (source: Source) => unknown;
  readonly wants: Wanted;
  /** Whether each fill is already just what is seen of it, so that nothing more cuts it. */
  readonly asPainted?: boolean;
  readonly gap: number;
  readonly pieces?: readonly NamedPiece[];
}

/** What the user says of the piece at a place. */
export interface NamedPiece {
  readonly kind: 'part' | 'scrap';
  readonly at: Point;
}

export interface Sorted {
  readonly filled: readonly Region[];
  readonly rings: readonly DrawnContour[];
  readonly lines: readonly DrawnContour[];
  /** What is drawn, but bounds nothing: slits in closed contours, and strokes beside their fill. */
  readonly marks: readonly DrawnContour[];
}

/** In mm. A shorter one is only a sharp tip. */
const LEAST_SLIT = 0.1;

export const isRing = ({ contour }: DrawnContour): boolean => isClosed(contour) && !isDot(contour);

const isFilled = (drawn: DrawnContour): boolean =>
  isRing(drawn) && drawn.source.fill !== undefined && !drawn.joined;

export function* sortedByPaint(
  given: readonly DrawnContour[],
  options: BuildOptions,
  context: RegionContext,
): Task<Sorted> {
  const all = withFillsClosed(given, options, context.closeTolerance);
  const isMark = ({ source }: DrawnContour): boolean => source.shows === 'stroke';
  const contours = all
    .filter((drawn) => !isMark(drawn))
    .map((drawn) => (isRing(drawn) ? withoutSpecks(drawn, context.closeTolerance) : drawn));

  const slits: DrawnContour[] = [];
  const shapes = groupBy(contours.filter(isFilled), ({ pathId }) => pathId).values();
  const areas = yield* flatMap(shapes, (shape) => resolved(shape, slits, context));
  const filled = yield* withWhiteHoles(areas, context);
  // White with a stroke looks like no fill at all, and is what Illustrator starts with.
  const isPaper = ({ outline: { source } }: Region): boolean =>
    isWhite(source) && source.stroke !== undefined;

  const rings = [filled.filter(isPaper).flatMap(ringsOf)];
  for (const drawn of contours.filter((each) => isRing(each) && !isFilled(each))) {
    rings.push(
      drawn.joined ? [drawn] : (yield* resolved([drawn], slits, context)).flatMap(ringsOf),
    );
  }
  return {
    filled: filled.filter((region) => !isPaper(region)),
    rings: rings.flat().sort((a, b) => a.pathId - b.pathId),
    lines: contours.filter((drawn) => !isRing(drawn)),
    marks: [...all.filter(isMark), ...slits],
  };
}

/** A tool never follows a line that a stroke leaves out, but hatching still fills the area. */
function withFillsClosed(
  contours: readonly DrawnContour[],
  { gap, keyOf, wants }: BuildOptions,
  close: number,
): readonly DrawnContour[] {
  const open = openFills(contours, { close, gap });
  if (open.size === 0) return contours;
  const stroked = [...open].filter(({ source }) => source.stroke !== undefined);
  const split = new Set(wants === 'both' ? stroked.map(({ pathId }) => pathId) : []);
  return contours.flatMap((drawn) => {
    const { source } = drawn;
    const showing = (shows: Source['shows']): DrawnContour => ({
      ...drawn,
      source: { ...source, shows },
    });
    if (split.has(drawn.pathId) && (open.has(drawn) || isRing(drawn))) {
      return [asClosed(showing('fill')), showing('stroke')];
    }
    return open.has(drawn) && !(keyOf && source.stroke !== undefined) ? asClosed(drawn) : drawn;
  });
}

/** Adds to `slits` each stretch that a stroke runs along and back, which no region has. */
function* resolved(
  subject: readonly DrawnContour[],
  slits: DrawnContour[],
  context: RegionContext,
): Task<Region[]> {
  const [first] = subject;
  const regions = yield* combine({ subject, rule: first.source.fillRule }, context);
  const isLine = first.source.stroke !== undefined && first.source.shows !== 'fill';
  const isWhole = regions.length === 1 && subject.length === 1 && regions[0].outline === first;
  const own =
    isLine && !isWhole && isShorter(regions, subject) ? yield* slitsOf(subject, context) : [];
  for (const slit of own) slits.push(slit);
  if (regions.length + own.length === 0) {
    const where = nameAndPlace(first);
    warn(context, 'no-area', first, phrase`${where} encloses nothing, and is left out.`);
  }
  return regions;
}

function isShorter(regions: readonly Region[], subject: readonly DrawnContour[]): boolean {
  const lengthOf = (rings: readonly DrawnContour[]): number =>
    sum(rings, ({ contour }) => sum(contour.curves, roughLength));
  return lengthOf(regions.flatMap(ringsOf)) < lengthOf(subject) - LEAST_SLIT;
}

function* slitsOf(subject: readonly DrawnContour[], context: RegionContext): Task<DrawnContour[]> {
  const { operation: stage, closeTolerance: tolerance } = context;
  const graph = yield* graphOf(subject, { stage, tolerance, crossings: 'none' });
  const isSlit = (leg: number): boolean => {
    const [first, second] = graph.legs.of(graph.halves[leg] >> 1);
    return leg === first && graph.halves[second] === (graph.halves[first] ^ 1);
  };
  return subject
    .flatMap((_, owner) => piecesOf(graph, owner, isSlit))
    .filter(({ contour }) => contourLength(contour) > LEAST_SLIT);
}
