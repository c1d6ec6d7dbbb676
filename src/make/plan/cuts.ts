// The contours that go through the sheet, in drawing order. Lengths are in mm on the page.
import type { Task } from '../../base/task.js';
import type { Tolerances } from '../../base/tolerances.js';
import type { Context } from '../../kernel/context.js';
import { nameAndPlace } from '../../model/finding.js';
import { andOthers, phrase } from '../../model/message.js';
import type { OperationOf } from '../../model/operation.js';
import { planned, type PlannedContour } from '../../model/pass.js';
import type { Warnings } from '../../model/warnings.js';
import type { MapOptions } from '../../shape/map/map.js';
import type { FoundParts } from '../../shape/parts/parts.js';
import type { BuildOptions } from '../../shape/parts/sorting.js';
import type { Kerfed } from '../kerf/kerf.js';
import { warnOfOverlaps } from '../kerf/overlaps.js';
import { type CutMap, cutMapOf } from '../order/cut-map.js';
import { renumbered, withHatching } from './hatching.js';

export interface CutOptions {
  readonly operationOf: OperationOf;
  readonly tolerances: Tolerances;
  readonly maxCrossings: number;
  readonly maxPoints: number;
  readonly insideFirst: boolean;
}

export interface Cuts {
  readonly contours: readonly PlannedContour[];
  /** Where it has been needed so far. */
  readonly map?: CutMap;
}

export const mapOptionsOf = (options: CutOptions, { kernel }: Context): MapOptions => ({
  stage: 'ordering',
  tolerance: options.tolerances.close,
  maxCrossings: options.maxCrossings,
  advice: options.insideFirst ? '--no-inside-first keeps the order of the drawing' : undefined,
  kernel,
});

/** The parts' rings, the open contours, and any hatching. */
export function* cutsOf(
  { regions, grown, cuts, dividers, inKerf }: Kerfed,
  { parts, open, loose }: FoundParts,
  options: CutOptions & BuildOptions,
  context: Context,
): Task<Cuts> {
  const { operationOf, insideFirst } = options;
  const lines = open.map((drawn) => ({
    ...planned(drawn, operationOf),
    ...(inKerf.has(drawn) && { liesInKerf: true }),
  }));
  const contours = renumbered([
    ...dividers,
    ...(yield* withHatching(regions, cuts, lines, options)),
  ]);
  const counts = ({ role }: PlannedContour): boolean =>
    insideFirst ? role !== 'hatch' : role === 'outline' || role === 'hole';
  const map =
    grown.length > 1
      ? yield* cutMapOf(contours.filter(counts), mapOptionsOf(options, context))
      : undefined;
  const drawn = { parts, options: mapOptionsOf(options, context) };
  if (map) yield* warnOfOverlaps(grown, map, drawn, context.warnings);
  // Loose outlines have a warning of their own, which stands for all open contours.
  if (options.keyOf && !(loose && options.staysLoose)) warnOfOpen(lines, context.warnings);
  return { contours, map: insideFirst ? map : undefined };
}

function warnOfOpen(open: readonly PlannedContour[], warnings: Warnings): void {
  const sideless = open.filter(({ operation }) => operation.tool.diameter > 0);
  if (sideless.length === 0) return;
  const message = phrase`${nameAndPlace(sideless[0])} is open, so it has no side for the kerf, and is cut as drawn.${andOthers(sideless)}`;
  warnings.add('open-contour', message, sideless[0].source);
}
