// From a job's settings to each step's own options, in mm.
import type { Tolerances } from '../base/tolerances.js';
import { ORIGIN } from '../geometry/point.js';
import type { CheckOptions } from '../inspect/check/examine.js';
import type { FinishOptions } from '../make/plan/finish.js';
import type { MarkOptions } from '../make/plan/marks.js';
import type { Origin } from '../make/plan/origin.js';
import type { Hatching } from '../make/plan/part-contours.js';
import type { PlanOptions } from '../make/plan/plan.js';
import { inkOf, type Page, penOf, type Source } from '../model/drawing.js';
import { type Frame, frameOf } from '../model/frame.js';
import type { HealOptions } from '../shape/heal/heal.js';
import type { Placing } from '../shape/layout/place.js';
import type { PartsOptions } from '../shape/parts/parts.js';
import { formatNamed } from '../write/formats.js';
import { drills, finishOptionsOf, pocketOptionsOf } from './cutting-options.js';
import { axesOf, deflectionOf, inMm, mmOf, tolerancesOf } from './lengths.js';
import type { Tooling } from './machines/tooling.js';
import {
  cutsInsideFirst,
  has,
  keepsParts,
  leavesLoose,
  makesFaces,
  maxCrossingsOf,
  needsRegions,
  operatesOnRegions,
  paintWantedBy,
  targetOf,
  usesOperations,
} from './needs.js';
import { ANCHORS } from './placing.js';
import type { Settings } from './settings.js';

/** A step without options is left out. */
export interface StepOptions {
  readonly closeTolerance: number;
  readonly heal?: HealOptions;
  readonly place: Placing;
  readonly parts?: PartsOptions;
  readonly marks?: MarkOptions;
  readonly plan: PlanOptions;
  readonly finish?: FinishOptions;
}

const USUAL_HATCH_ANGLE = 45;
/** In mm. */
const USUAL_SPACING = 0.5;

export function stepOptionsOf(page: Page, settings: Settings, tooling: Tooling): StepOptions {
  const frame = frameOf(page, axesOf(settings));
  const tolerances = tolerancesOf(page, frame, settings);
  return {
    closeTolerance: tolerances.close,
    heal: settings.heal
      ? { tolerances, keepParts: keepsParts(settings), keyOf: passKeyOf(settings) }
      : undefined,
    place: placingOf(settings),
    parts: needsRegions(settings) ? partsOptionsOf(frame, tolerances, settings) : undefined,
    marks:
      usesOperations(settings) && !targetOf(settings).holds
        ? {
            ...partsOptionsOf(frame, tolerances, settings),
            hatching: hatchingOf(settings),
            pockets: pocketOptionsOf(settings),
          }
        : undefined,
    plan: planOptionsOf(tolerances, settings),
    finish: finishOptionsOf(settings, tooling),
  };
}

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

function placingOf(settings: Settings): Placing {
  const { scale, mirror, rotate } = settings;
  const fit = settings.fit && {
    width: inMm(settings.fit[0], settings),
    height: inMm(settings.fit[1], settings),
  };
  return { scale, mirror, rotate, fit, margin: mmOf(settings.margin, settings) };
}

/** Colours and layers stay apart. So does a plain group, if the profile has settings for it. */
function passKeyOf({ machine }: Settings): (source: Source) => string {
  const isApart = ({ layer = '', plainGroup }: Source): boolean =>
    !plainGroup || Object.hasOwn(machine?.layers ?? {}, layer);
  return (source) => (isApart(source) ? penOf(source) : inkOf(source));
}

/** The same for shapes that the machine treats alike. */
function toolKeyOf({ machine }: Settings): (source: Source) => string {
  return (source) =>
    Object.hasOwn(machine?.layers ?? {}, source.layer ?? '') ? penOf(source) : inkOf(source);
}

function partsOptionsOf(
  frame: Frame,
  { close, gap }: Tolerances,
  settings: Settings,
): PartsOptions {
  const { union, subtract, intersect, join, extrude, format } = settings;
  const isToolpath = operatesOnRegions(settings) && !formatNamed(format).holds;
  return {
    axes: axesOf(settings),
    tolerance: deflectionOf(frame, settings),
    closeTolerance: close,
    maxCrossings: maxCrossingsOf(settings),
    wants: paintWantedBy(settings),
    asPainted: settings.visible === true,
    gap,
    makesFaces: makesFaces(settings),
    staysLoose: isToolpath && leavesLoose(settings),
    keyOf: isToolpath ? toolKeyOf(settings) : undefined,
    union,
    subtract,
    intersect,
    join,
    offset: mmOf(settings.offset, settings),
    fillet: mmOf(settings.fillet, settings),
    chamfer: mmOf(settings.chamfer, settings),
    kerf: mmOf(settings.kerf, settings),
    drills: isToolpath && drills(settings),
    needsRegion: operatesOnRegions(settings) || extrude !== undefined || format === 'regions',
  };
}

function planOptionsOf(tolerances: Tolerances, settings: Settings): PlanOptions {
  const { heal, optimize, keepDirection } = settings;
  return {
    axes: axesOf(settings),
    tolerances,
    followsParts: operatesOnRegions(settings),
    hatching: has(settings, 'engrave') ? undefined : hatchingOf(settings),
    origin: originOf(settings),
    insideFirst: cutsInsideFirst(settings),
    dropsSecondPasses: Boolean(heal) && keepsParts(settings) && !formatNamed(settings.format).holds,
    maxCrossings: maxCrossingsOf(settings),
    optimize: optimize ? { keepDirection } : undefined,
  };
}

function hatchingOf(settings: Settings): Hatching | undefined {
  const { hatch, hatchAngle: angles = [USUAL_HATCH_ANGLE], hatchOnly: only, maxPoints } = settings;
  const usual = settings.machine?.operations?.engrave?.hatch ?? USUAL_SPACING;
  // Whoever takes a DXF or an SVG fills the outlines themselves.
  const hatchesUnasked = has(settings, 'engrave') && targetOf(settings).takes !== 'curves';
  if (!hatch && !hatchesUnasked) return undefined;
  return { spacing: hatch ? inMm(hatch, settings) : usual, angles, only, maxPoints };
}

/** A corner or the centre goes to zero; or else the least x and y go to X,Y. */
function originOf(settings: Settings): Origin | undefined {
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
