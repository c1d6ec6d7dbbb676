// Turns entities into shapes, and keeps account of those that give none.

import { SvgwireError } from '../../base/error.js';
import { sum } from '../../base/numbers.js';
import { type Box, EMPTY, reachOf, union } from '../../geometry/box.js';
import { type Contour, contourBounds, isDot, polyline } from '../../geometry/contour.js';
import { roughLength } from '../../geometry/curve.js';
import type { Fitting } from '../../geometry/fitting/nurbs.js';
import type { Plane } from '../../geometry/plane.js';
import type { FillRule } from '../../geometry/search/outline.js';
import { type Shape, shapeBounds, type Source } from '../../model/drawing.js';
import { type Dropped, nothingLeftOut } from '../../model/reading.js';
import { CSS_DPI, type Length, mmPer } from '../../model/units.js';
import type { UntrimmedShape } from '../../model/untrimmed.js';
import type { Warnings } from '../../model/warnings.js';
import { Picker, type Picks } from '../pick.js';
import type { Setting } from './blocks.js';
import { lackOf, READERS } from './entities.js';
import { FILL_READERS, readHatch } from './fills.js';
import { broken, BrokenEntity, type DxfRecord, refuseDxf } from './record.js';
import { seenAt } from './space.js';
import { hasFalseKnots } from './spline.js';
import { isBlankText, isText } from './text/content.js';

export interface CollectOptions extends Picks {
  readonly deflection?: Length;
  readonly includeHidden?: boolean;
  /** Absent where no font was given. */
  readonly typeset?: Typeset;
  readonly dxfFills?: boolean;
  /** Whether a suggestion will be made, which asks where the hatches lie. */
  readonly suggests?: boolean;
  /** Whether a flag names the kind `points`. */
  readonly readsPoints?: boolean;
}

/** What one entity draws. */
export interface Figure {
  readonly contours: readonly Contour[];
  /** Set where the entity's colour fills the contours, and does not stroke them. */
  readonly fillRule?: FillRule;
}

/** A text's strokes and its fills. Text that is not picked gives no warnings. */
export type Typeset = (entity: DxfRecord, plane: Plane, isPicked: boolean) => Figure[];

/** In mm, and as a share of the tolerance: the most that a spline is changed by. */
const SPLINE_FITTING = { most: 1e-4, share: 0.02 };
/** In mm. Beyond this, sums would lose a drawing's smallest features. */
const FURTHEST = 1e10;

/** Its lengths are in mm, with y up. */
export class EntityCollector {
  readonly shapes: UntrimmedShape[] = [];
  readonly dropped: Dropped[] = [];
  readonly unpicked: Shape[] = [];
  readonly unread: DxfRecord[] = [];
  readonly unsetTexts: DxfRecord[] = [];
  /** Closed splines that are read as LibreCAD means them. */
  readonly periodic = new Set<DxfRecord>();
  readonly leftOut = nothingLeftOut();
  readonly picker: Picker;
  readonly fitting: Fitting;
  /** Of all that shows, picked or not, so that layers which are cut apart still line up. */
  bounds = EMPTY;
  /** The box of each border of a hatch. */
  readonly hatched: Box[] = [];
  hasFills = false;
  private readonly broken = new Set<DxfRecord>();

  constructor(
    private readonly options: CollectOptions,
    readonly unit: number,
    private readonly hasDots: boolean,
    private readonly warnings: Warnings,
  ) {
    const { value = Infinity, unit: given } = options.deflection ?? {};
    const tolerance = value * (given ? mmPer(given, CSS_DPI) : Math.min(1, unit));
    this.fitting = {
      tolerance: Math.min(SPLINE_FITTING.most, SPLINE_FITTING.share * tolerance),
      spent: 0,
    };
    this.picker = new Picker(options);
  }

  add(entity: DxfRecord, setting: Setting): void {
    const source = sourceOf(entity, setting);
    const isPicked = this.picker.accepts(source, [setting.layer]);
    if (isBlankText(entity)) return;
    this.hasFills ||= FILL_READERS.has(entity.type);
    if (this.hides(setting)) {
      this.leftOut.hidden += Number(isPicked);
      return;
    }
    if (isText(entity)) {
      // CAD programs draw letters whole, whatever their line type.
      this.addText(entity, setting.plane, { ...source, lineType: undefined }, isPicked);
      return;
    }
    if (entity.type === 'HATCH' && this.options.suggests) this.noteHatch(entity, setting);
    const figure = this.soundFigureOf(entity, setting, isPicked);
    if (figure) {
      checkReach(figure, entity);
      this.keep(shapeOf(figure, source), isPicked);
    } else if (isPicked) this.leaveOut(entity);
  }

  /** It may not be drawn, so its faults are no news, and its splines cost no tolerance. */
  private noteHatch(entity: DxfRecord, { plane }: Setting): void {
    const view = { plane, fitting: { ...this.fitting } };
    try {
      for (const border of readHatch(entity, view, this.warnings.muted())) {
        this.hatched.push(contourBounds(border));
      }
    } catch (error) {
      if (!(error instanceof BrokenEntity || error instanceof SvgwireError)) throw error;
    }
  }

  private addText(entity: DxfRecord, plane: Plane, source: Source, isPicked: boolean): void {
    const { typeset } = this.options;
    for (const figure of typeset?.(entity, plane, isPicked) ?? []) {
      checkReach(figure, entity);
      this.keep(shapeOf(figure, source), isPicked);
    }
    if (typeset || !isPicked) return;
    this.unsetTexts.push(entity);
    this.leftOut.text++;
  }

  hides({ isFrozen, isOff }: Setting): boolean {
    return (isFrozen || isOff) && !this.options.includeHidden;
  }

  /** Whether it is of a type that is read only for a flag, which is not given. */
  passesOver({ type }: DxfRecord): boolean {
    if (type === 'POINT') return !this.hasDots && !this.options.readsPoints;
    return FILL_READERS.has(type) && !this.options.dxfFills;
  }

  /** A broken entity draws nothing. */
  private soundFigureOf(
    entity: DxfRecord,
    setting: Setting,
    isPicked: boolean,
  ): Figure | undefined {
    if (this.passesOver(entity)) return undefined;
    if (this.broken.has(entity)) return { contours: [] };
    try {
      const lack = lackOf(entity);
      const figure = lack ? broken(`has no ${lack}`) : this.figureOf(entity, setting);
      if (isPicked && hasFalseKnots(entity)) this.periodic.add(entity);
      return figure;
    } catch (error) {
      if (!(error instanceof BrokenEntity)) throw error;
      if (isPicked) this.warnOfBroken(entity, error.message);
      return { contours: [] };
    }
  }

  private warnOfBroken(entity: DxfRecord, fault: string): void {
    const place = entity.byte === undefined ? '' : `at byte ${entity.byte}, `;
    this.warnings.add(
      'path-syntax',
      `${place}this ${entity.type} ${fault}, so it is left out.`,
      entity,
    );
    this.broken.add(entity);
  }

  /** Undefined for an entity that is not read. */
  private figureOf(entity: DxfRecord, { plane }: Setting): Figure | undefined {
    if (entity.type === 'POINT') {
      return { contours: [polyline([seenAt(plane, entity.vector(10))])] };
    }
    const view = { plane, fitting: this.fitting };
    const area = FILL_READERS.get(entity.type)?.(entity, view, this.warnings);
    if (area) return { contours: area, fillRule: 'evenodd' };
    const contour = READERS.get(entity.type)?.(entity, view);
    return contour && { contours: [contour] };
  }

  private keep(shape: Shape, isPicked: boolean): void {
    const { source, contours } = shape;
    if (contours.length === 0) return;
    const hasNoSize = contours.every(isDot) && source.element !== 'POINT';
    if (!hasNoSize) this.bounds = union(this.bounds, shapeBounds(shape));
    if (!isPicked) this.unpicked.push(shape);
    else if (hasNoSize) this.dropped.push({ source, at: contours[0].start });
    else if (source.element !== 'POINT' || this.hasDots) this.shapes.push({ ...shape, clips: [] });
    else this.shapes.push({ ...shape, clips: [], needsNaming: true });
  }

  private leaveOut(entity: DxfRecord): void {
    this.unread.push(entity);
    if (entity.type === 'IMAGE') this.leftOut.image++;
    if (entity.type === 'POINT') this.leftOut.points++;
    if (FILL_READERS.has(entity.type)) this.leftOut.fills++;
  }
}

function sourceOf(
  entity: DxfRecord,
  { layer, color, groups, lineType, lineWeight }: Setting,
): Source {
  return {
    element: entity.type,
    id: entity.text(5) || undefined,
    groups,
    layer,
    stroke: color,
    fillRule: 'nonzero',
    line: entity.line,
    ...(lineType && entity.type !== 'POINT' && { lineType }),
    ...(lineWeight !== undefined && { lineWeight }),
  };
}

function shapeOf({ contours, fillRule }: Figure, source: Source): Shape {
  if (!fillRule) return { source, contours };
  const { stroke: fill, ...unpainted } = source;
  return {
    source: { ...unpainted, lineType: undefined, lineWeight: undefined, fill, fillRule },
    contours,
  };
}

const isWithinReach = (contour: Contour): boolean =>
  reachOf(contourBounds(contour)) < FURTHEST && sum(contour.curves, roughLength) < Infinity;

function checkReach({ contours }: Figure, entity: DxfRecord): void {
  if (contours.every(isWithinReach)) return;
  const fault = `this ${entity.type} reaches over 10,000 km from zero, which is the limit.`;
  refuseDxf(fault, entity, 'limit');
}
