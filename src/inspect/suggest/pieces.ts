// The flags that make the right pieces of the lines that are cut: `--heal`, `--gap` and `--scrap`.
import { isPastLimit } from '../../base/error.js';
import { largest, plain } from '../../base/numbers.js';
import type { Task } from '../../base/task.js';
import { SUGGESTION_CLOSE } from '../../base/tolerances.js';
import { isClosed } from '../../geometry/contour.js';
import type { Point } from '../../geometry/point.js';
import { Outline } from '../../geometry/search/outline.js';
import { colorOf } from '../../model/drawing.js';
import type { DrawnContour } from '../../model/drawn.js';
import { isWhite } from '../../model/paint.js';
import { firstLoosePiece } from '../../shape/heal/advice.js';
import { bareOpenFills } from '../../shape/heal/open-fills.js';
import { LINE_ART, mapOf } from '../../shape/map/map.js';
import { firstLooseEdge, networksIn } from '../../shape/map/networks.js';
import type { Choice } from './choices/choice.js';
import { isScrap } from './choices/pieces.js';
import type { Weighed } from './readings.js';
import type { Figure } from './survey/figure.js';
import { placeInside } from './survey/inside.js';
import { Cutting } from './weigh.js';

/** In mm. A gap is given in steps of this, and with some to spare. */
const GAP_STEP = 0.05;

export function gapFlagFor({ figures }: Choice): string[] {
  const steps = Math.floor(largest(figures, ({ gap }) => gap) / GAP_STEP + 1.5);
  return ['--gap', `${plain(steps * GAP_STEP, 2)}mm`];
}

export interface Scrap {
  readonly at: Point;
  readonly reason: string;
}

/**
 * The pieces that a job would keep, though they fall out. `isCut` is after all flags, the user's too,
 * and `settled` has the places of the pieces that the user has named.
 */
export function scrapIn(
  { figures, reading }: Weighed,
  isCut: (figure: Figure) => boolean,
  settled: readonly Point[],
): Scrap[] {
  const taken = [...reading];
  const uncut = {
    figures: figures.filter((figure) => !isCut(figure)),
    action: 'skip',
    odds: 0,
  } as const;
  const cutting = new Cutting(
    figures,
    new Set([uncut, ...taken.filter(({ action }) => action === 'close')]),
  );
  const depthOf = (figure: Figure): number => cutting.depthOf(figure) ?? NaN;
  const gaps = taken
    .filter(({ action }) => action === 'scrap')
    .flatMap((choice) => choice.figures.filter((figure) => depthOf(figure) % 2 === 0))
    .flatMap(({ cells }) => cells.filter(isScrap));
  const holes = figures.filter(
    (figure) => depthOf(figure) % 2 === 1 && liesOver(figure, cutting.ringRound(figure) ?? figure),
  );
  const named = (all: readonly Pick<Figure, 'contour'>[], reason: string): Scrap[] =>
    all
      .filter(({ contour }) => settled.every((at) => new Outline([contour]).winding(at) === 0))
      .flatMap(({ contour }) => placeInside(contour) ?? [])
      .map((at) => ({ at, reason }));
  return [
    ...named(gaps, 'parts that touch enclose this gap'),
    ...named(holes, 'this shape is a hole in the part under it'),
  ];
}

/** Whether a job takes the inner for a part that overlaps the outer: see "Parts" in docs/regions.md. */
function liesOver(inner: Figure, outer: Figure): boolean {
  if (inner.pieces[0].pathId === outer.pieces[0].pathId) return false;
  const isAlike = inner.style.stroke === outer.style.stroke;
  if (!outer.style.fill) return inner.style.fill !== undefined && !isAlike;
  if (isWhite(inner.pieces[0].source)) return false;
  return inner.style.fill !== undefined || !isAlike;
}

/** Whether lines of several colours make one outline, or divide a part as a jigsaw's do. */
export const joinsColors = (cuts: readonly Figure[]): boolean => {
  const isCut = new Set(cuts);
  const isMixed = ({ pieces }: Figure): boolean =>
    pieces.some(({ source }) => source.stroke !== pieces[0].source.stroke);
  return (
    cuts.some(isMixed) ||
    cuts.some(
      ({ isAnchored, meets, style }) =>
        isAnchored &&
        [...meets].some((other) => isCut.has(other) && other.style.stroke !== style.stroke),
    )
  );
};

export function* whyHeal(contours: readonly DrawnContour[], gap: number): Task<string | undefined> {
  if (contours.every(({ contour }) => isClosed(contour))) return undefined;
  const tolerances = { close: SUGGESTION_CLOSE, gap };
  const loose = 'some outlines or holes are loose edges';
  if (firstLoosePiece(contours, { tolerances, keyOf: colorOf })) return loose;
  if (bareOpenFills(contours, tolerances).length > 0) return 'some fills are not closed';
  try {
    const map = yield* mapOf(contours, {
      stage: 'sorting',
      tolerance: tolerances.close,
      maxCrossings: LINE_ART,
    });
    return firstLooseEdge(map.graph, networksIn(map)) && loose;
  } catch (error) {
    if (!isPastLimit(error)) throw error;
    return undefined;
  }
}
