// Parts whose kerfs reach into each other.
import { range } from '../../base/columns.js';
import { once, type Task } from '../../base/task.js';
import { FEATURE_SLACK } from '../../base/tolerances.js';
import { widestCircleUnder } from '../../geometry/search/inscribed.js';
import { nameOf } from '../../model/drawing.js';
import type { Tool } from '../../model/machine.js';
import { type Message, phrase } from '../../model/message.js';
import { type Region, ringsOf } from '../../model/part.js';
import type { Warnings } from '../../model/warnings.js';
import { inward, mapOf, type MapOptions, windingsOf } from '../../shape/map/map.js';
import { regionsRound } from '../../shape/parts/sheet-map.js';
import type { CutMap } from '../order/cut-map.js';

/** One warning for each pair of regions that cover some of the same material. */
export function* warnOfOverlaps(
  grown: readonly Region[],
  map: CutMap,
  drawn: { readonly parts: readonly Region[]; readonly options: MapOptions },
  warnings: Warnings,
): Task<void> {
  const lying = once(() => lyingOnOthers(drawn.parts, drawn.options));
  const { graph, faces, contours: cuts } = map;
  // A ring keeps its start when it is turned round.
  const places = new Map(
    grown.flatMap((own, i) => ringsOf(own).map(({ contour }) => [contour.start, i])),
  );
  const regionOf = cuts.map(({ contour }) => places.get(contour.start) ?? -1);
  const windings = windingsOf(map, (owner) => regionOf[owner] >= 0);
  const { entries } = inward(map);
  const told = new Set<number>();

  // Open lines are on the map too, and their crossings tell nothing of the regions.
  const startsAtRing = (leg: number): boolean =>
    graph
      .endsAt(graph.origins[graph.halves[leg]])
      .filter((end) => regionOf[graph.owners[end >> 1]] >= 0).length > 2;
  const legs = range(0, graph.halves.length).filter(
    (leg) => regionOf[graph.owners[leg]] >= 0 && windings[faces.left[graph.halves[leg]]] > 1,
  );
  for (const leg of legs.sort((a, b) => regionOf[graph.owners[a]] - regionOf[graph.owners[b]])) {
    const owner = graph.owners[leg];
    const own = regionOf[owner];
    const around = regionsRound({ map, regionOf }, entries, faces.left[graph.halves[leg]]);
    const other = around.find((region) => region !== own);
    if (other === undefined) continue;
    const pair = Math.min(own, other) * grown.length + Math.max(own, other);
    if (told.has(pair)) continue;
    told.add(pair);

    const { source, operation, parts = [] } = cuts[owner];
    const others = nameOf(grown[other].outline.source);
    const place = graph.pointOn(leg, 0);
    const meets = range(graph.firstLegs[owner], graph.firstLegs[owner + 1]).some(startsAtRing);
    // A kerf can also swallow a part whole that is only near, as a disc is to its hole's wall.
    const liesOn = !meets && (yield* lying()).has(parts[0]);
    const message = liesOn
      ? phrase`${nameOf(source)} at ${place} lies on ${others}, and is cut as a part, not as a hole. ${adviceFor(grown[own], operation.tool)}`
      : phrase`${nameOf(source)} and ${others} are too close for a kerf of ${operation.tool.diameter} at ${place}: each cut reaches into the other part.`;
    warnings.add('too-close', message, source);
  }
}

/** The parts that are drawn on another's material. */
function* lyingOnOthers(parts: readonly Region[], options: MapOptions): Task<Set<Region>> {
  const map = yield* mapOf(parts.flatMap(ringsOf), options);
  const partOf = parts.flatMap((part) => ringsOf(part).map(() => part));
  const windings = windingsOf(map, () => true);
  const isCovered = (half: number): boolean => windings[map.faces.left[half]] > 1;
  return new Set(partOf.filter((_, owner) => map.graph.routeOf(owner).every(isCovered)));
}

/** The region has grown by the tool's width, so under twice that it was narrower than the tool. */
function adviceFor({ outline }: Region, { diameter }: Tool): Message {
  if (!widestCircleUnder(outline.contour, 2 * diameter - FEATURE_SLACK)) {
    return phrase`--subtract makes it a hole.`;
  }
  return phrase`As a hole it is too small for a kerf of ${diameter}, so it needs --subtract and a finer tool, or another operation.`;
}
