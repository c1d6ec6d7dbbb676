// HATCH, SOLID and TRACE as the closed contours of an area, by the even-odd rule.

import { brief } from '../../base/numbers.js';
import { close, type Contour, isDot, polyline } from '../../geometry/contour.js';
import { same } from '../../geometry/point.js';
import type { Warnings } from '../../model/warnings.js';
import type { View } from './entities.js';
import { loopsOf } from './hatch-path.js';
import { broken, type DxfRecord } from './record.js';
import { ownPlaneOf, placedIn, seenAt, WORLD } from './space.js';

type Reader = (entity: DxfRecord, view: View, warnings: Warnings) => Contour[];

export const FILL_READERS = new Map<string, Reader>([
  ['HATCH', readHatch],
  ['SOLID', readSolid],
  ['TRACE', readSolid],
]);

/** A path's flags: it is an outline, or an island directly in one. */
const EXTERNAL = 1;
const OUTERMOST = 16;
/** The paths that count, by island style. The normal style, 0, has all. */
const PATHS_OF_STYLE = new Map([
  [1, EXTERNAL | OUTERMOST],
  [2, EXTERNAL],
]);
/** The style, the pattern's type and the seeds follow the paths, and use their codes again. */
const AFTER_PATHS = [75, 76, 98];

function readSolid(entity: DxfRecord, view: View): Contour[] {
  if (![10, 11, 12].every((code) => entity.has(code))) broken('has fewer than three corners');
  const plane = placedIn(view.plane, ownPlaneOf(entity));
  // The corners are given in a zigzag.
  const corners = [10, 11, 13, 12]
    .filter((code) => entity.has(code))
    .map((code) => seenAt(plane, entity.vector(code)));
  return [close(polyline(corners.filter((at, i) => i === 0 || !same(at, corners[i - 1]))))];
}

export function readHatch(entity: DxfRecord, view: View, warnings: Warnings): Contour[] {
  const raised = placedIn(ownPlaneOf(entity), { ...WORLD, zero: [0, 0, entity.number(30)] });
  const own = { ...view, plane: placedIn(view.plane, raised) };
  let widest = 0;
  const onGap = (gap: number): void => {
    widest = Math.max(widest, gap);
  };
  const loops = pathsThatCount(entity, warnings).flatMap((path) => loopsOf(path, own, onGap));
  if (loops.length === 0) broken('has no boundary');
  if (widest > 0) {
    const message = `this HATCH has gaps of up to ${brief(widest)} mm in its boundary, which are closed with straight lines.`;
    warnings.add('hatch-boundary', message, entity);
  }
  return loops.every(isDot) ? loops : loops.filter((loop) => !isDot(loop));
}

/** The file's flags say how the paths lie in each other. */
function pathsThatCount(entity: DxfRecord, warnings: Warnings): DxfRecord[] {
  const paths = pathsOf(entity);
  const wanted = PATHS_OF_STYLE.get(entity.number(75));
  if (!wanted || paths.length < 2) return paths;
  if (paths.some((path) => path.number(92) & EXTERNAL)) {
    return paths.filter((path) => path.number(92) & wanted);
  }
  const message =
    'this HATCH marks no boundary as its outline, so all its islands count, whatever its style.';
  warnings.add('hatch-boundary', message, entity);
  return paths;
}

function pathsOf(entity: DxfRecord): DxfRecord[] {
  const start = entity.codes.indexOf(91);
  if (start < 0) return [];
  const end = entity.codes.findIndex((code, i) => i > start && AFTER_PATHS.includes(code));
  const paths = entity.slice(start, end < 0 ? undefined : end).splitAt(92);
  if (paths.length < entity.number(91)) broken('lacks some of its boundaries');
  return paths;
}
