// Gives each shape its operation.

import { groupBy } from '../../base/lists.js';
import { count } from '../../base/numbers.js';
import type { Contour } from '../../geometry/contour.js';
import {
  colorOf,
  nameOf,
  type OperationKind,
  OPERATIONS,
  type Shape,
} from '../../model/drawing.js';
import { phrase } from '../../model/message.js';
import type { UntrimmedShape } from '../../model/untrimmed.js';
import type { Warnings } from '../../model/warnings.js';
import { namesPlaces, type Selector, type Selectors } from './selectors.js';

export type Action = OperationKind | 'skip';
export const ACTIONS = [...OPERATIONS, 'skip'] as const;

/** One flag, such as `--cut red`. */
export interface Rule {
  readonly action: Action;
  readonly what: string;
  readonly isSuggested?: boolean;
}

export type Match = Rule & Selector;

/** The narrowest first, and of two alike the later. */
export function ranked<T extends { what: string }>(
  names: readonly T[],
  selectors: Selectors,
): (T & Selector)[] {
  return names
    .map((name) => ({ ...name, ...selectors.named(name.what) }))
    .reverse()
    .sort((a, b) => b.rank - a.rank);
}

/** For each shape the rule that holds, if any, apart from those that name single contours. */
export function matchesOf(
  shapes: readonly UntrimmedShape[],
  rules: readonly Rule[],
  selectors: Selectors,
): (Match | undefined)[] {
  const matches = ranked(
    rules.filter(({ what }) => !namesPlaces(what)),
    selectors,
  );
  return shapes.map((shape) => matches.find((match) => match.matches(shape)));
}

/**
 * `hosts` has, for each white shape that is a hole, the darker one that it is a hole in. A shape whose
 * contours differ in their operations is split. `passedOver` are those that are left out, but not as a frame.
 */
export function assigned(
  shapes: readonly UntrimmedShape[],
  rules: readonly Rule[],
  matches: readonly (Match | undefined)[],
  hosts: ReadonlyMap<number, number>,
  selectors: Selectors,
  warnings: Warnings,
): { shapes: UntrimmedShape[]; passedOver: Shape[] } {
  const usual = rules.some(({ action }) => action === 'cut') ? undefined : 'cut';
  const isUsed = rules.some(({ action }) => action !== 'skip');
  const ofPlaces = ranked(
    rules.filter(({ what }) => namesPlaces(what)),
    selectors,
  );
  const kept: UntrimmedShape[] = [];
  const unnamed: Shape[] = [];
  const skipped: Shape[] = [];
  const sort = (shape: UntrimmedShape, rule?: Rule): void => {
    const operation = rule?.action ?? usual;
    if (operation === 'skip') {
      if (!rule?.isSuggested && rule?.what !== 'frame') skipped.push(shape);
    } else if (operation === undefined) {
      if (!shape.unpicked) unnamed.push(shape);
      kept.push({ ...shape, unpicked: true });
    } else kept.push(isUsed ? { ...shape, source: { ...shape.source, operation } } : shape);
  };
  shapes.forEach((shape, i) => {
    const host = matches[i]?.isPersonal ? undefined : hosts.get(i);
    const whole = matches[host ?? i];
    const own = ofPlaces.filter((match) => match.matches(shape));
    if (own.length === 0) return sort(shape, whole);
    const ruleFor = (contour: Contour): Rule | undefined =>
      own.find(({ contours }) => contours?.has(contour)) ?? whole;
    for (const contours of groupBy(
      shape.contours,
      (each) => ruleFor(each)?.action ?? usual,
    ).values()) {
      sort({ ...shape, contours }, ruleFor(contours[0]));
    }
  });
  warnOfUnnamed(unnamed, warnings);
  return { shapes: kept, passedOver: [...unnamed, ...skipped] };
}

function warnOfUnnamed(shapes: readonly Shape[], warnings: Warnings): void {
  if (shapes.length === 0) return;
  const [{ source }] = shapes;
  const colors = [...new Set(shapes.map((shape) => colorOf(shape.source)))].slice(0, 5).join(', ');
  const others = count(shapes.length - 1, 'other shape');
  const verb = shapes.length > 1 ? phrase`and ${others} are` : phrase`is`;
  const fault = phrase`${nameOf(source)} ${verb} left out, since no flag names ${colors}.`;
  warnings.add('unnamed', phrase`${fault} Give an operation, or --skip.`, source);
}
