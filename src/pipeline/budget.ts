// How the steps before sampling share the tolerance. Lengths are in mm.

import { stretch } from '../geometry/matrix.js';
import { roundingAt } from '../make/sample/sampling.js';
import { dialectOf } from '../model/dialects.js';
import { type Frame, frameOf } from '../model/frame.js';
import type { Reading } from '../model/reading.js';
import { axesOf, deflectionOf } from '../options/lengths.js';
import type { Tooling } from '../options/machines/tooling.js';
import { wantsPoints } from '../options/needs.js';
import type { Settings } from '../options/settings.js';
import { formatNamed, type Values } from '../write/formats.js';
import type { Changes } from './changes.js';

/** Of the tolerance. */
const BLEND_SHARE = 0.2;
/** Of what is left: where the output holds arcs, and where chords must still follow them. */
const FITTING_SHARE = { arcs: 0.9, chords: 0.5 };
const WITH_ARCS: readonly (keyof Values)[] = ['curves', 'program', 'exactShapes', 'brep'];

/** How far the controller may round a corner. */
export function blendOf(frame: Frame, settings: Settings, tooling: Tooling): number {
  const blends = settings.format === 'gcode' && dialectOf(tooling.machine).blends;
  return blends ? BLEND_SHARE * deflectionOf(frame, settings) : 0;
}

export function spentBy(reading: Reading, changes?: Changes): number {
  if (!changes) return reading.spent;
  const { placed, parts, marks, fitting = 0 } = changes;
  return (
    reading.spent * stretch(placed.matrix) +
    Math.max(parts?.spent ?? 0, marks?.spent ?? 0) +
    fitting
  );
}

export function fittingToleranceOf(
  reading: Reading,
  changes: Changes,
  settings: Settings,
  tooling: Tooling,
): number {
  const frame = frameOf(changes.placed.page, axesOf(settings));
  const { takes, grid = 0 } = formatNamed(settings.format);
  const whole = deflectionOf(frame, settings);
  const rounding =
    settings.precision === undefined ? 0 : 4 * roundingAt(settings.precision) * frame.mmPerUnit;
  const left =
    whole -
    spentBy(reading, changes) -
    blendOf(frame, settings, tooling) -
    rounding -
    grid * Math.SQRT1_2;
  const holdsArcs = WITH_ARCS.includes(takes) && !wantsPoints({ settings, tooling });
  // Where next to nothing is left, sampling says why.
  return Math.max(whole / 100, left * (holdsArcs ? FITTING_SHARE.arcs : FITTING_SHARE.chords));
}
