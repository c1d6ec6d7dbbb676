// From the settings to where the drawing goes, in mm.
import { ORIGIN } from '../geometry/point.js';
import type { Origin } from '../make/plan/origin.js';
import type { Placing } from '../shape/layout/place.js';
import { axesOf, inMm, mmOf } from './lengths.js';
import { ANCHORS } from './placing.js';
import type { Settings } from './settings.js';

export function placingOf(settings: Settings): Placing {
  const { scale, mirror, rotate } = settings;
  const fit = settings.fit && {
    width: inMm(settings.fit[0], settings),
    height: inMm(settings.fit[1], settings),
  };
  return { scale, mirror, rotate, fit, margin: mmOf(settings.margin, settings) };
}

/** A corner or the centre goes to zero; or else the least x and y go to X,Y. */
export function originOf(settings: Settings): Origin | undefined {
  const { origin } = settings;
  if (!origin) return undefined;
  const margin = mmOf(settings.margin, settings) ?? 0;
  if (typeof origin === 'string') {
    const [x, y] = ANCHORS[origin];
    return { anchor: { x, y }, at: ORIGIN, margin };
  }
  const at = { x: inMm(origin[0], settings), y: inMm(origin[1], settings) };
  return { anchor: { x: 0, y: Number(axesOf(settings).yUp) }, at, margin };
}
