// Contours to regions. "Parts" in docs/regions.md has the rules.

import type { Task } from '../../base/task.js';
import { colorOf } from '../../model/drawing.js';
import type { DrawnContour } from '../../model/drawn.js';
import { phrase } from '../../model/message.js';
import { type Region, ringsOf } from '../../model/part.js';
import { piecesOf } from '../map/contours.js';
import type { PlanarMap } from '../map/map.js';
import { firstLooseEdge, isLoose, type Network, networksIn } from '../map/networks.js';
import { mapFor, type RegionContext } from '../regions/context.js';
import { bordersOf } from './borders.js';
import { type Bounded, regionsWithin } from './from-borders.js';
import { toleranceOfNetworks } from './network-joints.js';
import { withNamedPieces } from './pieces.js';
import { withoutRepeats } from './repeats.js';
import { type BuildOptions, isRing, sortedByPaint } from './sorting.js';

export interface Built extends Bounded {
  /** What bounds no region, or stays as it was drawn. */
  readonly open: DrawnContour[];
  /** An edge of a network that encloses something, where healing has not closed it. */
  readonly loose?: DrawnContour;
  /** What a vertex has needed to join such edges. */
  readonly tolerance: number;
  /** Of the drawn lines, for as long as the regions follow them. */
  readonly map?: PlanarMap;
}

/**
 * A filled shape follows its fill rule. The rest make holes in each other across elements, as CAD
 * programs export them, and in a filled shape that has their stroke.
 */
export function* regionsOf(
  given: readonly DrawnContour[],
  options: BuildOptions,
  context: RegionContext,
): Task<Built> {
  const { staysLoose = false, asPainted } = options;
  const { filled, rings, lines, marks } = yield* sortedByPaint(given, options, context);
  const near = asPainted ? [] : filled.filter(mayMeet([...rings, ...lines], staysLoose));
  const map = yield* mapFor([...rings, ...near.flatMap(ringsOf), ...lines], context);
  warnOfDoubt(map, context);
  const { graph } = map;
  const networks = networksIn(map, options.keyOf);

  const inNetworks = new Set(
    networks.flatMap(({ closed }) => closed.map((i) => graph.contours[i])),
  );
  const isDivided = (region: Region): boolean =>
    !staysLoose && ringsOf(region).some((ring) => inNetworks.has(ring));
  const divided = new Set(near.filter(isDivided));
  const bordering = new Set([...rings, ...[...divided].flatMap(ringsOf)]);
  const isBorder = (owner: number): boolean =>
    bordering.has(graph.contours[owner]) && !isLoose(graph.contours[owner]);
  const hosts = near.filter((region) => !divided.has(region) && region.outline.source.stroke);
  const borders = bordersOf(map, { networks, isBorder, hosts, staysLoose }, context);
  const { regions, slugs, dividers } = yield* regionsWithin(map, borders, staysLoose, context);

  const remade = new Set([...divided, ...borders.flatMap(({ host }) => host ?? [])]);
  const all = [...filled.filter((region) => !remade.has(region)), ...regions];
  all.sort((a, b) => a.outline.pathId - b.outline.pathId);
  const drawn = { regions: yield* withoutRepeats(all, options.keyOf, context), dividers };
  const named = options.pieces?.length
    ? yield* withNamedPieces(drawn, options.pieces, options.keyOf !== undefined, context)
    : { ...drawn, slugs: [] };
  return {
    ...named,
    slugs: [...slugs, ...named.slugs],
    open: [...(staysLoose ? lines : slitsIn(map, networks)), ...marks],
    loose: firstLooseEdge(graph, networks),
    tolerance: staysLoose ? 0 : yield* toleranceOfNetworks(graph, networks, context.kernel),
    map,
  };
}

/** Most filled regions have no lines of their colour, and never come onto the map. */
function mayMeet(
  unfilled: readonly DrawnContour[],
  staysLoose: boolean,
): (region: Region) => boolean {
  const strokes = new Set(unfilled.map(({ source }) => source.stroke));
  const dividing = new Set(
    staysLoose ? [] : unfilled.filter(isLoose).map(({ source }) => colorOf(source)),
  );
  return ({ outline: { source } }) =>
    dividing.has(colorOf(source)) || (source.stroke !== undefined && strokes.has(source.stroke));
}

function warnOfDoubt({ faces: { doubt } }: PlanarMap, context: RegionContext): void {
  if (!doubt) return;
  const fault = phrase`the lines at ${doubt} are too tangled to tell parts from holes.`;
  context.warnings.add(
    'undecided',
    phrase`${fault} Look at the result there, or try another --close-tolerance.`,
  );
}

/** What the networks' faces leave of the loose edges. */
function slitsIn({ graph }: PlanarMap, networks: readonly Network[]): DrawnContour[] {
  const bounds = new Uint8Array(graph.edgeCount);
  for (const half of networks.flatMap(({ faces }) => faces.flat())) bounds[half >> 1] = 1;
  const isFree = (leg: number): boolean => !bounds[graph.halves[leg] >> 1];
  return graph.contours.flatMap((drawn, owner) =>
    isLoose(drawn) || !isRing(drawn) ? piecesOf(graph, owner, isFree) : [],
  );
}
