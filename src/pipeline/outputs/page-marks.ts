// A page's marks, errors first, with their counts.
import { groupBy } from '../../base/lists.js';
import { groupOf, type Mark, type PageData } from '../../write/page-data.js';

/** Of each code. */
const MOST_MARKS = 1000;

export function pageMarksOf(marks: readonly Mark[]): Pick<PageData, 'marks' | 'counts' | 'totals'> {
  const ofKind = (kind: Mark['kind']): Mark[] => marks.filter((mark) => mark.kind === kind);
  const ordered = (['error', 'warning', 'repair'] as const).flatMap(ofKind);
  const groups = [...groupBy(ordered, groupOf).values()];
  return {
    marks: groups.flatMap((group) => group.slice(0, MOST_MARKS)),
    counts: Object.fromEntries(groups.map((group) => [groupOf(group[0]), group.length])),
    totals: {
      error: ofKind('error').length,
      warning: ofKind('warning').length,
      repair: ofKind('repair').length,
    },
  };
}
