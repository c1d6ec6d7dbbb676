// Lines that enclose something between them become one figure, with a cell for each piece.
import { groupBy, leastBy } from '../../../base/lists.js';
import { chain, type Contour } from '../../../geometry/contour.js';
import type { PlanarMap } from '../../../shape/map/map.js';
import { type Network, networksIn } from '../../../shape/map/networks.js';
import type { Ring } from '../../../shape/map/rings.js';
import { type Cell, type Figure, figureOf, formOf, isLoop } from './figure.js';

export interface Joined {
  readonly figure: Figure;
  readonly ring: Ring;
  /** The map's contours that it stands for. */
  readonly owners: readonly number[];
}

/** `figures` are the map's contours. */
export function networksAmong(map: PlanarMap, figures: readonly Figure[]): Joined[] {
  const { graph } = map;
  const styles = new Map(figures.map(({ style }, owner) => [graph.contours[owner].source, style]));
  const taken = new Set<number>();
  return networksIn(map, (source) => styles.get(source)).flatMap((network) => {
    const all = new Set(network.faces.flat().flatMap((half) => graph.ownersOf(half)));
    // Lines of other styles may run along its edges.
    const byStyle = groupBy(all, (owner) => figures[owner].style).values();
    const owners = leastBy(byStyle, ({ length }) => -length)?.filter((owner) => !taken.has(owner));
    const joined = owners?.length ? joinedUp(map, network, owners, figures) : undefined;
    for (const owner of joined?.owners ?? []) taken.add(owner);
    return joined ?? [];
  });
}

/** Of area. */
const ALIKE = 1e-3;

function joinedUp(
  map: PlanarMap,
  network: Network,
  all: readonly number[],
  figures: readonly Figure[],
): Joined | undefined {
  const members = all.map((owner) => figures[owner]);
  const loops = members.filter(isLoop);
  const area = map.faces.areaWithin(network.border);
  const outline = loops.find((loop) => Math.abs(loop.area / area - 1) < ALIKE);
  // Whole loops that touch a rectangle round them stay apart, since that may be only the sheet.
  const mayBeFrame = outline?.form === 'rectangle' && loops.length === members.length;
  if (mayBeFrame || (network.faces.length === 1 && loops.length > 0)) return undefined;

  const isDivided = outline !== undefined && loops.length === 1;
  const owners = isDivided ? all.filter((owner) => figures[owner] === outline) : all;
  const figure = figureOf(
    members[0].style,
    owners.flatMap((owner) => figures[owner].pieces),
    contourOf(map, network.border),
    {
      cells: cellsOf(map, network),
      dividers: isDivided ? members.filter((each) => each !== outline) : [],
    },
  );
  return { figure, ring: network.border, owners };
}

const contourOf = ({ graph }: PlanarMap, ring: Ring): Contour =>
  chain(
    ring.flatMap((half) => graph.curvesAlong(half)),
    'z',
  );

function cellsOf(map: PlanarMap, { faces: rings }: Network): Cell[] {
  const areas = rings.map((ring) => map.faces.areaWithin(ring));
  const cellOn = new Map(rings.flatMap((ring, i) => ring.map((half) => [half, i])));
  return rings.map((ring, i) => {
    const contour = contourOf(map, ring);
    const beside = new Set(ring.map((half) => cellOn.get(half ^ 1)));
    return {
      area: areas[i],
      form: formOf(contour),
      contour,
      isEnclosed: !beside.has(undefined),
      neighbours: [...beside].flatMap((other) => (other === undefined ? [] : areas[other])),
    };
  });
}
