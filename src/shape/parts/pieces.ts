// `--part` and `--scrap`. What lies wholly within a piece changes with it, unless it is named too.
import { range } from '../../base/columns.js';
import { type ErrorCode, SvgwireError } from '../../base/error.js';
import type { Task } from '../../base/task.js';
import { Outline } from '../../geometry/search/outline.js';
import { type Message, phrase, worded } from '../../model/message.js';
import { type Region, ringsOf } from '../../model/part.js';
import { piecesAlong } from '../map/contours.js';
import { OUTSIDE } from '../map/faces.js';
import { inward, type PlanarMap, windingsOf } from '../map/map.js';
import { ringsFrom } from '../map/rings.js';
import { regionAlong } from '../regions/combine.js';
import { mapFor, type RegionContext } from '../regions/context.js';
import type { Bounded } from './from-borders.js';
import { regionsRound } from './sheet-map.js';
import type { NamedPiece } from './sorting.js';

type Pieces = Pick<Bounded, 'regions' | 'dividers'>;

export function* withNamedPieces(
  { regions, dividers }: Pieces,
  named: readonly NamedPiece[],
  isToolpath: boolean,
  context: RegionContext,
): Task<Bounded> {
  const regionOf = regions.flatMap((region, i) => ringsOf(region).map(() => i));
  const map = yield* mapFor([...regions.flatMap(ringsOf), ...dividers], context);
  const { graph, faces } = map;
  const { order, entries } = inward(map);
  const wasPart = windingsOf(map, (owner) => owner < regionOf.length).map((winding) =>
    Number(winding > 0),
  );
  const isPart = wasPart.slice();
  const wanted = facesOf(named, map, context);
  for (const face of order) {
    if ((wanted.get(face) ?? isPart[face]) === isPart[face]) continue;
    for (const each of [face, ...facesWithin(face, map)]) isPart[each] = 1 - isPart[each];
  }

  const covering = (face: number): number[] => regionsRound({ map, regionOf }, entries, face);
  const spoilt = new Set(order.filter((face) => wasPart[face] && !isPart[face]).flatMap(covering));
  const isNew = (face: number): boolean =>
    isPart[face] === 1 && covering(face).every((i) => spoilt.has(i));
  const made = order.filter(isNew).flatMap((face) => regionOn(face, map) ?? []);
  const isScrap = (half: number): boolean => !isPart[faces.left[half]];
  const holes = new Set(
    [...wanted.keys()].filter((face) => isToolpath && !isPart[face] && liesAlone(face, map)),
  );
  const dividesScrap = (half: number): boolean => isScrap(half) && !holes.has(faces.left[half]);
  return {
    regions: [...regions.filter((_, i) => !spoilt.has(i)), ...made].sort(
      (a, b) => a.outline.pathId - b.outline.pathId,
    ),
    slugs: [...holes].flatMap((face) => regionOn(face, map) ?? []),
    dividers: piecesAlong(graph, (edge) => dividesScrap(2 * edge) && dividesScrap(2 * edge + 1)),
  };
}

/** Scrap that has only the bare sheet beside it is a hole in that sheet. */
const liesAlone = (face: number, { faces }: PlanarMap): boolean =>
  faces.borders.of(face).every((half) => faces.left[half ^ 1] === OUTSIDE);

/** 1 for each face that is to be a part, and 0 for scrap. */
function facesOf(
  named: readonly NamedPiece[],
  { faces, graph }: PlanarMap,
  { warnings }: RegionContext,
): Map<number, number> {
  const wanted = new Map<number, number>();
  const refuse = (code: ErrorCode, message: Message): never => {
    throw new SvgwireError(code, worded(warnings.placed(message)));
  };
  const lines = new Outline(graph.contours.map(({ contour }) => contour));
  for (const { kind, at } of named) {
    const face = faces.faceAt(at);
    const isPart = Number(kind === 'part');
    if (lines.touches(at, graph.tolerance)) {
      refuse(
        'bad-option',
        phrase`--${kind} names ${at}, which is on a line. Give a place inside the piece.`,
      );
    }
    if (face === OUTSIDE) {
      refuse(
        'no-match',
        phrase`--${kind} names ${at}, but no cut encloses that place. If its edges are loose, --heal joins them.`,
      );
    }
    if (wanted.get(face) === 1 - isPart) {
      refuse(
        'bad-option',
        phrase`--part and --scrap both name the piece at ${at}. Give one of them.`,
      );
    }
    wanted.set(face, isPart);
  }
  return wanted;
}

/** Those that the outside reaches only across this one. */
function facesWithin(face: number, { faces }: PlanarMap): number[] {
  const reached = new Set([face, OUTSIDE]);
  for (const each of reached) {
    if (each !== face) for (const half of faces.borders.of(each)) reached.add(faces.left[half ^ 1]);
  }
  return range(0, faces.count).filter((each) => !reached.has(each));
}

function regionOn(face: number, map: PlanarMap): Region | undefined {
  const rings = ringsFrom(map, map.faces.borders.of(face));
  return regionAlong(
    map,
    rings.sort((a, b) => map.faces.areaWithin(b) - map.faces.areaWithin(a)),
  );
}
