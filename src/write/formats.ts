// Each output format: its name, its defaults, the value that it takes, and the file that writes it.
import type { Trajectory } from '../make/motion/rows.js';
import type { Curves } from '../make/sample/curves.js';
import type { Toolpath } from '../make/sample/toolpath.js';
import type { ExactItem, StepText } from '../make/solids/exact.js';
import type { Meshes } from '../make/solids/mesh/mesh.js';
import { PHYSICAL_UNITS, type Unit } from '../model/units.js';
import type { Program } from './gcode/gcode.js';
import type { Plot } from './hpgl.js';
import type { DescribedToolpath } from './json.js';
import type { PageData } from './page-data.js';
import type { DescribedPolygons } from './regions.js';

/** The narrow values that writers take. src/pipeline/outputs makes each. */
export interface Values {
  toolpath: Toolpath;
  describedToolpath: DescribedToolpath;
  program: Program;
  plot: Plot;
  trajectory: Trajectory;
  curves: Curves;
  exactShapes: readonly (ExactItem | StepText)[];
  /** As the kernel has written it. */
  brep: readonly Uint8Array[];
  meshes: Meshes;
  polygons: DescribedPolygons;
  preview: PageData;
}

export type Pieces = Iterable<string | Uint8Array>;

/** A writer is loaded only by a job that needs it. */
export type Writer<Kinds extends keyof Values = keyof Values> = {
  [K in Kinds]: {
    readonly takes: K;
    readonly load: () => Promise<{ write: (value: Values[K]) => Pieces }>;
  };
}[Kinds];

export type Format = Writer & {
  /** The first is the one that `--out-dir` gives. */
  readonly extensions: readonly string[];
  /** Whether it is in mm by default, not in user units. */
  readonly physical: boolean;
  readonly yUp: boolean;
  /** The only units that it can be written in. */
  readonly units?: readonly Unit[];
  /** The fewest decimals, where that is not six. */
  readonly decimals?: number;
  /** The step in mm to which its points are rounded. */
  readonly grid?: number;
  /** Whether a machine runs it as it is. */
  readonly runs?: boolean;
  /** Set where it holds regions, not a toolpath: flat ones, either kind, or only solids. */
  readonly holds?: 'areas' | 'shapes' | 'solids';
};

const POINTS = { physical: false, yUp: false };
const CAD = { physical: true, yUp: true };

export const FORMATS = {
  json: {
    ...POINTS,
    extensions: ['.json'],
    takes: 'describedToolpath',
    load: () => import('./json.js'),
  },
  points: {
    ...POINTS,
    extensions: ['.json'],
    takes: 'toolpath',
    load: () => import('./points.js'),
  },
  csv: { ...POINTS, extensions: ['.csv'], takes: 'toolpath', load: () => import('./csv.js') },
  trajectory: {
    ...CAD,
    extensions: ['.csv'],
    units: PHYSICAL_UNITS,
    takes: 'trajectory',
    load: () => import('./trajectory.js'),
  },
  gcode: {
    ...CAD,
    extensions: ['.gcode', '.nc', '.ngc'],
    units: ['mm', 'in'],
    decimals: 4,
    runs: true,
    takes: 'program',
    load: () => import('./gcode/gcode.js'),
  },
  hpgl: {
    ...CAD,
    extensions: ['.hpgl', '.plt'],
    units: ['mm'],
    grid: 0.025,
    runs: true,
    takes: 'plot',
    load: () => import('./hpgl.js'),
  },
  dxf: {
    ...CAD,
    extensions: ['.dxf'],
    decimals: 9,
    takes: 'curves',
    load: () => import('./dxf/dxf.js'),
  },
  svg: {
    ...CAD,
    extensions: ['.svg'],
    yUp: false,
    takes: 'curves',
    load: () => import('./svg.js'),
  },
  step: {
    ...CAD,
    extensions: ['.step', '.stp'],
    units: ['mm'],
    holds: 'shapes',
    takes: 'exactShapes',
    load: () => import('./step/step.js'),
  },
  brep: {
    ...CAD,
    extensions: ['.brep'],
    units: ['mm'],
    holds: 'shapes',
    takes: 'brep',
    load: () => import('./brep.js'),
  },
  stl: {
    ...CAD,
    extensions: ['.stl'],
    holds: 'solids',
    takes: 'meshes',
    load: () => import('./stl.js'),
  },
  glb: {
    ...CAD,
    extensions: ['.glb'],
    units: ['mm'],
    holds: 'solids',
    takes: 'meshes',
    load: () => import('./glb.js'),
  },
  regions: {
    ...CAD,
    extensions: ['.json'],
    holds: 'areas',
    takes: 'polygons',
    load: () => import('./regions.js'),
  },
  html: {
    ...CAD,
    extensions: ['.html', '.htm'],
    takes: 'preview',
    load: () => import('./html.js'),
  },
} satisfies Record<string, Format>;

export type FormatName = keyof typeof FORMATS;
export const FORMAT_NAMES = Object.keys(FORMATS) as FormatName[];
export const formatNamed = (name: FormatName): Format => FORMATS[name];
