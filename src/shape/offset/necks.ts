// Where an offset has parted one ring into several.
import Flatbush from 'flatbush';
import { Sets } from '../../base/columns.js';
import type { Contour } from '../../geometry/contour.js';
import { tangentAt } from '../../geometry/curve.js';
import { distance, lerp, type Point, turn } from '../../geometry/point.js';

/** Of each ring, only so many are compared: the sharpest. */
const MOST_CORNERS = 64;

/** Each ring comes to a corner where the tool stops at a neck, and another ring's corner faces it. */
export function necksBetween(rings: readonly Contour[]): Point[] {
  const corners = rings.flatMap((ring, owner) => sharpest(ring).map((at) => ({ at, owner })));
  const tree = new Flatbush(corners.length);
  for (const { at } of corners) tree.add(at.x, at.y);
  tree.finish();
  const pairs = corners.map((own) => {
    const [other] = tree.neighbors(
      own.at.x,
      own.at.y,
      1,
      Infinity,
      (i) => corners[i].owner !== own.owner,
    );
    return { own, other: corners[other], apart: distance(own.at, corners[other].at) };
  });
  const joined = new Sets(rings.length);
  const necks: Point[] = [];
  for (const { own, other } of pairs.sort((a, b) => a.apart - b.apart)) {
    if (joined.find(own.owner) === joined.find(other.owner)) continue;
    joined.join(own.owner, other.owner);
    necks.push(lerp(own.at, other.at, 0.5));
  }
  return necks;
}

function sharpest({ curves }: Contour): Point[] {
  const corners = curves.map((curve, i) => ({
    at: curve.from,
    angle: Math.abs(turn(tangentAt(curves.at(i - 1) ?? curve, 1), tangentAt(curve, 0))),
  }));
  return corners
    .sort((a, b) => b.angle - a.angle)
    .slice(0, MOST_CORNERS)
    .map(({ at }) => at);
}
