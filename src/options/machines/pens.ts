// Which of a plotter's pens draws each layer and colour.
import { penOf, type Source } from '../../model/drawing.js';
import type { Warnings } from '../../model/warnings.js';
import type { Tooling } from './tooling.js';

const USUAL_PENS = 8;

/** A pen for each source: the profile's, or else the next that is free. */
export function pensFor(
  sources: readonly Source[],
  tooling: Tooling,
  warnings: Warnings,
): number[] {
  const chosen = new Set(sources.map((source) => tooling.for(source).pen));
  const pens = new Map<string, number>();
  let next = 1;
  const numbers = sources.map((source) => {
    while (chosen.has(next)) next++;
    const pen = pens.get(penOf(source)) ?? tooling.for(source).pen ?? next++;
    pens.set(penOf(source), pen);
    return pen;
  });
  if (next > USUAL_PENS + 1) {
    const need = `the layers and colours need ${pens.size} pens, and most plotters have ${USUAL_PENS}.`;
    warnings.add('many-pens', `${need} A profile's "pen" can share them out.`);
  }
  return numbers;
}
