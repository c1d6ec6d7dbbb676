// Resolves a job's settings, once, to all that its steps need. No step reads the settings.
import { largest } from '../base/numbers.js';
import type { CheckOptions } from '../inspect/check/examine.js';
import type { KerfOptions } from '../make/kerf/kerf.js';
import type { MarkOptions } from '../make/plan/marks.js';
import type { PlanOptions } from '../make/plan/plan.js';
import type { SamplingRequest } from '../make/sample/sampling.js';
import type { RecessOptions } from '../make/solids/recesses.js';
import { dialectOf } from '../model/dialects.js';
import { colorOf, inkOf, layeredInkOf, type Page, type Source } from '../model/drawing.js';
import { type Axes, type Frame, frameOf } from '../model/frame.js';
import { cutsThrough, type Machine, type MachineKind } from '../model/machine.js';
import type { OperationOf } from '../model/operation.js';
import type { PlannedContour } from '../model/pass.js';
import type { EdgeFinish } from '../model/solid.js';
import type { HealOptions } from '../shape/heal/heal.js';
import type { Placing } from '../shape/layout/place.js';
import type { PartsOptions } from '../shape/parts/parts.js';
import type { RegionLimits } from '../shape/regions/context.js';
import { type Format, formatNamed } from '../write/formats.js';
import { checkOptionsOf, namedPiecesOf, passKeyOf } from './checking.js';
import {
  axesOf,
  closeToleranceOf,
  deflectionOf,
  mmOf,
  originOf,
  placingOf,
  samplingRequestOf,
  tolerancesOf,
} from './lengths.js';
import type { Tooling } from './machines/tooling.js';
import {
  changesContours,
  cutsInsideFirst,
  fitsArcs,
  keepsParts,
  leavesLoose,
  makesSolids,
  maxCrossingsOf,
  needsRegions,
  operatesOnRegions,
  paintWantedBy,
  regroups,
  targetOf,
  usesOperations,
} from './needs.js';
import { machineOf, operationsOf } from './operations.js';
import { withoutKerfs } from './scopes.js';
import { levelsOf, type Settings } from './settings.js';
import type { Tools } from './tools.js';
import { type VerifyOptions, verifyOptionsOf } from './verifying.js';

/** Lengths are in mm. A step without options is left out. */
export interface Setup {
  readonly machine: Machine;
  readonly operationOf: OperationOf;
  readonly axes: Axes;
  /** What all approximations may add up to. */
  readonly tolerance: number;
  /** Absent where the contours stay as they were read. */
  readonly changes?: ChangeOptions;
  readonly check: CheckOptions;
  readonly verify: VerifyOptions;
  readonly output: OutputOptions;
}

export interface ChangeOptions {
  readonly limits: RegionLimits;
  readonly heal?: HealOptions;
  /** For a DXF that is not healed, where the job needs its parts. */
  readonly joins?: Omit<HealOptions, 'keepParts'>;
  readonly place: Placing;
  readonly parts?: PartsOptions & KerfOptions;
  /** Unset where regions are only written or extruded, which leaves the contours as drawn. */
  readonly followsParts: boolean;
  /** Whether a small loop at a corner burns away, where a file of regions would keep it. */
  readonly dropsLoops?: boolean;
  readonly marks?: MarkOptions;
  /** For a solid with marks on it. */
  readonly recesses?: RecessOptions;
  readonly plan: PlanOptions;
  /** Whether any operation has a direction, dogbones or tabs. */
  readonly finishes: boolean;
}

export interface OutputOptions extends Pick<
  Settings,
  | 'kernelUrl'
  | 'maxPoints'
  | 'title'
  | 'dxfVersion'
  | 'triangulate'
  | 'period'
  | 'plane'
  | 'wording'
> {
  readonly format: Format;
  /** For the app's picture, the format of the file that it shows. Otherwise the same. */
  readonly target: Format;
  /** In output units. */
  readonly request: SamplingRequest;
  readonly closeTolerance: number;
  /** How far the controller may round a corner. */
  readonly blend: number;
  /** How far the chords may stray that the controller makes of an arc. */
  readonly arcChords: number;
  /** Whether the tolerance is the user's, and not the default. */
  readonly statesTolerance: boolean;
  readonly fitsArcs: boolean;
  readonly wantsPoints: boolean;
  /** With `split`: what the file is named for. Each run of one name is a file. */
  readonly fileOf?: (contour: PlannedContour) => string;
  /** Of a solid. */
  readonly height?: number;
  readonly edgeFinish?: EdgeFinish;
  /** For the comment at the top of a program. */
  readonly machineName: string;
  /** For a robot's travel. Absent where a shape has only the feed of the default pen. */
  readonly usualFeed?: number;
  /** Unset for a picture of a file that no machine runs. */
  readonly isRun: boolean;
  /** Whether a preview stands for a trajectory, and so takes its time. */
  readonly depictsTrajectory: boolean;
  /** Whether the summary has a line for each operation. */
  readonly listsWork: boolean;
  /** With `auto`: the flags that it added, and the other readings. */
  readonly guesses?: { readonly auto: readonly string[]; readonly doubts?: readonly string[] };
}

const FILE_NAMES = {
  tool: ({ operation: { tool } }) => `${tool.kind ?? 'tool'}${tool.number}`,
  operation: ({ operation }) => operation.kind,
  color: ({ source }) => colorOf(source)?.replace('#', '') ?? 'none',
  layer: ({ source }) => source.layer ?? 'none',
} satisfies Record<string, OutputOptions['fileOf']>;

const batchOf =
  ({ split }: Settings) =>
  (contour: PlannedContour): string =>
    `${contour.operation.tool.number} ${split ? FILE_NAMES[split](contour) : ''}`;

/** Of the tolerance. */
const BLEND_SHARE = 0.2;

export function setupOf(page: Page, settings: Settings, tooling: Tooling, tools: Tools): Setup {
  const axes = axesOf(settings);
  const frame = frameOf(page, axes);
  const operationOf = operationsOf(settings, tooling, tools);
  return {
    machine: machineOf(tooling, tools),
    operationOf,
    axes,
    tolerance: deflectionOf(frame, settings),
    changes: changesContours(settings)
      ? changesOf(page, frame, operationOf, settings, tooling)
      : undefined,
    check: checkOptionsOf(page, settings),
    verify: verifyOptionsOf(settings, tooling),
    output: outputOptionsOf(page, frame, settings, tooling),
  };
}

function changesOf(
  page: Page,
  frame: Frame,
  operationOf: OperationOf,
  settings: Settings,
  { kind }: Tooling,
): ChangeOptions {
  const { heal, optimize, keepDirection, maxPoints } = settings;
  const { holds, takes } = formatNamed(settings.format);
  const tolerance = deflectionOf(frame, settings);
  const tolerances = tolerancesOf(page, frame, settings);
  const maxCrossings = maxCrossingsOf(settings);
  const areas = { operationOf, gap: tolerances.gap, asPainted: settings.visible === true };
  const keepParts = keepsParts(settings);
  const keyOf = passKeyOf(settings);
  return {
    limits: { tolerance, closeTolerance: tolerances.close, maxCrossings },
    heal: heal ? { tolerances, keepParts, keyOf } : undefined,
    joins: page.dxfUnit && keepParts && !heal ? { tolerances, keyOf } : undefined,
    place: placingOf(settings),
    parts: needsRegions(settings)
      ? { ...areas, ...partsOptionsOf(page, settings, kind), pieces: namedPiecesOf(page, settings) }
      : undefined,
    followsParts: operatesOnRegions(settings),
    marks:
      usesOperations(settings) && !targetOf(settings).holds ? { ...areas, maxPoints } : undefined,
    recesses: makesSolids(settings) && usesOperations(settings) ? areas : undefined,
    plan: {
      operationOf,
      tolerances,
      maxCrossings,
      maxPoints,
      origin: originOf(settings),
      insideFirst: cutsInsideFirst(settings),
      dropsSecondPasses: Boolean(heal) && keepParts && !holds,
      findsLoose: !heal && !needsRegions(settings),
      optimize: optimize ? { keepDirection } : undefined,
      batches: regroups(settings)
        ? { keyOf: batchOf(settings), mayFree: cutsThrough(kind) }
        : undefined,
      showsGaps: takes === 'preview',
    },
    finishes: levelsOf(settings).some(
      ({ tabs, dogbone, direction }) => tabs || dogbone || direction,
    ),
  };
}

function partsOptionsOf(
  page: Page,
  settings: Settings,
  kind: MachineKind,
): Omit<PartsOptions & KerfOptions, 'operationOf' | 'gap'> {
  const { union, subtract, intersect, join = 'round', extrude } = settings;
  const { holds, takes } = formatNamed(settings.format);
  const isToolpath = operatesOnRegions(settings) && !holds;
  // In a scope, a router's kerf also names a tool, which open lines have too.
  const namesTools = kind === 'router' && settings.for.some(({ kerf }) => kerf);
  const shaping = isToolpath && namesTools ? withoutKerfs(settings) : settings;
  return {
    wants: paintWantedBy(settings),
    makesFaces: holds === 'shapes',
    keepsStyles: takes === 'curves',
    staysLoose: isToolpath && leavesLoose(page, settings),
    keyOf: isToolpath ? toolKeyOf(settings) : undefined,
    union,
    subtract,
    intersect,
    join,
    offset: mmOf(settings.offset, settings),
    fillet: mmOf(settings.fillet, settings),
    chamfer: mmOf(settings.chamfer, settings),
    needsRegion: operatesOnRegions(shaping) || extrude !== undefined || holds === 'areas',
  };
}

function outputOptionsOf(
  page: Page,
  frame: Frame,
  settings: Settings,
  tooling: Tooling,
): OutputOptions {
  const { maxPoints, title, dxfVersion, triangulate, period, plane, wording, machine } = settings;
  const { distance, count, maxAngle, noArcs = tooling.machine.arcs === false } = settings;
  const { holds, takes, runs } = targetOf(settings);
  const dialect = settings.format === 'gcode' ? dialectOf(tooling.machine) : undefined;
  return {
    ...{ maxPoints, title, dxfVersion, triangulate, period, plane, wording },
    kernelUrl: settings.kernelUrl,
    format: formatNamed(settings.format),
    target: targetOf(settings),
    request: samplingRequestOf(frame, settings),
    closeTolerance: closeToleranceOf(page, frame, settings),
    blend: dialect?.blends ? BLEND_SHARE * deflectionOf(frame, settings) : 0,
    arcChords: dialect?.arcChords ?? 0,
    statesTolerance: settings.deflection !== undefined,
    fitsArcs: fitsArcs(settings),
    wantsPoints: Boolean(distance || count || maxAngle || noArcs || dialect?.arcs === false),
    fileOf: settings.split && FILE_NAMES[settings.split],
    height: mmOf(settings.extrude, settings),
    edgeFinish: edgeFinishOf(settings),
    machineName: machine?.name ?? `${defaultMachine(settings)}, by default`,
    usualFeed: usualFeedOf(settings, tooling),
    isRun: /^(gcode|hpgl|trajectory|html)$/.test(settings.depicts ?? 'html'),
    depictsTrajectory: settings.depicts === 'trajectory',
    listsWork:
      !holds &&
      takes !== 'curves' &&
      Boolean(runs || machine || takes === 'trajectory' || settings.for.length),
    guesses: settings.added && { auto: settings.added, doubts: settings.doubts },
  };
}

function edgeFinishOf(settings: Settings): EdgeFinish | undefined {
  const size = mmOf(settings.edgeFillet ?? settings.edgeChamfer, settings);
  return size ? { kind: settings.edgeFillet ? 'fillet' : 'chamfer', size } : undefined;
}

function usualFeedOf({ machine, feed }: Settings, tooling: Tooling): number | undefined {
  if (machine || feed) return tooling.machine.feed;
  const feeds = tooling.sources.map((source) => tooling.for(source).work.feed ?? NaN);
  return largest(feeds, Number) || undefined;
}

export function defaultMachine({ toolOn, toolOff }: Settings): string {
  const isOwn = toolOn !== undefined || toolOff !== undefined;
  return isOwn ? 'pen on Z, with your own tool commands' : 'pen on Z, up at Z 5 mm and down at Z 0';
}

/** The same for shapes that the machine treats alike. */
function toolKeyOf({ machine }: Settings): (source: Source) => string {
  return (source) =>
    Object.hasOwn(machine?.layers ?? {}, source.layer ?? '') ? layeredInkOf(source) : inkOf(source);
}
