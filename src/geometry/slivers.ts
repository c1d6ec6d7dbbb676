// Edges too short to mean anything.

import { runsOf } from '../base/lists.js';
import { sum } from '../base/numbers.js';
import { canClose, chain, type Contour, isClosed } from './contour.js';
import type { Curve } from './curve.js';
import { curveLength, isTiny } from './length.js';
import { type OnWeld, weldAll } from './weld.js';

/**
 * The contour without its slivers, and those. Tiny edges in a row go only if together they are
 * still tiny; otherwise they are a finely drawn curve.
 */
export function takeSlivers(
  contour: Contour,
  tolerance: number,
  onWeld?: OnWeld,
): { contour: Contour; slivers: Curve[][] } {
  const unchanged = { contour, slivers: [] };
  if (!contour.curves.some((curve) => isTiny(curve, tolerance))) return unchanged;
  const rows = runsOf(contour.curves, (curve) => isTiny(curve, tolerance));
  const isSliver = (row: Curve[]): boolean =>
    isTiny(row[0], tolerance) && sum(row, (curve) => curveLength(curve)) < tolerance;
  const kept = rows.filter((row) => !isSliver(row));
  const isLeftFlat = isClosed(contour) && !canClose(kept.flat());
  if (kept.length === rows.length || isLeftFlat) return unchanged;

  const curves = weldAll(kept, isClosed(contour), tolerance, onWeld);
  if (curves.length === 0) return unchanged;
  const keepsClosingLine =
    contour.closure === 'z' && contour.closingLine && !isSliver(rows[rows.length - 1]);
  const closingLine = keepsClosingLine ? curves.at(-1) : undefined;
  return {
    contour: { ...chain(curves, contour.closure), closingLine },
    slivers: rows.filter(isSliver),
  };
}
