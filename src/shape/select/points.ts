// A DXF's POINTs are mostly marks for the draughtsman, so only those that a flag names are kept.

import { count } from '../../base/numbers.js';
import type { UntrimmedDrawing, UntrimmedShape } from '../../model/untrimmed.js';
import type { Warnings } from '../../model/warnings.js';
import { namesPoints, type Selectors } from './selectors.js';

export function withNamedPoints(
  drawing: UntrimmedDrawing,
  names: readonly string[],
  selectors: Selectors,
  warnings: Warnings,
): UntrimmedDrawing {
  const named = names.filter(namesPoints).map((what) => selectors.named(what));
  const isKept = (shape: UntrimmedShape): boolean =>
    !shape.needsNaming || named.some(({ matches }) => matches(shape));
  const others = drawing.shapes.filter((shape) => !isKept(shape));
  if (others.length === 0) return drawing;
  const message = `${count(others.length, 'POINT is', 'POINTs are')} left out, since no flag with "points" matches.`;
  warnings.add('not-drawn', message, others[0].source);
  const leftOut = { ...drawing.leftOut, points: others.length };
  return { ...drawing, shapes: drawing.shapes.filter(isKept), leftOut };
}
