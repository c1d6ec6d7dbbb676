// From borders to regions, by what lies in what.

import { sum } from '../../base/numbers.js';
import type { Task } from '../../base/task.js';
import { isFlat, signedArea } from '../../geometry/area.js';
import { contourBounds } from '../../geometry/contour.js';
import { BoxIndex } from '../../geometry/search/box-index.js';
import type { DrawnContour } from '../../model/drawn.js';
import { nameAndPlace } from '../../model/finding.js';
import { phrase } from '../../model/message.js';
import type { Region } from '../../model/part.js';
import { contourAlong, piecesAlong } from '../map/contours.js';
import type { PlanarMap } from '../map/map.js';
import { combine, unionOf } from '../regions/combine.js';
import { type RegionContext, warn } from '../regions/context.js';
import { reversed, withoutSpecks } from '../regions/region.js';
import type { Border } from './borders.js';
import { outlinesOf } from './enclosed.js';

export interface Bounded {
  readonly regions: Region[];
  /** Each hole whose outline stays loose or is not drawn, as the piece that falls out of it. */
  readonly slugs: Region[];
  /** The lines that have scrap on both sides, such as those that divide a hole. */
  readonly dividers: DrawnContour[];
}

export function* regionsWithin(
  map: PlanarMap,
  borders: readonly Border[],
  staysLoose: boolean,
  context: RegionContext,
): Task<Bounded> {
  const isLoose = (i: number): boolean => staysLoose && borders[i].faces !== undefined;
  const outlines = outlinesOf(map, borders);
  const inRegions = new Set(
    outlines.flatMap(({ outline, holes }) => (isLoose(outline) ? [] : holes)),
  );
  const regions: Region[][] = [];
  const slugs: Region[][] = [];
  const frames = new Set<Border>();
  for (const { outline, holes } of outlines) {
    const own = holes.filter((i) => !isLoose(i) && !(isLoose(outline) && inRegions.has(i)));
    const inner = own.map((i) => borders[i]);
    if (isLoose(outline)) slugs.push(yield* slugsOf(inner, context));
    else {
      regions.push(yield* regionsIn(map, borders[outline], inner, context));
      if (regions[regions.length - 1].length === 0 && inner.length > 0) {
        frames.add(borders[outline]);
      }
    }
  }
  if (frames.size === 0) {
    const holes = staysLoose ? [] : [...inRegions].map((i) => borders[i]);
    return { regions: regions.flat(), slugs: slugs.flat(), dividers: dividersIn(map, holes) };
  }

  // Tiles that fill an outline are the parts, and it is their border drawn again.
  for (const { drawn } of frames) {
    const where = nameAndPlace(drawn);
    const message = phrase`${where} only repeats the edges of the parts that fill it.`;
    warn(context, 'drawn-twice', drawn, message);
  }
  const others = borders.filter((each) => !frames.has(each));
  return yield* regionsWithin(map, others, staysLoose, context);
}

function dividersIn({ graph }: PlanarMap, holes: readonly Border[]): DrawnContour[] {
  const edges = new Set(holes.flatMap(({ faces = [] }) => faces.flat().map((half) => half >> 1)));
  for (const { ring } of holes) for (const half of ring) edges.delete(half >> 1);
  return edges.size > 0 ? piecesAlong(graph, (edge) => edges.has(edge)) : [];
}

const cleaned = ({ drawn }: Border, context: RegionContext): DrawnContour =>
  withoutSpecks(drawn, context.closeTolerance);

function slugsOf(holes: readonly Border[], context: RegionContext): Task<Region[]> {
  return unionOf(
    holes.map((hole) => ({ outline: cleaned(hole, context), holes: [] })),
    context,
  );
}

function* regionsIn(
  map: PlanarMap,
  outline: Border,
  inner: readonly Border[],
  context: RegionContext,
): Task<Region[]> {
  const { graph } = map;
  const isAlone = ({ ring }: Border): boolean => graph.isAlone(graph.ownersOf(ring[0])[0]);
  const holes = inner.map((hole) => cleaned(hole, context));
  const faces = facesOf(map, outline).map((face) => withoutSpecks(face, context.closeTolerance));
  const host = outline.isHole ? undefined : outline.host;
  const own = host?.holes ?? [];
  if (faces.length !== 1 || !inner.every(isAlone)) {
    return yield* pierced(faces, [...own.map(reversed), ...holes], context);
  }
  return [{ outline: host?.outline ?? faces[0], holes: [...own, ...holes.map(reversed)] }];
}

function facesOf({ graph }: PlanarMap, { drawn, faces = [] }: Border): DrawnContour[] {
  if (faces.length < 2) return [drawn];
  return faces
    .flatMap((face) => contourAlong(graph, face, true) ?? [])
    .filter(({ contour }) => !isFlat(contour, graph.tolerance));
}

/** Holes may overlap each other, touch their outline, or lie across two faces. */
function* pierced(
  faces: readonly DrawnContour[],
  holes: readonly DrawnContour[],
  context: RegionContext,
): Task<Region[]> {
  const index = new BoxIndex(holes, ({ contour }) => contourBounds(contour));
  const regions: Region[][] = [];
  for (const outline of faces) {
    const near = index.indicesNear(contourBounds(outline.contour)).sort((a, b) => a - b);
    const tool = near.map((i) => holes[i]);
    const area = signedArea(outline.contour);
    const bounds = [area - sum(tool, ({ contour }) => signedArea(contour)), area] as const;
    regions.push(
      tool.length > 0
        ? yield* combine({ subject: [outline], rule: 'positive', tool, bounds }, context)
        : [{ outline, holes: [] }],
    );
  }
  const lost = faces.filter((_, i) => regions[i].length === 0);
  for (const face of lost.length < faces.length ? lost : []) {
    const where = nameAndPlace(face);
    warn(context, 'lost-part', face, phrase`the holes in ${where} leave nothing of it.`);
  }
  return regions.flat();
}
