// What the steps have made, brought into the output's coordinates. It never leaves this folder.
import { sum } from '../base/numbers.js';
import { type Box, reachOf } from '../geometry/box.js';
import { apply, compose, invert, type Matrix } from '../geometry/matrix.js';
import { planSampling, type Sampling, type SamplingRequest } from '../make/sample/sampling.js';
import { changeOfCoordinates, type Drawing, type Page } from '../model/drawing.js';
import {
  contoursBounds,
  contoursOf,
  type DrawnContour,
  transformContours,
} from '../model/drawn.js';
import { type Finding, type FindingRecord, recordOf } from '../model/finding.js';
import { type Frame, frameOf } from '../model/frame.js';
import type { Reading } from '../model/reading.js';
import type { Warnings } from '../model/warnings.js';
import { axesOf, closeToleranceOf, samplingRequestOf } from '../options/lengths.js';
import type { Tooling } from '../options/machines/tooling.js';
import type { Settings } from '../options/settings.js';
import type { Layout } from '../shape/layout/lay-out.js';
import type { Parts } from '../shape/parts/parts.js';
import { oriented, ringsOf } from '../shape/regions/region.js';
import { formatNamed } from '../write/formats.js';
import { blendOf, spentBy } from './budget.js';
import type { Changes } from './changes.js';
import { checkBed, warnOfUnused } from './warnings/job.js';

/** Lengths are in output units. */
export interface Job {
  readonly settings: Settings;
  readonly tooling: Tooling;
  /** Its shapes are kept only for HTML, which shows the drawing as it was read. */
  readonly reading: Reading;
  /** Before placing, and in mm. Absent where the contours are as they were read. */
  readonly layout?: Layout;
  readonly page: Page;
  readonly frame: Frame;
  /** From mm on the file's own page, through any placing. */
  readonly pageToOutput: Matrix;
  readonly contours: readonly DrawnContour[];
  readonly parts?: Parts;
  /** There can be a million, so their records are made only for an output that lists them. */
  readonly repairs?: { readonly count: number; readonly records: () => FindingRecord[] };
  /** In drawing order, where the order has been changed. */
  readonly travelBefore?: number;
  readonly bounds: Box;
  readonly closeTolerance: number;
  readonly request: SamplingRequest;
  readonly sampling: Sampling;
  /** How far the controller may round a corner. */
  readonly blend: number;
}

type Geometry = Pick<
  Job,
  'layout' | 'pageToOutput' | 'contours' | 'parts' | 'repairs' | 'travelBefore'
>;

export function jobOf(
  reading: Reading,
  changes: Changes | undefined,
  settings: Settings,
  tooling: Tooling,
  warnings: Warnings,
): Job {
  const { page } = changes?.placed ?? reading.drawing;
  const frame = frameOf(page, axesOf(settings));
  const geometry = changes ? asChanged(changes, frame) : asDrawn(reading.drawing, frame);
  const bounds = contoursBounds(geometry.contours);
  checkBed(bounds, { page, frame }, settings, warnings);
  warnOfUnused(tooling, geometry.contours, settings, warnings);
  const request = samplingRequestOf(frame, settings);
  const format = formatNamed(settings.format);
  const spent = spentBy(reading, changes) / frame.mmPerUnit;
  const blend = blendOf(frame, settings, tooling) / frame.mmPerUnit;
  const sampling = planSampling(request, reachOf(bounds), format, spent + blend);
  const closeTolerance = closeToleranceOf(page, frame, settings);
  return {
    ...geometry,
    settings,
    tooling,
    reading:
      settings.format === 'html'
        ? reading
        : { ...reading, drawing: { ...reading.drawing, shapes: [] } },
    page,
    frame,
    bounds,
    closeTolerance,
    request,
    sampling,
    blend,
  };
}

/** Straight from the file's units, so that where those are the output's, no number changes. */
function asDrawn(drawing: Drawing, frame: Frame): Geometry {
  const toOutput = changeOfCoordinates(drawing, frame.toMm);
  return {
    contours: transformContours(contoursOf(drawing.shapes), toOutput),
    pageToOutput: invert(frame.toMm),
  };
}

function asChanged({ layout, placed, parts, plan }: Changes, frame: Frame): Geometry {
  const toOutput = invert(frame.toMm);
  const pageToOutput = compose(toOutput, plan.shift, placed.matrix);
  const repairs =
    layout.repairs &&
    repairsOf([
      [layout.repairs, pageToOutput],
      [plan.repairs, toOutput],
    ]);
  return {
    layout,
    pageToOutput,
    repairs,
    contours: transformContours(plan.contours, toOutput),
    parts: parts && transformParts(parts, compose(toOutput, plan.shift), frame.mmPerUnit),
    travelBefore: plan.travelBefore && plan.travelBefore / frame.mmPerUnit,
  };
}

/** Each list has its own matrix to the output. */
function repairsOf(lists: readonly (readonly [readonly Finding[], Matrix])[]): Job['repairs'] {
  return {
    count: sum(lists, ([faults]) => faults.length),
    records: () =>
      lists.flatMap(([faults, matrix]) => faults.map((fault) => recordOf(fault, matrix))),
  };
}

/** Outlines still turn from x toward y. */
function transformParts(parts: Parts, matrix: Matrix, mmPerUnit: number): Parts {
  const regions = parts.regions.map((region) => {
    const [outline, ...holes] = transformContours(ringsOf(region), matrix);
    return { outline: oriented(outline, true), holes: holes.map((hole) => oriented(hole, false)) };
  });
  return {
    regions,
    loose: parts.loose,
    corners: [],
    cuts: transformContours(parts.cuts, matrix),
    open: transformContours(parts.open, matrix),
    fallbacks: parts.fallbacks.map((fallback) => ({ ...fallback, at: apply(matrix, fallback.at) })),
    spent: parts.spent / mmPerUnit,
  };
}
