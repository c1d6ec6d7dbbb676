// What healing changed, in a few numbers.
import { brief, count } from '../base/numbers.js';
import type { Finding } from './finding.js';

export interface Healing {
  /** How many repairs of each code were made. */
  readonly counts: Readonly<Record<string, number>>;
  /** In mm: the furthest that any point went from where it was drawn. What is dropped has not moved. */
  readonly moved: number;
}

/** Each list comes with the factor by which placing has scaled it since. */
export function healingOf(
  lists: readonly (readonly [repairs: readonly Finding[], scale: number])[],
): Healing {
  const counts: Record<string, number> = {};
  let moved = 0;
  for (const [repairs, scale] of lists) {
    for (const repair of repairs) {
      counts[repair.code] = (counts[repair.code] ?? 0) + 1;
      moved = Math.max(moved, (repair.moved ?? 0) * scale);
    }
  }
  return { counts, moved };
}

const DEEDS: Readonly<Record<string, ((amount: number) => string) | undefined>> = {
  gap: (amount) => `closed ${count(amount, 'gap')}`,
  open: (amount) => `closed ${count(amount, 'open fill')}`,
  unjoined: (amount) => `joined ${count(amount, 'pair')} of touching ends`,
  duplicate: (amount) => `dropped ${count(amount, 'duplicate')}`,
  overlap: (amount) => `dropped ${count(amount, 'overlap')}`,
  'zero-length': (amount) => `dropped ${count(amount, 'edge')} of no length`,
  'tiny-edge': (amount) => `dropped ${count(amount, 'sliver')}`,
};

/** In mm. Reports have six decimals, so anything less reads as 0 there. */
const LEAST_MOVE = 5e-7;

export const movedText = (moved: number): string =>
  moved < LEAST_MOVE ? 'nothing moved' : `the furthest move was ${brief(moved)} mm`;

/** Follows the word `--heal`. */
export function healingText({ counts, moved }: Healing): string {
  const deeds = [...new Set([...Object.keys(DEEDS), ...Object.keys(counts)])]
    .filter((code) => counts[code] > 0)
    .map((code) => DEEDS[code]?.(counts[code]) ?? `mended ${counts[code]} ${code}`);
  return deeds.length > 0 ? `${deeds.join(', ')}; ${movedText(moved)}` : 'changed nothing';
}
