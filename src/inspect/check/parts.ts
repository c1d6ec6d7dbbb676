// The findings that need to know the parts.

import { isPastLimit } from '../../base/error.js';
import type { Task } from '../../base/task.js';
import type { Tolerances } from '../../base/tolerances.js';
import { pointKey } from '../../geometry/point.js';
import { type Context, muted } from '../../kernel/context.js';
import type { DrawnContour } from '../../model/drawn.js';
import type { Finding } from '../../model/finding.js';
import type { Region } from '../../model/part.js';
import type { HealOptions } from '../../shape/heal/heal.js';
import { Faces } from '../../shape/map/faces.js';
import { lineArtFrom, mapOf, type PlanarMap } from '../../shape/map/map.js';
import { type Built, regionsOf } from '../../shape/parts/build.js';
import type { NamedPiece } from '../../shape/parts/sorting.js';
import { regionContexts } from '../../shape/regions/context.js';
import { type FeatureLimits, findTooFine } from './features.js';
import { findUnclosed } from './unclosed.js';

export interface PartOptions extends FeatureLimits {
  readonly tolerances: Tolerances;
  readonly keyOf: HealOptions['keyOf'];
  readonly pieces?: readonly NamedPiece[];
}

/** Adds the findings that need the parts. Line art has none to judge, and gets a note. */
export function* judgeParts(
  contours: readonly DrawnContour[],
  known: Pick<PlanarMap, 'graph' | 'rotation'> | undefined,
  given: readonly Finding[],
  options: PartOptions,
  context: Context,
): Task<{ faults: readonly Finding[]; regions?: Region[] }> {
  const { tolerances } = options;
  let faults = given;
  try {
    const { regions } = yield* partsIn(contours, options, context);
    faults = [...faults, ...(yield* findTooFine(regions, options, tolerances.close))];
    if (!given.some(({ code }) => code === 'open')) return { faults, regions };
    const map = known
      ? { ...known, faces: new Faces(known.graph, known.rotation) }
      : yield* mapOf(contours, { stage: 'finding open outlines', tolerance: tolerances.close });
    const unclosed = yield* findUnclosed(map, tolerances, options.keyOf);
    const isTold = ({ code, at }: Finding): boolean =>
      code === 'open' && at !== undefined && unclosed.ends.has(pointKey(at));
    return { faults: [...faults.filter((fault) => !isTold(fault)), ...unclosed.faults], regions };
  } catch (error) {
    if (!isPastLimit(error)) throw error;
    context.warnings.add(
      'not-checked',
      'the lines cross too often to tell parts, walls or open outlines.',
    );
    return { faults };
  }
}

/** What making them would warn of is found by the check itself. */
function partsIn(
  contours: readonly DrawnContour[],
  { tolerances: { close, gap }, pieces }: PartOptions,
  context: Context,
): Task<Built> {
  const maxCrossings = lineArtFrom(contours);
  const limits = { tolerance: close, closeTolerance: close, maxCrossings };
  const { during } = regionContexts(limits, muted(context));
  return regionsOf(contours, { gap, wants: 'areas', pieces }, during('parts'));
}
