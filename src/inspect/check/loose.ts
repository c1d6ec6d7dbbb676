// The findings `gap`, `unjoined`, `branch` and `open`.

import { range } from '../../base/columns.js';
import type { Tolerances } from '../../base/tolerances.js';
import { lerp } from '../../geometry/point.js';
import { nameOf, penOf } from '../../model/drawing.js';
import { type Finding, findingOn, otherName } from '../../model/finding.js';
import { phrase } from '../../model/message.js';
import { gapsIn } from '../../shape/map/gaps.js';
import type { Graph } from '../../shape/map/graph.js';
import { Joints } from '../../shape/map/joints.js';

/** How many gaps away an open end's partner may be, for a wider `--gap` to be worth suggesting. */
export const WIDER = 10;

/**
 * An `open` end's size is the distance to the end that a wider gap would join it to, where there is
 * one.
 */
export function findLooseEnds(graph: Graph, tolerances: Tolerances): Finding[] {
  const joints = new Joints(graph.contours, tolerances.close);
  const ends = range(0, joints.count);
  const gaps = gapsIn(joints, tolerances.gap, (a, b) => isOnePen(joints, a, b));
  const paired = new Set(gaps.flat());
  const isAlone = (end: number): boolean => joints.degreeOf(end) === 1 && !paired.has(end);
  const across = gapsIn(joints, tolerances.gap, (a, b) => isAlone(a) && isAlone(b));
  for (const end of across.flat()) paired.add(end);

  const atNode = (node: number): Finding => {
    const here = [...joints.atNode.of(node)];
    return here.length > 2 ? branch(joints, here) : pair(joints, here, tolerances);
  };
  return [
    ...ends.filter((end) => joints.atNode.sizeOf(end) > 1).map(atNode),
    ...[...gaps, ...across].map((two) => pair(joints, two, tolerances)),
    ...ends
      .filter(isAlone)
      .map((end) => onEdge(graph, joints, end) ?? lone(joints, end, tolerances)),
  ];
}

const isOnePen = (joints: Joints, a: number, b: number): boolean =>
  penOf(joints.drawnOf(a).source) === penOf(joints.drawnOf(b).source);

const inFileOrder = (joints: Joints, ends: readonly number[]): number[] =>
  [...ends].sort((a, b) => joints.ownerOf(a) - joints.ownerOf(b));

function branch(joints: Joints, ends: readonly number[]): Finding {
  const [first] = inFileOrder(joints, ends);
  const drawn = joints.drawnOf(first);
  const message = phrase`${String(ends.length)} ends meet at ${nameOf(drawn.source)}.`;
  return findingOn(drawn, 'branch', message, joints.pointOf(first));
}

function pair(joints: Joints, ends: readonly number[], { close }: Tolerances): Finding {
  const [a, b] = inFileOrder(joints, ends);
  const drawn = joints.drawnOf(a);
  const size = joints.apart(a, b);
  const note = isOnePen(joints, a, b) ? '' : ', in different layers or colours';
  const names =
    a >> 1 === b >> 1
      ? phrase`the ends of ${nameOf(drawn.source)}`
      : phrase`${nameOf(drawn.source)} and ${otherName(joints.drawnOf(b).source)}`;
  const at = lerp(joints.pointOf(a), joints.pointOf(b), 0.5);
  return size > close
    ? findingOn(drawn, 'gap', phrase`gap of ${size} between ${names}${note}.`, at, size)
    : findingOn(drawn, 'unjoined', phrase`${names} touch, but are not joined${note}.`, at, size);
}

function onEdge(graph: Graph, joints: Joints, end: number): Finding | undefined {
  const owner = joints.ownerOf(end);
  if (graph.routeOf(owner).length === 0) return undefined;
  const own = joints.isStart(end) ? 2 * graph.firstLegs[owner] : 2 * graph.firstLegs[owner + 1] - 1;
  const under = graph
    .endsAt(graph.origins[graph.halves[own >> 1] ^ (own & 1)])
    .find((each) => each !== own);
  if (under === undefined) return undefined;
  const other = graph.owners[under >> 1];
  const drawn = graph.contours[owner];
  const name = other === owner ? 'itself' : otherName(graph.contours[other].source);
  const message = phrase`${nameOf(drawn.source)} ends on ${name}.`;
  return findingOn(drawn, 'branch', message, joints.pointOf(end));
}

function lone(joints: Joints, end: number, { gap }: Tolerances): Finding {
  const drawn = joints.drawnOf(end);
  const isFree = (other: number): boolean =>
    joints.degreeOf(other) === 1 && isOnePen(joints, end, other);
  const partner = joints.nearestOf(end, joints.near(end, WIDER * gap).filter(isFree));
  const size = partner === undefined ? undefined : joints.apart(end, partner);
  const message = size
    ? phrase`${nameOf(drawn.source)} has a loose end, ${size} from the nearest other.`
    : phrase`${nameOf(drawn.source)} has a loose end.`;
  return findingOn(drawn, 'open', message, joints.pointOf(end), size);
}
