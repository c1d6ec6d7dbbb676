// The moves of a program that work the sheet.
import { clamp } from '../../base/numbers.js';
import { type Box, distanceToBox, heightOf, widthOf } from '../../geometry/box.js';
import { type Curve, line, pointAt, slice } from '../../geometry/curve.js';
import { curveBounds } from '../../geometry/extent.js';
import { curveOfBend } from '../../geometry/fitting/arc-bound.js';
import { nearest } from '../../geometry/nearest.js';
import { ORIGIN, type Point, same } from '../../geometry/point.js';
import { HOMING, type Program, RAPID, TOOL_ON, Z_UNSET } from '../../model/program.js';
import type { Criteria } from './criteria.js';
import { shallowerRepeats } from './repeats.js';

export interface WorkingMove {
  readonly curve: Curve;
  readonly box: Box;
  /** Below the stock's top, at its two ends. */
  readonly depths: readonly [number, number];
  /** Its place among the working moves. */
  readonly order: number;
  /** The same for moves between which the tool stays at work. */
  readonly run: number;
  /** Of a router's tool, where the program says which it is. */
  readonly radius?: number;
  /** Set where a beam has the feed and power of a marking, and of no cut. */
  readonly onlyMarks: boolean;
  /** Set where the move before or after it is left out, since a deeper one repeats that. */
  readonly isBesideRepeat: boolean;
  readonly line: number;
}

/** In mm: half the least height or depth that a job may have. */
export const AT_TOP = 5e-4;

export const depthAt = ({ depths: [from, to] }: WorkingMove, t: number): number =>
  from + t * (to - from);

export function curveAt({ x, y, sweep }: Program, i: number, shift: Point = ORIGIN): Curve {
  const from = { x: x[i] - shift.x, y: y[i] - shift.y };
  const to = { x: x[i + 1] - shift.x, y: y[i + 1] - shift.y };
  return same(from, to) ? line(from, to) : curveOfBend({ from, to, sweep: sweep[i] });
}

/** Whether the tool is down or on, for some of the move. Without any word for that, a feed works. */
export function isAtWork(program: Program, i: number, { worksByZ }: Criteria): boolean {
  const flags = program.flags[i];
  if (flags & HOMING) return false;
  if (!worksByZ) return program.hasSwitches ? (flags & TOOL_ON) > 0 : !(flags & RAPID);
  if (!program.hasZ) return !(flags & RAPID);
  if (flags & Z_UNSET) return program.z[i + 1] < 0 || (program.z[i + 1] === 0 && !(flags & RAPID));
  return Math.min(program.z[i], program.z[i + 1]) <= AT_TOP;
}

export function workingMovesOf(program: Program, shift: Point, criteria: Criteria): WorkingMove[] {
  const radii = radiiOf(criteria);
  const moves: WorkingMove[] = [];
  const isRepeat = criteria.routes ? shallowerRepeats(program) : [];
  let run = 0;
  for (let i = 0; i < program.count; i++) {
    if (isRepeat[i]) continue;
    const own = isAtWork(program, i, criteria) && partAtWork(program, i, shift, criteria);
    if (!own) run++;
    if (!own) continue;
    const { curve, depths } = own;
    const radius = radii.get(program.tool[i]) ?? radii.get(0);
    moves.push({
      curve,
      box: curveBounds(curve),
      depths,
      order: moves.length,
      run,
      radius,
      onlyMarks: !criteria.routes && onlyMarks(program, i, criteria),
      isBesideRepeat: Boolean(isRepeat[i - 1] || isRepeat[i + 1]),
      line: program.line[i],
    });
    if (criteria.worksByZ && program.z[i + 1] > AT_TOP) run++;
  }
  return moves;
}

/** As a share: what printing, and inches, do to a feed or a power. */
const SAME_SETTING = 0.005;

function onlyMarks({ feed, power }: Program, i: number, { operations }: Criteria): boolean {
  const isSame = (found: number, meant = 0): boolean =>
    Math.abs(found - meant) <= SAME_SETTING * meant;
  let marks = false;
  for (const operation of operations) {
    if (!isSame(feed[i], operation.feed) || !isSame(power[i] || 0, operation.power)) continue;
    if (operation.kind === 'cut') return false;
    marks = true;
  }
  return marks;
}

/** A rapid along the stock's top, or up from it, takes nothing. */
function partAtWork(
  program: Program,
  i: number,
  shift: Point,
  { worksByZ }: Criteria,
): Pick<WorkingMove, 'curve' | 'depths'> | undefined {
  const curve = curveAt(program, i, shift);
  if (!worksByZ) return { curve, depths: [0, 0] };
  const from = -program.z[i];
  const to = -program.z[i + 1];
  if (
    program.flags[i] & RAPID &&
    (to < from || Math.max(from, to) <= AT_TOP) &&
    same(curve.from, curve.to)
  ) {
    return undefined;
  }
  if (Math.min(from, to) >= -AT_TOP) return { curve, depths: [from, to] };
  const atTop = clamp(from / (from - to), 0, 1);
  return from < to
    ? { curve: stretch(curve, atTop, 1), depths: [0, to] }
    : { curve: stretch(curve, 0, atTop), depths: [from, 0] };
}

const stretch = (curve: Curve, from: number, to: number): Curve =>
  from < to ? slice(curve, from, to) : line(pointAt(curve, from), pointAt(curve, from));

/** By each tool's number. A job's only tool is also that of any other number, as 0. */
function radiiOf({ operations }: Criteria): Map<number, number> {
  const tools = operations.map(({ tool }) => tool).filter(({ kind }) => kind === 'tool');
  const radii = new Map(tools.map(({ number, diameter }) => [number, diameter / 2]));
  return radii.size === 1 ? radii.set(0, tools[0].diameter / 2) : radii;
}

/** The box of a long, slanting or curved edge is near much that the edge is not. */
export function mayReach(
  { box, curve }: Pick<WorkingMove, 'box' | 'curve'>,
  at: Point,
  reach: number,
): boolean {
  if (distanceToBox(at, box) > reach) return false;
  return widthOf(box) + heightOf(box) <= 4 * reach || nearest(curve, at).distance <= reach;
}
