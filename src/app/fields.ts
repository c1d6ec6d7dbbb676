// Which options the page offers, and when. Their kinds and their help come from the one table.

import { cutsThrough } from '../model/machine.js';
import { type FullProfile, kindOf } from '../options/machines/profile.js';
import { ANCHORS } from '../options/placing.js';
import { OPTIONS } from '../options/table.js';
import type { Contents } from '../pipeline/api/contents.js';
import type { Action } from '../shape/select/rules.js';
import { type FormatName, formatNamed } from '../write/formats.js';

export type Name = keyof typeof OPTIONS;
export type Values = Partial<Record<Name, string | true>>;

/** What decides whether a setting matters. */
export interface Situation {
  readonly format: FormatName;
  /** Absent for a format that no machine runs. */
  readonly machine?: FullProfile;
  readonly contents?: Contents;
  readonly values: Values;
  readonly actions: ReadonlySet<Action>;
}

export interface Field {
  readonly name: Name;
  readonly label: string;
  /** An example, or what holds while the field is empty. */
  readonly hint?: string | ((situation: Situation) => string | number | undefined);
  readonly matters?: (situation: Situation) => unknown;
}

export const FORMAT_LABELS: Record<FormatName, string> = {
  gcode: 'G-code',
  hpgl: 'HPGL, for a plotter',
  dxf: 'DXF',
  svg: 'SVG',
  step: 'STEP solid',
  stl: 'STL mesh',
  glb: 'GLB mesh',
  brep: 'BREP solid',
  trajectory: 'Timed rows, for a robot',
  csv: 'Points as CSV',
  json: 'Points as JSON, with metadata',
  points: 'Points as JSON',
  regions: 'Regions as JSON',
  html: 'This picture, as a web page',
};

export const takesMachine = (format: FormatName): boolean =>
  format === 'gcode' || format === 'html';
export const isSolid = (format: FormatName): boolean =>
  /^(shapes|solids)$/.test(formatNamed(format).holds ?? '');

const routes = ({ machine }: Situation): unknown => machine && kindOf(machine) === 'router';
const cuts = ({ machine }: Situation): unknown => machine && cutsThrough(kindOf(machine));
const isPath = ({ format }: Situation): boolean => !formatNamed(format).holds;
const isSvg = ({ contents }: Situation): boolean => contents?.isDxf === false;
const draws = (situation: Situation): boolean =>
  situation.machine ? !cuts(situation) : situation.format === 'hpgl' || isTimed(situation);
const pockets = (now: Situation): unknown => routes(now) && now.actions.has('pocket');
const writes =
  (...formats: FormatName[]) =>
  ({ format }: Situation): boolean =>
    formats.includes(format);
const isTimed = writes('trajectory');
const inMachine =
  (name: keyof FullProfile, unit: string) =>
  ({ machine }: Situation) =>
    machine?.[name] === undefined ? undefined : `${machine[name]}${unit}`;

/** By the id of their section. */
export const FIELDS: Record<'reading' | 'cutting' | 'placing' | 'more', readonly Field[]> = {
  reading: [
    {
      name: 'dpi',
      label: 'px to the inch',
      hint: '96',
      matters: ({ contents }) => contents?.isInPx,
    },
    {
      name: 'inputUnits',
      label: 'Drawn in',
      hint: 'as the file says',
      matters: ({ contents, values }) => contents?.isDxf || values.inputUnits,
    },
    {
      name: 'page',
      label: 'Page',
      hint: 'all',
      matters: ({ contents }) => (contents?.pages ?? 0) > 1,
    },
    { name: 'heal', label: 'Heal loose and doubled edges' },
    {
      name: 'gap',
      label: 'Widest gap to close',
      hint: '0.1mm',
      matters: ({ values }) => values.heal,
    },
    {
      name: 'thickness',
      label: 'Check for a sheet of',
      hint: 'such as 3mm',
      matters: (now) => !draws(now),
    },
  ],
  cutting: [
    {
      name: 'dialect',
      label: 'Controller',
      hint: ({ machine }) => machine?.dialect ?? 'grbl',
      matters: writes('gcode'),
    },
    { name: 'extrude', label: 'Height of the solid', matters: ({ format }) => isSolid(format) },
    {
      name: 'edgeFillet',
      label: 'Round the top edges',
      hint: 'none',
      matters: ({ format }) => isSolid(format),
    },
    {
      name: 'edgeChamfer',
      label: 'Bevel the top edges',
      hint: 'none',
      matters: ({ format }) => isSolid(format),
    },
    {
      name: 'kerf',
      label: "Kerf, or tool's width",
      hint: 'none',
      matters: (now) => !draws(now) && !isSolid(now.format),
    },
    {
      name: 'feed',
      label: 'Speed',
      hint: inMachine('feed', 'mm/min'),
      matters: (now) => now.machine ?? isTimed(now),
    },
    {
      name: 'power',
      label: 'Power, as 60% or an S value',
      hint: inMachine('power', ''),
      matters: ({ machine }) => machine?.power,
    },
    { name: 'passes', label: 'Passes', hint: '1', matters: (now) => now.machine && !routes(now) },
    { name: 'depth', label: 'Depth', hint: inMachine('depth', 'mm'), matters: routes },
    { name: 'stepDown', label: 'Step down', hint: 'one pass', matters: routes },
    { name: 'ramp', label: 'Ramp, in degrees', hint: 'plunge', matters: routes },
    { name: 'direction', label: 'Direction', hint: 'usual', matters: routes },
    {
      name: 'pocketDepth',
      label: 'Pocket depth',
      matters: (now) => pockets(now) || (isSolid(now.format) && now.actions.has('pocket')),
    },
    { name: 'stepOver', label: 'Step over', hint: '40%', matters: pockets },
    { name: 'tabs', label: 'Tabs on each part', hint: 'none', matters: cuts },
    {
      name: 'tabWidth',
      label: 'Tab width',
      hint: (now) => (routes(now) ? '4mm' : '0.5mm'),
      matters: (now) => cuts(now) && now.values.tabs,
    },
    {
      name: 'tabHeight',
      label: 'Tab height',
      hint: 'depth / 3',
      matters: (now) => routes(now) && now.values.tabs,
    },
    { name: 'dogbone', label: 'Dogbones in inside corners', matters: routes },
    {
      name: 'hatch',
      label: 'Hatch spacing',
      hint: ({ actions }) => (actions.has('engrave') ? 'usual' : 'none'),
      matters: (now) => isPath(now) && (draws(now) || now.actions.has('engrave')),
    },
    { name: 'acceleration', label: 'Acceleration, mm/s²', matters: isTimed },
    { name: 'travelFeed', label: 'Travel speed', hint: 'the speed', matters: isTimed },
    { name: 'period', label: 'Seconds a row', hint: '0.01', matters: isTimed },
    { name: 'plane', label: 'Taught points', hint: 'X,Y,Z X,Y,Z X,Y,Z', matters: isTimed },
    { name: 'dxfVersion', label: 'DXF version', hint: '2007', matters: writes('dxf') },
    { name: 'optimize', label: 'Shorten the travel', matters: isPath },
    {
      name: 'fitArcs',
      label: 'Find true arcs and circles',
      matters: writes('gcode', 'dxf', 'svg', 'step', 'brep'),
    },
  ],
  placing: [
    { name: 'origin', label: 'Put at zero', hint: 'as drawn' },
    { name: 'scale', label: 'Scale', hint: '1' },
    { name: 'fit', label: 'Fit to', hint: 'a4, 200x100' },
    { name: 'margin', label: 'Margin' },
    { name: 'rotate', label: 'Turn, in degrees', hint: '0' },
    { name: 'mirror', label: 'Mirror', hint: 'no' },
  ],
  more: [
    { name: 'tolerance', label: 'Tolerance', hint: '0.01mm' },
    {
      name: 'units',
      label: 'Write in',
      hint: ({ format }) => (formatNamed(format).physical ? 'mm' : 'user units'),
      matters: ({ format }) => formatNamed(format).units?.length !== 1,
    },
    { name: 'distance', label: 'Even steps of', matters: writes('csv', 'json', 'points') },
    {
      name: 'safeHeight',
      label: 'Safe height',
      hint: '5mm',
      matters: (now) => now.machine?.safeHeight ?? isTimed(now),
    },
    {
      name: 'font',
      label: 'Draw text in',
      hint: 'leave it out',
      matters: (now) => now.contents && (now.contents.hasText || now.values.font),
    },
    { name: 'visible', label: 'Leave out covered lines', matters: isSvg },
    { name: 'outlineStrokes', label: 'Turn strokes into areas', matters: isSvg },
    { name: 'dashes', label: 'Follow dashes', matters: isSvg },
    { name: 'noBackground', label: 'Leave out the background', matters: isSvg },
    { name: 'dxfFills', label: 'Read hatches as fills', matters: (now) => now.contents?.isDxf },
    { name: 'includeHidden', label: 'Include hidden shapes' },
  ],
};

export const ALL_FIELDS = Object.values(FIELDS).flat();

/** Nothing for a field that is typed in. */
export function choicesOf(name: Name, format: FormatName): readonly string[] | undefined {
  if (name === 'origin') return Object.keys(ANCHORS);
  if (name === 'font') return ['hershey'];
  return (name === 'units' && formatNamed(format).units) || OPTIONS[name].choices;
}
