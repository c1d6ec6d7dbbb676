// No flag is silently ignored: one that changes nothing is a warning that says why.
import { groupBy } from '../../base/lists.js';
import { type Message, phrase } from '../../model/message.js';
import type { PlannedContour } from '../../model/pass.js';
import type { Warnings } from '../../model/warnings.js';
import type { Tooling } from '../../options/machines/tooling.js';
import { targetOf } from '../../options/needs.js';
import { reaches } from '../../options/scopes.js';
import {
  levelsOf,
  SCOPED_NAMES,
  type ScopedName,
  type Settings,
  type Work,
} from '../../options/settings.js';
import { flagOf } from '../../options/table.js';
import { type FormatName, formatNamed, type Values } from '../../write/formats.js';
import { CODE_FIELDS, templateOf } from '../../write/gcode/code.js';
import type { Job } from '../job.js';

interface Use {
  readonly job: Job;
  readonly settings: Settings;
  readonly tooling: Tooling;
}

const OF_PATHS: readonly ScopedName[] = [
  'kerf',
  'side',
  'tabs',
  'tabWidth',
  'dogbone',
  'direction',
  'hatch',
  'hatchAngle',
  'hatchOnly',
];

/** The scoped settings that each kind of output has a use for, where that is not all of them. */
const HEEDED: Partial<Record<keyof Values, readonly ScopedName[]>> = {
  curves: OF_PATHS,
  plot: [...OF_PATHS, 'pen', 'stepOver'],
  trajectory: [...OF_PATHS, 'feed', 'plungeFeed', 'passes', 'pen', 'tool', 'stepOver'],
};

const OF_CODE = ['dialect', 'toolOn', 'toolOff', 'begin', 'end'] as const;

export function warnOfUnused(
  job: Job,
  settings: Settings,
  tooling: Tooling,
  warnings: Warnings,
): void {
  const use = { job, settings, tooling };
  for (const message of [...ofWholeJob(use), ...ofLevels(use)]) {
    warnings.add('unused-option', message);
  }
}

function* ofWholeJob({ job, settings, tooling }: Use): Generator<Message> {
  const { format } = settings;
  const { holds, takes } = formatNamed(format);
  const names = settings.machine ? tooling.unused(job.contours.map(({ source }) => source)) : [];
  if (names.length > 0) {
    const listed = names.map((name) => `"${name}"`).join(', ');
    yield phrase`the profile has settings for ${listed}, which the drawing does not have.`;
  }
  if (settings.extrude && format !== 'html' && (holds ?? 'areas') === 'areas') {
    yield `${format} is flat, so --extrude has no effect. step, brep, stl and glb hold solids.`;
  }
  if (takes === 'trajectory' && tooling.routes) {
    yield "a trajectory draws at z 0, not at the router's depths.";
  }
  const isPage = takes === 'preview';
  const hasWidth = settings.offset || levelsOf(settings).some(({ kerf }) => kerf);
  const lacks: [readonly (keyof Settings)[], unknown, string][] = [
    [
      OF_CODE,
      takes === 'program' || isPage,
      `is for G-code, and has no effect on ${nounFor(format)}`,
    ],
    [
      ['acceleration', 'period'],
      takes === 'trajectory' || isPage,
      'has no effect without --format trajectory',
    ],
    [
      ['safeHeight'],
      /^(program|trajectory|preview)$/.test(takes),
      `has no effect on ${nounFor(format)}`,
    ],
    [
      ['strict', 'ignore', 'thickness', 'minFeature'],
      isPage,
      'is for check and preview, and has no effect here',
    ],
    [['keepDirection'], settings.optimize, 'has no effect without --optimize'],
    [['join'], hasWidth, 'has no effect without --kerf or --offset'],
  ];
  for (const [own, isMet, reason] of lacks) {
    for (const name of isMet ? [] : own) if (settings[name]) yield `${flagOf(name)} ${reason}.`;
  }
}

const NOUNS: Partial<Record<FormatName, string>> = { hpgl: 'HPGL', trajectory: 'a trajectory' };
const nounFor = (format: FormatName): string => NOUNS[format] ?? format;

function* ofLevels(use: Use): Generator<Message> {
  const { job, settings, tooling } = use;
  const levels = levelsOf(settings);
  const namesIn = (work: Work): ScopedName[] =>
    SCOPED_NAMES.filter((name) => work[name] !== undefined && work[name] !== false);
  if (job.contours.length === 0 || (levels.length === 1 && namesIn(settings).length === 0)) return;
  const byOperation = groupBy(job.contours, ({ operation }) => operation).values();
  const samples = [...byOperation].map(
    (own) => own.find(({ role }) => role !== 'line' && role !== 'hatch') ?? own[0],
  );
  for (const [level, work] of levels.entries()) {
    const scope = level > 0 ? phrase` after --for ${settings.for[level - 1].what}` : '';
    const own = samples.filter(({ source }) => tooling.for(source).order.includes(level));
    if (level > 0 && (own.length === 0 || namesIn(work).length === 0)) {
      const reason =
        own.length === 0 ? 'the job works no shape of that name' : 'no setting follows it';
      yield phrase`--for ${settings.for[level - 1].what} has no effect: ${reason}.`;
      continue;
    }
    for (const name of namesIn(work)) {
      const reasons = own.map((contour) => whyUnused(name, level, contour, use));
      const reason = reasons.includes(undefined)
        ? undefined
        : (reasons.findLast((each) => each !== NARROWER) ?? NARROWER);
      if (reason) {
        yield phrase`${phrase([flagOf(name)])}${scope} has no effect: ${phrase([reason])}.`;
      }
    }
  }
}

const NARROWER = 'a narrower scope gives each of its shapes another value';

function whyUnused(
  name: ScopedName,
  level: number,
  contour: PlannedContour,
  use: Use,
): string | undefined {
  const { settings, tooling } = use;
  const { holds, takes } = targetOf(settings);
  if (holds) {
    return name === 'kerf' || name === 'side'
      ? undefined
      : `${settings.depicts ?? settings.format} holds regions`;
  }
  if (HEEDED[takes]?.includes(name) === false) {
    return `${nounFor(settings.depicts ?? settings.format)} has no way to say it`;
  }
  const { source, operation } = contour;
  const { levels, work } = tooling.for(source);
  if (name === 'depth' && operation.kind === 'pocket' && (level === 0 || work.pocketDepth)) {
    return "a pocket's depth is --pocket-depth";
  }
  if (level === 0 && !reaches(name, source, tooling.reach)) {
    return "it is the cut's, unless a --for comes before it";
  }
  return whyNotFor(name, contour, use) ?? (levels[name] === level ? undefined : NARROWER);
}

function whyNotFor(
  name: ScopedName,
  { operation, role, source }: PlannedContour,
  { job, settings, tooling }: Use,
): string | undefined {
  const { kind, tool, tabs } = operation;
  const unless = (holds: unknown, reason: string): string | undefined =>
    holds ? undefined : reason;
  const hasCode = (placeholder: string): string | undefined => {
    const lines = CODE_FIELDS.flatMap((field) => templateOf(job.setup.machine, operation, field));
    return unless(
      lines.some((line) => line.includes(placeholder)),
      `this machine's code has no ${placeholder}`,
    );
  };
  const isRing = kind === 'cut' && role !== 'line' && role !== 'hatch';
  const noRing = 'it is for closed contours that are cut';
  switch (name) {
    case 'power':
      return tool.kind === 'tool' && job.setup.machine.namesTools ? undefined : hasCode('{power}');
    case 'depth':
      return hasCode('{z}');
    case 'plungeFeed':
      return settings.format === 'trajectory' || operation.ramp || tabs?.height
        ? undefined
        : hasCode('{plungeFeed}');
    case 'kerf':
      return unless(
        kind === 'cut' || tool.kind === 'tool',
        'only cuts get a kerf, except on a router',
      );
    case 'side':
      if (kind === 'engrave' && tooling.routes) {
        return unless(operation.side || tool.diameter, 'it needs --kerf');
      }
      return unless(kind === 'cut', noRing) ?? unless(tool.diameter || tabs, 'it needs --kerf');
    case 'tabs':
      return unless(kind === 'cut', noRing);
    case 'tabWidth':
    case 'tabHeight':
      return unless(isRing && tabs, 'its shapes have no tabs');
    case 'direction':
      return unless(isRing || kind === 'pocket', `${noRing}, and pockets`);
    case 'dogbone':
      return (
        unless(isRing || kind === 'pocket', `${noRing}, and pockets`) ??
        unless(tool.diameter, 'it needs --kerf')
      );
    case 'pocketDepth':
    case 'stepOver':
      return unless(kind === 'pocket', 'it needs --pocket');
    case 'ramp':
      return unless(kind !== 'drill', 'a drill goes straight down');
    case 'hatch':
    case 'hatchAngle':
    case 'hatchOnly':
      return unless(operation.hatching, 'its shapes are not hatched');
    case 'tool':
      return (
        unless(tool.kind === 'tool', "it is for a router. A plotter's is --pen") ??
        unless(
          tool.number === tooling.for(source).work.tool,
          'a narrower scope gives its shapes another --kerf',
        )
      );
    case 'pen':
      return unless(tool.kind === 'pen', "it is for a plotter. A router's is --tool");
    default:
      return undefined;
  }
}
