// The darker shape that each white one is a hole in.

import type { Task } from '../../base/task.js';
import { BoxIndex } from '../../geometry/search/box-index.js';
import type { Context } from '../../kernel/context.js';
import { type Shape, shapeBounds } from '../../model/drawing.js';
import { hides, isWhite } from '../../model/paint.js';
import type { Region } from '../../model/part.js';
import { overlapping } from '../parts/white.js';
import { regionContexts } from '../regions/context.js';
import { drawnInMm, filledBy } from './layer.js';
import type { PaintOptions } from './painted.js';

/** By their places in the list. Where there are several, it is the topmost. */
export function* hostsOfWhites(
  shapes: readonly Shape[],
  options: PaintOptions,
  shared: Context,
): Task<Map<number, number>> {
  const context = regionContexts(options, shared).during('white hole');
  const filled = [...shapes.keys()].filter((i) => shapes[i].source.fill !== undefined);
  const whites = filled.filter((i) => isWhite(shapes[i].source));
  const index = new BoxIndex(whites, (i) => shapeBounds(shapes[i]));
  const areaOf = (i: number): Task<Region[]> =>
    filledBy(drawnInMm(shapes[i], options.toMm), shapes[i].source.fillRule, context);

  const hosts = new Map<number, number>();
  for (const dark of filled.filter((i) => !isWhite(shapes[i].source)).reverse()) {
    const isAbove = (white: number): boolean =>
      white > dark && !hosts.has(white) && hides(shapes[white].source, shapes[dark].source);
    const owners = new Map<Region, number>();
    for (const white of index.near(shapeBounds(shapes[dark])).filter(isAbove)) {
      for (const region of yield* areaOf(white)) owners.set(region, white);
    }
    for (const region of owners.size > 0 ? yield* areaOf(dark) : []) {
      for (const hole of yield* overlapping(region, [...owners.keys()], context)) {
        hosts.set(owners.get(hole) ?? dark, dark);
      }
    }
  }
  return hosts;
}
