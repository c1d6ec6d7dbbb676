// A good first order: the shortest links that make no loop, then the nearest chain each time.
import type { Task } from '../../base/task.js';
import { NEIGHBOURS, type Stops } from './stops.js';

/** The points in order: home, each contour's two ends, and anywhere. */
export function* firstTour(stops: Stops, reversible: boolean): Task<Int32Array> {
  const links = shortestLinks(stops, reversible);
  const tour = new Int32Array(stops.home + 2).fill(stops.anywhere);
  const done = new Uint8Array(stops.home / 2);
  const isFree = (point: number): boolean => !done[point >> 1];
  let entries = [...links.keys()].filter(
    (point) => links[point] < 0 && (reversible || point % 2 === 0),
  );
  let nearest = stops.finder(entries);
  let taken = 0;
  tour[0] = stops.home;
  for (let at = 1; at < stops.home; taken++) {
    // A search slows down as it has to skip more, so the index is rebuilt from what is left.
    if (4 * taken > entries.length) {
      entries = entries.filter(isFree);
      nearest = stops.finder(entries);
      taken = 0;
    }
    if (taken % 256 === 0) yield { stage: 'ordering', fraction: 0.4 + (0.1 * at) / stops.home };
    for (let [point] = nearest(tour[at - 1], 1, isFree); point >= 0; point = links[point ^ 1]) {
      done[point >> 1] = 1;
      tour[at++] = point;
      tour[at++] = point ^ 1;
    }
  }
  return tour;
}

function shortestLinks(stops: Stops, reversible: boolean): Int32Array {
  const { neighbours } = stops;
  const startOf = (slot: number): number => Math.floor(slot / NEIGHBOURS);
  const isUsable = (slot: number): boolean =>
    slot % NEIGHBOURS < 5 &&
    neighbours[slot] >= 0 &&
    (reversible || (startOf(slot) + neighbours[slot]) % 2 === 1);
  const lengths = Float32Array.from(neighbours, (b, slot) =>
    isUsable(slot) ? stops.distance(startOf(slot), b) : -1,
  );
  const slots = Uint32Array.from(neighbours.keys()).filter((slot) => lengths[slot] >= 0);
  const links = new Int32Array(stops.home).fill(-1);
  const farEnd = links.map((_, point) => point ^ 1);
  for (const slot of slots.sort((one, other) => lengths[one] - lengths[other] || one - other)) {
    const a = startOf(slot);
    const b = neighbours[slot];
    if (links[a] >= 0 || links[b] >= 0 || farEnd[a] === b) continue;
    links[a] = b;
    links[b] = a;
    const c = farEnd[a];
    const d = farEnd[b];
    farEnd[c] = d;
    farEnd[d] = c;
  }
  return links;
}
