import { INCLUSIVE } from '../base/tolerances.js';
import { type Curve, tangentAt } from './curve.js';
import { radians, turn } from './point.js';

/** A joint that turns by more than this is a corner. */
export const CORNER = radians(1) * INCLUSIVE;

export const jointTurn = (before: Curve, after: Curve): number =>
  Math.abs(turn(tangentAt(before, 1), tangentAt(after, 0)));
export const isCorner = (before: Curve, after: Curve): boolean => jointTurn(before, after) > CORNER;
