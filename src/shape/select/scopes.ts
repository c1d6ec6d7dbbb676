// Tells each shape, or each of its contours, which scopes of `--for` hold for it.
import type { Contour } from '../../geometry/contour.js';
import { nameOf, type Shape, type Source } from '../../model/drawing.js';
import { phrase } from '../../model/message.js';
import type { UntrimmedShape } from '../../model/untrimmed.js';
import type { Warnings } from '../../model/warnings.js';
import { ranked } from './rules.js';
import type { Selectors } from './selectors.js';

export interface Scoped {
  readonly shapes: readonly UntrimmedShape[];
  /** A shape stays whole, since its fill rule needs all its contours. */
  readonly singledOut: Map<Contour, Source>;
}

export function inScopes(
  shapes: readonly UntrimmedShape[],
  names: readonly string[],
  selectors: Selectors,
): Scoped {
  const scopes = ranked(
    names.map((what, index) => ({ what, index })),
    selectors,
  ).reverse();
  const singledOut = new Map<Contour, Source>();
  const withScopes = (shape: UntrimmedShape): UntrimmedShape => {
    const own = scopes.filter(({ matches }) => matches(shape));
    const sourceIn = (held: typeof own): Source =>
      held.length > 0 ? { ...shape.source, scopes: held.map(({ index }) => index) } : shape.source;
    const ofAll = own.filter(
      ({ contours }) => !contours || shape.contours.every((each) => contours.has(each)),
    );
    for (const contour of ofAll.length < own.length ? shape.contours : []) {
      const held = own.filter(({ contours }) => contours?.has(contour) ?? true);
      if (held.length > ofAll.length) singledOut.set(contour, sourceIn(held));
    }
    return ofAll.length > 0 ? { ...shape, source: sourceIn(ofAll) } : shape;
  };
  return { shapes: shapes.map(withScopes), singledOut };
}

/** A clip, a cover or a dash makes new contours, of which none is the one that was named. */
export function warnOfReshaped(
  { singledOut }: Scoped,
  shown: readonly Shape[],
  warnings: Warnings,
): void {
  const left = new Set(singledOut.size > 0 ? shown.flatMap(({ contours }) => contours) : []);
  for (const [contour, source] of singledOut) {
    if (left.has(contour)) continue;
    const message = phrase`--for can't single out a contour of ${nameOf(source)}, since its paint or its clip reshapes it. It is worked as the rest of that shape is.`;
    warnings.add('unused-option', message, source);
  }
}
