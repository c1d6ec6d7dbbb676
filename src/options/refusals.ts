// Settings that can't work on the machine. They are refused before any file is written.

import { badOption, refuseProfile, SvgwireError } from '../base/error.js';
import { largest, round } from '../base/numbers.js';
import { isIn, rangeText } from '../base/range.js';
import { NOISE } from '../base/tolerances.js';
import { dialectOf, DIALECTS } from '../model/dialects.js';
import { isCut, type Source } from '../model/drawing.js';
import { mm } from '../model/message.js';
import type { Reading } from '../model/reading.js';
import { type FullProfile, isLaser, isRouter, powerOf } from './machines/profile.js';
import { HEIGHTS, POWER_WORDS, SPEEDS } from './machines/quantities.js';
import type { Tooling } from './machines/tooling.js';
import { has, lackedForPockets, targetOf } from './needs.js';
import { tabHeightOf } from './operations.js';
import type { Settings } from './settings.js';
import { flagOf } from './table.js';

const FOR_ROUTERS = ['stepDown', 'ramp', 'tabHeight'] as const;
const RANGES = {
  feed: SPEEDS,
  plungeFeed: SPEEDS,
  travelFeed: SPEEDS,
  depth: HEIGHTS,
  safeHeight: HEIGHTS,
};

export function refuseUnworkable({ drawing }: Reading, settings: Settings, tooling: Tooling): void {
  const sources = drawing.shapes.map(({ source }) => source);
  const pockets = sources.filter(({ operation }) => operation === 'pocket');
  const lacked = has(settings, 'pocket') && lackedForPockets(settings, pockets);
  if (lacked) throw badOption(`--pocket needs ${lacked}.`);
  const { holds, takes } = targetOf(settings);
  if (holds && sources.length > 0 && !sources.some(isCut)) {
    throw new SvgwireError(
      'no-region',
      'nothing is left to cut, and only cuts become regions and solids. Name some with --cut.',
    );
  }
  if (holds || takes === 'curves') return;

  const stray = FOR_ROUTERS.find((name) => settings[name] !== undefined);
  if (stray && !isRouter(tooling.machine)) {
    throw badOption(`${flagOf(stray)} is for a router, such as --machine router.`);
  }
  if (!settings.machine && takes !== 'program') return;
  const machinesOf = (own: readonly Source[]): FullProfile[] => [
    ...new Set(own.map((source) => tooling.for(source))),
  ];
  for (const machine of machinesOf(sources)) refuseValues(machine);
  for (const cut of machinesOf(sources.filter(isCut)).filter(isRouter)) {
    const tabHeight = settings.tabs ? tabHeightOf(settings, cut.depth) : 0;
    refuseDepths(cut.depth ?? 0, machinesOf(pockets), tabHeight);
  }
  const { dialect = 'grbl' } = tooling.machine;
  if (takes === 'program' && settings.units === 'in' && !DIALECTS[dialect].inches) {
    throw badOption(`${dialect} takes only mm, not --units in.`);
  }
}

/** A profile opens with any value that was ever allowed, but no job runs with an absurd one. */
function refuseAbsurd(machine: FullProfile): void {
  for (const [field, range] of Object.entries(RANGES)) {
    const value = machine[field as keyof typeof RANGES];
    if (value && !isIn(value, range)) {
      refuseProfile(field, `must be ${rangeText(range)}, not ${value}.`);
    }
  }
  const word = powerOf(machine) ?? 0;
  if (!isIn(word, POWER_WORDS)) {
    refuseProfile('power', `must be ${rangeText(POWER_WORDS)}, not ${word}.`);
  }
  if (parseFloat(String(machine.power)) > 0 && round(word, 4) === 0) {
    throw badOption(
      `a power of ${machine.power} is written as 0, which is off. Give a larger one.`,
    );
  }
}

function refuseValues(machine: FullProfile): void {
  refuseAbsurd(machine);
  const { dialect, maxPower } = machine;
  const stray = (['stepDown', 'ramp'] as const).find((name) => machine[name] !== undefined);
  if (stray && !isRouter(machine)) {
    refuseProfile(stray, 'is for a router, whose "toolOn" goes down to {z}.');
  }
  const own = dialectOf(machine);
  const full = maxPower ?? (own.fixesPower ? own.maxPower : Infinity);
  const power = powerOf(machine) ?? 0;
  if (!isLaser(machine) || power <= full) return;
  const whose = maxPower === undefined ? dialect : 'the profile';
  throw badOption(
    `a power of ${power} is above the full scale of ${whose}, which is ${full}. Give a share, such as --power 60%.`,
  );
}

function refuseDepths(cut: number, pockets: readonly FullProfile[], tabHeight: number): void {
  const deepest = largest(pockets, ({ depth = 0 }) => depth);
  if (deepest > 0 && deepest >= cut - NOISE) {
    throw badOption(
      `a pocket of ${mm(deepest)} is as deep as the cut, which is ${mm(cut)}. Give a larger --depth, or --cut it.`,
    );
  }
  if (tabHeight > 0 && tabHeight >= cut - NOISE) {
    throw badOption(
      `a tab of ${mm(tabHeight)} is as high as the cut is deep, which is ${mm(cut)}. Give a lower --tab-height.`,
    );
  }
}
