// A DXF's POINTs are mostly marks for the draughtsman, so only those that a flag names are kept.

import { count } from '../../base/numbers.js';
import type { UntrimmedDrawing, UntrimmedShape } from '../../model/untrimmed.js';
import type { Warnings } from '../../model/warnings.js';
import type { Rule } from './rules.js';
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
  // They stay in the list, so that their layers and colours are still names that the file has.
  const shapes = drawing.shapes.map((shape) =>
    isKept(shape) ? shape : { ...shape, unpicked: true },
  );
  return { ...drawing, shapes };
}

/** `points` is narrower than a layer, but those on a layer that is skipped, or is `unwanted`, are not meant. */
export function withPointsOfSkippedLayers(
  rules: readonly Rule[],
  unwanted: Iterable<string> = [],
): Rule[] {
  const skipped = rules.filter(
    ({ action, what }) => action === 'skip' && /^layer:[^+]*$/.test(what),
  );
  const suggested = [...unwanted].map((name): Rule => ({
    action: 'skip',
    what: `layer:${name}`,
    isSuggested: true,
  }));
  const ofPoints = [...suggested, ...skipped].map((rule) => ({
    ...rule,
    what: `${rule.what}+points`,
  }));
  return [...ofPoints, ...rules];
}
