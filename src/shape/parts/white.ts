// An opaque white fill over a darker one is a hole in it, and no part.

import { sum } from '../../base/numbers.js';
import type { Task } from '../../base/task.js';
import { contourBounds } from '../../geometry/contour.js';
import { BoxIndex } from '../../geometry/search/box-index.js';
import { nameOf } from '../../model/drawing.js';
import type { DrawnContour } from '../../model/drawn.js';
import { phrase } from '../../model/message.js';
import { hides, isWhite } from '../../model/paint.js';
import { type Region, ringsOf } from '../../model/part.js';
import { inward, windingsOf } from '../map/map.js';
import { combine } from '../regions/combine.js';
import { mapFor, type RegionContext, warn } from '../regions/context.js';
import { areaOf, boxOfRegion } from '../regions/region.js';
import { regionsRound } from './sheet-map.js';

export function* withWhiteHoles(filled: readonly Region[], context: RegionContext): Task<Region[]> {
  const whites = filled.filter(({ outline }) => isWhite(outline.source));
  const index = new BoxIndex(whites, boxOfRegion);
  const spent = new Set<Region>();
  const regions: Region[][] = [];
  for (const region of filled) {
    const { source, pathId, contour } = region.outline;
    const near = isWhite(source) ? [] : index.near(contourBounds(contour));
    const above = near.filter(
      ({ outline }) => outline.pathId > pathId && hides(outline.source, source),
    );
    const holes = above.length > 0 ? yield* overlapping(region, above, context) : [];
    // A stroked plate that covers a smaller mark is still a plate.
    const isPlate = (white: Region): boolean =>
      white.outline.source.stroke !== undefined && areaOf(white) > areaOf(region);
    for (const white of holes) if (!isPlate(white)) spent.add(white);
    regions.push(holes.length > 0 ? yield* without(region, holes, context) : [region]);
  }
  return regions.flat().filter((region) => !spent.has(region) && !isInsideStroke(region));
}

/** What is left of a white shape once its stroke has become an area. */
const isInsideStroke = ({ outline: { source } }: Region): boolean =>
  isWhite(source) && source.shows === 'fill';

export function* overlapping(
  dark: Region,
  whites: readonly Region[],
  context: RegionContext,
): Task<Region[]> {
  const regions = [dark, ...whites];
  const regionOf = regions.flatMap((region, i) => ringsOf(region).map(() => i));
  const map = yield* mapFor(regions.flatMap(ringsOf), context);
  const { entries } = inward(map);
  const found = new Set<number>();
  windingsOf(map, (owner) => regionOf[owner] === 0).forEach((winding, face) => {
    if (winding <= 0) return;
    for (const i of regionsRound({ map, regionOf }, entries, face)) found.add(i);
  });
  return regions.filter((_, i) => i > 0 && found.has(i));
}

/** A hole without a stroke of its own is cut as its part is. */
function* without(dark: Region, holes: readonly Region[], context: RegionContext): Task<Region[]> {
  const { outline } = dark;
  const inOrder = holes.toSorted((a, b) => a.outline.pathId - b.outline.pathId);
  const area = areaOf(dark);
  const bounds = [area - sum(holes, areaOf), area] as const;
  const tool = inOrder
    .flatMap(ringsOf)
    .map((ring) => (ring.source.stroke ? ring : asEdgeOf(outline, ring)));
  const left = yield* combine({ subject: ringsOf(dark), rule: 'positive', tool, bounds }, context);
  if (left.length === 0) {
    const message = phrase`white fills leave nothing of ${nameOf(outline.source)}.`;
    warn(context, 'lost-part', outline, message);
  }
  return left;
}

/** A scope that names the hole itself still holds. */
function asEdgeOf(
  outline: DrawnContour,
  { contour, source: { scopes } }: DrawnContour,
): DrawnContour {
  if (!scopes) return { ...outline, contour };
  const inherited = outline.source.scopes ?? [];
  const source = { ...outline.source, scopes: [...new Set([...inherited, ...scopes])] };
  return { ...outline, contour, source };
}
