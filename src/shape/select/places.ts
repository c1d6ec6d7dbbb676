// `at:` and `in:`, which name contours by where they lie.
import { leastBy } from '../../base/lists.js';
import type { Tolerances } from '../../base/tolerances.js';
import { type Box, boxAround, contains, grow, pointBox, union } from '../../geometry/box.js';
import { type Contour, contourBounds } from '../../geometry/contour.js';
import { apply } from '../../geometry/matrix.js';
import { nearest } from '../../geometry/nearest.js';
import { distance, type Point } from '../../geometry/point.js';
import { colorOf } from '../../model/drawing.js';
import { contoursOf, type DrawnContour, transformContours } from '../../model/drawn.js';
import { nameAndPlace } from '../../model/finding.js';
import { placeToPage } from '../../model/frame.js';
import { phrase } from '../../model/message.js';
import type { UntrimmedDrawing } from '../../model/untrimmed.js';
import type { Warnings } from '../../model/warnings.js';
import { Chainer } from '../map/chains.js';
import { jointsIn } from '../map/joints.js';
import type { Locator } from './selectors.js';

/** In mm. A place further than this outside its contour's box was probably meant for another. */
const FAR = 5;

export function contoursByPlace(
  { page, shapes }: UntrimmedDrawing,
  tolerances: Tolerances,
  warnings: Warnings,
): Locator {
  const picked = contoursOf(shapes.filter(({ unpicked }) => !unpicked));
  const inMm = transformContours(picked, page.userToMm);
  const chains = chainsIn(inMm, tolerances);
  const contoursIn = (own: readonly number[]): Set<Contour> =>
    new Set(own.map((i) => picked[i].contour));
  const boxOf = (own: readonly number[]): Box =>
    boxAround(own, (i) => contourBounds(inMm[i].contour));
  const pointAt = (x: number, y: number): Point => apply(placeToPage(page), { x, y });
  return {
    at: ([x, y], text) => {
      const point = pointAt(x, y);
      const closest = leastBy(inMm.keys(), (i) => distanceTo(inMm[i].contour, point));
      const own = chains.find((chain) => chain.includes(closest ?? -1)) ?? [];
      if (closest !== undefined && !contains(grow(boxOf(own), FAR), pointBox(point))) {
        const drawn = inMm[closest];
        const message = phrase`${text} is ${distanceTo(drawn.contour, point)} from the nearest contour, which is ${nameAndPlace(drawn)}. See that it is the one that you mean.`;
        warnings.add('far-place', message, drawn.source);
      }
      return contoursIn(own);
    },
    in: ([x1, y1, x2, y2]) => {
      const box = grow(
        union(pointBox(pointAt(x1, y1)), pointBox(pointAt(x2, y2))),
        tolerances.close,
      );
      return contoursIn(chains.filter((chain) => contains(box, boxOf(chain))).flat());
    },
  };
}

const distanceTo = ({ start, curves }: Contour, point: Point): number =>
  curves.reduce(
    (least, curve) => Math.min(least, nearest(curve, point).distance),
    distance(start, point),
  );

/** Each contour is in one, with the loose edges that healing would join to it. */
function chainsIn(contours: readonly DrawnContour[], tolerances: Tolerances): number[][] {
  const joints = jointsIn(contours, tolerances, colorOf);
  const chainer = new Chainer(joints, tolerances.gap);
  const chains = [...chainer.loops(), ...chainer.lines()].map(({ entries }) =>
    entries.map((entry) => joints.ownerOf(entry)),
  );
  const chained = new Set(chains.flat());
  return [...chains, ...[...contours.keys()].filter((i) => !chained.has(i)).map((i) => [i])];
}
