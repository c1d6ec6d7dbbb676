// Takes out edges of no length, and slivers.
import { largest, sum } from '../../base/numbers.js';
import type { Tolerances } from '../../base/tolerances.js';
import { hasLength } from '../../geometry/curve.js';
import { curveLength } from '../../geometry/length.js';
import { takeSlivers } from '../../geometry/slivers.js';
import { WeldLog } from '../../geometry/weld.js';
import { nameOf } from '../../model/drawing.js';
import type { DrawnContour } from '../../model/drawn.js';
import { type Finding, findingOn } from '../../model/finding.js';
import { phrase } from '../../model/message.js';

export function withoutZeroLength(drawn: DrawnContour, repairs: Finding[]): DrawnContour {
  const { contour, source } = drawn;
  const empty = contour.curves.filter((curve) => !hasLength(curve));
  for (const { from } of empty) {
    const message = phrase`dropped an edge of no length from ${nameOf(source)}.`;
    repairs.push(findingOn(drawn, 'zero-length', message, from, 0));
  }
  return empty.length === 0
    ? drawn
    : { ...drawn, contour: { ...contour, curves: contour.curves.filter(hasLength) } };
}

export function withoutSlivers(
  drawn: DrawnContour,
  { close, gap }: Tolerances,
  repairs: Finding[],
): DrawnContour {
  const log = new WeldLog(drawn.welds);
  const { contour, slivers } = takeSlivers(drawn.contour, Math.min(close, gap), log.note);
  const reach = slivers.length > 0 ? largest(log.welds ?? [], (weld) => weld.reach) : 0;
  for (const row of slivers) {
    const length = sum(row, (curve) => curveLength(curve));
    const message = phrase`dropped a sliver of ${length} from ${nameOf(drawn.source)}.`;
    // A sliver at a loose end leaves no weld, and takes that end back by its length.
    const moved = Math.max(reach, length);
    repairs.push({ ...findingOn(drawn, 'tiny-edge', message, row[0].from, length), moved });
  }
  return slivers.length > 0 ? { ...drawn, contour, welds: log.welds } : drawn;
}
