// The contours that draw the parts: their rings, the open contours, and any hatching.
import { expectPoints } from '../../base/limits.js';
import { plain, sum } from '../../base/numbers.js';
import { map, type Task } from '../../base/task.js';
import type { DrawnContour } from '../../model/drawn.js';
import type { Parts } from '../../shape/parts/parts.js';
import type { Region } from '../../shape/regions/region.js';
import { hatch, hatchPoints } from './hatch.js';

export interface Hatching {
  readonly spacing: number;
  readonly angles: readonly number[];
  /** Whether the rings are left out. */
  readonly only?: boolean;
  readonly maxPoints: number;
}

export function* contoursFor(
  { regions, cuts, open }: Pick<Parts, 'regions' | 'cuts' | 'open'>,
  hatching?: Hatching,
): Task<DrawnContour[]> {
  const rings = hatching?.only ? [] : cuts.filter(({ source }) => source.shows !== 'fill');
  const lines = hatching ? yield* hatchLines(regions, hatching) : [];
  return renumbered([...inDrawingOrder([...rings, ...open]), ...inDrawingOrder(lines)]);
}

function* hatchLines(regions: readonly Region[], hatching: Hatching): Task<DrawnContour[]> {
  const { spacing, angles, maxPoints } = hatching;
  const points = sum(regions, (region) =>
    sum(angles, (angle) => hatchPoints(region, spacing, angle)),
  );
  // Until it is written, a point of hatching takes far more memory than one of a toolpath.
  expectPoints(
    points,
    Math.floor(maxPoints / 5),
    `--hatch ${plain(spacing, 9)}`,
    'Hatching gets a fifth of --max-points. Give a larger spacing.',
  );
  const linesIn = (region: Region): DrawnContour[] =>
    angles
      .flatMap((angle) => hatch(region, spacing, angle))
      .map((contour) => ({ ...region.outline, contour, hatch: true }));
  return (yield* map('hatching', regions, linesIn, 1)).flat();
}

const inDrawingOrder = (contours: DrawnContour[]): DrawnContour[] =>
  contours.sort((a, b) => a.pathId - b.pathId);

/** With each shape's contours counted afresh. */
function renumbered(contours: readonly DrawnContour[]): DrawnContour[] {
  const counts: number[] = [];
  return contours.map((drawn) => {
    const subpath = counts[drawn.pathId] ?? 0;
    counts[drawn.pathId] = subpath + 1;
    return { ...drawn, subpath };
  });
}
