// Finds what lies in what, on one planar map that serves every reading.
import { isPastLimit } from '../../../base/error.js';
import { leastBy } from '../../../base/lists.js';
import { forEach, type Task } from '../../../base/task.js';
import { contains } from '../../../geometry/box.js';
import { pointAt } from '../../../geometry/curve.js';
import type { Point } from '../../../geometry/point.js';
import { BoxIndex } from '../../../geometry/search/box-index.js';
import { Enclosure } from '../../../shape/map/enclosure.js';
import { lineArtFrom, mapOf, type PlanarMap } from '../../../shape/map/map.js';
import { type Ring, simpleLoops, turnedRound } from '../../../shape/map/rings.js';
import { type Figure, isLoop, LETTER } from './figure.js';
import { placesBehindSides } from './inside.js';
import { type Joined, networksAmong } from './networks.js';

/** A factor of area. Of two copies of a loop, neither holds the other. */
const LARGER = 1.001;
/** In mm². A smaller fill holds no part, so it need not be on the map. */
const SMALL_FILL = LETTER / 4;

/** The figures, the largest first, with their holders. It throws where loops cross too often. */
export function* survey(given: readonly Figure[], tolerance: number): Task<Figure[]> {
  const weighty = given.filter(
    ({ style, area }) => style.stroke !== undefined || area > SMALL_FILL,
  );
  const { map, mapped } = yield* mapAmong(weighty, tolerance);
  const networks = networksAmong(map, mapped);
  const figureOn = [...mapped];
  for (const { figure, owners } of networks) for (const owner of owners) figureOn[owner] = figure;
  const isMapped = new Set(mapped);
  const figures = [...new Set(figureOn), ...given.filter((figure) => !isMapped.has(figure))];
  figures.sort((a, b) => b.area - a.area);

  const rings = ringsOf(map, mapped, networks, figureOn);
  yield* findHolders(figures, map, rings);
  findHoldersAmongFills(figures.filter((figure) => isLoop(figure) && !rings.has(figure)));
  findContacts(map, figureOn);
  return figures;
}

/** Line art has too many crossings, but may still lie on parts. */
function* mapAmong(
  figures: readonly Figure[],
  tolerance: number,
): Task<{ map: PlanarMap; mapped: readonly Figure[] }> {
  const contours = figures.map(({ pieces, contour }) => ({
    ...pieces[0],
    // Each has a source of its own, by which a network finds its style.
    source: { ...pieces[0].source },
    contour,
    joined: pieces.length > 1,
  }));
  try {
    const map = yield* mapOf(contours, {
      stage: 'sorting',
      tolerance,
      maxCrossings: lineArtFrom(contours),
    });
    return { map, mapped: figures };
  } catch (error) {
    if (!isPastLimit(error) || figures.every(isLoop)) throw error;
    return yield* mapAmong(figures.filter(isLoop), tolerance);
  }
}

function ringsOf(
  { graph, faces }: PlanarMap,
  mapped: readonly Figure[],
  networks: readonly Joined[],
  figureOn: readonly Figure[],
): Map<Figure, Ring> {
  const rings = new Map(networks.map(({ figure, ring }) => [figure, ring]));
  mapped.forEach((figure, owner) => {
    if (!isLoop(figure) || figureOn[owner] !== figure) return;
    const ring = leastBy(
      simpleLoops(graph, graph.routeOf(owner)),
      (own) => -Math.abs(faces.areaWithin(own)),
    );
    if (ring) rings.set(figure, faces.areaWithin(ring) > 0 ? ring : turnedRound(ring));
  });
  return rings;
}

function findHolders(
  figures: readonly Figure[],
  map: PlanarMap,
  rings: ReadonlyMap<Figure, Ring>,
): Task<void> {
  const loops = [...rings.keys()];
  const places = new Map(loops.map((loop, i) => [loop, i]));
  const enclosure = new Enclosure(map, [...rings.values()]);
  const done = new Set<Figure>();
  return forEach('sorting', figures, (figure) => {
    const place = places.get(figure);
    const found =
      place === undefined
        ? enclosure.holdersAt(spotOf(figure))
        : enclosure.holdersOf(place, () => true);
    const round = found.map((i) => loops[i]).filter((loop) => done.has(loop));
    const all = new Set([...round, ...round.flatMap(({ holders }) => holders)]);
    const isLarger = ({ area }: Figure): boolean => area > LARGER * figure.area;
    figure.holders = [...all].filter(isLarger).sort((a, b) => a.area - b.area);
    figure.twins = [...all].filter((loop) => !isLarger(loop));
    done.add(figure);
  });
}

/** A fill's edge may lie along a part's, so it counts by its inside. */
function spotOf(figure: Figure): Point {
  const { start, curves } = figure.contour;
  if (isLoop(figure)) return placesBehindSides(figure.contour)[0];
  return curves.length > 0 ? pointAt(curves[curves.length >> 1], 0.4) : start;
}

/** Those off the map are letters and the like, whose boxes show well enough what is a hole in which. */
function findHoldersAmongFills(fills: readonly Figure[]): void {
  const index = new BoxIndex(fills, ({ box }) => box);
  for (const fill of fills) {
    const round = index
      .near(fill.box)
      .filter(({ box, area }) => area > LARGER * fill.area && contains(box, fill.box));
    if (round.length > 0) {
      fill.holders = [...round, ...fill.holders].sort((a, b) => a.area - b.area);
    }
  }
}

function findContacts({ graph }: PlanarMap, figureOn: readonly Figure[]): void {
  for (let node = 0; node < graph.nodes.count; node++) {
    if (graph.legEnds[node] < 3) continue;
    const here = [
      ...new Set(Array.from(graph.endsAt(node), (end) => figureOn[graph.owners[end >> 1]])),
    ];
    // One of each style stands for the rest, or a hub would take quadratic time.
    const others = [...new Map(here.map((figure) => [figure.style, figure])).values()];
    for (const figure of here) {
      for (const other of others) if (other.style !== figure.style) figure.meets.add(other);
    }
  }
  figureOn.forEach((figure, owner) => {
    const route = graph.routeOf(owner);
    if (isLoop(figure) || route.length === 0) return;
    const ends = [route[0], route[route.length - 1] ^ 1];
    figure.isAnchored = ends.every((half) => graph.legEnds[graph.origins[half]] > 1);
  });
}
