// Loose ends that don't touch, but were meant to.

import { Sets } from '../../base/columns.js';
import { pointAt } from '../../geometry/curve.js';
import { nearestWithin } from '../../geometry/nearest.js';
import type { Joints } from './joints.js';

/** In a crowd, only the nearest few can ever be chosen. */
const MOST_PARTNERS = 8;

/** Whether two pieces run side by side from these ends to their others, within the gap. */
export function runTogether(joints: Joints, a: number, b: number, gap: number): boolean {
  const length = joints.lengthOf(a);
  const isAlike =
    joints.apart(a ^ 1, b ^ 1) <= gap && Math.abs(length - joints.lengthOf(b)) <= 2 * gap;
  if (a >> 1 === b >> 1 || !isAlike) return false;
  // Short pieces are all within the gap of each other, so they have to be nearer.
  const reach = Math.min(gap, length / 3);
  const own = joints.drawnOf(a).contour.curves;
  const others = joints.drawnOf(b).contour.curves;
  const probes = own
    .filter((_, i) => i % Math.ceil(own.length / 16) === 0)
    .flatMap((curve) => [0, 0.25, 0.5, 0.75, 1].map((t) => pointAt(curve, t)));
  return probes.every((point) => others.some((curve) => nearestWithin(curve, point, reach)));
}

/** Pairs of ends that have nothing else to join, the nearest first. */
export function gapsIn(
  joints: Joints,
  gap: number,
  mayPair: (a: number, b: number) => boolean = () => true,
): [number, number][] {
  const { nodeOf } = joints;
  const isSpare = (end: number): boolean => joints.degreeOf(end) % 2 === 1;
  const pairs: [number, number][] = [];
  for (let end = 0; end < joints.count; end++) {
    if (nodeOf[end] !== end || !isSpare(end)) continue;
    const near = joints
      .near(end, gap)
      .filter((other) => nodeOf[other] !== end && isSpare(other) && mayPair(end, other))
      .sort((a, b) => joints.apart(end, a) - joints.apart(end, b));
    for (const other of near.slice(0, MOST_PARTNERS)) pairs.push([end, other]);
  }

  const taken = new Uint8Array(joints.count);
  return pairs
    .sort((one, other) => joints.apart(...one) - joints.apart(...other))
    .filter(([a, b]) => {
      if (taken[nodeOf[a]] || taken[nodeOf[b]] || runTogether(joints, a, b, gap)) return false;
      taken[nodeOf[a]] = 1;
      taken[nodeOf[b]] = 1;
      return true;
    });
}

/** Each end's node, once those on either side of a gap are one. */
export function bridged(joints: Joints, gap: number): Int32Array {
  const sets = new Sets(joints.count);
  const isMatched = new Uint8Array(joints.count).map((_, end) => Number(joints.degreeOf(end) > 1));
  const join = (a: number, b: number): void => {
    sets.join(a, b);
    isMatched[a] = 1;
    isMatched[b] = 1;
  };
  joints.nodeOf.forEach((node, end) => sets.join(node, end));
  for (const [a, b] of gapsIn(joints, gap)) join(a, b);

  // An end that lost its partner to a nearer one makes a branch there, so that a loop can still win.
  for (let end = 0; end < joints.count; end++) {
    if (isMatched[end]) continue;
    const far = sets.find(end ^ 1);
    const near = joints.near(end, gap).filter((other) => isMatched[other]);
    const onward = near.filter((other) => sets.find(other) !== far && sets.find(other ^ 1) !== far);
    const other = joints.nearestOf(end, onward);
    if (other !== undefined && !near.some((each) => runTogether(joints, end, each, gap))) {
      join(end, other);
    }
  }
  return joints.nodeOf.map((node) => sets.find(node));
}
