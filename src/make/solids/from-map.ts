// The reliefs that stand on a planar map, given the height of each of its faces.
import { range, Sets } from '../../base/columns.js';
import { groupBy } from '../../base/lists.js';
import { chain } from '../../geometry/contour.js';
import { same } from '../../geometry/point.js';
import { runningBetween } from '../../geometry/weld.js';
import type { DrawnContour } from '../../model/drawn.js';
import { contourAlong } from '../../shape/map/contours.js';
import type { PlanarMap } from '../../shape/map/map.js';
import { areasOf } from '../../shape/map/rings.js';
import { cameOutWrong, type RegionContext } from '../../shape/regions/context.js';
import { withoutSpecks } from '../../shape/regions/region.js';
import type { Flat, Relief, Side } from './relief.js';

/** One for each piece that holds together. A height of 0 is no material. */
export function reliefsOn(map: PlanarMap, heights: Float64Array, context: RegionContext): Relief[] {
  const { graph, faces } = map;
  if (faces.doubt) throw cameOutWrong(context, graph.contours[0], faces.doubt);
  const heightAt = (half: number): number => heights[faces.left[half]];
  // A ring comes to each wall by its first half, or by the last one's twin.
  const sides = new Map<number, Side>();
  for (const way of waysOf(map, heightAt)) {
    const { halves } = way;
    const wall = {
      ...drawnAlong(map, way, context),
      top: heightAt(halves[0]),
      bottom: heightAt(halves[0] ^ 1),
    };
    sides.set(halves[0], { wall, isForward: true });
    sides.set(halves[halves.length - 1] ^ 1, { wall, isForward: false });
  }

  const pieceAt = piecesOf(map, heightAt);
  const flatsAt = (z: number, holds: (height: number) => boolean): [number, Flat][] =>
    areasOf(map, (face) => holds(heights[face])).map((rings) => [
      pieceAt(rings[0][0]),
      { z, rings: rings.map((ring) => ring.flatMap((half) => sides.get(half) ?? [])) },
    ]);
  const levels = [...new Set(heights)].filter((z) => z > 0);
  const byPiece = groupBy(
    levels.flatMap((z) => flatsAt(z, (height) => height === z)),
    ([piece]) => piece,
  );
  return flatsAt(0, (height) => height > 0).map(([piece, base]) => {
    const flats = (byPiece.get(piece) ?? []).map(([, flat]) => flat);
    const own = flats.flatMap(({ rings }) => rings.flat()).filter(({ isForward }) => isForward);
    return { base, flats, walls: own.map(({ wall }) => wall) };
  });
}

interface Way {
  readonly halves: readonly number[];
  /** Whether it closes without meeting another, and so may start anywhere. */
  readonly isAlone: boolean;
}

/** The halves that have a higher face on their left, in rows from one junction to the next. */
function waysOf({ graph: { origins } }: PlanarMap, heightAt: (half: number) => number): Way[] {
  const halves = range(0, origins.length).filter((half) => heightAt(half) > heightAt(half ^ 1));
  const leaving = groupBy(halves, (half) => origins[half]);
  const arriving = groupBy(halves, (half) => origins[half ^ 1]);
  const onwardFrom = (node: number): number | undefined => {
    const ways = leaving.get(node);
    return ways?.length === 1 && arriving.get(node)?.length === 1 ? ways[0] : undefined;
  };
  const unused = new Set(halves);
  const follow = (first: number): Way => {
    const way: number[] = [];
    let half: number | undefined = first;
    for (; half !== undefined && unused.delete(half); half = onwardFrom(origins[half ^ 1])) {
      way.push(half);
    }
    return { halves: way, isAlone: onwardFrom(origins[first]) !== undefined };
  };
  const fromJunctions = halves.filter((half) => onwardFrom(origins[half]) === undefined);
  return [...fromJunctions, ...halves].map(follow).filter((way) => way.halves.length > 0);
}

function drawnAlong(
  { graph }: PlanarMap,
  { halves, isAlone }: Way,
  context: RegionContext,
): DrawnContour {
  const [from, to] = [halves[0], halves[halves.length - 1] ^ 1].map((half) =>
    graph.nodes.pointOf(graph.origins[half]),
  );
  const found = contourAlong(graph, halves, isAlone);
  if (!found) throw cameOutWrong(context, graph.contours[0], from);
  const drawn = withoutSpecks(found, graph.tolerance);
  if (isAlone) return drawn;
  const curves = runningBetween(drawn.contour.curves, from, to);
  return { ...drawn, contour: chain(curves, same(from, to) ? 'z' : 'open') };
}

/** For a half with material on its left, a number for the piece that this belongs to. */
function piecesOf(
  { faces }: PlanarMap,
  heightAt: (half: number) => number,
): (half: number) => number {
  const pieces = new Sets(faces.count);
  faces.left.forEach((face, half) => {
    if (heightAt(half) > 0 && heightAt(half ^ 1) > 0) pieces.join(face, faces.left[half ^ 1]);
  });
  return (half) => pieces.find(faces.left[half]);
}
