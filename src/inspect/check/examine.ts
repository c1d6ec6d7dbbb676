// The check of a drawing.
import { largest } from '../../base/numbers.js';
import type { Task } from '../../base/task.js';
import type { Tolerances } from '../../base/tolerances.js';
import { centerOf, pointBox } from '../../geometry/box.js';
import { apply, compose } from '../../geometry/matrix.js';
import { BoxIndex } from '../../geometry/search/box-index.js';
import type { Context } from '../../kernel/context.js';
import { isCut, nameOf, shapeBounds } from '../../model/drawing.js';
import { type Finding, findingOn } from '../../model/finding.js';
import { phrase } from '../../model/message.js';
import type { Region } from '../../model/part.js';
import type { Dropped, Reading } from '../../model/reading.js';
import type { Warnings } from '../../model/warnings.js';
import { cutsIn, type Layout } from '../../shape/layout/lay-out.js';
import type { Placed } from '../../shape/layout/place.js';
import { graphOf } from '../../shape/map/map.js';
import { Rotation } from '../../shape/map/rotation.js';
import { offPage, warnOfAssumedSize, warnOfNothing } from '../page/warnings.js';
import { closingGapsFor, withClosingGap } from './closing-gaps.js';
import { FINDING_CODES, type FindingCode, isFinding, isIgnored } from './codes.js';
import { withoutLoops } from './corner-loops.js';
import { findCrossings, SKIPPING } from './crossings.js';
import type { EdgeFinding } from './doubles.js';
import { findFaults } from './find.js';
import { type Counts, healableIn, type Trial, widerGapFor } from './mending.js';
import { judgeParts } from './parts.js';
import { asPlaced, type PlacedOptions } from './placed.js';
import { type WireFacts, wiresOf } from './wires.js';

export interface CheckOptions extends PlacedOptions {
  readonly ignore: readonly string[];
  readonly maxCrossings: number;

  /** Whether to find out what healing would fix. */
  readonly advise: boolean;
  readonly listsWires: boolean;
}

export interface Examination {
  /** As it was given, so before any placing. */
  readonly layout: Layout;
  /** What was judged. */
  readonly placed: Placed;
  readonly tolerances: Tolerances;
  readonly faults: readonly Finding[];
  /** One for each contour of any operation, if they were asked for. */
  readonly wires: readonly WireFacts[];
  readonly healable: Counts;
  /** In mm, before any scaling. */
  readonly widerGap?: number;
  /** Absent where the lines cross too often to tell. */
  readonly regions?: readonly Region[];
}

/** Judges the drawing as a job would place it. All that it finds is on the placed page. */
export function* examine(
  reading: Reading,
  layout: Layout,
  given: CheckOptions,
  context: Context,
): Task<Examination> {
  const { placed, options, trial, ofJob } = yield* asPlaced(layout, given, context.kernel);
  const { found, crossings, wires, regions } = yield* judgeCuts(placed, options, context);
  const ofFile = faultsOfFile(reading, placed, options, context.warnings);
  const others = [...ofJob, ...ofFile].filter(({ code }) => !isIgnored(code, options.ignore));
  const mended = options.advise
    ? yield* withMending(found, trial, options, context)
    : { faults: found, healable: {} };
  const faults = [...mended.faults, ...crossings, ...others].sort(inReportOrder);
  return { ...mended, layout, placed, tolerances: given.tolerances, faults, wires, regions };
}

/** `found` are the findings but for the crossings, which healing leaves. */
function* judgeCuts(
  layout: Layout,
  options: CheckOptions,
  context: Context,
): Task<Pick<Examination, 'wires' | 'regions'> & { found: Finding[]; crossings: Finding[] }> {
  const { tolerances, ignore, maxCrossings } = options;
  const cuts = cutsIn(layout);
  const wanted = ({ code }: Finding): boolean => !isIgnored(code, ignore);
  const onlySelf = ignore.includes('crossing');
  const graph = yield* graphOf(cuts.contours, {
    stage: 'comparing edges',
    tolerance: tolerances.close,
    crossings: onlySelf ? 'own' : 'all',
    maxCrossings,
    advice: SKIPPING,
    kernel: context.kernel,
  });
  const rotation = yield* new Rotation(graph).sort('finding crossings');
  const dropped = layout.dropped.filter(({ source }) => isCut(source)).map(noLength);
  const ofEdges: EdgeFinding[] = [...(yield* findFaults(graph, tolerances)), ...dropped];
  const copies = new Set(ofEdges.filter(wanted).map(({ copy }) => copy));
  const crossed = yield* findCrossings(graph, rotation, { onlySelf, most: maxCrossings, copies });
  const repeats = new Set(ofEdges.map(({ copy }) => copy));
  const wires = options.listsWires
    ? yield* wiresOf(layout.contours, { graph, rotation, copies: repeats }, context.kernel)
    : [];
  const known = onlySelf ? undefined : { graph, rotation };
  const plain = withoutLoops(graph, crossed.loops);
  const parts = yield* judgeParts(plain, known, ofEdges, options, context);

  const found = withoutKnotWalls(parts.faults, crossed.faults, tolerances.close).filter(wanted);
  return { found, crossings: crossed.faults.filter(wanted), wires, regions: parts.regions };
}

function* withMending(
  found: readonly Finding[],
  trial: Trial,
  { tolerances }: CheckOptions,
  context: Context,
): Task<Pick<Examination, 'faults' | 'healable' | 'widerGap'>> {
  const healable = trial.layout.repairs ? {} : yield* healableIn(found, trial, tolerances, context);
  const near = (yield* widerGapFor(found, trial, context)) ?? 0;
  const closing = yield* closingGapsFor(found, trial, context);
  return {
    faults: found.map((finding) => withClosingGap(finding, closing.get(finding))),
    healable,
    widerGap: largest([near, ...closing.values()], Number) || undefined,
  };
}

/** Where a contour crosses itself there is no wall, which is told once. */
function withoutKnotWalls(
  faults: readonly Finding[],
  crossings: readonly Finding[],
  close: number,
): Finding[] {
  const knots = crossings.flatMap(({ code, at }) => (code === 'self-intersection' && at) || []);
  const index = new BoxIndex(knots, pointBox);
  return faults.filter(
    ({ code, at }) =>
      code !== 'thin-wall' || !at || index.indicesNear(pointBox(at), close).length === 0,
  );
}

const noLength = ({ source, at }: Dropped): Finding =>
  findingOn(
    { source },
    'zero-length',
    phrase`${nameOf(source)} has a subpath of no length.`,
    at,
    0,
  );

function inReportOrder(a: Finding, b: Finding): number {
  const rank = ({ code }: Finding): number => FINDING_CODES.indexOf(code as FindingCode);
  return rank(a) - rank(b) || (a.source?.line ?? 0) - (b.source?.line ?? 0);
}

/** A drawing that is fitted has a new size, and one with a margin a new page. */
function faultsOfFile(
  { drawing, leftOut }: Reading,
  { contours, matrix }: Placed,
  { place: { fit, margin } }: CheckOptions,
  warnings: Warnings,
): Finding[] {
  if (!fit) warnOfAssumedSize(drawing, warnings);
  if (contours.length === 0) warnOfNothing(leftOut, warnings);
  const told = warnings.findings.filter(({ code }) => isFinding(code) && code !== 'off-page');
  const outside = new Set(fit || margin !== undefined ? [] : offPage(drawing));
  const astray = drawing.shapes.flatMap((shape, pathId) => {
    if (!outside.has(shape)) return [];
    const { source } = shape;
    const at = apply(compose(matrix, drawing.toMm), centerOf(shapeBounds(shape)));
    const message = phrase`${nameOf(source)} reaches off the page.`;
    return findingOn({ source, pathId }, 'off-page', message, at);
  });
  return [...told, ...astray];
}
