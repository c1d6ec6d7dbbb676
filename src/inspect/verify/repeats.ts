// A router's earlier passes. Where a deeper move goes just the same way, only that one need be judged.
import { HOMING, type Program, RAPID } from '../../model/program.js';

/** 1 for each such move. */
export function shallowerRepeats({ count, x, y, z, sweep, flags, tool }: Program): Uint8Array {
  const isRepeat = new Uint8Array(count);
  const deepest = new Map<number, number>();
  const isSameWay = (a: number, b: number): boolean =>
    x[a] === x[b] &&
    y[a] === y[b] &&
    x[a + 1] === x[b + 1] &&
    y[a + 1] === y[b + 1] &&
    sweep[a] === sweep[b] &&
    tool[a] === tool[b];
  for (let i = count - 1; i >= 0; i--) {
    if (flags[i] & (RAPID | HOMING) || z[i] !== z[i + 1] || z[i] >= 0) continue;
    // Two ways that share a key by chance are both judged.
    const key = (7919 * x[i] + 104_729 * y[i] + 15_013 * x[i + 1] + 32_003 * y[i + 1]) | 0;
    const later = deepest.get(key);
    if (later !== undefined && z[later] < z[i] && isSameWay(i, later)) isRepeat[i] = 1;
    else deepest.set(key, i);
  }
  return isRepeat;
}
