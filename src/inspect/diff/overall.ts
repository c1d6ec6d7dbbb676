// Two drawings that differ only by one shift, or by one scale.
import { plain } from '../../base/numbers.js';
import { centerOf, heightOf, union, widthOf } from '../../geometry/box.js';
import { type BoxedChange, shiftText } from './change.js';
import { isSame } from './distance.js';
import { isMoved, scaledOnto, shiftBetween } from './likeness.js';
import type { Lines } from './lines.js';

const SCALES: readonly (readonly [factor: number, name: string, cause: string])[] = [
  [25.4, '25.4', 'inches and mm were mixed up. --input-units sets the unit'],
  [96 / 72, '96/72', 'one was written at 72 px to the inch, and one at 96. --dpi sets that'],
  [96 / 90, '96/90', 'one was written at 90 px to the inch, and one at 96. --dpi sets that'],
  [96 / 25.4, '96/25.4', 'px and mm were mixed up. --input-units sets the unit'],
  [72 / 25.4, '72/25.4', 'points and mm were mixed up. --input-units sets the unit'],
  [10, '10', 'cm and mm were mixed up. --input-units sets the unit'],
  [1000, '1000', 'metres and mm were mixed up. --input-units sets the unit'],
];
/** A share of the factor. Exporters print about four digits of one. */
const SAME_FACTOR = 5e-4;

/** `taller` is what the second's page has more in height. */
export function overallChange(
  a: Lines,
  b: Lines,
  taller: number,
  tolerance: number,
): Omit<BoxedChange, 'what'> | undefined {
  const place = { ...centerOf(a.box), box: union(a.box, b.box) };
  const shift = shiftBetween(a, b);
  if (isMoved(a, b, shift, tolerance)) {
    const isOfPage = Math.abs(shift.x) <= tolerance && Math.abs(shift.y - taller) <= tolerance;
    const cause = isOfPage ? "as the page's height changed" : 'as with another page or zero';
    const message = `everything moved ${shiftText(shift, tolerance)}, ${cause}. --align leaves that out`;
    return { kind: 'moved', ...place, message };
  }
  const factor = diagonalOf(b) / diagonalOf(a);
  // At the larger size, where the tolerance hides least.
  const [small, large, growth] = factor > 1 ? [a, b, factor] : [b, a, 1 / factor];
  const isAlike = [widthOf, heightOf].every(
    (sizeOf) => Math.abs(growth * sizeOf(small.box) - sizeOf(large.box)) <= 4 * tolerance,
  );
  if (!isAlike || (growth - 1) * diagonalOf(small) <= tolerance) return undefined;
  const scaled = small.transformed(scaledOnto(small, large, growth));
  if (!isSame(scaled, large, tolerance)) return undefined;
  return { kind: 'resized', ...place, message: scaleText(growth, factor > 1) };
}

const diagonalOf = ({ box }: Lines): number => Math.hypot(widthOf(box), heightOf(box));

function scaleText(growth: number, isLarger: boolean): string {
  const known = SCALES.find(([factor]) => Math.abs(growth / factor - 1) <= SAME_FACTOR);
  const way = isLarger ? 'larger' : 'smaller';
  if (!known) return `everything is ${way} by a scale of ${plain(growth, 5)}`;
  const [factor, name, cause] = known;
  const figure = name.includes('/') ? `${plain(factor, 4)} (${name})` : name;
  return `everything is ${way} by a scale of ${figure}: most likely ${cause}`;
}
