// The finding `unclosed`: an outline that is left open, so that its part never comes free.

import { range } from '../../base/columns.js';
import { leastBy } from '../../base/lists.js';
import { sum } from '../../base/numbers.js';
import type { Task } from '../../base/task.js';
import type { Tolerances } from '../../base/tolerances.js';
import { close, contourLength } from '../../geometry/contour.js';
import { distance, lerp, type Point, pointKey } from '../../geometry/point.js';
import { nameOf, type Source } from '../../model/drawing.js';
import type { DrawnContour } from '../../model/drawn.js';
import { type Finding, findingOn } from '../../model/finding.js';
import { phrase } from '../../model/message.js';
import { spansArea } from '../../model/paint.js';
import { Chainer, lineAlong } from '../../shape/map/chains.js';
import { ownersRound } from '../../shape/map/enclosure.js';
import { OUTSIDE } from '../../shape/map/faces.js';
import { jointsIn } from '../../shape/map/joints.js';
import { inward, LINE_ART, mapOf, type PlanarMap } from '../../shape/map/map.js';

/** A chain this many times as long as its opening was meant to close. */
const NEARLY_CLOSED = 10;

interface OpenChain {
  /** As if it were closed. */
  readonly ring: DrawnContour;
  readonly ends: readonly [Point, Point];
  readonly owners: readonly number[];
  readonly isLong: boolean;
}

export interface Unclosed extends Finding {
  readonly size: number;
  /** The outline, with a line across its opening. */
  readonly ring: DrawnContour;
}

export const isUnclosed = (finding: Finding): finding is Unclosed => finding.code === 'unclosed';

/** Each stands for the `open` findings at its two `ends`. */
export function* findUnclosed(
  map: PlanarMap,
  tolerances: Tolerances,
  keyOf: (source: Source) => unknown,
): Task<{ faults: Unclosed[]; ends: Set<string> }> {
  const chains = openChains(map, tolerances, keyOf);
  const found = chains.length > 0 ? yield* meantToClose(map, chains) : [];
  const faults = found.map(({ ring, ends: [from, to] }) => {
    const size = distance(from, to);
    const message = phrase`the outline ${nameOf(ring.source)} is open by ${size}, so its part stays in the sheet.`;
    return { ...findingOn(ring, 'unclosed', message, lerp(from, to, 0.5)), size, ring };
  });
  return { faults, ends: new Set(found.flatMap(({ ends }) => ends.map(pointKey))) };
}

/** Those with two loose ends, which lie in nothing and enclose nothing. */
function openChains(
  { graph, faces }: PlanarMap,
  tolerances: Tolerances,
  keyOf: (source: Source) => unknown,
): OpenChain[] {
  const { gap } = tolerances;
  const joints = jointsIn(graph.contours, tolerances, keyOf);
  const chainer = new Chainer(joints, gap);
  const looped = chainer.loops();
  const lines = chainer.lines();
  const used = new Set(
    [...looped, ...lines].flatMap(({ entries }) => entries.map((end) => end >> 1)),
  );
  const lone = range(0, joints.count / 2).filter((piece) => !used.has(piece));
  const isOutside = (leg: number): boolean =>
    [0, 1].every((side) => faces.left[graph.halves[leg] ^ side] === OUTSIDE);

  const all = [...lines.map(({ entries }) => entries), ...lone.map((piece) => [2 * piece])];
  const lengthOf = (legs: number[]): number => sum(legs, (leg) => graph.lengthOf(leg));
  return all.flatMap((entries) => {
    const last = entries[entries.length - 1];
    const ends = [joints.pointOf(entries[0]), joints.pointOf(last ^ 1)] as const;
    const owners = entries.map((entry) => joints.ownerOf(entry));
    const legs = owners.flatMap((owner) => graph.legsOf(owner));
    const outside = lengthOf(legs.filter(isOutside));
    if (distance(...ends) <= gap || outside <= 0.75 * lengthOf(legs)) return [];
    const line = lineAlong(joints, entries);
    const ring = { ...graph.contours[leastBy(owners, Number) ?? 0], contour: close(line) };
    const isLong = contourLength(line) >= NEARLY_CLOSED * distance(...ends);
    return spansArea(line, gap) ? { ring, ends, owners, isLong } : [];
  });
}

function* meantToClose(
  { graph, faces }: PlanarMap,
  chains: readonly OpenChain[],
): Task<OpenChain[]> {
  const rings = chains.map(({ ring }) => ring);
  const limits = { tolerance: graph.tolerance, maxCrossings: LINE_ART };
  const map = yield* mapOf(rings, { stage: 'finding open outlines', ...limits });
  const { entries } = inward(map);
  const round = (face: number): number[] => ownersRound(map, entries, face);

  const own = new Set(chains.flatMap(({ owners }) => owners));
  const holders = new Set<number>();
  graph.contours.forEach((_, owner) => {
    const leg = graph.firstLegs[owner];
    if (own.has(owner) || graph.routeOf(owner).length === 0) return;
    if (faces.left[graph.halves[leg]] === faces.left[graph.halves[leg] ^ 1]) return;
    for (const chain of round(map.faces.faceAt(graph.pointOn(leg, 0.5)))) holders.add(chain);
  });
  const isMeant = (chain: number): boolean => chains[chain].isLong || holders.has(chain);
  const isInner = (chain: number): boolean =>
    map.graph
      .routeOf(chain)
      .every((half) =>
        round(map.faces.left[half]).some((other) => other !== chain && isMeant(other)),
      );
  return chains.filter((_, chain) => isMeant(chain) && !isInner(chain));
}
