// The rings that may be outlines or holes: each closed contour, and each network's outer border.

import { range } from '../../base/columns.js';
import { groupBy } from '../../base/lists.js';
import { isFlat } from '../../geometry/area.js';
import type { DrawnContour } from '../../model/drawn.js';
import { type Region, ringsOf } from '../../model/part.js';
import { contourAlong } from '../map/contours.js';
import type { PlanarMap } from '../map/map.js';
import type { Network } from '../map/networks.js';
import { type Ring, simpleLoops, turnedRound } from '../map/rings.js';
import type { RegionContext } from '../regions/context.js';
import { warnOfTwin } from './repeats.js';

export interface Border {
  /** With its inside on the left. */
  readonly ring: Ring;
  readonly drawn: DrawnContour;
  /** Set for a network. */
  readonly faces?: readonly Ring[];
  /** For a network: the closed contours that are part of it, and so are no holes in it. */
  readonly members?: ReadonlySet<number>;
  /** For a closed contour. */
  readonly owner?: number;
  /** Set for a ring of a filled region, whose fill has said whether it is a hole in that. */
  readonly host?: Region;
  readonly isHole?: boolean;
}

export interface Candidates {
  readonly networks: readonly Network[];
  /** Whether this closed contour takes part. */
  readonly isBorder: (owner: number) => boolean;
  /** Filled regions, which hold or lie in only unfilled contours of their own stroke. */
  readonly hosts: readonly Region[];
  readonly staysLoose: boolean;
}

/**
 * With `staysLoose`, closed contours keep their own rings in a network too, because they will be
 * cut whole.
 */
export function bordersOf(
  map: PlanarMap,
  { networks, isBorder, hosts, staysLoose }: Candidates,
  context: RegionContext,
): Border[] {
  const { graph } = map;
  const members = new Set(staysLoose ? [] : networks.flatMap(({ closed }) => closed));
  const closed = range(0, graph.contours.length)
    .filter((owner) => isBorder(owner) && !members.has(owner))
    .flatMap((owner) => ownBorders(map, owner));
  const loose = networks.flatMap(({ border, faces, closed: own }): Border[] => {
    const drawn = contourAlong(graph, border, true);
    return drawn ? [{ ring: border, drawn, faces, members: new Set(own) }] : [];
  });
  return withoutTwins(
    [...hostBorders(map, hosts), ...closed, ...loose].filter(
      ({ drawn }) => !isFlat(drawn.contour, graph.tolerance),
    ),
    context,
  );
}

function hostBorders(map: PlanarMap, hosts: readonly Region[]): Border[] {
  if (hosts.length === 0) return [];
  const owners = new Map(map.graph.contours.map((drawn, owner) => [drawn, owner]));
  return hosts.flatMap((host) => {
    const [outline, ...holes] = ringsOf(host).map((ring) => ownBorders(map, owners.get(ring) ?? 0));
    if (outline.length !== 1) return [];
    return [
      { ...outline[0], host },
      ...holes.flat().map((hole) => ({ ...hole, host, isHole: true })),
    ];
  });
}

/** A contour that crosses nothing of itself may still be pinched, by another's node between. */
function ownBorders({ graph, faces }: PlanarMap, owner: number): Border[] {
  return simpleLoops(graph, graph.routeOf(owner)).flatMap((loop) => {
    const ring = faces.areaWithin(loop) > 0 ? loop : turnedRound(loop);
    const drawn = contourAlong(graph, ring, true, (each) => each === owner);
    return drawn ? [{ ring, drawn, owner }] : [];
  });
}

const suits = (outer: Border, inner: Border): boolean =>
  !outer.host || outer.drawn.source.stroke === inner.drawn.source.stroke;

const isUnfilledLike = (outer: Border, inner: Border): boolean =>
  !outer.host && outer.drawn.source.stroke === inner.drawn.source.stroke;

export const mayHold = (outer: Border, inner: Border): boolean =>
  suits(outer, inner) &&
  (!inner.host || isUnfilledLike(outer, inner)) &&
  !outer.members?.has(inner.owner ?? -1);

/** Two rings along the same edges are one line, and neither is a hole in the other. */
function withoutTwins(borders: readonly Border[], context: RegionContext): Border[] {
  const edgesOf = ({ ring }: Border): string => Int32Array.from(ring).sort().join();
  return [...groupBy(borders, edgesOf).values()].flatMap(([first, ...others]) => {
    const isTwin = (border: Border): boolean => !border.host && suits(first, border);
    for (const { drawn } of others.filter((each) => isTwin(each) && !each.faces)) {
      warnOfTwin(drawn, first.drawn, context);
    }
    return [first, ...others.filter((other) => !isTwin(other))];
  });
}
