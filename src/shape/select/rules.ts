// Gives each shape its operation.

import { count } from '../../base/numbers.js';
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
import type { Selector, Selectors } from './selectors.js';

export type Action = OperationKind | 'skip';
export const ACTIONS = [...OPERATIONS, 'skip'] as const;

/** One flag, such as `--cut red`. */
export interface Rule {
  readonly action: Action;
  readonly what: string;
}

export type Match = Rule & Selector;

/** For each shape the rule that holds, if any: the narrowest, and of those the last. */
export function matchesOf(
  shapes: readonly UntrimmedShape[],
  rules: readonly Rule[],
  selectors: Selectors,
): (Match | undefined)[] {
  const matches = rules
    .map((rule) => ({ ...rule, ...selectors.named(rule.what) }))
    .reverse()
    .sort((a, b) => b.rank - a.rank);
  return shapes.map((shape) => matches.find((match) => match.matches(shape)));
}

/** `hosts` has, for each white shape that is a hole, the darker one that it is a hole in. */
export function assigned(
  shapes: readonly UntrimmedShape[],
  rules: readonly Rule[],
  matches: readonly (Match | undefined)[],
  hosts: ReadonlyMap<number, number>,
  warnings: Warnings,
): UntrimmedShape[] {
  const usual = rules.some(({ action }) => action === 'cut') ? undefined : 'cut';
  const isUsed = rules.some(({ action }) => action !== 'skip');
  const actions = shapes.map((_, i) => {
    const host = matches[i]?.isPersonal ? undefined : hosts.get(i);
    return matches[host ?? i]?.action ?? usual;
  });
  warnOfUnnamed(
    shapes.filter((shape, i) => !actions[i] && !shape.unpicked),
    warnings,
  );
  return shapes.flatMap((shape, i) => {
    const operation = actions[i];
    if (operation === 'skip') return [];
    if (operation === undefined) return { ...shape, unpicked: true };
    return isUsed ? { ...shape, source: { ...shape.source, operation } } : shape;
  });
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
