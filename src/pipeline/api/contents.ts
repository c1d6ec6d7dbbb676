// What the app shows of a file before any job: its suggested flags, and its shapes in rows.

import { groupBy } from '../../base/lists.js';
import { Runner } from '../../base/task.js';
import { suggest, type SuggestedFlag } from '../../inspect/suggest/suggest.js';
import { colorOf, penOf, type Shape } from '../../model/drawing.js';
import { isWhite } from '../../model/paint.js';
import { doubtsAsText } from '../../model/question.js';
import type { UntrimmedDrawing, UntrimmedShape } from '../../model/untrimmed.js';
import { Warnings } from '../../model/warnings.js';
import { type Options, settingsOf } from '../../options/settings.js';
import { optionNamed, suggestOptionsOf } from '../../options/suggested.js';
import type { OPTIONS } from '../../options/table.js';
import { type Input, readInput } from '../../read/read.js';
import { type Action, matchesOf } from '../../shape/select/rules.js';
import { REST, Selectors } from '../../shape/select/selectors.js';

/** Shapes that one name picks out, and that get one operation. */
export interface ShapeRow {
  /** As `--cut` and its like take it. */
  readonly what: string;
  readonly colors: readonly string[];
  readonly shapes: number;
  /** Absent for white fills, which go with the shape that they are holes in. */
  readonly action?: Action;
  /** Set where a flag is suggested. */
  readonly reason?: string;
}

export interface Contents {
  readonly rows: readonly ShapeRow[];
  /** For the options other than operations: each one's value, and why. */
  readonly suggested: Readonly<
    Record<string, { readonly value: string | true; readonly reason: string }>
  >;
  /** The suggested parts and scrap, each an option and its place. They have no field. */
  readonly pieces: readonly (readonly [name: keyof typeof OPTIONS, place: string])[];
  readonly doubts: readonly string[];
  readonly isDxf: boolean;
  readonly isInPx: boolean;
  readonly pages: number;
  readonly hasText: boolean;
}

/** A table with more helps nobody. */
const MOST_ROWS = 40;

export async function contentsOf(input: Input, options: Options): Promise<Contents> {
  const settings = settingsOf(options);
  const runner = new Runner(settings);
  const drawing = await readInput(input, settings, new Warnings(), runner);
  const given = suggestOptionsOf(drawing.page, { ...settings, rules: [], heal: undefined });
  const { flags, questions, doubts } = await runner.run(suggest(drawing, given));
  const isPiece = ({ words }: SuggestedFlag): boolean => /^--(part|scrap)$/.test(words[0]);
  const others = flags.filter((flag) => !flag.rule && !isPiece(flag));
  return {
    rows: rowsOf(drawing, flags),
    suggested: Object.fromEntries(
      others.map(({ words: [flag, value], reason }) => [
        optionNamed(flag),
        { value: value ?? true, reason },
      ]),
    ),
    pieces: flags.filter(isPiece).map(({ words: [flag, place] }) => [optionNamed(flag), place]),
    doubts: doubtsAsText(questions, doubts),
    isDxf: drawing.page.corner !== undefined,
    isInPx: drawing.page.assumed !== undefined,
    pages: drawing.pages.length,
    hasText: drawing.leftOut.text > 0,
  };
}

/** Each shape is in one: that of its suggested flag, of its colour or layer, or of the rest. */
function rowsOf(drawing: UntrimmedDrawing, flags: readonly SuggestedFlag[]): ShapeRow[] {
  const { shapes } = drawing;
  const selectors = new Selectors(drawing);
  const rules = flags.flatMap(({ rule }) => rule ?? []);
  const matches = matchesOf(shapes, rules, selectors);
  const suggested = flags.flatMap(({ rule, reason }) => {
    const own = shapes.filter((_, i) => rule && matches[i]?.what === rule.what);
    return rule && own.length > 0 ? { ...rowFor(rule.what, own), action: rule.action, reason } : [];
  });
  /** Whether the name takes these shapes, and none from another row. */
  const picksOnly = (what: string, own: ReadonlySet<UntrimmedShape>): boolean => {
    const { rank, matches: picks } = selectors.named(what);
    return shapes.every((shape, i) =>
      own.has(shape) ? picks(shape) : !picks(shape) || (matches[i]?.rank ?? 0) > rank,
    );
  };
  const nameless = new Set(shapes.filter((_, i) => !matches[i]));
  const named = groupsOf([...nameless]).flatMap((own): ShapeRow[] => {
    const members = new Set(own);
    const what = namesFor(own[0]).find((name) => picksOnly(name, members));
    if (!what) return [];
    for (const shape of own) nameless.delete(shape);
    const isPaper = own.every(({ source }) => isWhite(source) && !source.stroke);
    return [{ ...rowFor(what, own), action: isPaper ? undefined : 'cut' }];
  });
  const rest: ShapeRow[] =
    nameless.size > 0 ? [{ ...rowFor(REST, [...nameless]), action: 'cut' }] : [];
  return [...named, ...suggested, ...rest];
}

/** As finely as a short table allows. */
function groupsOf(shapes: readonly UntrimmedShape[]): UntrimmedShape[][] {
  const keys = [
    ({ source }: Shape): unknown => penOf(source),
    ({ source }: Shape): unknown => colorOf(source),
    ({ source }: Shape): unknown => source.layer,
  ];
  // No name picks out the shapes that are on no layer.
  const areOnLayers = shapes.every(
    ({ source }) => source.layer !== undefined && !source.plainGroup,
  );
  const ways = keys.slice(areOnLayers ? 0 : 1).map((keyOf) => [...groupBy(shapes, keyOf).values()]);
  return ways.find(({ length }) => length <= MOST_ROWS) ?? [];
}

/** From the plainest to the narrowest. */
function namesFor({ source }: Shape): string[] {
  const color = colorOf(source);
  const layers = source.layer === undefined ? [] : [`layer:${source.layer}`];
  if (color === undefined) return layers;
  const paints = [
    color,
    `${color}+lines`,
    `${color}+fills`,
    ...(source.fill ? [`${color}+fill:${source.fill}`] : []),
  ];
  const inLayer = layers.flatMap((layer) => paints.map((paint) => `${layer}+${paint}`));
  return [...(source.plainGroup ? [] : layers), ...paints, ...layers, ...inLayer];
}

function rowFor(what: string, shapes: readonly Shape[]): Omit<ShapeRow, 'action'> {
  const colors = new Set(
    shapes.flatMap(({ source }) => (what.includes('fill:') ? source.fill : colorOf(source)) ?? []),
  );
  return { what, colors: [...colors].slice(0, 4), shapes: shapes.length };
}
