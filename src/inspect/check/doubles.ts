// The findings `duplicate`, `overlap` and `shared-edge`.

/** In mm. Parts that overlap by a hair have such short stretches in common. */
const HAIR = 0.5;
/** In tolerances: the longest that two lines stay together on leaving a vertex. */
const LONGEST_WEDGE = 500;

import { range } from '../../base/columns.js';
import { groupBy } from '../../base/lists.js';
import { sum } from '../../base/numbers.js';
import { signedArea } from '../../geometry/area.js';
import { curveLength } from '../../geometry/length.js';
import { nameOf, penOf } from '../../model/drawing.js';
import type { DrawnContour } from '../../model/drawn.js';
import { type Finding, findingOn, otherName } from '../../model/finding.js';
import { phrase } from '../../model/message.js';
import { type Double, doublesIn } from '../../shape/map/doubles.js';
import type { Graph } from '../../shape/map/graph.js';

export interface EdgeFinding extends Finding {
  /** A contour that repeats another from end to end. */
  readonly copy?: DrawnContour;
}

export const overlapsIn = (graph: Graph): Double[] =>
  doublesIn(graph).filter((double) => !onlyLeaveTogether(graph, double));

/** One finding for each pair of contours and each code. */
export function findDoubles(graph: Graph): EdgeFinding[] {
  const doubles = overlapsIn(graph);
  const turns = new Map<number, number>();
  const turnOf = (owner: number): number => {
    if (!turns.has(owner)) turns.set(owner, Math.sign(signedArea(graph.contours[owner].contour)));
    return turns.get(owner) ?? 0;
  };
  const isWhole = wholeCurves(graph, doubles);
  const pairs = groupBy(doubles, ({ owner, other }) => owner * graph.contours.length + other);
  return [...pairs.values()].flatMap((pair) => {
    const legs = pair.flatMap((double) => double.legs);
    const originals = pair.flatMap((double) => double.originals);
    const codeOf = (i: number): Code => {
      if (isBetweenParts(graph, legs[i], originals[i], turnOf)) return 'shared-edge';
      return isWhole(legs[i]) && isWhole(originals[i]) ? 'duplicate' : 'overlap';
    };
    const isHair = pair.every((double) => isHairOfParts(graph, double));
    const kinds = groupBy(legs.keys(), (i) =>
      isHair && codeOf(i) === 'overlap' ? 'shared-edge' : codeOf(i),
    );
    const legsAt = (places: number[]): number[] => places.map((i) => legs[i]);
    return [...kinds].map(([code, own]) => describe(graph, pair[0], legsAt(own), code));
  });
}

type Code = 'duplicate' | 'overlap' | 'shared-edge';

const areTwoRings = ({ table }: Graph, a: number, b: number): boolean =>
  a !== b && table.isClosed(a) && table.isClosed(b);

/** Whether two closed contours have their insides on opposite sides of the edge. */
function isBetweenParts(
  graph: Graph,
  a: number,
  b: number,
  turnOf: (owner: number) => number,
): boolean {
  const { owners, halves } = graph;
  if (!areTwoRings(graph, owners[a], owners[b])) return false;
  return (halves[a] === halves[b]) !== (turnOf(owners[a]) === turnOf(owners[b]));
}

const isHairOfParts = (graph: Graph, { owner, other, legs }: Double): boolean =>
  areTwoRings(graph, owner, other) && sum(legs, (leg) => graph.lengthOf(leg)) < HAIR;

/** Whether the two meet at one end of the stretch, and have been parting all along it. */
function onlyLeaveTogether(graph: Graph, { legs, originals }: Double): boolean {
  const { tolerance } = graph;
  const last = legs.length - 1;
  const start = graph.distanceTo(originals[0], graph.pointOn(legs[0], 0));
  const end = graph.distanceTo(originals[last], graph.pointOn(legs[last], 1));
  const far = Math.max(start, end);
  if (far < tolerance / 10 || Math.min(start, end) > far / 10) return false;
  const beyond = end > start ? graph.legBeside(legs[last], 1) : graph.legBeside(legs[0], -1);
  const isShort = sum(legs, (leg) => graph.lengthOf(leg)) < LONGEST_WEDGE * tolerance;
  return isShort && beyond >= 0 && !graph.isShared(beyond);
}

/** Tells whether a leg's curves are drawn twice from end to end, by one contour or by several. */
function wholeCurves(graph: Graph, doubles: readonly Double[]): (leg: number) => boolean {
  const { table, owners, froms, tos } = graph;
  const curvesOf = (leg: number): number[] =>
    range(Math.floor(froms[leg]), Math.ceil(tos[leg])).map((at) => table.curveAt(owners[leg], at));
  const doubled = new Set(doubles.flatMap(({ legs, originals }) => [...legs, ...originals]));
  const single = new Uint8Array(table.curves.length);
  for (let leg = 0; leg < owners.length && doubles.length > 0; leg++) {
    if (!doubled.has(leg)) for (const curve of curvesOf(leg)) single[curve] = 1;
  }
  return (leg) => curvesOf(leg).every((curve) => !single[curve]);
}

function describe(
  graph: Graph,
  { owner, other }: Double,
  legs: readonly number[],
  code: Code,
): EdgeFinding {
  const isTwin = code === 'duplicate';
  const verb = { duplicate: 'repeats', overlap: 'overlaps', 'shared-edge': 'touches' }[code];
  const drawn = graph.contours[owner];
  const { source } = graph.contours[other];
  const curves = legs.flatMap((leg) => graph.curvesOf(leg));
  const size = sum(curves, (curve) => curveLength(curve));
  const name = owner === other ? 'itself' : otherName(source);
  const note = penOf(drawn.source) === penOf(source) ? '' : ', in another layer or colour';
  const message = phrase`${nameOf(drawn.source)} ${verb} ${size} of ${name}${note}.`;
  const fault = findingOn(drawn, code, message, graph.pointOn(legs[0], 0.5), size);
  return isTwin && legs.length === graph.routeOf(owner).length ? { ...fault, copy: drawn } : fault;
}
