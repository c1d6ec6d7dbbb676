// Which of a plotter's pens draws each layer and colour.
import { penOf } from '../../model/drawing.js';
import type { PlannedContour } from '../../model/pass.js';
import type { Warnings } from '../../model/warnings.js';

const USUAL_PENS = 8;

/** A pen for each contour: its operation's, or else the next that is free. */
export function pensFor(contours: readonly PlannedContour[], warnings: Warnings): number[] {
  const chosen = new Set(contours.map(({ operation }) => operation.pen));
  const pens = new Map<string, number>();
  let next = 1;
  const numbers = contours.map(({ source, operation }) => {
    while (chosen.has(next)) next++;
    const pen = pens.get(penOf(source)) ?? operation.pen ?? next++;
    pens.set(penOf(source), pen);
    return pen;
  });
  if (next > USUAL_PENS + 1) {
    const need = `the layers and colours need ${pens.size} pens, and most plotters have ${USUAL_PENS}.`;
    warnings.add('many-pens', `${need} A profile's "pen" can share them out.`);
  }
  return numbers;
}
