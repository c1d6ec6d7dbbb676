// From the flags and the profile to the machine and its operations. Lengths are in mm.
import { badOption } from '../base/error.js';
import { remembered } from '../base/lists.js';
import { dialectOf } from '../model/dialects.js';
import type { Source } from '../model/drawing.js';
import type { Cutting, Machine, Tool } from '../model/machine.js';
import { mm } from '../model/message.js';
import type { Hatching, Operation, OperationOf, Tabs } from '../model/operation.js';
import { formatNamed } from '../write/formats.js';
import { axesOf, inMm, mmOf } from './lengths.js';
import {
  type FullProfile,
  hasPlainBeam,
  isRouter,
  kindOf,
  linesOf,
  powerOf,
  type ToolSettings,
} from './machines/profile.js';
import type { Tooling } from './machines/tooling.js';
import { has, targetOf } from './needs.js';
import type { Settings } from './settings.js';

const USUAL = { stepOver: 40, hatchAngle: 45, hatch: 0.5 };
const USUAL_TAB = { routed: 4, burnt: 0.5, highest: 2 };
const MOST_PASSES = 1000;
/** Of a step. 0.39in in steps of 0.13in is three passes, whatever rounding did. */
const SPARE_STEP = 1e-6;

export function machineOf({ machine: profile }: Tooling): Machine {
  const { name, bed, safeHeight, travelFeed, acceleration, toolSeconds = 0 } = profile;
  return {
    kind: kindOf(profile),
    name,
    dialect: dialectOf(profile),
    bed,
    safeHeight,
    travelFeed,
    acceleration,
    toolSeconds,
    idle: cuttingOf(profile),
    begin: linesOf(profile.begin),
    end: linesOf(profile.end),
    onPause: linesOf(profile.onPause),
    spinUp: linesOf(profile.spinUp),
    spinDown: linesOf(profile.spinDown),
  };
}

const cuttingOf = (profile: FullProfile): Cutting => ({
  feed: profile.feed,
  plungeFeed: profile.plungeFeed,
  power: powerOf(profile),
  depth: profile.depth,
  toolOn: linesOf(profile.toolOn),
  toolOff: linesOf(profile.toolOff),
  hasPlainBeam: hasPlainBeam(profile),
});

/** Each operation is resolved once, for the first shape that has it. */
export function operationsOf(settings: Settings, tooling: Tooling): OperationOf {
  const operations = new Map<FullProfile, Operation>();
  const tools = new Map<unknown, Tool>();
  const diameter = mmOf(settings.kerf, settings) ?? 0;
  const toolFor = (source: Source): Tool =>
    remembered(tools, tooling.penAt(source), () => ({ number: tools.size + 1, diameter }));
  return (source) =>
    remembered(operations, tooling.for(source), () =>
      operationFor(source, toolFor(source), settings, tooling),
    );
}

function operationFor(source: Source, tool: Tool, settings: Settings, tooling: Tooling): Operation {
  const profile = tooling.for(source);
  const kind = source.operation ?? 'cut';
  const { holds, takes } = formatNamed(settings.format);
  const routes = isRouter(tooling.machine);
  const clears = routes && settings.machine !== undefined && takes !== 'curves';
  const isFlat = takes === 'trajectory';
  const { depth: through = 0 } = tooling.for({ ...source, operation: 'cut', depth: undefined });
  return {
    ...cuttingOf(profile),
    // The plunge of the default pen is no limit on a robot.
    ...(!settings.machine && takes !== 'program' && { plungeFeed: undefined }),
    kind,
    tool,
    pauses: profile.pause === true,
    pen: profile.pen,
    depths: depthsOf(isFlat ? { passes: profile.passes } : profile),
    ramp: profile.ramp,
    // An output with y down mirrors the rings.
    isReversed: !holds && settings.direction === (axesOf(settings).yUp ? 'conventional' : 'climb'),
    hasDogbones: !holds && settings.dogbone === true,
    drillsHoles: !holds && clears,
    tabs: holds ? undefined : tabsOf(profile, routes, settings),
    reachesTabs:
      kind === 'cut' || (routes && (profile.depth ?? 0) > through - tabHeightOf(settings, through)),
    hatching:
      kind === (has(settings, 'engrave') ? 'engrave' : 'cut') ? hatchingOf(settings) : undefined,
    stepOver: clears && tool.diameter > 0 ? (settings.stepOver ?? USUAL.stepOver) / 100 : undefined,
  };
}

/** The depth of each pass. The last is exactly the whole depth. */
function depthsOf({ depth = 0, stepDown, passes = 1 }: ToolSettings): number[] {
  if (stepDown && depth / stepDown > MOST_PASSES) {
    throw badOption(
      `a step down of ${mm(stepDown)} takes over ${MOST_PASSES} passes to reach ${mm(depth)}.`,
    );
  }
  const steps = stepDown ? Math.max(1, Math.ceil(depth / stepDown - SPARE_STEP)) : passes;
  const depthOf = (pass: number): number => (stepDown ? pass * stepDown : (depth * pass) / steps);
  return Array.from({ length: steps }, (_, i) => (i === steps - 1 ? depth : depthOf(i + 1)));
}

/** For a cut of this depth. */
export const tabHeightOf = (settings: Settings, depth = 0): number =>
  mmOf(settings.tabHeight, settings) ?? Math.min(USUAL_TAB.highest, depth / 3);

function tabsOf({ depth }: FullProfile, routes: boolean, settings: Settings): Tabs | undefined {
  if (!settings.tabs) return undefined;
  // Other outputs have no way to say how high a tab is.
  const hasHeights = routes && /^(gcode|html)$/.test(settings.format);
  return {
    count: settings.tabs,
    width: mmOf(settings.tabWidth, settings) ?? (routes ? USUAL_TAB.routed : USUAL_TAB.burnt),
    height: hasHeights ? tabHeightOf(settings, depth) : undefined,
  };
}

function hatchingOf(settings: Settings): Hatching | undefined {
  const { hatch, hatchAngle: angles = [USUAL.hatchAngle], hatchOnly: only } = settings;
  const usual = settings.machine?.operations?.engrave?.hatch ?? USUAL.hatch;
  // Whoever takes a DXF or an SVG fills the outlines themselves.
  const hatchesUnasked = has(settings, 'engrave') && targetOf(settings).takes !== 'curves';
  if (!hatch && !hatchesUnasked) return undefined;
  return { spacing: hatch ? inMm(hatch, settings) : usual, angles, only };
}
