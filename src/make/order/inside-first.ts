// Nothing is cut in or on a piece once that piece is free.

import { range } from '../../base/columns.js';
import { isPastLimit } from '../../base/error.js';
import { groupBy, leastBy } from '../../base/lists.js';
import { count, sum } from '../../base/numbers.js';
import type { Task } from '../../base/task.js';
import { isClosed } from '../../geometry/contour.js';
import type { Context } from '../../kernel/context.js';
import { nameOf, penOf } from '../../model/drawing.js';
import type { DrawnContour } from '../../model/drawn.js';
import { andOthers, phrase } from '../../model/message.js';
import type { Warnings } from '../../model/warnings.js';
import { piecesOf } from '../../shape/map/contours.js';
import { OUTSIDE } from '../../shape/map/faces.js';
import { LINE_ART, type PlanarMap, soundMapOf } from '../../shape/map/map.js';
import { firstLooseEdge, networksIn } from '../../shape/map/networks.js';
import { peel, type Peeling } from '../../shape/map/peel.js';
import { inStages, type Steps } from './stages.js';

export interface InsideFirstOptions {
  readonly closeTolerance: number;
  readonly maxCrossings: number;
  readonly findsLoose: boolean;
}

/** In mm. Less than this on a free piece spoils nothing that is worth a warning. */
const NOTABLE = 1;

/** Hatching comes first. Each contour gets its `stage`. */
export function* insideFirst(
  contours: readonly DrawnContour[],
  options: InsideFirstOptions,
  context: Context,
): Task<{ contours: DrawnContour[]; loose?: DrawnContour }> {
  const cuts = contours.filter(({ hatch }) => !hatch);
  const map = yield* mapWithin(cuts, options, context);
  const peeling = yield* peel(map);
  warnOfLate(map, peeling, context.warnings);

  const mapped = new Set(map.graph.contours);
  const early = groupBy(
    contours.filter((drawn) => !mapped.has(drawn)),
    ({ source }) => penOf(source),
  );
  const first = [...early.values()].flatMap((group, i) =>
    group.map((drawn) => ({ ...drawn, stage: i - early.size })),
  );
  const loose = options.findsLoose ? firstLooseEdge(map.graph, networksIn(map)) : undefined;
  return { contours: [...first, ...inStages(stepsOf(map, peeling))], loose };
}

/** Of line art, only the closed contours are ordered. */
function* mapWithin(
  contours: readonly DrawnContour[],
  { closeTolerance: tolerance, maxCrossings }: InsideFirstOptions,
  { kernel, warnings }: Context,
): Task<PlanarMap> {
  const advice = '--no-inside-first keeps the order of the drawing';
  const options = { stage: 'nesting', tolerance, maxCrossings, advice, kernel };
  const curves = sum(contours, ({ contour }) => contour.curves.length);
  const most = Math.min(maxCrossings, LINE_ART + 2 * curves);
  try {
    return yield* soundMapOf(contours, { ...options, maxCrossings: most });
  } catch (error) {
    if (!isPastLimit(error)) throw error;
    const isOpen = ({ contour }: DrawnContour): boolean => !isClosed(contour);
    const fault = phrase`lines cross more than ${count(most, 'time')}, so open ones are cut first, as drawn.`;
    if (contours.some(isOpen)) {
      warnings.add('late-cut', phrase`${fault} Pieces between them may come free too early.`);
    }
    return yield* soundMapOf(
      contours.filter(({ contour }) => isClosed(contour)),
      options,
    );
  }
}

function stepsOf({ graph, faces }: PlanarMap, { peeled, shields, outsideIn }: Peeling): Steps {
  const cuts: Steps['cuts'][number][] = range(0, faces.count).map(() => undefined);
  const steps = { cuts, shields: [...shields], outsideIn: [...outsideIn] };
  for (const { owner, legs } of peeled) {
    const own = new Set(legs);
    cuts.push({ place: owner, contours: piecesOf(graph, owner, (leg) => own.has(leg)) });
  }
  // A dot has no edge, but lies in a face.
  graph.contours.forEach((drawn, owner) => {
    if (graph.routeOf(owner).length > 0) return;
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
  const { source, contour } = graph.contours[worst.owner];
  const where = phrase`${nameOf(source)} at ${contour.start}`;
  const message = splitsLines
    ? phrase`${where} crosses another outline, so in any order some of one is cut on a piece that is already free.${andOthers(late)} --union makes them one part.`
    : phrase`${where} is among lines that cross too often to be split, so pieces between them come free early. If they only mark the sheet, no harm is done.`;
  warnings.add('late-cut', message, source);
}
