// The work that does not go through the sheet: engraving, scoring and pockets.

import { groupBy } from '../../base/lists.js';
import type { Task } from '../../base/task.js';
import type { Point } from '../../geometry/point.js';
import type { Context } from '../../kernel/context.js';
import { nameOf, type OperationKind, penOf, type Source } from '../../model/drawing.js';
import type { DrawnContour } from '../../model/drawn.js';
import { phrase } from '../../model/message.js';
import type { Layout } from '../../shape/layout/lay-out.js';
import { type Built, regionsOf } from '../../shape/parts/build.js';
import type { PartsOptions } from '../../shape/parts/parts.js';
import { unionOf } from '../../shape/regions/combine.js';
import { type RegionContext, regionContexts, spentOf, warn } from '../../shape/regions/context.js';
import { insideCorners, type Region, reversed, ringsOf } from '../../shape/regions/region.js';
import { contoursFor, type Hatching } from './part-contours.js';
import { type PocketOptions, pocketPaths } from './pocket.js';

export interface MarkOptions extends PartsOptions {
  /** Each is unset where that work stays as its outlines. */
  readonly hatching?: Hatching;
  readonly pockets?: PocketOptions;
}

export interface Marks {
  /** In the order that they run. */
  readonly contours: readonly DrawnContour[];
  /** The pockets' sharp inside corners. */
  readonly corners: readonly Point[];
  /** The part of the tolerance that they have used. */
  readonly spent: number;
}

export function* marksOf({ contours }: Layout, options: MarkOptions, shared: Context): Task<Marks> {
  const of = (wanted: OperationKind): DrawnContour[] =>
    contours.filter(({ source }) => source.operation === wanted);
  const { budget, during } = regionContexts(options, shared);
  const engraved = yield* engraving(of('engrave'), options, during('engraving'));
  const cleared = yield* pockets(of('pocket'), options, during('pocket'));
  return {
    contours: [...engraved, ...of('score'), ...cleared.contours],
    corners: cleared.corners,
    spent: spentOf(budget),
  };
}

function* engraving(
  contours: readonly DrawnContour[],
  options: MarkOptions,
  context: RegionContext,
): Task<readonly DrawnContour[]> {
  if (!options.hatching) return contours;
  const { regions, open } = yield* areasIn(contours, options, context);
  const cuts = regions.flatMap(ringsOf);
  const hatched = yield* contoursFor({ regions, cuts, open: [] }, options.hatching);
  const scored = [...groupBy(open, ({ source }) => source)].flatMap(([own, lines]) => {
    const source: Source = { ...own, operation: 'score' };
    return lines.map((drawn) => ({ ...drawn, source }));
  });
  return [...hatched, ...scored];
}

function* pockets(
  contours: readonly DrawnContour[],
  options: MarkOptions,
  context: RegionContext,
): Task<Omit<Marks, 'spent'>> {
  if (!options.pockets) return { contours, corners: [] };
  const { regions, open } = yield* areasIn(contours, options, context);
  if (open.length > 0) {
    const message = phrase`${nameOf(open[0].source)} is open, so it is no pocket, and is left out. --heal may close it.`;
    warn(context, 'open-contour', open[0], message);
  }
  const paths: DrawnContour[][] = [];
  for (const region of regions) paths.push(yield* pocketPaths(region, options.pockets, context));
  return {
    contours: paths.flat(),
    corners: regions.flatMap(ringsOf).map(reversed).flatMap(insideCorners),
  };
}

/** Areas that overlap are one, or the tool would go over that twice. */
function* areasIn(
  contours: readonly DrawnContour[],
  { gap, asPainted }: MarkOptions,
  context: RegionContext,
): Task<Pick<Built, 'regions' | 'open'>> {
  const { regions, open } = yield* regionsOf(contours, { gap, wants: 'areas', asPainted }, context);
  const merged: Region[][] = [];
  for (const group of groupBy(regions, ({ outline }) => penOf(outline.source)).values()) {
    merged.push(yield* unionOf(group, context));
  }
  return { regions: merged.flat(), open };
}
