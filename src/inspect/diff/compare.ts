// Compares two drawings. docs/comparing.md has the rules. Lengths are in mm, with y up.
import { isPastLimit } from '../../base/error.js';
import { brief } from '../../base/numbers.js';
import { flatMap, type Task } from '../../base/task.js';
import { NOISE } from '../../base/tolerances.js';
import { grow, pointBox } from '../../geometry/box.js';
import { translation } from '../../geometry/matrix.js';
import type { Point } from '../../geometry/point.js';
import { type DrawnContour, transformContours } from '../../model/drawn.js';
import type { Warnings } from '../../model/warnings.js';
import type { MapOptions } from '../../shape/map/map.js';
import { bestShift } from './align.js';
import { type BoxedChange, changeOf, placeText } from './change.js';
import { bothWays, type Furthest, furthestOf } from './distance.js';
import { asLine, curvesOf, type Feature, featuresOf } from './features.js';
import { Lines } from './lines.js';
import { overallChange } from './overall.js';
import { Pairing } from './pairs.js';

export interface CompareOptions {
  readonly tolerance: number;
  readonly aligns: boolean;
  /** What the second's page has more in height. */
  readonly taller: number;
  readonly map: MapOptions;
  readonly warnings: Warnings;
}

export interface Compared {
  readonly same: boolean;
  /** Undefined where only one of the two has any lines. */
  readonly distance?: number;
  /** From the first to the second. The second's lines and all places have it taken off. */
  readonly shift?: Point;
  readonly changes: readonly BoxedChange[];
  readonly lines: readonly [Lines, Lines];
}

type Contours = readonly DrawnContour[];

const linesOf = (contours: Contours): Lines =>
  new Lines(contours.flatMap(({ contour }) => curvesOf(contour)));

export function* compare(
  first: Contours,
  given: Contours,
  options: CompareOptions,
): Task<Compared> {
  const { tolerance, aligns, taller } = options;
  const a = linesOf(first);
  const hasBoth = first.length > 0 && given.length > 0;
  const shift = aligns && hasBoth ? yield* bestShift(a, linesOf(given), tolerance) : undefined;
  const second = shift ? transformContours(given, translation(-shift.x, -shift.y)) : given;
  const b = linesOf(second);
  const lines = [a, b] as const;
  if (a.isEmpty && b.isEmpty) return { same: true, distance: 0, changes: [], lines };

  const furthest = hasBoth ? yield* furthestOf(bothWays(a, b), tolerance) : undefined;
  const found = { distance: furthest?.bound, shift, lines };
  if (furthest && furthest.bound <= tolerance + NOISE) return { ...found, same: true, changes: [] };

  const before = { lines: a, features: yield* featuresOrLines(first, options) };
  const overall = hasBoth && overallChange(a, b, taller, tolerance);
  if (overall) {
    const what = before.features.some((feature) => feature.what === 'part') ? 'part' : 'line';
    return { ...found, same: false, changes: [{ ...overall, what }] };
  }
  const after = { lines: b, features: yield* featuresOrLines(second, options) };
  const changes = yield* changesIn(new Pairing(before, after, tolerance));
  if (changes.length === 0 && furthest) changes.push(unnamedChange(furthest));
  return { ...found, same: false, changes };
}

function* changesIn(pairing: Pairing): Task<BoxedChange[]> {
  const changes = yield* flatMap(yield* pairing.find(), function* (pair) {
    return [yield* changeOf(pair, pairing)];
  });
  const rankOf = ({ what }: BoxedChange): number => ['part', 'hole', 'line'].indexOf(what);
  return changes.sort((p, q) => rankOf(p) - rankOf(q) || p.x - q.x || p.y - q.y);
}

function* featuresOrLines(contours: Contours, { map, warnings }: CompareOptions): Task<Feature[]> {
  try {
    return yield* featuresOf(contours, map);
  } catch (error) {
    if (!isPastLimit(error)) throw error;
    const message = 'the lines cross too often to tell parts from holes, so all are called lines.';
    warnings.add('undecided', message);
    return contours.map(asLine);
  }
}

/** The map takes very near lines for one, so a change can be on none of its edges. */
const unnamedChange = ({ at, bound }: Furthest): BoxedChange => ({
  kind: 'reshaped',
  what: 'line',
  ...at,
  message: `line at ${placeText(at)} changed shape by up to ${brief(bound)} mm`,
  box: grow(pointBox(at), bound),
});
