import { pastLimit } from '../../base/limits.js';
import { count, sum } from '../../base/numbers.js';
import { NOISE } from '../../base/tolerances.js';
import { type Contour, isClosed, joinRoundStart } from '../../geometry/contour.js';
import { Ruler } from '../../geometry/ruler.js';
import type { Dashes, UntrimmedShape } from '../../model/untrimmed.js';

/** The contour's dashes, by true arc length. `expect` hears first about how many there will be. */
function dash(
  contour: Contour,
  { pattern, offset, measure, dots }: Dashes,
  expect: (dashes: number) => void,
): Contour[] {
  const ruler = new Ruler(contour, measure);
  const period = sum(pattern, Number);
  if (ruler.length === 0) return [contour];
  expect(((ruler.length / period) * pattern.length) / 2);
  const noise = NOISE * ruler.length;
  const spans: [number, number][] = [];
  const start = -(((offset % period) + period) % period);
  for (let at = start, i = 0; at < ruler.length - noise; at += pattern[i++ % pattern.length]) {
    const from = Math.max(0, at);
    const to = Math.min(ruler.length, at + pattern[i % pattern.length]);
    if (i % 2 === 1 || !(to - from > noise || (dots && at >= 0))) continue;
    const last = spans.at(-1);
    if (last && from - last[1] <= noise) last[1] = to;
    else spans.push([from, to]);
  }
  const throughEnds =
    spans.length > 0 && spans[0][0] <= noise && spans[spans.length - 1][1] >= ruler.length - noise;
  if (throughEnds && spans.length === 1) return [contour];
  const pieces = spans.map(([from, to]) => ruler.between(from, to));
  return throughEnds && isClosed(contour) ? joinRoundStart(pieces) : pieces;
}

/** Gives each shape's dashes, and refuses more than so many in all. */
export function dasher(maxCopies: number): (shape: UntrimmedShape) => readonly Contour[] {
  let copies = 0;
  return ({ source, contours, dashes }) => {
    const expect = (more: number): void => {
      copies += more;
      if (copies <= maxCopies) return;
      const what = `the drawing has more than ${count(maxCopies, 'dash', 'dashes')}`;
      throw pastLimit(what, 'max-copies', source);
    };
    return dashes ? contours.flatMap((contour) => dash(contour, dashes, expect)) : contours;
  };
}
