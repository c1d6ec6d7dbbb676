// Loose edges that touch or cross, with the closed contours of their colour that they meet.
import { Sets } from '../../base/columns.js';
import { groupBy, leastBy } from '../../base/lists.js';
import { isClosed } from '../../geometry/contour.js';
import { colorOf, type Source } from '../../model/drawing.js';
import type { DrawnContour } from '../../model/drawn.js';
import type { Graph } from './graph.js';
import type { PlanarMap } from './map.js';
import { type Ring, ringsFrom, turnedRound } from './rings.js';

/** A piece of a network that holds together by more than one point, or one slit. */
export interface Network {
  /** All have their inside on the left. */
  readonly border: Ring;
  readonly faces: readonly Ring[];
  /** The closed contours that lie wholly in it. */
  readonly closed: readonly number[];
}

/** Whether the file has it as loose edges, even if healing has since closed them. */
export const isLoose = ({ contour, joined }: DrawnContour): boolean =>
  !isClosed(contour) || joined === true;

/** Only those that enclose something. Only contours of one key hold together. */
export function networksIn(
  map: PlanarMap,
  keyOf: (source: Source) => unknown = colorOf,
): Network[] {
  const { contours } = map.graph;
  if (!contours.some(isLoose)) return [];
  const sets = meetingSets(map.graph, keyOf);
  return [...groupBy(contours.keys(), (owner) => sets.find(owner)).values()]
    .filter((members) => members.some((owner) => isLoose(contours[owner])))
    .flatMap((members) => networksOf(map, members));
}

function meetingSets(graph: Graph, keyOf: (source: Source) => unknown): Sets {
  const { contours, owners } = graph;
  const sets = new Sets(contours.length);

  for (let node = 0; node < graph.nodes.count; node++) {
    if (graph.legEnds[node] < 2) continue;
    const here = Array.from(graph.endsAt(node), (end) => owners[end >> 1]);
    // A line that a flag names as a cut divides whatever is cut, whatever its colour.
    const named =
      keyOf === colorOf ? here.filter((owner) => contours[owner].source.operation === 'cut') : [];
    if (named.some((owner) => !isClosed(contours[owner].contour))) {
      for (const owner of named) sets.join(owner, named[0]);
    }
    for (const group of groupBy(here, (owner) => keyOf(contours[owner].source)).values()) {
      if (!group.some((owner) => isLoose(contours[owner]))) continue;
      for (const owner of group) sets.join(owner, group[0]);
    }
  }
  return sets;
}

/** Slits, and points at which two pieces only touch, hold nothing together. */
function networksOf(map: PlanarMap, members: readonly number[]): Network[] {
  const { graph, faces } = map;
  const edgesOf = (owner: number): number[] =>
    Array.from(graph.routeOf(owner), (half) => half >> 1);
  const rings = ringsFrom(
    map,
    members.flatMap(edgesOf).flatMap((edge) => [2 * edge, 2 * edge + 1]),
  );
  const pieces = new Sets(rings.length);
  const ringOn = new Map<number, number>();
  rings.forEach((ring, i) => {
    for (const half of ring) {
      pieces.join(i, ringOn.get(half >> 1) ?? i);
      ringOn.set(half >> 1, i);
    }
  });
  const pieceOn = (edge: number): number => {
    const ring = ringOn.get(edge);
    return ring === undefined ? -1 : pieces.find(ring);
  };
  const hasLoose = new Set(
    members
      .filter((owner) => isLoose(graph.contours[owner]))
      .flatMap(edgesOf)
      .map(pieceOn),
  );
  const closed = members.filter((owner) => !isLoose(graph.contours[owner]));
  const closedIn = groupBy(closed, (owner) => pieceOn(edgesOf(owner)[0]));
  return [...groupBy(rings, ([half]) => pieceOn(half >> 1))]
    .filter(([piece]) => hasLoose.has(piece))
    .map(([piece, own]) => {
      const outer = leastBy(own, (ring) => faces.areaWithin(ring)) ?? own[0];
      return {
        border: turnedRound(outer),
        faces: own.filter((ring) => ring !== outer),
        closed: closedIn.get(piece) ?? [],
      };
    });
}

/** The first open contour on the border of a face. */
export function firstLooseEdge(
  graph: Graph,
  networks: readonly Network[],
): DrawnContour | undefined {
  const owners = networks
    .flatMap(({ faces }) => faces.flat())
    .flatMap((half) => graph.ownersOf(half));
  const first = leastBy(owners, (owner) => (graph.table.isClosed(owner) ? Infinity : owner));
  return first === undefined ? undefined : graph.contours[first];
}
