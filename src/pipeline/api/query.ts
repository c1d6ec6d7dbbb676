// Questions about a contour. Lengths are in its own units.
import { refuseGeometry } from '../../base/error.js';
import { LEAST_TOLERANCE, NOISE } from '../../base/tolerances.js';
import { signedArea } from '../../geometry/area.js';
import type { Box } from '../../geometry/box.js';
import { type Contour, contourBounds, isClosed } from '../../geometry/contour.js';
import { pointAt as pointOn } from '../../geometry/curve.js';
import { pathText } from '../../geometry/path-text.js';
import { distance, type Point } from '../../geometry/point.js';
import { Ruler } from '../../geometry/ruler.js';
import { drawingBounds, shapeBounds } from '../../model/drawing.js';
import type { Options } from '../../options/settings.js';
import { ignoredWarnings, type WarningListener, withoutListener } from '../warnings/ignored.js';
import { drawing, finite } from './build.js';
import type { Geometry } from './change.js';
import { convert } from './convert.js';

const rulers = new WeakMap<Contour, Ruler>();

function rulerOf(contour: Contour, ...distances: number[]): Ruler {
  const ruler = rulers.get(contour) ?? new Ruler(contour);
  rulers.set(contour, ruler);
  // A length that was printed to six decimals still reaches the end.
  const outside = distances.find(
    (at) => finite(at, 'a distance') < -LEAST_TOLERANCE || at > ruler.length + LEAST_TOLERANCE,
  );
  return outside === undefined
    ? ruler
    : refuseGeometry(
        `the distance ${outside} is outside the contour, which is ${ruler.length} long.`,
      );
}

export const length = (contour: Contour): number => rulerOf(contour).length;

export function bounds(item: Geometry): Box {
  if ('shapes' in item) return drawingBounds(item);
  return 'contours' in item ? shapeBounds(item) : contourBounds(item);
}

/** Above 0 where the contour turns from x toward y. An open one is taken as closed by a line. */
export const area = (contour: Contour): number => signedArea(contour);

export const pointAt = (contour: Contour, along: number): Point => ({
  ...rulerOf(contour, along).pointAt(along),
});

/** Of length 1. At a corner, the way on. */
export const tangentAt = (contour: Contour, along: number): Point =>
  rulerOf(contour, along).tangentAt(along);

/** The part between two distances from the start. */
export function between(contour: Contour, from: number, to: number): Contour {
  return to < from
    ? refuseGeometry(`the part ends at ${to}, before it starts at ${from}.`)
    : rulerOf(contour, from, to).between(from, to);
}

/** Whether the two have the same curves, in the same order and direction. */
export function equals(a: Contour, b: Contour, tolerance = NOISE): boolean {
  const matches = (curve: Contour['curves'][number], i: number): boolean =>
    curve.kind === b.curves[i].kind &&
    [0.25, 0.5, 0.75, 1].every(
      (t) => distance(pointOn(curve, t), pointOn(b.curves[i], t)) <= tolerance,
    );
  return (
    isClosed(a) === isClosed(b) &&
    a.curves.length === b.curves.length &&
    distance(a.start, b.start) <= tolerance &&
    a.curves.every(matches)
  );
}

/** An arc of more than a third of a turn becomes several, which keeps its centre exact. */
export function toPathData(contours: Contour | readonly Contour[], decimals = 12): string {
  return [contours]
    .flat()
    .map((contour) => pathText(contour, decimals))
    .join(' ');
}

export type SampleOptions = Pick<
  Options,
  | 'deflection'
  | 'tolerance'
  | 'distance'
  | 'count'
  | 'maxAngle'
  | 'precision'
  | 'maxPoints'
  | 'signal'
  | 'kernelUrl'
> &
  WarningListener;

/** With the promises of `convert`. The default deflection is 0.01. */
export async function sample(contour: Contour, options: SampleOptions = {}): Promise<Point[]> {
  const [given, onWarning] = withoutListener<Options & WarningListener>(options);
  const { points, metadata } = await convert(drawing([contour]), { ...given, closeTolerance: 0 });
  const ignored = ignoredWarnings('sample', given?.closeTolerance ? ['closeTolerance'] : []);
  // The page is only a stand-in.
  const own = metadata.warnings.filter(({ code }) => code !== 'off-page');
  for (const warning of [...ignored, ...own]) onWarning?.(warning);
  return points.map(({ x, y }) => ({ x, y }));
}
