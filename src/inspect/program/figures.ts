// How far a program moves, and where.
import { HOMING, type Program, RAPID } from '../../model/program.js';

type Bounds = [minX: number, minY: number, minZ: number, maxX: number, maxY: number, maxZ: number];

/** In mm. Trips home are left out, since their length is not known. */
export interface Figures {
  readonly feedLength: number;
  /** Absent where no feed moves the tool. */
  readonly feedBounds: Bounds | undefined;
  readonly travelLength: number;
}

export function figuresOfProgram(program: Program): Figures {
  const { count, flags, x, y, z } = program;
  const bounds: Bounds = [Infinity, Infinity, Infinity, -Infinity, -Infinity, -Infinity];
  let feedLength = 0;
  let travelLength = 0;
  for (let i = 0; i < count; i++) {
    if (flags[i] & HOMING) continue;
    const length = lengthOfMove(program, i);
    if (flags[i] & RAPID) {
      travelLength += length;
    } else if (length > 0) {
      feedLength += length;
      include(bounds, x[i], y[i], z[i]);
      include(bounds, x[i + 1], y[i + 1], z[i + 1]);
      if (program.sweep[i] !== 0) includeBulge(bounds, program, i);
    }
  }
  return { feedLength, feedBounds: feedLength > 0 ? bounds : undefined, travelLength };
}

function lengthOfMove({ x, y, z, sweep }: Program, i: number): number {
  const chord = Math.sqrt((x[i + 1] - x[i]) ** 2 + (y[i + 1] - y[i]) ** 2);
  const half = sweep[i] / 2;
  const fromAbove = half === 0 ? chord : (chord * half) / Math.sin(half);
  return Math.sqrt(fromAbove ** 2 + (z[i + 1] - z[i]) ** 2);
}

function include(bounds: Bounds, x: number, y: number, z: number): void {
  bounds[0] = Math.min(bounds[0], x);
  bounds[1] = Math.min(bounds[1], y);
  bounds[2] = Math.min(bounds[2], z);
  bounds[3] = Math.max(bounds[3], x);
  bounds[4] = Math.max(bounds[4], y);
  bounds[5] = Math.max(bounds[5], z);
}

/** An arc reaches furthest where it heads along an axis. */
function includeBulge(bounds: Bounds, { x, y, z, sweep }: Program, i: number): void {
  const dx = x[i + 1] - x[i];
  const dy = y[i + 1] - y[i];
  // Below 0 for an arc that turns right.
  const radius = Math.hypot(dx, dy) / (2 * Math.sin(sweep[i] / 2));
  const first = Math.atan2(dy, dx) - sweep[i] / 2;
  const least = Math.min(first, first + sweep[i]);
  const quarter = Math.PI / 2;
  for (let n = Math.ceil(least / quarter); n * quarter < least + Math.abs(sweep[i]); n++) {
    const turn = n * quarter - first;
    const chord = 2 * radius * Math.sin(turn / 2);
    const heading = first + turn / 2;
    include(bounds, x[i] + chord * Math.cos(heading), y[i] + chord * Math.sin(heading), z[i]);
  }
}
