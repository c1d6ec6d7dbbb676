// `--subtract` and `--intersect`.

import { SvgwireError } from '../../base/error.js';
import { noMatch } from '../../base/suggest.js';
import type { Task } from '../../base/task.js';
import { BoxIndex } from '../../geometry/search/box-index.js';
import { nameOf, type Source } from '../../model/drawing.js';
import type { DrawnContour } from '../../model/drawn.js';
import { phrase } from '../../model/message.js';
import type { Region } from '../../model/part.js';
import { clipped } from '../regions/combine.js';
import { type RegionContext, warn } from '../regions/context.js';
import { boxOfRegion, straightened, withRings } from '../regions/region.js';
import { type Built, regionsOf } from './build.js';

export const namesOf = ({ id, groups, layer }: Source): string[] =>
  [id, layer, ...groups].filter((name) => name !== undefined);

export const noRegion = (what: string): SvgwireError =>
  new SvgwireError(
    'no-region',
    `${what} has no closed contour that encloses an area. If its edges are loose, --heal joins them.`,
  );

export function* toolNamed(
  name: string,
  contours: readonly DrawnContour[],
  gap: number,
  context: RegionContext,
): Task<Built> {
  const named = contours.filter(({ source }) => namesOf(source).includes(name));
  if (named.length === 0) {
    const known = contours.flatMap(({ source }) => namesOf(source));
    throw noMatch('id or layer', name, known);
  }
  const tool = yield* regionsOf(named, { gap, wants: 'areas' }, context);
  if (tool.regions.length === 0) throw noRegion(`"${name}"`);
  return tool;
}

/** The edges that a tool leaves belong to the part that it cut. */
export function* applyTool(
  regions: readonly Region[],
  tools: readonly Region[],
  context: RegionContext,
): Task<Region[]> {
  const index = new BoxIndex(tools, boxOfRegion);
  const keep = context.operation === 'intersect' ? 'inside' : 'outside';
  const results: Region[][] = [];
  for (const region of regions) {
    const { outline } = region;
    const near = index.near(boxOfRegion(region));
    const own = near.map((tool) => withRings(tool, ({ contour }) => ({ ...outline, contour })));
    const left = yield* clipped([region], own, keep, context);
    results.push(left.map(straightened));
    if (left.length === 0) {
      const message = phrase`nothing is left of ${nameOf(outline.source)} after --${context.operation}.`;
      warn(context, 'lost-part', outline, message);
    }
  }
  return results.flat();
}
