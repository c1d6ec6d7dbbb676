// `at:` and `in:`, which name contours by where they lie.
import { SvgwireError } from '../../base/error.js';
import { leastBy } from '../../base/lists.js';
import { finish } from '../../base/task.js';
import type { Tolerances } from '../../base/tolerances.js';
import {
  type Box,
  boxAround,
  centerOf,
  contains,
  grow,
  pointBox,
  union,
} from '../../geometry/box.js';
import { close, type Contour, contourBounds, isClosed } from '../../geometry/contour.js';
import { apply } from '../../geometry/matrix.js';
import { nearest } from '../../geometry/nearest.js';
import { distance, type Point } from '../../geometry/point.js';
import { colorOf } from '../../model/drawing.js';
import { contoursOf, type DrawnContour, transformContours } from '../../model/drawn.js';
import { nameAndPlace } from '../../model/finding.js';
import { placeToPage } from '../../model/frame.js';
import { phrase, worded } from '../../model/message.js';
import type { UntrimmedDrawing } from '../../model/untrimmed.js';
import type { Warnings } from '../../model/warnings.js';
import { Chainer, lineAlong } from '../map/chains.js';
import { OUTSIDE } from '../map/faces.js';
import { jointsIn } from '../map/joints.js';
import { mapOf } from '../map/map.js';
import type { Locator } from './selectors.js';

/** In mm. A place further than this from a contour's line or its middle was probably meant for another. */
const FAR = 5;

/** A contour, with the loose edges that healing would join to it. */
interface Chained {
  readonly members: readonly number[];
  /** All of it, where it closes. */
  readonly ring?: DrawnContour;
}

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
      const own = chains.find(({ members }) => members.includes(closest ?? -1));
      if (closest === undefined || !own) return new Set();
      const drawn = inMm[closest];
      const away = distanceTo(drawn.contour, point);
      if (away <= FAR) return contoursIn(own.members);

      const fault = phrase`"${text}" is ${away} from the nearest contour, which is ${nameAndPlace(drawn)}.`;
      if (!own.ring || !holdsOnly(own.ring, point, inMm, tolerances)) {
        const message = phrase`${fault} Give a place on the line that you mean.`;
        throw new SvgwireError('no-match', worded(warnings.placed(message)), drawn.source);
      }
      if (distance(point, centerOf(boxOf(own.members))) > FAR) {
        warnings.add(
          'far-place',
          phrase`${fault} See that it is the one that you mean.`,
          drawn.source,
        );
      }
      return contoursIn(own.members);
    },
    in: ([x1, y1, x2, y2]) => {
      const box = grow(
        union(pointBox(pointAt(x1, y1)), pointBox(pointAt(x2, y2))),
        tolerances.close,
      );
      return contoursIn(
        chains.flatMap(({ members }) => (contains(box, boxOf(members)) ? members : [])),
      );
    },
  };
}

const distanceTo = ({ start, curves }: Contour, point: Point): number =>
  curves.reduce(
    (least, curve) => Math.min(least, nearest(curve, point).distance),
    distance(start, point),
  );

/** Whether the point is in the ring, and no contour is: in a plate, it may be where a hole once was. */
function holdsOnly(
  ring: DrawnContour,
  point: Point,
  all: readonly DrawnContour[],
  tolerances: Tolerances,
): boolean {
  const { faces } = finish(mapOf([ring], { stage: 'naming', tolerance: tolerances.close }));
  // The ring's own edges, and any copy of it, are not in it.
  const box = grow(contourBounds(ring.contour), -tolerances.gap);
  const isInside = (place: Point): boolean => faces.faceAt(place) !== OUTSIDE;
  const isHeld = ({ contour }: DrawnContour): boolean =>
    contains(box, contourBounds(contour)) &&
    distanceTo(ring.contour, contour.start) > tolerances.gap &&
    isInside(contour.start);
  return isInside(point) && !all.some(isHeld);
}

/** Each contour is in one. */
function chainsIn(contours: readonly DrawnContour[], tolerances: Tolerances): Chained[] {
  const joints = jointsIn(contours, tolerances, colorOf);
  const chainer = new Chainer(joints, tolerances.gap);
  const chains = [...chainer.loops(), ...chainer.lines()].map(({ entries, closed }) => ({
    members: entries.map((entry) => joints.ownerOf(entry)),
    ring: closed
      ? { ...joints.drawnOf(entries[0]), contour: close(lineAlong(joints, entries)) }
      : undefined,
  }));
  const chained = new Set(chains.flatMap(({ members }) => members));
  const single = contours.flatMap((drawn, i) =>
    chained.has(i) ? [] : { members: [i], ring: isClosed(drawn.contour) ? drawn : undefined },
  );
  return [...chains, ...single];
}
