// `diff -o FILE.html`.
import { boxAt, isEmpty, union } from '../../geometry/box.js';
import type { Compared } from '../../inspect/diff/compare.js';
import { write } from '../../write/diff-page.js';
import { type Comparison, gistOf } from './result.js';

export function pageOf(
  { report, found }: { report: Comparison; found: Compared },
  names: readonly [string, string],
  title = names.join(' → '),
): string[] {
  const [a, b] = found.lines;
  const box = union(a.box, b.box);
  return write({
    title,
    names,
    gist: gistOf(report),
    drawings: [a.curves, b.curves],
    box: isEmpty(box) ? boxAt(0, 0) : box,
    changes: found.changes,
    notes: report.notes.map(({ drawing, message }) =>
      drawing ? `${names[drawing === 'a' ? 0 : 1]}: ${message}` : message,
    ),
  });
}
