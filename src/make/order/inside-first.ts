// Nothing is cut in or on a piece once that piece is free.

import { range } from '../../base/columns.js';
import { groupBy, leastBy } from '../../base/lists.js';
import { count } from '../../base/numbers.js';
import type { Task } from '../../base/task.js';
import { penOf } from '../../model/drawing.js';
import { nameAndPlace } from '../../model/finding.js';
import { andOthers, phrase } from '../../model/message.js';
import type { PlannedContour } from '../../model/pass.js';
import type { Warnings } from '../../model/warnings.js';
import { piecesOf } from '../../shape/map/contours.js';
import { OUTSIDE } from '../../shape/map/faces.js';
import type { PlanarMap } from '../../shape/map/map.js';
import { peel, type Peeling } from '../../shape/map/peel.js';
import type { CutMap } from './cut-map.js';
import { inStages, type KeyOf, type Staged, type Steps } from './stages.js';

/** In mm. Less than this on a free piece spoils nothing that is worth a warning. */
const NOTABLE = 1;

/** What is not on the map comes first, such as hatching, and so do the lines in a hole's kerf. */
export function* insideFirst(
  contours: readonly PlannedContour[],
  map: CutMap,
  warnings: Warnings,
  keyOf: KeyOf = ({ source }) => penOf(source),
): Task<Staged[]> {
  const mapped = new Set(map.contours);
  const unmapped = contours.filter((drawn) => !mapped.has(drawn));
  if (map.limit && unmapped.some(({ role }) => role !== 'hatch')) {
    const fault = `lines cross more than ${count(map.limit, 'time')}, so open ones are cut first, as drawn.`;
    warnings.add('late-cut', `${fault} Pieces between them may come free too early.`);
  }
  const peeling = yield* peel(map);
  warnOfLate(map, peeling, warnings);
  const inKerf = harmlessInKerf(map);
  const early = groupBy([...unmapped, ...inKerf], keyOf);
  const first = [...early.values()].flatMap((group, i) =>
    group.map((drawn) => ({ ...drawn, stage: i - early.size })),
  );
  return [...first, ...inStages(stepsOf(map, peeling, inKerf), keyOf)];
}

/** Those that help to enclose something keep their place, since cutting them first could free it. */
function harmlessInKerf({ graph, faces, contours }: CutMap): Set<PlannedContour> {
  const enclosesNothing = (half: number): boolean =>
    faces.left[half] === faces.left[half ^ 1] ||
    graph.ownersOf(half).some((owner) => contours[owner].role === 'hole');
  return new Set(
    contours.filter(
      ({ liesInKerf }, owner) => liesInKerf && graph.routeOf(owner).every(enclosesNothing),
    ),
  );
}

/** `done` have been cut already. */
function stepsOf(
  { graph, faces, contours }: CutMap,
  { peeled, shields, outsideIn }: Peeling,
  done: ReadonlySet<PlannedContour>,
): Steps {
  const cuts: Steps['cuts'][number][] = range(0, faces.count).map(() => undefined);
  const steps = { cuts, shields: [...shields], outsideIn: [...outsideIn] };
  for (const { owner, legs } of peeled) {
    const own = new Set(legs);
    const pieces = done.has(contours[owner]) ? [] : piecesOf(graph, owner, (leg) => own.has(leg));
    cuts.push({
      place: owner,
      contours: pieces.map(({ contour }) => ({ ...contours[owner], contour })),
    });
  }
  // A dot has no edge, but lies in a face.
  contours.forEach((drawn, owner) => {
    if (graph.routeOf(owner).length > 0 || done.has(drawn)) return;
    steps.outsideIn.push(cuts.push({ place: owner, contours: [drawn] }) - 1);
    steps.shields.push([faces.faceAt(drawn.contour.start)]);
  });
  return steps;
}

/** Holes that overlap only cut each other's waste, so this is about outlines alone. */
function warnOfLate(
  { graph, faces }: PlanarMap,
  { peeled, shields, splitsLines }: Peeling,
  warnings: Warnings,
): void {
  if (faces.doubt) {
    const fault = phrase`the lines at ${faces.doubt} are too tangled to tell what lies in what.`;
    warnings.add('undecided', phrase`${fault} Look at the order of the cuts there.`);
  }
  const late = peeled.filter(
    (each, i) =>
      each.late >= NOTABLE && (!splitsLines || shields[faces.count + i].includes(OUTSIDE)),
  );
  const worst = leastBy(late, (each) => -each.late);
  if (!worst) return;
  const drawn = graph.contours[worst.owner];
  const where = nameAndPlace(drawn);
  const message = splitsLines
    ? phrase`${where} crosses another outline, so in any order some of one is cut on a piece that is already free.${andOthers(late)} --union makes them one part.`
    : phrase`${where} is among lines that cross too often to be split, so pieces between them come free early. If they only mark the sheet, no harm is done.`;
  warnings.add('late-cut', message, drawn.source);
}
