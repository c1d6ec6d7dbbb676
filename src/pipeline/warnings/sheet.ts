// How thick the sheet is under a mark or a drill, as the cuts round it say.
import { largest } from '../../base/numbers.js';
import { contains } from '../../geometry/box.js';
import { contourBounds, isClosed } from '../../geometry/contour.js';
import { BoxIndex } from '../../geometry/search/box-index.js';
import type { DrawnContour } from '../../model/drawn.js';
import type { PlannedContour } from '../../model/pass.js';
import type { Tooling } from '../../options/machines/tooling.js';
import type { Job } from '../job.js';

/** In mm, and infinite where nothing says. A hole that is cut deeper than its part makes that no thicker. */
export function sheetDepthsOf(
  { contours, setup }: Job,
  { sheetDepth = Infinity }: Tooling,
): (mark: PlannedContour) => number {
  const depthOf = ({ source }: DrawnContour): number => setup.operationOf(source).depth ?? 0;
  const cuts = contours.filter(({ operation }) => operation.kind === 'cut');
  if (cuts.every(({ operation }) => operation.depth === sheetDepth)) return () => sheetDepth;
  const rings = new BoxIndex(
    cuts.filter(({ contour }) => isClosed(contour)),
    ({ contour }) => contourBounds(contour),
  );
  // A job without a kerf has not found its parts.
  const around = ({ contour }: PlannedContour): DrawnContour[] => {
    const box = contourBounds(contour);
    return rings.near(box).filter((ring) => contains(contourBounds(ring.contour), box));
  };
  return (mark) =>
    largest(mark.parts?.map(({ outline }) => outline) ?? around(mark), depthOf) || sheetDepth;
}
