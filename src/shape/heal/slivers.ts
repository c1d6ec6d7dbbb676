// Takes out edges of no length, and slivers.
import { sum } from '../../base/numbers.js';
import { hasLength } from '../../geometry/curve.js';
import { curveLength } from '../../geometry/length.js';
import { takeSlivers } from '../../geometry/slivers.js';
import { nameOf } from '../../model/drawing.js';
import type { DrawnContour } from '../../model/drawn.js';
import { type Fault, faultOn, mm, type Tolerances } from '../../model/finding.js';

export function withoutZeroLength(drawn: DrawnContour, repairs: Fault[]): DrawnContour {
  const { contour, source } = drawn;
  const empty = contour.curves.filter((curve) => !hasLength(curve));
  for (const { from } of empty) {
    repairs.push(
      faultOn(
        drawn,
        'zero-length',
        `dropped an edge of no length from ${nameOf(source)}.`,
        from,
        0,
      ),
    );
  }
  return empty.length === 0
    ? drawn
    : { ...drawn, contour: { ...contour, curves: contour.curves.filter(hasLength) } };
}

export function withoutSlivers(
  drawn: DrawnContour,
  { close, gap }: Tolerances,
  repairs: Fault[],
): DrawnContour {
  const { contour, slivers } = takeSlivers(drawn.contour, Math.min(close, gap));
  for (const row of slivers) {
    const length = sum(row, (curve) => curveLength(curve));
    const message = `dropped a sliver of ${mm(length)} from ${nameOf(drawn.source)}.`;
    repairs.push(faultOn(drawn, 'tiny-edge', message, row[0].from, length));
  }
  return slivers.length > 0 ? { ...drawn, contour } : drawn;
}
