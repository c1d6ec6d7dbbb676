// Which steps a job needs, so that it loads only those.
import type { OperationKind, Source } from '../model/drawing.js';
import type { Wanted } from '../shape/parts/sorting.js';
import { formatNamed } from '../write/formats.js';
import { toolingOf } from './lengths.js';
import { isRouter } from './machines/profile.js';
import type { Settings } from './settings.js';

const RESHAPING = [
  'tabs',
  'direction',
  'union',
  'subtract',
  'intersect',
  'offset',
  'fillet',
  'chamfer',
  'kerf',
] as const;
const PLACING = ['scale', 'rotate', 'mirror', 'fit', 'margin', 'origin'] as const;

/** The format that decides what the job holds. */
export const targetOf = ({ depicts, format }: Settings): ReturnType<typeof formatNamed> =>
  formatNamed(depicts ?? format);

export const has = ({ rules }: Settings, wanted: OperationKind): boolean =>
  rules.some(({ action }) => action === wanted);

export const usesOperations = ({ rules }: Settings): boolean =>
  rules.some(({ action }) => action !== 'skip');

/** With an engraving, the hatching is for that alone. */
const hatchesParts = (settings: Settings): boolean =>
  settings.hatch !== undefined && !has(settings, 'engrave');

export const operatesOnRegions = (settings: Settings): boolean =>
  RESHAPING.some((name) => settings[name]) || hatchesParts(settings);

export const changesGeometry = (settings: Settings): boolean =>
  PLACING.some((name) => settings[name]) || operatesOnRegions(settings);

export function needsRegions(settings: Settings): boolean {
  const { holds } = formatNamed(settings.format);
  return operatesOnRegions(settings) || holds !== undefined || settings.extrude !== undefined;
}

export function paintWantedBy(settings: Settings): Wanted {
  if (needsRegions({ ...settings, hatch: undefined })) return 'areas';
  return hatchesParts(settings) ? 'both' : 'lines';
}

export const maxCrossingsOf = ({ maxPoints }: Settings): number => maxPoints / 10;

export const cutsInsideFirst = ({ noInsideFirst, insideFirst, machine }: Settings): boolean =>
  !noInsideFirst && (insideFirst ?? machine?.insideFirst ?? false);

/** Closed contours keep the edges that they share while a step needs to know their insides. */
export const keepsParts = (settings: Settings): boolean =>
  cutsInsideFirst(settings) || needsRegions(settings);

export const fitsArcs = ({ fitArcs, dxfVersion }: Settings): boolean =>
  fitArcs === true || dxfVersion === 'r12';

export const changesContours = (settings: Settings): boolean =>
  fitsArcs(settings) ||
  settings.heal ||
  settings.optimize ||
  usesOperations(settings) ||
  changesGeometry(settings) ||
  cutsInsideFirst(settings) ||
  needsRegions(settings);

/** Whether loose edges would spoil the job. */
export const advisesHealing = (settings: Settings): boolean =>
  !settings.heal && (settings.machine !== undefined || keepsParts(settings));

/** Whether a tool follows loose edges as they are. A boolean with a tool needs their region. */
export const leavesLoose = ({ heal, format, subtract, intersect }: Settings): boolean =>
  !heal && !formatNamed(format).holds && !subtract && !intersect;

/** Whether a wrong reading of the file would spoil material. */
export const heedsSuggestion = (settings: Settings): boolean =>
  settings.machine !== undefined ||
  formatNamed(settings.format).runs === true ||
  needsRegions({ ...settings, hatch: undefined });

/** What a toolpath lacks to clear a pocket. Formats that hold regions or curves need nothing. */
export function lackedForPockets(
  settings: Settings,
  pockets: readonly Source[],
): string | undefined {
  const { holds, takes } = targetOf(settings);
  if (holds || takes === 'curves') return undefined;
  const tooling = toolingOf(settings);
  if (!isRouter(tooling.machine)) return 'a router, such as --machine router';
  if (!settings.kerf?.value) return "the tool's diameter, as --kerf";
  const hasDepth = (source: Source): boolean =>
    Boolean(tooling.for({ ...source, operation: 'pocket' }).depth);
  return pockets.every(hasDepth) ? undefined : 'a depth, as --pocket-depth';
}
