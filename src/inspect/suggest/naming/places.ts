// Names by place, for contours that no paint, layer or id tells apart.
import { groupBy, leastBy } from '../../../base/lists.js';
import { plain } from '../../../base/numbers.js';
import { UNSEEN } from '../../../base/tolerances.js';
import { boxAround, contains, grow, pointBox, transformBox } from '../../../geometry/box.js';
import { contourBounds } from '../../../geometry/contour.js';
import { pointAt, roughLength } from '../../../geometry/curve.js';
import { apply } from '../../../geometry/matrix.js';
import { nearest } from '../../../geometry/nearest.js';
import type { Point } from '../../../geometry/point.js';
import type { DrawnContour } from '../../../model/drawn.js';
import type { Sheet } from '../sheet.js';
import type { Figure } from '../survey/figure.js';
import type { ActionOf, Verdict } from './verdict.js';

/** A longer command helps nobody. */
const MOST_PLACES = 48;
const DECIMALS = 2;
/** Where along a curve a place is tried. Other lines tend to cross at its middle. */
const SPOTS = [0.37, 0.81, 0.13];

export const placeText = (point: Point, { toPlace }: Sheet): string =>
  Object.values(apply(toPlace, point))
    .map((value) => plain(value, DECIMALS))
    .join();

export function placeNames(
  pieces: readonly DrawnContour[],
  { action, clusters = [] }: Pick<Verdict, 'action' | 'clusters'>,
  sheet: Sheet,
  actionOf: ActionOf,
): { names: string[]; missed: DrawnContour[] } {
  const left = new Set(pieces);
  const names: string[] = [];
  const isOther = (piece: DrawnContour): boolean => (actionOf(piece) ?? action) !== action;
  let tries = 0;
  // A place names whole chains of edges, which may be more or less than what lies there.
  const tryName = (name: string): void => {
    tries++;
    const named = sheet.atPlace(name);
    if (named.some(isOther) || !named.some((piece) => left.has(piece))) return;
    names.push(name);
    for (const piece of named) left.delete(piece);
  };
  const tryBox = (own: readonly DrawnContour[]): void => {
    if (tries > MOST_PLACES || !own.some((piece) => left.has(piece))) return;
    const box = grow(
      boxAround(own, ({ contour }) => contourBounds(contour)),
      UNSEEN / 2,
    );
    const held = sheet.index
      .near(box)
      .filter(({ contour }) => contains(grow(box, UNSEEN / 2), contourBounds(contour)));
    if (held.some(isOther)) return;
    const corners = Object.values(transformBox(box, sheet.toPlace)).map((value) =>
      plain(value, DECIMALS),
    );
    tryName(`in:${corners.join()}`);
  };
  const tryLine = ({ pieces: own, cells }: Figure): void => {
    const spot =
      tries <= MOST_PLACES && left.has(own[0]) && cells.length === 0 && spotOn(own, sheet, isOther);
    if (spot) tryName(`at:${placeText(spot, sheet)}`);
  };
  for (const cluster of clusters.length > 1 ? [clusters.flat(), ...clusters] : clusters) {
    tryBox(cluster.flatMap((figure) => figure.pieces));
  }
  for (const [figure, own] of groupBy(pieces, (piece) => sheet.figureOf(piece))) {
    tryBox(figure?.pieces ?? own);
    if (figure) tryLine(figure);
  }
  return tries > MOST_PLACES ? { names: [], missed: [...pieces] } : { names, missed: [...left] };
}

/** A point of theirs that no other line comes near. */
function spotOn(
  pieces: readonly DrawnContour[],
  { index }: Sheet,
  isOther: (piece: DrawnContour) => boolean,
): Point | undefined {
  const longest = leastBy(
    pieces.flatMap(({ contour }) => contour.curves),
    (curve) => -roughLength(curve),
  );
  const isClear = (point: Point): boolean =>
    index
      .near(pointBox(point), UNSEEN)
      .filter(isOther)
      .every(({ contour }) =>
        contour.curves.every((curve) => nearest(curve, point).distance > UNSEEN),
      );
  return longest && SPOTS.map((t) => pointAt(longest, t)).find(isClear);
}
