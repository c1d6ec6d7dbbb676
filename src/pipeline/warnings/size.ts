import { warnOfOddSize } from '../../inspect/page/odd-size.js';
import type { Drawing } from '../../model/drawing.js';
import type { MachineKind } from '../../model/machine.js';
import type { Warnings } from '../../model/warnings.js';
import { kindOf } from '../../options/machines/profile.js';
import type { Settings } from '../../options/settings.js';

const ON_ROLLS: readonly MachineKind[] = ['knife', 'pen', 'servo'];

/** A size that the user has set, or whose unit they have confirmed, is meant. */
export function warnOfSize(
  drawing: Drawing,
  settings: Settings,
  isForScreen: boolean,
  warnings: Warnings,
): void {
  const { fit, scale = 1, inputUnits, dpi, machine, added = [] } = settings;
  const { dxfUnit } = drawing.page;
  const isGuessed = added.includes('--input-units') || added.includes('--dpi');
  const isConfirmed = !isGuessed && (dxfUnit ? dxfUnit.isGiven : (inputUnits ?? dpi));
  if (fit || (isConfirmed && scale === 1)) return;
  const takesRolls = !machine || ON_ROLLS.includes(kindOf(machine));
  warnOfOddSize(drawing, { scale, bed: machine?.bed, takesRolls, isForScreen }, warnings);
}
