// The one operation under all the others: the border of what a rule fills, perhaps inside or
// outside a tool.

import { SvgwireError } from '../../base/error.js';
import { largest, sum } from '../../base/numbers.js';
import type { Task } from '../../base/task.js';
import { LEAST_TOLERANCE } from '../../base/tolerances.js';
import { isFlat } from '../../geometry/area.js';
import type { Point } from '../../geometry/point.js';
import { fills } from '../../geometry/search/outline.js';
import { isSoundRing } from '../../kernel/closure.js';
import type { DrawnContour } from '../../model/drawn.js';
import { type Region, ringsOf } from '../../model/part.js';
import { contourAlong } from '../map/contours.js';
import { type PlanarMap, windingsOf } from '../map/map.js';
import { areasOf, type Ring } from '../map/rings.js';
import { Audit } from './audit.js';
import { cameOutWrong, mapFor, noteFallback, type RegionContext } from './context.js';
import type { Operands } from './operands.js';
import { polygonBorder } from './polygons.js';
import { areaOf, withoutSpecks } from './region.js';

interface Outcome {
  readonly regions: Region[];
  /** Where a check has failed. */
  readonly fault?: Point;
}

/** Contours that touch nothing stay as they are. */
export function* combine(operands: Operands, context: RegionContext): Task<Region[]> {
  const exact = yield* offTheMap(operands, context);
  if (!exact.fault) return exact.regions;

  const [first] = operands.subject;
  const tolerance = noteFallback(context, first, exact.fault);
  const subject = polygonBorder(operands, tolerance);
  const { regions, fault } = yield* offTheMap(
    { subject, rule: 'positive', bounds: operands.bounds },
    { ...context, closeTolerance: LEAST_TOLERANCE },
    tolerance,
  );
  if (fault) throw cameOutWrong(context, first, exact.fault);
  return regions;
}

export function unionOf(regions: readonly Region[], context: RegionContext): Task<Region[]> {
  const bounds = [largest(regions, areaOf), sum(regions, areaOf)] as const;
  return combine({ subject: regions.flatMap(ringsOf), rule: 'positive', bounds }, context);
}

/** What lies inside or outside the tools. The regions must not overlap each other. */
export function clipped(
  regions: readonly Region[],
  tools: readonly Region[],
  keep: 'inside' | 'outside',
  context: RegionContext,
): Task<Region[]> {
  const area = sum(regions, areaOf);
  const reach = Math.min(area, sum(tools, areaOf));
  const bounds = keep === 'inside' ? ([0, reach] as const) : ([area - reach, area] as const);
  const subject = regions.flatMap(ringsOf);
  const tool = tools.flatMap(ringsOf);
  return combine({ subject, rule: 'positive', tool, keep, bounds }, context);
}

/** `moved` is how far the operands may already be from those that set the bounds. */
function* offTheMap(operands: Operands, context: RegionContext, moved = 0): Task<Outcome> {
  const { subject, tool = [], rule, keep } = operands;
  const map = yield* mapFor([...subject, ...tool], context);
  if (map.faces.doubt) return { regions: [], fault: map.faces.doubt };

  const own = windingsOf(map, (owner) => owner < subject.length);
  const tools = windingsOf(map, (owner) => owner >= subject.length);
  const holds = (winding: number): boolean =>
    rule === 'positive' ? winding > 0 : fills(rule, winding);
  const isFilled = (face: number): boolean =>
    holds(own[face]) && holds(tools[face]) === (keep === 'inside');
  const regions = areasOf(map, isFilled).flatMap((rings) => regionAlong(map, rings) ?? []);

  const audit = new Audit(map, Math.max(moved, context.closeTolerance));
  const isRight =
    audit.hasRealFaces &&
    audit.windsLike(subject, own) &&
    audit.windsLike(tool, tools) &&
    audit.covers(regions, isFilled) &&
    audit.isWithin(regions, operands.bounds);
  return { regions, fault: isRight ? unsoundIn(regions, map, context) : audit.suspect };
}

export function regionAlong({ graph }: PlanarMap, rings: readonly Ring[]): Region | undefined {
  const [outline, ...holes] = rings.map((ring) => {
    const drawn = contourAlong(graph, ring, true);
    return drawn && !isFlat(drawn.contour, graph.tolerance)
      ? withoutSpecks(drawn, graph.tolerance)
      : undefined;
  });
  return outline && { outline, holes: holes.filter((hole) => hole !== undefined) };
}

/** The kernel must find each new ring closed and valid. */
function unsoundIn(
  regions: readonly Region[],
  { graph }: PlanarMap,
  { kernel }: RegionContext,
): Point | undefined {
  if (graph.contours.every((_, owner) => graph.isAlone(owner))) return undefined;
  const given = new Set(graph.contours);
  const made = regions.flatMap(ringsOf).filter((ring) => !given.has(ring));
  try {
    const isUnsound = ({ contour }: DrawnContour): boolean =>
      !kernel.withScope((scope) => isSoundRing(scope, contour));
    return made.find(isUnsound)?.contour.start;
  } catch (error) {
    if (error instanceof SvgwireError && error.code === 'kernel') return made[0].contour.start;
    throw error;
  }
}
