// For STEP and BREP: exact solids, or without a height, faces and open wires.
import { sum } from '../../base/numbers.js';
import { forEach, type Task } from '../../base/task.js';
import { signedArea } from '../../geometry/area.js';
import { type Contour, contourLength, isClosed, isDot } from '../../geometry/contour.js';
import type { Context } from '../../kernel/context.js';
import type { Scope } from '../../kernel/scope.js';
import { brepFile, checkedArea, checkedVolume, shapeOf } from '../../kernel/solids.js';
import type { Source } from '../../model/drawing.js';
import type { DrawnContour } from '../../model/drawn.js';
import type { CadShape, LevelFace, Solid } from '../../model/solid.js';
import { withoutEmptyCurves } from '../sample/curves.js';
import { sheetOf } from './faces.js';
import { leakIn, volumeOf, wallAreaOf } from './volume.js';

/** In mm² for each mm of border. The kernel's quadrature is coarser than our closed form. */
const AREA_SLACK = 1e-4;

export type ExactItem = CadShape & { readonly source: Source };

/** `drawn` is a region's rings, or one loose contour. */
export function flatItemOf(drawn: readonly DrawnContour[]): ExactItem {
  const [{ source }] = drawn;
  const rings = drawn.map((each) => withoutEmptyCurves(each).contour);
  const [contour] = rings;
  return isClosed(contour) && !isDot(contour)
    ? { kind: 'sheet', source, face: sheetOf(rings), rings }
    : { kind: 'lines', source, contour };
}

/** Has the kernel build and check each face and solid. It throws on one that is not sound. */
export function checkItems(items: readonly ExactItem[], { kernel }: Context): Task<void> {
  const check = (item: ExactItem): void =>
    kernel.withScope((scope) => {
      scope.subject = item.source;
      if (item.kind === 'solid') checkSolid(scope, item.solid);
      else if (item.kind === 'sheet') checkSheet(scope, item.face, item.rings);
    });
  const closed = items.filter(({ kind }) => kind !== 'lines');
  return forEach('building solids', closed, check, 1);
}

function checkSolid(scope: Scope, solid: Solid): void {
  if (leakIn(solid)) throw new Error('its faces do not close up');
  const error = Math.abs(checkedVolume(scope, solid) - volumeOf(solid));
  if (error > AREA_SLACK * wallAreaOf(solid)) {
    throw new Error('its solid does not have the volume that its walls enclose');
  }
}

function checkSheet(scope: Scope, face: LevelFace, rings: readonly Contour[]): void {
  const error = Math.abs(checkedArea(scope, face) - sum(rings, signedArea));
  if (error > AREA_SLACK * sum(rings, contourLength)) {
    throw new Error("its face does not have the outline's area");
  }
}

export function* brepOf(items: readonly ExactItem[], { kernel }: Context): Task<Uint8Array[]> {
  yield { stage: 'building solids', fraction: 0 };
  return kernel.withScope((scope) => {
    const shapes = items.map((item) => {
      scope.subject = item.source;
      return shapeOf(scope, item);
    });
    return brepFile(scope, shapes);
  });
}
