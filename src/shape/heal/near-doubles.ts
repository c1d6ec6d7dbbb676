// Drops pieces of an outline that are doubled less exactly than the close tolerance.

import { nameOf } from '../../model/drawing.js';
import type { DrawnContour } from '../../model/drawn.js';
import { type Finding, findingOn, otherName } from '../../model/finding.js';
import { phrase } from '../../model/message.js';
import { runTogether } from '../map/gaps.js';
import type { Joints } from '../map/joints.js';
import { mergeOfCopy, type Repair } from './scopes.js';

/** Where more ends meet than this, comparing them would be slow, and only exact doubles go. */
const CROWD = 32;

/**
 * Two pieces side by side count as one only where a third carries on from them: lines of a dense
 * hatch are not doubles. Nor are the edges of two parts that nearly touch, which each have their
 * own neighbours.
 */
export function dropNearDoubles(
  joints: Joints,
  gap: number,
  repairs: Finding[],
): readonly DrawnContour[] {
  const dropped = new Uint8Array(joints.contours.length);
  const isLeft = (end: number): boolean => !dropped[joints.ownerOf(end)];
  const crowded = new Uint8Array(joints.count);
  const hasOwnNeighbours = (a: number, b: number): boolean =>
    joints.nodeOf[a] !== joints.nodeOf[b] && joints.degreeOf(a) > 1 && joints.degreeOf(b) > 1;
  const isTwin = (a: number, b: number): boolean =>
    runTogether(joints, a, b, gap) && !(hasOwnNeighbours(a, b) && hasOwnNeighbours(a ^ 1, b ^ 1));

  for (let end = 0; end < joints.count; end++) {
    const near = isLeft(end) && !crowded[end] ? joints.near(end, gap).filter(isLeft) : [];
    if (near.length > CROWD) for (const other of near) crowded[other] = 1;
    if (near.length < 2 || near.length > CROWD) continue;
    const twins = near.filter((other) => isTwin(end, other));
    for (const twin of twins.length < near.length ? twins : []) {
      if (isLeft(twin)) repairs.push(dropOf(joints, twin, end));
      dropped[joints.ownerOf(twin)] = 1;
    }
  }
  return dropped.includes(1) ? joints.contours.filter((_, i) => !dropped[i]) : joints.contours;
}

function dropOf(joints: Joints, twin: number, kept: number): Repair {
  const drawn = joints.drawnOf(twin);
  const original = otherName(joints.drawnOf(kept).source);
  const message = phrase`dropped ${nameOf(drawn.source)}, which ran along ${original}.`;
  const merge = mergeOfCopy(drawn.source, joints.drawnOf(kept).source);
  return {
    ...findingOn(drawn, 'duplicate', message, joints.pointOf(twin), joints.lengthOf(twin)),
    merge,
  };
}
