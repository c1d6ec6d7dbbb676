// A DXF file to its page and shapes. docs/dxf.md says what is read.

import { checkSize, type Limits, pastLimit } from '../../base/limits.js';
import { groupBy } from '../../base/lists.js';
import { count } from '../../base/numbers.js';
import type { Runner, Task } from '../../base/task.js';
import { type Box, boxAt, heightOf, isEmpty, transformBox, widthOf } from '../../geometry/box.js';
import { apply, type Matrix } from '../../geometry/matrix.js';
import type { Vector } from '../../geometry/plane.js';
import { type Page, transformShape } from '../../model/drawing.js';
import { phrase } from '../../model/message.js';
import { CSS_DPI, mmPer, type PhysicalUnit } from '../../model/units.js';
import type { UntrimmedDrawing, UntrimmedShape } from '../../model/untrimmed.js';
import type { Warnings } from '../../model/warnings.js';
import type { FontFile } from '../fonts/faces.js';
import { pickPage } from '../pages.js';
import type { Parsed } from '../parsed.js';
import { BlockWalker, type Setting, unplottedIn } from './blocks.js';
import { type CollectOptions, EntityCollector } from './collector.js';
import { BLACK } from './colors.js';
import { type DxfDocument, parseDxf } from './document.js';
import { pointsSpanning } from './extent.js';
import { FILL_READERS } from './fills.js';
import { frontOf, viewFrom, warnOfFront } from './front.js';
import { spacesOf } from './layouts.js';
import { dashesOf, LineStyles } from './line-types.js';
import { isOwnFile, withGroupsJoined } from './own-files.js';
import type { DxfRecord } from './record.js';
import { WORLD } from './space.js';
import { tagsIn } from './tags.js';
import { warnOfUnsetText, warnOfWiderPage } from './text/warnings.js';
import { unitIn, warnOfNoUnit } from './units.js';

export interface DxfOptions extends CollectOptions, Limits {
  readonly inputUnits?: PhysicalUnit;
  readonly dpi?: number;
  readonly font?: readonly FontFile[];
  readonly page?: string;
  readonly dashes?: boolean;
  readonly outlineStrokes?: boolean;
}

export async function openDxf(
  content: string | Uint8Array,
  given: DxfOptions,
  parsing: Warnings,
  runner: Runner,
): Promise<Parsed<DxfOptions>> {
  checkSize(content.length, given.maxFileSize, 'the file');
  pickPage([], given.page);
  const document = await runner.run(parseDxf(tagsIn(content), parsing));
  return {
    // Splines are fitted and ends are joined in mm, so another unit needs all of this again.
    async collect(options, warnings) {
      const typeset = options.font?.length
        ? await (
            await import('./text/typeset.js')
          ).typesetterFor(document, options.font, options.maxCopies, warnings)
        : undefined;
      return runner.run(readDocument(document, { ...options, typeset }, warnings));
    },
  };
}

function* readDocument(
  document: DxfDocument,
  options: DxfOptions & CollectOptions,
  warnings: Warnings,
): Task<UntrimmedDrawing> {
  const dxfUnit = unitIn(document, options.inputUnits !== undefined);
  const stated = options.inputUnits
    ? mmPer(options.inputUnits, options.dpi ?? CSS_DPI)
    : dxfUnit.stated;
  const unit = stated ?? 1;
  const collector = new EntityCollector(options, unit, isOwnFile(document), warnings);
  yield* collect(document, collector, options, warnings);
  if (options.typeset && collector.unpicked.length > 0) {
    warnOfWiderPage([...collector.shapes, ...collector.unpicked], warnings);
  }
  const { leftOut, fitting, bounds } = collector;
  const box = isEmpty(bounds) ? boxAt(0, 0) : bounds;
  const page = { ...pageRound(box, unit), dxfUnit };
  // The page's y points down, so the drawing is turned over within its own bounds.
  const toUser: Matrix = [1 / unit, 0, 0, -1 / unit, 0, (box.minY + box.maxY) / unit];
  const shapes = withGroupsJoined(collector.shapes, document).map((shape) =>
    styled(transformShape(shape, toUser), unit, options),
  );
  const dropped = collector.dropped.map(({ source, at }) => ({ source, at: apply(toUser, at) }));
  if (!stated && shapes.length > 0) warnOfNoUnit(page, warnings);
  if (options.outlineStrokes) {
    warnings.add(
      'unused-option',
      "--outline-strokes has no effect: a DXF's line weights are only for printing.",
    );
  }
  if (options.dxfFills && !collector.hasFills) {
    warnings.add('unused-option', '--dxf-fills has no effect: the drawing has no HATCH or SOLID.');
  }
  const unplotted = unplottedIn(document, new Set(shapes.map(({ source }) => source.layer ?? '')));
  const unpicked = collector.unpicked.map((shape) => transformShape(shape, toUser));
  const hatched = collector.hatched.map((each) => transformBox(each, toUser));
  return {
    page,
    shapes,
    unpicked,
    unplotted,
    hatched,
    dropped,
    leftOut,
    pages: [],
    spent: fitting.spent,
  };
}

/** With its weight as the width that names it, and with `dashes`, its pattern ready to be drawn. */
function styled(shape: UntrimmedShape, unit: number, options: DxfOptions): UntrimmedShape {
  const { lineType, lineWeight } = shape.source;
  const weighted = lineWeight ? { ...shape, strokeWidth: lineWeight / unit } : shape;
  const dashes = options.dashes && lineType && dashesOf(lineType, unit);
  if (!dashes) return weighted;
  // Each dash is a solid line, which still answers to its type's name.
  return {
    ...weighted,
    dashes,
    source: { ...shape.source, lineType: { name: lineType.name, pattern: [] } },
  };
}

function* collect(
  document: DxfDocument,
  collector: EntityCollector,
  { maxCopies }: DxfOptions,
  warnings: Warnings,
): Task<void> {
  const walker = new BlockWalker(document, new LineStyles(document, collector.unit), warnings);
  const { entities, isLayout, onPaper } = spacesOf(document);
  if (isLayout) {
    const message = 'the model is empty, so a layout in paper space is read, at its size on paper.';
    warnings.add('paper-space', message, entities[0]);
  }
  const size = entities.length + walker.copiesIn(entities);
  if (size > entities.length + maxCopies) {
    const insert = entities.find(({ type }) => type === 'INSERT');
    throw pastLimit(
      `the blocks expand to more than ${count(maxCopies, 'entity', 'entities')}`,
      'max-copies',
      insert,
    );
  }
  const top = { plane: WORLD, layer: '0', color: BLACK, groups: [], isFrozen: false, isOff: false };
  const front = frontOf(pointsIn(walker.leaves(entities, top), collector));
  if (front) warnOfFront(front, warnings);
  const plane = viewFrom(front ?? WORLD.z, collector.unit);
  let done = 0;
  for (const [entity, setting] of walker.leaves(entities, { ...top, plane })) {
    if (done++ % 256 === 0) yield { stage: 'reading', fraction: Math.min(1, done / size) };
    collector.add(entity, setting);
  }
  collector.picker.refuseUnmatched();
  warnOfUnsetText(collector.unsetTexts, warnings);
  warnOfPeriodic([...collector.periodic], warnings);
  warnOfUnread(collector.unread, 'left out', warnings, adviceOn(collector.unread));
  warnOfUnread(onPaper, 'in paper space, and left out', warnings);
}

/** In the file's own units and axes. */
function* pointsIn(
  leaves: Iterable<[DxfRecord, Setting]>,
  collector: EntityCollector,
): Generator<Vector[]> {
  for (const [entity, setting] of leaves) {
    if (collector.hides(setting) || collector.passesOver(entity)) continue;
    yield pointsSpanning(entity, setting.plane);
  }
}

function warnOfPeriodic(splines: readonly DxfRecord[], warnings: Warnings): void {
  if (splines.length === 0) return;
  const subject = count(splines.length, 'closed SPLINE has', 'closed SPLINEs have');
  const message = `${subject} the knots of an open one, as LibreCAD writes them. Each is read as the smooth loop that LibreCAD shows.`;
  warnings.add('closed-spline', message, splines[0]);
}

/** A DXF has no page, so its bounds stand for one. */
function pageRound(bounds: Box, unit: number): Page {
  return {
    width: widthOf(bounds),
    height: heightOf(bounds),
    userToMm: [unit, 0, 0, unit, -bounds.minX, -bounds.minY],
    corner: { x: bounds.minX, y: bounds.minY },
  };
}

const EXPLODE = 'Explode what you need into lines in the model.';

function remedyFor({ type }: DxfRecord): string | undefined {
  if (type === 'POINT') return '--drill points drills each POINT.';
  return FILL_READERS.has(type) ? '--dxf-fills reads HATCH, SOLID and TRACE as fills.' : undefined;
}

/** The flags that read them, and last what to do about the rest. */
function adviceOn(entities: readonly DxfRecord[]): string {
  const remedies = new Set(entities.map(remedyFor));
  const rest = remedies.delete(undefined) ? [EXPLODE] : [];
  return [...remedies, ...rest].join(' ');
}

function warnOfUnread(
  entities: readonly DxfRecord[],
  fate: string,
  warnings: Warnings,
  advice = EXPLODE,
): void {
  if (entities.length === 0) return;
  const kinds = [...groupBy(entities, ({ type }) => type.slice(0, 40))].map(
    ([type, own]) => `${own.length} ${type}`,
  );
  const listed = kinds.slice(0, 20).join(', ') + (kinds.length > 20 ? ' and more' : '');
  const subject = count(entities.length, 'entity is', 'entities are');
  const message = phrase`${subject} ${fate}: ${listed}. ${advice}`;
  warnings.add('not-drawn', message, entities[0]);
}
