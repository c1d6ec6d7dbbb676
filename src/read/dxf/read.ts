// A DXF file to its page and shapes. docs/dxf.md says what is read.

import { checkSize, type Limits, pastLimit } from '../../base/limits.js';
import { groupBy } from '../../base/lists.js';
import { count, sum } from '../../base/numbers.js';
import type { Task } from '../../base/task.js';
import {
  type Box,
  boxAt,
  EMPTY,
  heightOf,
  isEmpty,
  reachOf,
  union,
  widthOf,
} from '../../geometry/box.js';
import { type Contour, contourBounds, isDot, polyline } from '../../geometry/contour.js';
import { roughLength } from '../../geometry/curve.js';
import type { Fitting } from '../../geometry/fitting/nurbs.js';
import { apply, type Matrix } from '../../geometry/matrix.js';
import type { Plane } from '../../geometry/plane.js';
import { type Page, type Shape, type Source, transformShape } from '../../model/drawing.js';
import { phrase } from '../../model/message.js';
import { type Dropped, nothingLeftOut } from '../../model/reading.js';
import { CSS_DPI, type Length, mmPer, type PhysicalUnit } from '../../model/units.js';
import type { UntrimmedDrawing, UntrimmedShape } from '../../model/untrimmed.js';
import type { Warnings } from '../../model/warnings.js';
import { pickPage } from '../pages.js';
import { Picker, type Picks } from '../pick.js';
import { BlockWalker, isInModel, type Setting } from './blocks.js';
import { BLACK } from './colors.js';
import { type DxfDocument, parseDxf } from './document.js';
import { READERS } from './entities.js';
import { isOwnFile, withGroupsJoined } from './own-files.js';
import { type DxfRecord, refuseDxf } from './record.js';
import { seenAt, WORLD } from './space.js';
import { tagsIn } from './tags.js';
import { statedUnitOf, warnOfNoUnit } from './units.js';

export interface DxfOptions extends Picks, Limits {
  readonly inputUnits?: PhysicalUnit;
  readonly dpi?: number;
  readonly deflection?: Length;
  readonly includeHidden?: boolean;
  readonly page?: string;
  readonly dashes?: boolean;
  readonly outlineStrokes?: boolean;
}

const TEXTS = new Set(['TEXT', 'MTEXT', 'ATTRIB']);
/** In mm, and as a share of the tolerance: the most that a spline is changed by. */
const SPLINE_FITTING = { most: 1e-4, share: 0.02 };
/** In mm. Beyond this, sums would lose a drawing's smallest features. */
const FURTHEST = 1e10;

export function* readDxf(
  content: string | Uint8Array,
  options: DxfOptions,
  warnings: Warnings,
): Task<UntrimmedDrawing> {
  checkSize(content.length, options.maxFileSize, 'the file');
  pickPage([], options.page);
  const document = yield* parseDxf(tagsIn(content), warnings);
  const stated = options.inputUnits
    ? mmPer(options.inputUnits, options.dpi ?? CSS_DPI)
    : statedUnitOf(document);
  const unit = stated ?? 1;
  const collector = new EntityCollector(options, unit, isOwnFile(document));
  yield* collect(document, collector, options, warnings);
  const { leftOut, fitting, bounds } = collector;
  const box = isEmpty(bounds) ? boxAt(0, 0) : bounds;
  const page = pageRound(box, unit);
  // The page's y points down, so the drawing is turned over within its own bounds.
  const toUser: Matrix = [1 / unit, 0, 0, -1 / unit, 0, (box.minY + box.maxY) / unit];
  const shapes = withGroupsJoined(collector.shapes, document).map((shape) =>
    transformShape(shape, toUser),
  );
  const dropped = collector.dropped.map(({ source, at }) => ({ source, at: apply(toUser, at) }));
  if (!stated && shapes.length > 0) warnOfNoUnit(page, warnings);
  if (options.dashes || options.outlineStrokes) {
    const flag = options.dashes ? '--dashes' : '--outline-strokes';
    warnings.add(
      'unused-option',
      `${flag} has no effect: a DXF's line types and widths are not read.`,
    );
  }
  const unpicked = collector.unpicked.map((shape) => transformShape(shape, toUser));
  return { page, shapes, unpicked, dropped, leftOut, pages: [], spent: fitting.spent };
}

function* collect(
  document: DxfDocument,
  collector: EntityCollector,
  { maxCopies }: DxfOptions,
  warnings: Warnings,
): Task<void> {
  const walker = new BlockWalker(document, warnings);
  const entities = document.entities.filter(isInModel);
  const size = entities.length + walker.copiesIn(entities);
  if (size > entities.length + maxCopies) {
    const insert = entities.find(({ type }) => type === 'INSERT');
    throw pastLimit(
      `the blocks expand to more than ${count(maxCopies, 'entity', 'entities')}`,
      'max-copies',
      insert,
    );
  }
  const { unit } = collector;
  const plane: Plane = { ...WORLD, x: [unit, 0, 0], y: [0, unit, 0] };
  const top = { plane, layer: '0', color: BLACK, groups: [], isFrozen: false, isOff: false };
  let done = 0;
  for (const [entity, setting] of walker.leaves(entities, top)) {
    if (done++ % 256 === 0) yield { stage: 'reading', fraction: Math.min(1, done / size) };
    collector.add(entity, setting);
  }
  collector.picker.refuseUnmatched();
  warnOfUnread(collector.unread, 'left out', warnings);
  warnOfUnread(onPaper(document), 'in paper space, and left out', warnings);
}

/** Layouts other than the current one keep their entities in blocks. */
function onPaper({ entities, blocks }: DxfDocument): DxfRecord[] {
  const layouts = [...blocks].filter(([name]) => /^[*$]PAPER_SPACE/.test(name));
  return [
    ...entities.filter((entity) => !isInModel(entity)),
    ...layouts.flatMap(([, block]) => block.entities),
  ].filter(({ type }) => type !== 'VIEWPORT');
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

function warnOfUnread(entities: readonly DxfRecord[], fate: string, warnings: Warnings): void {
  if (entities.length === 0) return;
  const kinds = [...groupBy(entities, ({ type }) => type.slice(0, 40))].map(
    ([type, own]) => `${own.length} ${type}`,
  );
  const listed = kinds.slice(0, 20).join(', ') + (kinds.length > 20 ? ' and more' : '');
  const subject = count(entities.length, 'entity is', 'entities are');
  const message = phrase`${subject} ${fate}: ${listed}. Explode what you need into lines in the model.`;
  warnings.add('not-drawn', message, entities[0]);
}

const isWithinReach = (contour: Contour): boolean =>
  reachOf(contourBounds(contour)) < FURTHEST && sum(contour.curves, roughLength) < Infinity;

/** Its lengths are in mm, with y up. */
class EntityCollector {
  readonly shapes: UntrimmedShape[] = [];
  readonly dropped: Dropped[] = [];
  readonly unpicked: Shape[] = [];
  readonly unread: DxfRecord[] = [];
  readonly leftOut = nothingLeftOut();
  readonly picker: Picker;
  readonly fitting: Fitting;
  /** Of all that shows, picked or not, so that layers which are cut apart still line up. */
  bounds = EMPTY;

  constructor(
    private readonly options: DxfOptions,
    readonly unit: number,
    private readonly hasDots: boolean,
  ) {
    const { value = Infinity, unit: given } = options.deflection ?? {};
    const tolerance = value * (given ? mmPer(given, CSS_DPI) : Math.min(1, unit));
    this.fitting = {
      tolerance: Math.min(SPLINE_FITTING.most, SPLINE_FITTING.share * tolerance),
      spent: 0,
    };
    this.picker = new Picker(options);
  }

  add(entity: DxfRecord, { plane, layer, color, groups, isFrozen, isOff }: Setting): void {
    const { type, line } = entity;
    const source: Source = {
      element: type,
      id: entity.text(5) || undefined,
      groups,
      layer,
      stroke: color,
      fillRule: 'nonzero',
      line,
    };
    const isPicked = this.picker.accepts(source, [layer]);
    if ((isFrozen || isOff) && !this.options.includeHidden) {
      this.leftOut.hidden += Number(isPicked);
      return;
    }
    const contour = this.contourOf(entity, plane);
    const isEmptyLine = contour && isDot(contour) && type !== 'POINT';
    if (contour && !isEmptyLine) this.bounds = union(this.bounds, contourBounds(contour));
    if (!isPicked) {
      if (contour) this.unpicked.push({ source, contours: [contour] });
    } else if (!contour) this.leaveOut(entity);
    else if (isEmptyLine) this.dropped.push({ source, at: contour.start });
    else this.shapes.push({ source, contours: [contour], clips: [] });
  }

  private contourOf(entity: DxfRecord, plane: Plane): Contour | undefined {
    const contour =
      entity.type === 'POINT' && this.hasDots
        ? polyline([seenAt(plane, entity.vector(10))])
        : READERS.get(entity.type)?.(entity, { plane, fitting: this.fitting });
    if (contour && !isWithinReach(contour)) {
      const fault = `this ${entity.type} reaches over 10,000 km from zero, which is the limit.`;
      refuseDxf(fault, entity, 'limit');
    }
    return contour;
  }

  private leaveOut(entity: DxfRecord): void {
    this.unread.push(entity);
    if (TEXTS.has(entity.type)) this.leftOut.text++;
    if (entity.type === 'IMAGE') this.leftOut.image++;
  }
}
