/** `Map.groupBy`, which Node 20 lacks. */
export function groupBy<T, K>(items: Iterable<T>, keyOf: (item: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

/** The first item with the least cost. */
export function leastBy<T>(items: Iterable<T>, costOf: (item: T) => number): T | undefined {
  let best: T | undefined;
  let least = Infinity;
  for (const item of items) {
    const cost = costOf(item);
    if (cost < least) {
      best = item;
      least = cost;
    }
  }
  return best;
}

/** In runs. A new one starts at each item for which the test holds. */
export function splitBefore<T>(
  items: readonly T[],
  starts: (item: T, i: number) => boolean,
): T[][] {
  const runs: T[][] = [];
  items.forEach((item, i) => {
    if (i === 0 || starts(item, i)) runs.push([item]);
    else runs[runs.length - 1].push(item);
  });
  return runs;
}

/** Neighbours with the same key, together. */
export const runsOf = <T>(items: readonly T[], keyOf: (item: T) => unknown): T[][] =>
  splitBefore(items, (item, i) => keyOf(item) !== keyOf(items[i - 1]));

/** The same cycle, from the first item that passes the test, if any does. */
export function startingAt<T>(cycle: readonly T[], passes: (item: T) => boolean): T[] {
  const first = Math.max(0, cycle.findIndex(passes));
  return [...cycle.slice(first), ...cycle.slice(0, first)];
}

/** The key's value, which is made if the map has none yet. */
export function remembered<K, V>(map: Map<K, V>, key: K, make: () => V): V {
  let value = map.get(key);
  if (value === undefined) {
    value = make();
    map.set(key, value);
  }
  return value;
}
