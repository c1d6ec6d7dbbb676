// `diff`: reads each drawing with the same options, and compares the two.
import { round } from '../../base/numbers.js';
import { Runner } from '../../base/task.js';
import { compose, invert } from '../../geometry/matrix.js';
import { compare, type Compared } from '../../inspect/diff/compare.js';
import { STAGE } from '../../inspect/diff/distance.js';
import { loadKernel } from '../../kernel/load.js';
import { contoursOf, type DrawnContour, transformContours } from '../../model/drawn.js';
import { frameOf } from '../../model/frame.js';
import { type Warning, Warnings } from '../../model/warnings.js';
import { axesOf, DEFAULT_DEFLECTION, inMm, tolerancesOf } from '../../options/lengths.js';
import { maxCrossingsOf } from '../../options/needs.js';
import { type Options, type Settings, settingsOf } from '../../options/settings.js';
import { ignoredBy, without } from '../../options/uses.js';
import type { Input } from '../../read/read.js';
import { readDrawing } from '../start.js';
import { ignoredWarnings } from '../warnings/ignored.js';
import type { Comparison } from './result.js';

/** In mm, where a y-up output would put it. */
export interface Revision {
  readonly contours: readonly DrawnContour[];
  readonly pageHeight: number;
  readonly closeTolerance: number;
  readonly warnings: readonly Warning[];
}

export const NO_DRAWING: Revision = {
  contours: [],
  pageHeight: 0,
  closeTolerance: 0,
  warnings: [],
};

const DECIMALS = 6;

const toleranceOf = (settings: Settings): number =>
  inMm(settings.deflection ?? DEFAULT_DEFLECTION, settings);

/** Those of a DXF output. A coarse comparison is no reason to read coarsely. */
function settingsForReading(given: Settings): Settings {
  const isFine = toleranceOf(given) < inMm(DEFAULT_DEFLECTION, given);
  return {
    ...without(ignoredBy('diff', given), given),
    for: [],
    forCuts: undefined,
    format: 'dxf',
    deflection: isFine ? given.deflection : undefined,
  };
}

export async function revisionOf(input: Input, options: Options): Promise<Revision> {
  const given = settingsForReading(settingsOf(options));
  const kernel = (): ReturnType<typeof loadKernel> => loadKernel(given.kernelUrl);
  const { reading, settings, warnings } = await readDrawing(input, given, kernel);
  const { page, shapes, toMm } = reading.drawing;
  const frame = frameOf(page, axesOf(settings));
  const contours = contoursOf(shapes, reading.singledOut);
  return {
    contours: transformContours(contours, compose(invert(frame.toMm), toMm)),
    pageHeight: page.height,
    closeTolerance: tolerancesOf(page, frame, settings).close,
    warnings: warnings.records(),
  };
}

export async function compared(
  a: Revision,
  b: Revision,
  options: Options,
): Promise<{ report: Comparison; found: Compared }> {
  const settings = settingsOf(options);
  const tolerance = toleranceOf(settings);
  const warnings = new Warnings();
  const map = {
    stage: STAGE,
    // One for both, or a gap could be open in one and closed in the other.
    tolerance: Math.max(a.closeTolerance, b.closeTolerance),
    maxCrossings: maxCrossingsOf(settingsForReading(settings)),
    kernel: await loadKernel(settings.kernelUrl),
  };
  const taller = b.pageHeight - a.pageHeight;
  const aligns = settings.align === true;
  const found = await new Runner(settings).run(
    compare(a.contours, b.contours, { tolerance, aligns, taller, map, warnings }),
  );
  const notes = [
    ...ignoredWarnings('diff', ignoredBy('diff', settings)),
    ...a.warnings.map((warning) => ({ ...warning, drawing: 'a' as const })),
    ...b.warnings.map((warning) => ({ ...warning, drawing: 'b' as const })),
    ...warnings.records(),
  ];
  return { report: reportOf(found, tolerance, notes), found };
}

function reportOf(
  { same, distance, shift, changes }: Compared,
  tolerance: number,
  notes: Comparison['notes'],
): Comparison {
  const fixed = (value: number): number => round(value, DECIMALS);
  return {
    same,
    max_distance: distance === undefined ? null : roundedUp(distance, tolerance),
    tolerance,
    shift: shift ? { x: fixed(shift.x), y: fixed(shift.y) } : null,
    changes: changes.map(({ kind, what, x, y, message }) => {
      return { kind, what, x: fixed(x), y: fixed(y), message };
    }),
    notes,
  };
}

/** Rounding must not make a bound too small. The last digits of a double are no distance. */
function roundedUp(bound: number, tolerance: number): number {
  const decimals = Math.max(DECIMALS, Math.ceil(-Math.log10(tolerance)) + 2);
  const step = 10 ** -decimals;
  return round(Math.ceil(bound / step - 1e-6) * step, decimals);
}
