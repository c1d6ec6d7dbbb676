// `--visible`: an opaque fill hides the lines and areas below it.

import type { Task } from '../../base/task.js';
import { areaOfBox, type Box, grow } from '../../geometry/box.js';
import { type Contour, contourBounds, transformContour } from '../../geometry/contour.js';
import { invert, type Matrix } from '../../geometry/matrix.js';
import { BoxIndex } from '../../geometry/search/box-index.js';
import type { Shape } from '../../model/drawing.js';
import { contoursBounds, type DrawnContour } from '../../model/drawn.js';
import { hides, isWhite } from '../../model/paint.js';
import type { Region } from '../../model/part.js';
import { piecesOf } from '../map/contours.js';
import { windingsOf } from '../map/map.js';
import { cameOutWrong, mapFor, type RegionContext } from '../regions/context.js';
import { boxOfRegion } from '../regions/region.js';
import { drawnInMm, hasLost, type Layer } from './layer.js';
import { bordering, cutBy, Patch } from './patch.js';

/** A shape under many is mostly gone after a few, so they are taken in batches that double. */
const FIRST_BATCH = 8;

class Cover extends Patch {
  constructor(
    region: Region,
    readonly level: number,
  ) {
    super(region);
  }
}

/** `hiders` are the levels of the layers that have a darker fill below them. */
export function* uncovered(
  layers: readonly Layer[],
  toMm: Matrix,
  context: RegionContext,
): Task<{ layers: Layer[]; hiders: Set<number> }> {
  const all = layers.flatMap(({ fill = [] }, level) => fill.map((own) => new Cover(own, level)));
  const index = new BoxIndex(all, ({ box }) => box);
  // A fill that is wholly covered hides nothing more than its covers do.
  const gone = new Set<Region>();
  const hiders = new Set<number>();
  const left: Layer[] = [];
  for (let level = layers.length - 1; level >= 0; level--) {
    yield { stage: 'hiding', fraction: 1 - level / layers.length };
    const { shape, lines, fill } = layers[level];
    const isOver = (cover: Cover): boolean =>
      cover.level > level &&
      !gone.has(cover.region) &&
      hides(layers[cover.level].shape.source, shape.source);
    const over = (box: Box): Cover[] => index.near(box).filter(isOver);

    const seen: Region[][] = [];
    for (const region of fill ?? []) {
      const covers = over(boxOfRegion(region));
      if (!isWhite(shape.source)) for (const cover of covers) hiders.add(cover.level);
      seen.push(yield* areaLeft(region, covers, context));
      if (seen[seen.length - 1].length === 0) gone.add(region);
    }
    left.push({
      shape,
      lines: shape.unpicked
        ? []
        : yield* linesLeft({ ...shape, contours: lines }, over, toMm, context),
      fill: fill && seen.flat(),
      isCut: layers[level].isCut || (fill && hasLost(fill, seen.flat())),
    });
  }
  return { layers: left.reverse(), hiders };
}

const largestFirst = (patches: readonly Patch[]): Patch[] =>
  patches.toSorted((a, b) => areaOfBox(b.box) - areaOfBox(a.box));

function* areaLeft(region: Region, over: readonly Patch[], context: RegionContext): Task<Region[]> {
  const near = bordering(over, boxOfRegion(region), context.closeTolerance);
  let covers = largestFirst(near ?? []);
  let left = near ? [region] : [];
  for (let size = FIRST_BATCH; covers.length > 0; size *= 2) {
    left = yield* cutBy(left, covers.slice(0, size), 'outside', context);
    covers = stillNear(covers.slice(size), left.map(boxOfRegion));
  }
  return left;
}

function stillNear(covers: readonly Patch[], boxes: readonly Box[]): Patch[] {
  if (covers.length === 0) return [];
  const index = new BoxIndex(boxes, (box) => box);
  return covers.filter(({ box }) => index.indicesNear(box).length > 0);
}

/** A contour that loses nothing stays as it is. */
function* linesLeft(
  shape: Shape,
  over: (box: Box) => Patch[],
  toMm: Matrix,
  context: RegionContext,
): Task<Contour[]> {
  const left: Contour[][] = [];
  for (const drawn of drawnInMm(shape, toMm)) {
    const box = contourBounds(drawn.contour);
    const near = bordering(over(box), box, context.closeTolerance);
    const pieces = near ? yield* piecesLeft(drawn, near, context) : [];
    left.push(
      pieces[0] === drawn
        ? [shape.contours[drawn.subpath]]
        : pieces.map(({ contour }) => transformContour(contour, invert(toMm))),
    );
  }
  return left.flat();
}

function* piecesLeft(
  drawn: DrawnContour,
  near: readonly Patch[],
  context: RegionContext,
): Task<DrawnContour[]> {
  let covers = largestFirst(near);
  let left = [drawn];
  // A line under the seam between two covers is hidden only by both at once.
  let beside: Patch[] = [];
  for (let size = FIRST_BATCH; covers.length > 0; size *= 2) {
    const batch = [...beside, ...covers.slice(0, size)];
    const box = grow(contoursBounds(left), context.closeTolerance);
    const rings = batch.flatMap((patch) => patch.ringsNear(box));
    left = yield* outside(left, rings, context);
    const boxes = left.map(({ contour }) => grow(contourBounds(contour), context.closeTolerance));
    covers = stillNear(covers.slice(size), boxes);
    beside = stillNear(batch, boxes);
  }
  return left;
}

/** A line on the border of a fill is half seen, so it stays. */
function* outside(
  lines: readonly DrawnContour[],
  rings: readonly DrawnContour[],
  context: RegionContext,
): Task<DrawnContour[]> {
  const map = yield* mapFor([...lines, ...rings], context);
  const { graph, faces } = map;
  if (faces.doubt) throw cameOutWrong(context, lines[0], faces.doubt);
  const windings = windingsOf(map, (owner) => owner >= lines.length);
  const isSeen = (leg: number): boolean =>
    [0, 1].some((side) => windings[faces.left[graph.halves[leg] ^ side]] <= 0);
  return lines.flatMap((drawn, owner) => {
    if (graph.routeOf(owner).length > 0) return piecesOf(graph, owner, isSeen);
    return windings[faces.faceAt(drawn.contour.start)] > 0 ? [] : drawn;
  });
}
