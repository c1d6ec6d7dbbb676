// All that the user has chosen.

import {
  type FullProfile,
  isMachineName,
  kindOf,
  type MachineName,
  type Profile,
} from '../options/machines/profile.js';
import { OPTIONS } from '../options/table.js';
import type { Contents, ShapeRow } from '../pipeline/api/contents.js';
import type { Action } from '../shape/select/rules.js';
import { FORMAT_NAMES, type FormatName, formatNamed } from '../write/formats.js';
import { type Name, type Situation, takesMachine, type Values } from './fields.js';

export interface Choices {
  format: FormatName;
  /** A built-in name, or the file name of `profile`. */
  machine: string;
  profile?: { readonly name: string; readonly content: Profile };
  values: Values;
  /** The values of the tools that are not in use, by `toolOf`. */
  valuesByTool: Record<string, Values | undefined>;
  /** The drawing that the rest are for. */
  drawing?: string;
  /** By each row's name. Those that are absent are as suggested. */
  actions: Record<string, Action | undefined>;
}

/** Earlier releases stored `valuesByTool` under another name. */
type Stored = Partial<Choices> & { readonly shelves?: Choices['valuesByTool'] };

const KEY = 'svgwire-1';
/** These describe one drawing, so the next must not inherit them. */
const OF_A_DRAWING: readonly Name[] = [
  'dpi',
  'inputUnits',
  'page',
  'heal',
  'gap',
  'scale',
  'rotate',
  'mirror',
  'fit',
  'margin',
  'includeHidden',
  'dxfFills',
  'visible',
  'outlineStrokes',
  'dashes',
  'noBackground',
];
/** One tool's speed, power and kerf would be wrong on another. */
const OF_A_TOOL: readonly Name[] = [
  'dialect',
  'feed',
  'travelFeed',
  'acceleration',
  'power',
  'passes',
  'kerf',
  'depth',
  'stepDown',
  'ramp',
  'pocketDepth',
  'tabWidth',
  'tabHeight',
  'safeHeight',
];

const fresh = (): Choices => ({
  format: 'gcode',
  machine: 'laser',
  values: {},
  valuesByTool: {},
  actions: {},
});

/** Storage may be off, full, or spoilt. The page works without it. */
export function storedChoices(): Choices {
  try {
    const saved = JSON.parse(localStorage.getItem(KEY) ?? '{}') as Stored;
    const { shelves: valuesByTool = {}, ...rest } = saved;
    const stored = { ...fresh(), valuesByTool, ...rest };
    const isSound =
      FORMAT_NAMES.includes(stored.format) &&
      stored.values &&
      stored.valuesByTool &&
      stored.actions &&
      machineOf(stored);
    return isSound ? stored : fresh();
  } catch {
    return fresh();
  }
}

export function store(choices: Choices): void {
  try {
    localStorage.setItem(KEY, JSON.stringify(choices));
  } catch {
    // The choices then last until a reload.
  }
}

export function forgetDrawing(choices: Choices): void {
  for (const name of OF_A_DRAWING) delete choices.values[name];
  choices.actions = {};
  choices.drawing = undefined;
}

function toolOf({ format, machine }: Choices): string {
  if (takesMachine(format)) return `machine ${machine}`;
  return format === 'trajectory' ? 'robot' : 'file';
}

/** Each tool keeps its own values. A profile that is loaded starts with none, so that its own hold. */
export function retool(
  choices: Choices,
  change: Partial<Pick<Choices, 'format' | 'machine' | 'profile'>>,
): void {
  const { values, valuesByTool } = choices;
  const last = OF_A_TOOL.map((name) => [name, values[name]]);
  valuesByTool[toolOf(choices)] = Object.fromEntries(last);
  Object.assign(choices, change);
  const own = change.profile ? undefined : valuesByTool[toolOf(choices)];
  for (const name of OF_A_TOOL) values[name] = own?.[name];
}

export const givenMachine = ({ machine, profile }: Choices): MachineName | Profile | undefined =>
  isMachineName(machine) ? machine : profile?.content;

const machineOf = (choices: Choices): FullProfile =>
  OPTIONS.machine.parse(givenMachine(choices) ?? 'laser');

/** Without a router, a toolpath can't clear a pocket. */
export function actionOf(row: ShapeRow, choices: Choices): Action | undefined {
  const chosen = Object.hasOwn(choices.actions, row.what) ? choices.actions[row.what] : undefined;
  const { holds, takes } = formatNamed(choices.format);
  const clears =
    holds ||
    takes === 'curves' ||
    (takesMachine(choices.format) && kindOf(machineOf(choices)) === 'router');
  return chosen ?? (row.action === 'pocket' && !clears ? 'skip' : row.action);
}

export function situationOf(choices: Choices, contents?: Contents): Situation {
  const { format, values } = choices;
  const actions = new Set(contents?.rows.flatMap((row) => actionOf(row, choices) ?? []));
  return {
    format,
    values,
    contents,
    actions,
    machine: takesMachine(format) ? machineOf(choices) : undefined,
  };
}
