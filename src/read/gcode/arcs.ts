// G2 and G3.
import { ANGLE_NOISE, CONFUSION, RADII_ROUNDING, SHORT_RADIUS } from '../../base/tolerances.js';
import { mm } from '../../model/message.js';
import { addHelix, type Helix, type Plane } from '../moves/helix.js';
import { giveUp } from '../moves/unread.js';
import { type Block, I, P, R } from './block.js';
import { axesOf, FROM_HOME, type Head } from './head.js';

export interface ArcModes {
  readonly plane: Plane;
  readonly hasAbsoluteCentres: boolean;
}

type Pair = Helix['centre'];

/** `turn` is 1 for G3, and -1 for G2. */
export function addArc(head: Head, block: Block, modes: ArcModes, turn: number): void {
  if (head.isLost) giveUp(FROM_HOME);
  const { plane } = modes;
  const to = [head.target(block, 0), head.target(block, 1), head.target(block, 2)];
  const start: Pair = [head.at(plane[0]), head.at(plane[1])];
  const end: Pair = [to[plane[0]], to[plane[1]]];
  const hasCentre = block.has(I + plane[0]) || block.has(I + plane[1]);
  if (hasCentre === block.has(R)) giveUp('an arc needs either a centre in its plane or a radius');
  const centre = hasCentre
    ? statedCentre(head, block, modes)
    : centreByRadius(start, end, block.get(R) * head.mmPerUnit, turn);
  checkRadii(between(start, centre), between(end, centre), head.mmPerUnit);
  const turns = block.get(P, 1);
  if (!Number.isInteger(turns) || turns < 1) giveUp('its P is no number of turns');
  const sweep = turn * (angleOf(start, end, centre, turn) + 2 * Math.PI * (turns - 1));
  addHelix(head.moves, { plane, centre, sweep, to }, head.start(false, axesOf(block.letters)));
}

const between = (a: Pair, b: Pair): number => Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2);

function statedCentre(head: Head, block: Block, { plane, hasAbsoluteCentres }: ArcModes): Pair {
  const along = (axis: number): number => {
    if (!hasAbsoluteCentres) return head.at(axis) + block.get(I + axis, 0) * head.mmPerUnit;
    if (!block.has(I + axis)) giveUp('an absolute centre needs both its words');
    return head.absolute(axis, block.get(I + axis));
  };
  return [along(plane[0]), along(plane[1])];
}

/** A negative radius asks for the longer way round. */
function centreByRadius(start: Pair, end: Pair, radius: number, turn: number): Pair {
  const chord = between(start, end);
  if (chord < CONFUSION) giveUp('a radius alone does not place a full circle');
  if (chord / 2 - Math.abs(radius) > SHORT_RADIUS) giveUp('its radius does not reach its end');
  const height = Math.sqrt(Math.max(0, radius ** 2 - chord ** 2 / 4));
  const left = (turn * Math.sign(radius) * height) / chord;
  return [
    (start[0] + end[0]) / 2 - left * (end[1] - start[1]),
    (start[1] + end[1]) / 2 + left * (end[0] - start[0]),
  ];
}

function checkRadii(first: number, last: number, mmPerUnit: number): void {
  if (!(Math.min(first, last) >= CONFUSION)) giveUp('the arc has no radius');
  const rounding = mmPerUnit === 1 ? RADII_ROUNDING.mm : RADII_ROUNDING.inch;
  const allowed = Math.min(RADII_ROUNDING.most, Math.max(rounding, RADII_ROUNDING.share * first));
  if (Math.abs(first - last) <= allowed) return;
  giveUp(`the arc's radius is ${mm(first)} at its start, and ${mm(last)} at its end`);
}

/** Above 0, and a full turn where the ends meet. */
function angleOf(start: Pair, end: Pair, centre: Pair, turn: number): number {
  if (between(start, end) < CONFUSION) return 2 * Math.PI;
  const fromX = start[0] - centre[0];
  const fromY = start[1] - centre[1];
  const toX = end[0] - centre[0];
  const toY = end[1] - centre[1];
  const angle = turn * Math.atan2(fromX * toY - fromY * toX, fromX * toX + fromY * toY);
  return angle > ANGLE_NOISE ? angle : angle + 2 * Math.PI;
}
