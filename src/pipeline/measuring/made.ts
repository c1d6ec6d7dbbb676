// What `auto` says that it will make. It never fails a job, and gives up on line art.
import { SvgwireError } from '../../base/error.js';
import { round, sum } from '../../base/numbers.js';
import { sizeOf } from '../../geometry/box.js';
import type { Context } from '../../kernel/context.js';
import { isCut } from '../../model/drawing.js';
import { contoursBounds } from '../../model/drawn.js';
import { cutsThrough } from '../../model/machine.js';
import type { MadeParts, Region } from '../../model/part.js';
import type { UntrimmedDrawing } from '../../model/untrimmed.js';
import { kindOf } from '../../options/machines/profile.js';
import { settingsForParts } from '../../options/measuring.js';
import type { Settings } from '../../options/settings.js';
import { drawingIn } from '../drawing.js';
import type { Started } from '../start.js';
import { changesForParts, curvesIn, QUICK } from './finished.js';

/** As `measure` counts them, so without a kerf or corner loops. Nothing where there are none. */
export async function madeParts(
  { reading, untrimmed, settings }: Started,
  context: Context,
): Promise<MadeParts | undefined> {
  const cuts = reading.drawing.shapes.filter(({ source }) => isCut(source));
  if (!untrimmed || curvesIn(cuts) > QUICK.curves) return undefined;
  if (settings.machine && !cutsThrough(kindOf(settings.machine))) return undefined;
  const parts = await partsIfQuick(untrimmed, settings, context);
  if (parts.length === 0) return undefined;
  const { width, height } = sizeOf(contoursBounds(parts.map(({ outline }) => outline)));
  return {
    parts: parts.length,
    holes: sum(parts, ({ holes }) => holes.length),
    width: round(width, 6),
    height: round(height, 6),
  };
}

async function partsIfQuick(
  untrimmed: UntrimmedDrawing,
  given: Settings,
  shared: Context,
): Promise<readonly Region[]> {
  const settings = { ...settingsForParts(given), maxCrossings: QUICK.crossings };
  const context = { ...shared, warnings: shared.warnings.muted() };
  try {
    const reading = await drawingIn(untrimmed, settings, context, async () => context.kernel);
    const { changes } = await changesForParts(reading, settings, context);
    return changes.outlines?.regions ?? [];
  } catch (error) {
    if (!(error instanceof SvgwireError) || error.code === 'aborted') throw error;
    return [];
  }
}
