// What a rule is given, and what it gives back.

import type { Box } from '../../geometry/box.js';
import type { Kind } from '../../shape/select/kinds.js';
import type { Action } from '../../shape/select/rules.js';
import type { Item, Loop } from './survey.js';

export interface Verdict {
  readonly action: Action;
  readonly items: readonly Item[];
  readonly reason: string;
  /** The names to try first for these shapes. */
  readonly names?: readonly string[];
}

/** The shapes that no earlier rule has decided. Whatever is left at the end is cut. */
export class Sheet {
  readonly verdicts: Verdict[] = [];
  readonly doubts: string[] = [];
  private readonly actions = new Map<Item, Action>();

  constructor(
    readonly items: readonly Item[],
    /** In mm. */
    readonly page: Box,
    readonly isKind: (item: Item, kind: Kind) => boolean,
  ) {}

  get left(): Item[] {
    return this.items.filter((item) => !this.actions.has(item));
  }

  /** Those that are cut, as far as is known. */
  get cuts(): Item[] {
    return this.items.filter((item) => this.actionOf(item) === 'cut');
  }

  actionOf(item: Item): Action {
    return this.actions.get(item) ?? 'cut';
  }

  /** The cut loops round it, the smallest first. */
  around({ holders }: Item | Loop): Loop[] {
    return holders.filter(({ item }) => this.actionOf(item) === 'cut');
  }

  decide(action: Action, given: readonly Item[], reason: string, ...names: string[]): void {
    const items = given.filter((item) => !this.actions.has(item));
    for (const item of items) this.actions.set(item, action);
    if (items.length > 0) this.verdicts.push({ action, items, reason, names });
  }
}
