// A drawing's parts, holes and lines. They come from the planar map alone, so that paint, order,
// direction and splitting make no difference.
import { range, Sets } from '../../base/columns.js';
import { groupBy } from '../../base/lists.js';
import type { Task } from '../../base/task.js';
import type { Contour } from '../../geometry/contour.js';
import { type Curve, line } from '../../geometry/curve.js';
import { isCut } from '../../model/drawing.js';
import type { DrawnContour } from '../../model/drawn.js';
import type { Graph } from '../../shape/map/graph.js';
import { inward, type MapOptions, type PlanarMap, soundMapOf } from '../../shape/map/map.js';
import { networksIn } from '../../shape/map/networks.js';
import type { Ring } from '../../shape/map/rings.js';

export interface Feature {
  readonly what: 'part' | 'hole' | 'line';
  readonly curves: readonly Curve[];
  /** The part that a hole or a line is in. */
  readonly part?: Feature;
}

/** A dot is a line of no length. */
export const curvesOf = ({ start, curves }: Contour): readonly Curve[] =>
  curves.length > 0 ? curves : [line(start, start)];

export const asLine = ({ contour }: DrawnContour): Feature => ({
  what: 'line',
  curves: curvesOf(contour),
});

/** What is only marked is a line, even where it is closed. */
export function* featuresOf(all: readonly DrawnContour[], options: MapOptions): Task<Feature[]> {
  const cuts = all.filter(({ source }) => isCut(source));
  const marks = all.filter(({ source }) => !isCut(source)).map(asLine);
  if (cuts.length === 0) return marks;
  // As loose edges, closed contours make the same networks as their pieces would.
  const loose = cuts.map((drawn) => ({ ...drawn, joined: true }));
  const map = yield* soundMapOf(loose, options);
  const { graph, faces } = map;
  const borders = networksIn(map, () => 0).map(({ border }) => border);
  const { rings, around } = ringsIn(map, borders);
  const lines = linesIn(graph, borders).map((halves): Feature => {
    const host = around[faces.left[halves[0]]];
    return { what: 'line', curves: curvesAlong(graph, halves), part: asPart(host) };
  });
  const dots = cuts.filter((_, owner) => graph.routeOf(owner).length === 0).map(asLine);
  return [...rings, ...lines, ...dots, ...marks].filter(({ curves }) => curves.length > 0);
}

const asPart = (feature?: Feature): Feature | undefined =>
  feature?.what === 'part' ? feature : undefined;

const curvesAlong = (graph: Graph, halves: readonly number[]): Curve[] =>
  halves.flatMap((half) => graph.curvesAlong(half));

/** From the outside in, they are parts and holes by turns. `around` has each face's innermost. */
function ringsIn(
  map: PlanarMap,
  borders: readonly Ring[],
): { rings: Feature[]; around: (Feature | undefined)[] } {
  const { graph, faces } = map;
  const borderOn = new Int32Array(2 * graph.edgeCount).fill(-1);
  borders.forEach((ring, i) => ring.forEach((half) => (borderOn[half] = i)));
  const { order, entries } = inward(map);
  const rings = new Map<number, Feature>();
  const around = new Array<Feature | undefined>(faces.count);
  for (const face of order.slice(1)) {
    const border = borderOn[entries[face]];
    const outer = around[faces.left[entries[face] ^ 1]];
    if (border >= 0 && !rings.has(border)) {
      const part = asPart(outer);
      const curves = curvesAlong(graph, borders[border]);
      rings.set(border, { what: part ? 'hole' : 'part', curves, part });
    }
    around[face] = rings.get(border) ?? outer;
  }
  return { rings: [...rings.values()], around };
}

/** The edges that are on no border, as the halves of each set that holds together. */
function linesIn(graph: Graph, borders: readonly Ring[]): number[][] {
  const isBorder = new Uint8Array(graph.edgeCount);
  for (const ring of borders) for (const half of ring) isBorder[half >> 1] = 1;
  const halves = range(0, graph.edgeCount).flatMap((edge) => (isBorder[edge] ? [] : 2 * edge));
  const sets = new Sets(graph.nodes.count);
  for (const half of halves) sets.join(graph.origins[half], graph.origins[half + 1]);
  return [...groupBy(halves, (half) => sets.find(graph.origins[half])).values()];
}
