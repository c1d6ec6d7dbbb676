// The warning about a size that no maker would mean.
import { commandLine } from '../../base/shell.js';
import { boxAround, type Size, sizeOf, transformBox } from '../../geometry/box.js';
import { hullBox } from '../../geometry/extent.js';
import { type Drawing, drawingBounds } from '../../model/drawing.js';
import { sizeText } from '../../model/message.js';
import type { Warnings } from '../../model/warnings.js';
import { likelyScale } from '../scale/scale.js';

export interface SizeOptions {
  /** The user's own factor. */
  readonly scale: number;
  /** In mm. What fits it is not too large. */
  readonly bed?: Size;
  /** Whether the work may be done on a roll. */
  readonly takesRolls: boolean;
  /** Whether the output is in px or user units, so that its size in mm may mean nothing. */
  readonly isForScreen: boolean;
}

/** In mm: the largest common router or plasma table, and the widest roll of vinyl or paper. */
const TABLE = { width: 4100, height: 2100 };
const ROLL = { width: 50_000, height: 1650 };
/** In mm. A part that is shorter is lost in its own kerf. */
const SPECK = 2;
/** In mm. A drawing that is shorter can be made, but is odd where another unit suits it better. */
const SMALL = 20;
/** Another dpi changes a size by less than this factor, and another unit by more. */
const OTHER_UNIT = 2;

export function warnOfOddSize(drawing: Drawing, options: SizeOptions, warnings: Warnings): void {
  const { scale, bed, takesRolls, isForScreen } = options;
  const { page, shapes } = drawing;
  if (shapes.length === 0 || (isForScreen && page.assumed)) return;
  const size = scaled(sizeFor(drawing, scale), scale);
  const longer = Math.max(size.width, size.height);
  const isLarge = !fits(size, TABLE) && !(bed && fits(size, bed));
  // A speck on a page of a usual size says nothing against the unit.
  const isSmall =
    !isForScreen && longer > 0 && Math.max(longer, scale * page.width, scale * page.height) < SMALL;
  if (!isLarge && !isSmall) return;

  const { factor, flag } = likelyScale(drawing, scale !== 1);
  const mends = isLarge ? factor < 1 / OTHER_UNIT : factor > OTHER_UNIT;
  const canBeMade = isLarge ? takesRolls && fits(size, ROLL) : longer >= SPECK;
  // Where the file has no true size, that warning already says what to give.
  const isStated = page.dxfUnit ? page.dxfUnit.stated !== undefined : !page.assumed;
  if (canBeMade && !(mends && isStated)) return;

  const how = isLarge ? 'too large for a cutting table' : 'very small for a part';
  const unit = page.assumed ? '--dpi' : '--input-units';
  const meant = scaled(size, factor);
  const advice =
    flag && mends
      ? `${commandLine(flag.words)} gives ${sizeText(meant.width, meant.height)}.`
      : `Check ${scale === 1 ? `its unit, which ${unit} sets or confirms` : '--scale'}.`;
  const fault = `the drawing is ${sizeText(size.width, size.height)}, which is ${how}.`;
  warnings.add('odd-size', `${fault} ${advice}`);
}

/** The curves' poles settle most drawings, and are quicker than their true bounds. */
function sizeFor(drawing: Drawing, scale: number): Size {
  const hull = boxAround(drawing.shapes, ({ contours }) =>
    boxAround(contours, ({ start, curves }) => hullBox(start, curves)),
  );
  const rough = sizeOf(transformBox(hull, drawing.toMm));
  const longer = scale * Math.max(rough.width, rough.height);
  const isPlain = longer > OTHER_UNIT * SMALL && longer < TABLE.height;
  return isPlain ? rough : sizeOf(transformBox(drawingBounds(drawing), drawing.toMm));
}

const scaled = ({ width, height }: Size, factor: number): Size => ({
  width: width * factor,
  height: height * factor,
});

/** Either way round. */
const fits = ({ width, height }: Size, room: Size): boolean =>
  (width <= room.width && height <= room.height) || (height <= room.width && width <= room.height);
