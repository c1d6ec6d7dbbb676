// Healing makes one line of two, and a line has only one set of settings.
import { groupBy } from '../../base/lists.js';
import { nameOf, type Source } from '../../model/drawing.js';
import { type Finding, otherName } from '../../model/finding.js';
import { andOthers, phrase } from '../../model/message.js';
import type { Warnings } from '../../model/warnings.js';

/** A shape that is now worked with the settings of one in other scopes of `--for`. */
export interface Merge {
  readonly lost: Source;
  readonly kept: Source;
}

export interface Repair extends Finding {
  readonly merge?: Merge;
}

export const mergeOf = (lost: Source, kept: Source): Merge | undefined =>
  lost.scopes === kept.scopes || String(lost.scopes) === String(kept.scopes)
    ? undefined
    : { lost, kept };

/** A copy that is dropped whole loses nothing, where the line that stays is in all its scopes. */
export const mergeOfCopy = (lost: Source, kept: Source): Merge | undefined =>
  lost.scopes?.some((scope) => !kept.scopes?.includes(scope)) ? { lost, kept } : undefined;

/** One warning for each shape whose settings hold. */
export function warnOfMerges(repairs: readonly Repair[], warnings: Warnings): void {
  const merges = repairs.flatMap((repair) =>
    repair.merge && repair.at ? { ...repair.merge, at: repair.at } : [],
  );
  for (const own of groupBy(merges, ({ kept }) => kept).values()) {
    const [{ lost, kept, at }] = own;
    const fault = phrase`${nameOf(lost)} at ${at} and ${otherName(kept)} are in different scopes, but --heal makes one line of them, with the settings of the latter.`;
    const others = andOthers([...groupBy(own, (each) => each.lost)]);
    warnings.add(
      'shared-scope',
      phrase`${fault}${others} Give --for a name that takes in both.`,
      lost,
    );
  }
}
