import { closeIfEndsMeet, transformContour } from '../../geometry/contour.js';
import { loadKernel } from '../../kernel/load.js';
import type { Kernel } from '../../kernel/scope.js';
import { changeOfCoordinates, type Drawing } from '../../model/drawing.js';
import { frameOf } from '../../model/frame.js';
import type { Warning } from '../../model/warnings.js';
import { axesOf, closeToleranceOf } from '../../options/lengths.js';
import { type Options, settingsOf } from '../../options/settings.js';
import { ignoredBy, type OptionsOf } from '../../options/uses.js';
import type { Input } from '../../read/read.js';
import { readDrawing } from '../start.js';
import { ignoredWarnings } from '../warnings/ignored.js';

export type ReadOptions = OptionsOf<'read'>;
type WarnedDrawing = Drawing & { readonly warnings: readonly Warning[] };

/**
 * The drawing as a flat list of shapes with exact contours: in user units with y down, unless the
 * options say otherwise.
 */
export function read(svg: Input, options?: ReadOptions): Promise<WarnedDrawing>;
/** @deprecated It has no use for one of these options, and warns of that. */
export function read(svg: Input, options?: Options): Promise<WarnedDrawing>;
export async function read(svg: Input, options?: Options): Promise<WarnedDrawing> {
  const given = settingsOf(options);
  const kernel = (): Promise<Kernel> => loadKernel(given.kernelUrl);
  const { reading, settings, warnings } = await readDrawing(svg, given, kernel);
  const { drawing } = reading;
  const frame = frameOf(drawing.page, axesOf(settings));
  const toFrame = changeOfCoordinates(drawing, frame.toMm);
  const tolerance = closeToleranceOf(drawing.page, frame, settings);
  const shapes = drawing.shapes.map(({ source, contours }) => ({
    source: source.translucentGroups ? { ...source, veils: source.translucentGroups } : source,
    contours: contours.map((contour) =>
      closeIfEndsMeet(transformContour(contour, toFrame), tolerance),
    ),
  }));
  const ignored = ignoredWarnings('read', ignoredBy('read', given));
  return {
    page: drawing.page,
    toMm: frame.toMm,
    shapes,
    warnings: [...ignored, ...warnings.records()],
  };
}
