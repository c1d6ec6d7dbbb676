// Which shapes are cut as areas. painted.ts does that, and is loaded only where some are.

import { isCut, shapeBounds, type Source } from '../../model/drawing.js';
import { isArea } from '../../model/paint.js';
import type { UntrimmedShape } from '../../model/untrimmed.js';
import type { Wanted } from '../parts/sorting.js';
import type { Clipper } from './clip.js';

export interface FillOptions {
  readonly wants: Wanted;
  readonly clipLines: boolean;
  readonly visible: boolean;
}

/** The job's wish holds for cuts. Other operations have their own. */
export function wantedOf(source: Source, wants: Wanted): Wanted {
  if (isCut(source)) return wants;
  return isArea(source) ? 'areas' : 'lines';
}

export function isWantedAsArea(
  { source, dashes }: UntrimmedShape,
  { wants, clipLines, visible }: FillOptions,
): boolean {
  const followsStroke =
    source.stroke !== undefined &&
    (wantedOf(source, wants) === 'lines' || (dashes !== undefined && !visible));
  return source.fill !== undefined && !clipLines && !followsStroke;
}

/** Whether the border of a clip runs through the box round an area. */
export const isCutAsArea =
  (clipper: Clipper, options: FillOptions) =>
  (shape: UntrimmedShape): boolean => {
    if (shape.clips.length === 0 || !isWantedAsArea(shape, options)) return false;
    const box = shapeBounds(shape);
    return shape.clips.some((area) => !clipper.isClearOf(area, box));
  };
