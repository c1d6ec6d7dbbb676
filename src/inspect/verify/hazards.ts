// The findings that need no drawing.
import type { Box, Size } from '../../geometry/box.js';
import { curveBounds } from '../../geometry/extent.js';
import { curveLength } from '../../geometry/length.js';
import type { Point } from '../../geometry/point.js';
import { type Message, phrase } from '../../model/message.js';
import { HOMING, type Program, RAPID, TOOL_ON } from '../../model/program.js';
import { clearedTest } from './cleared.js';
import type { ProgramCode } from './codes.js';
import { type Criteria, deepestOf } from './criteria.js';
import type { Findings } from './findings.js';
import { AT_TOP, curveAt, isAtWork } from './working.js';

export function findHazards(
  program: Program,
  shift: Point,
  criteria: Criteria,
  findings: Findings,
): void {
  const { tolerance, routes, machine } = criteria;
  const deepest = routes ? deepestOf(criteria) : Infinity;
  const isCleared = clearedTest(program, criteria);
  const add = (i: number, code: ProgramCode, message: Message, size?: number): void => {
    const at = { x: program.x[i + 1] - shift.x, y: program.y[i + 1] - shift.y };
    findings.add({ code, message, at, size, source: { line: program.line[i] } }, i);
  };
  for (let i = 0; i < program.count; i++) {
    if (program.flags[i] & HOMING) continue;
    const past = machine.bed ? pastBed(curveBounds(curveAt(program, i)), machine.bed) : 0;
    if (past > tolerance) add(i, 'off-bed', phrase`the tool leaves the bed by ${past}.`, past);
    if (!isAtWork(program, i, criteria)) continue;
    const depth = -program.z[i + 1];
    if (depth > deepest + tolerance && depth >= -program.z[i]) {
      add(
        i,
        'too-deep',
        phrase`the tool goes ${depth} deep, which is ${depth - deepest} too far.`,
        depth - deepest,
      );
    }
    const fault =
      program.flags[i] & RAPID
        ? faultOfRapid(program, i, criteria, isCleared)
        : faultOfFeed(program, i, criteria);
    if (fault) add(i, 'rapid-in-stock', fault, curveLength(curveAt(program, i)) || depth);
  }
  const end = faultOfEnd(program, criteria);
  if (end) add(program.count - 1, 'left-on', end);
}

const pastBed = (box: Box, bed: Size): number =>
  Math.max(-box.minX, -box.minY, box.maxX - bed.width, box.maxY - bed.height);

function faultOfRapid(
  program: Program,
  i: number,
  { worksByZ, routes }: Criteria,
  isCleared: (i: number) => boolean,
): string | undefined {
  const { x, y, z } = program;
  const goesAcross = x[i] !== x[i + 1] || y[i] !== y[i + 1];
  if (!worksByZ) return goesAcross ? 'the tool travels while it is on.' : undefined;
  if (!routes) {
    return goesAcross && Math.max(z[i], z[i + 1]) <= AT_TOP
      ? 'the pen travels while it is down.'
      : undefined;
  }
  if (Math.min(z[i], z[i + 1]) >= -AT_TOP || (!goesAcross && z[i + 1] >= z[i])) return undefined;
  return isCleared(i) ? undefined : 'a rapid goes through material that has not been cut.';
}

function faultOfFeed(
  { flags, z, power, hasSwitches }: Program,
  i: number,
  { routes }: Criteria,
): string | undefined {
  const isOff = (hasSwitches && !(flags[i] & TOOL_ON)) || power[i] === 0;
  const isStanding = routes && isOff && z[i + 1] < -AT_TOP;
  return isStanding ? 'the tool goes through the material while the spindle stands.' : undefined;
}

function faultOfEnd(program: Program, { worksByZ, routes }: Criteria): string | undefined {
  const { count, z, flags, hasZ, leftOnAt } = program;
  if (count === 0) return undefined;
  if (leftOnAt !== undefined) return `the program ends with the ${routes ? 'spindle' : 'tool'} on.`;
  const isDown =
    worksByZ && hasZ && !(flags[count - 1] & HOMING) && z[count] <= (routes ? -AT_TOP : AT_TOP);
  return isDown ? 'the program ends with the tool down.' : undefined;
}
