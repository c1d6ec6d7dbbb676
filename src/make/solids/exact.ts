// For STEP and BREP: exact solids, or without a height, faces and open wires.
import { SvgwireError } from '../../base/error.js';
import { sum } from '../../base/numbers.js';
import { forEach, type Task } from '../../base/task.js';
import { signedArea } from '../../geometry/area.js';
import { type Contour, contourLength, isClosed, isDot } from '../../geometry/contour.js';
import type { Context } from '../../kernel/context.js';
import type { Scope } from '../../kernel/scope.js';
import { brepFile, checkedArea, checkedVolume, shapeOf } from '../../kernel/solids.js';
import { nameOf, type Source } from '../../model/drawing.js';
import type { DrawnContour } from '../../model/drawn.js';
import { phrase, worded } from '../../model/message.js';
import type { CadShape, LevelFace, Solid } from '../../model/solid.js';
import { withoutEmptyCurves } from '../sample/curves.js';
import { sheetOf, solidOf } from './faces.js';
import type { Piece, Relief } from './relief.js';
import { isClosedShell, pinchIn, volumeOf, wallAreaOf } from './volume.js';

/** In mm² for each mm of border. The kernel's quadrature is coarser than our closed form. */
const AREA_SLACK = 1e-4;

export type ExactItem = CadShape & { readonly source: Source };

/** A solid that the kernel has changed, as the STEP file that the kernel writes of it. */
export interface StepText {
  readonly kind: 'step';
  readonly source: Source;
  readonly text: string;
}

/** `drawn` is a region's rings, or one loose contour. */
export function flatItemOf(drawn: readonly DrawnContour[]): ExactItem {
  const [{ source }] = drawn;
  const rings = drawn.map((each) => withoutEmptyCurves(each).contour);
  const [contour] = rings;
  return isClosed(contour) && !isDot(contour)
    ? { kind: 'sheet', source, face: sheetOf(rings), rings }
    : { kind: 'lines', source, contour };
}

/** Has the kernel build and check each face. It throws on one that is not sound. */
export function checkSheets(items: readonly ExactItem[], { kernel }: Context): Task<void> {
  const check = (item: ExactItem): void => {
    if (item.kind !== 'sheet') return;
    kernel.withScope((scope) => {
      scope.subject = item.source;
      checkSheet(scope, item.face, item.rings);
    });
  };
  return forEach('building solids', items, check, 1);
}

export type SolidItem = ExactItem & { readonly kind: 'solid' };

/** Has the kernel build and check the solid that will be written. It throws on one that is not sound. */
export function checkedSolid({ region, relief }: Piece, { kernel, warnings }: Context): SolidItem {
  const { source } = region.outline;
  const solid = solidOf(relief);
  const pinch = relief.walls.length > 1 ? pinchIn(solid) : undefined;
  const fault =
    pinch &&
    phrase`${nameOf(source)} has no wall at ${pinch.at}, where a hole or a pocket touches another edge.`;
  try {
    kernel.withScope((scope) => {
      scope.subject = source;
      checkSolid(scope, solid, relief);
    });
  } catch (error) {
    if (!fault) throw error;
    const message = phrase`${fault} The kernel can't make a valid solid of that. Move it a little.`;
    throw new SvgwireError('kernel', worded(warnings.placed(message)), {
      line: source.line,
      cause: error,
    });
  }
  if (fault) {
    const message = phrase`${fault} Some CAD programs can't open such a solid. Move it a little.`;
    warnings.add('pinched', message, source);
  }
  return { kind: 'solid', source, solid };
}

function checkSolid(scope: Scope, solid: Solid, relief: Relief): void {
  if (!isClosedShell(solid)) throw new Error('its faces do not close up');
  const error = Math.abs(checkedVolume(scope, solid) - volumeOf(relief));
  if (error > AREA_SLACK * wallAreaOf(relief)) {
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
