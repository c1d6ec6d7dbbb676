// From the settings to the options of a check, in mm.
import type { CheckOptions } from '../inspect/check/examine.js';
import { inkOf, type Page, penOf, type Source } from '../model/drawing.js';
import { type Frame, frameOf } from '../model/frame.js';
import { axesOf, mmOf, tolerancesOf } from './lengths.js';
import { maxCrossingsOf } from './needs.js';
import type { Settings } from './settings.js';

const halfOf = (length?: number): number | undefined => length && length / 2;

export function checkOptionsOf(page: Page, settings: Settings): CheckOptions {
  return {
    tolerances: tolerancesOf(page, reportFrameOf(page, settings), settings),
    ignore: settings.ignore ?? [],
    maxCrossings: maxCrossingsOf(settings),
    advise: true,
    minFeature: mmOf(settings.minFeature, settings) ?? halfOf(mmOf(settings.thickness, settings)),
    kerf: mmOf(settings.kerf, settings),
    keyOf: passKeyOf(settings),
  };
}

/** In mm from the page's top left corner, or a DXF's own zero, unless the settings say otherwise. */
export const reportFrameOf = (page: Page, settings: Settings): Frame =>
  frameOf(
    page,
    axesOf({
      ...settings,
      format: 'json',
      units: settings.units ?? 'mm',
      yAxis: settings.yAxis ?? (page.corner && 'up'),
    }),
  );

/** Colours and layers stay apart. So does a plain group, if the profile has settings for it. */
export function passKeyOf({ machine }: Settings): (source: Source) => string {
  const isApart = ({ layer = '', plainGroup }: Source): boolean =>
    !plainGroup || Object.hasOwn(machine?.layers ?? {}, layer);
  return (source) => (isApart(source) ? penOf(source) : inkOf(source));
}
