// From a job's settings to the options for pockets and tabs, in mm.

import type { FinishOptions } from '../make/plan/finish.js';
import type { PocketOptions } from '../make/plan/pocket.js';
import type { Source } from '../model/drawing.js';
import { formatNamed } from '../write/formats.js';
import { axesOf, mmOf } from './lengths.js';
import { isRouter } from './machines/profile.js';
import type { Tooling } from './machines/tooling.js';
import type { Settings } from './settings.js';

const USUAL_STEP_OVER = 40;
const USUAL_TAB = { routed: 4, burnt: 0.5, highest: 2 };

export const drills = ({ machine, format }: Settings): boolean =>
  machine !== undefined && isRouter(machine) && formatNamed(format).takes !== 'curves';

/** Nothing for DXF and SVG, in which a pocket stays as its outline. */
export function pocketOptionsOf(settings: Settings): PocketOptions | undefined {
  const width = mmOf(settings.kerf, settings);
  if (!width || !drills(settings)) return undefined;
  return {
    width,
    hasDogbones: settings.dogbone === true,
    stepOver: (settings.stepOver ?? USUAL_STEP_OVER) / 100,
    isReversed: isReversed(settings),
  };
}

/** Rings are made for climbing as the page is seen. An output with y down mirrors them. */
const isReversed = (settings: Settings): boolean =>
  settings.direction !== undefined &&
  (settings.direction === 'conventional') === axesOf(settings).yUp;

/** For a cut of this depth. */
export const tabHeightOf = (settings: Settings, depth = 0): number =>
  mmOf(settings.tabHeight, settings) ?? Math.min(USUAL_TAB.highest, depth / 3);

export function finishOptionsOf(settings: Settings, tooling: Tooling): FinishOptions | undefined {
  const { tabs, dogbone, direction, format } = settings;
  if (formatNamed(format).holds || !(tabs || dogbone || direction)) return undefined;
  const routes = isRouter(tooling.machine);
  const width = mmOf(settings.tabWidth, settings) ?? (routes ? USUAL_TAB.routed : USUAL_TAB.burnt);
  const tool = mmOf(settings.kerf, settings) ?? 0;
  const harms = (source: Source): boolean => {
    const { depth = 0 } = tooling.for({ ...source, operation: 'cut', depth: undefined });
    return routes && (tooling.for(source).depth ?? 0) > depth - tabHeightOf(settings, depth);
  };
  return {
    isReversed: isReversed(settings),
    dogbone: dogbone ? tool / 2 : undefined,
    tabs: tabs ? { count: tabs, width, tool, harms } : undefined,
    // Other outputs have no way to say how high a tab is, so there it is a gap.
    keepsTabs: format === 'html' || (routes && format === 'gcode'),
  };
}
