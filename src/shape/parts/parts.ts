// Finds the parts, and applies the region operations in their one order. docs/regions.md explains each.
import { SvgwireError } from '../../base/error.js';
import { groupBy } from '../../base/lists.js';
import { flatMap, map, once, type Task } from '../../base/task.js';
import { pointAt } from '../../geometry/curve.js';
import type { DrawnContour } from '../../model/drawn.js';
import type { Part, Region } from '../../model/part.js';
import { cutCorners } from '../offset/corners.js';
import { offset, offsetSlug } from '../offset/offset.js';
import { unionOf } from '../regions/combine.js';
import type { During, RegionContext } from '../regions/context.js';
import type { Join } from '../regions/parallel.js';
import { straightened } from '../regions/region.js';
import { applyTool, namesOf, noRegion, toolNamed } from './booleans.js';
import { type Built, regionsOf } from './build.js';
import { locatorFor, type SheetMap, sheetMapOf } from './sheet-map.js';
import type { BuildOptions, NamedPiece } from './sorting.js';

/** Lengths are in mm. */
export interface PartsOptions extends BuildOptions {
  readonly union?: boolean;
  readonly subtract?: readonly string[];
  readonly intersect?: readonly string[];
  readonly offset?: number;
  readonly fillet?: number;
  readonly chamfer?: number;
  readonly join?: Join;
  /** Unset for a format that can do without regions. */
  readonly needsRegion: boolean;
}

export interface FoundParts extends Pick<
  Built,
  'slugs' | 'open' | 'loose' | 'dividers' | 'tolerance'
> {
  readonly parts: readonly Part[];
  /** What `--part` and `--scrap` have said, at places among the parts. */
  readonly named: readonly NamedPiece[];
  /** It is made when it is first asked for. Its regions are the parts. */
  readonly map: () => Task<SheetMap>;
}

/** Points of a mark that are tried, since some may lie on an edge or in a hole. */
const PROBES = [0.5, 0.2, 0.8];

export function* findParts(
  contours: readonly DrawnContour[],
  marks: readonly DrawnContour[],
  options: PartsOptions,
  during: During,
): Task<FoundParts> {
  const drawn = yield* drawnParts(contours, options, during('regions'));
  const combined = yield* afterBooleans(drawn, contours, options, during);
  const { regions, slugs, open, loose, dividers, tolerance } = yield* reshaped(
    combined,
    options,
    during,
  );
  const known = regions === drawn.regions ? drawn.map : undefined;
  const map = once(() => sheetMapOf(regions, known, during('regions')));
  const marksOn = marks.length > 0 ? byRegion(marks, yield* map()) : undefined;
  const parts = regions.map((region, i) => ({ ...region, marks: marksOn?.get(i) ?? [] }));
  return { parts, slugs, open, loose, dividers, tolerance, map, named: options.pieces ?? [] };
}

function byRegion(marks: readonly DrawnContour[], map: SheetMap): Map<unknown, DrawnContour[]> {
  const regionAt = locatorFor(map);
  return groupBy(marks, ({ contour: { start, curves } }) => {
    for (const share of PROBES) {
      const curve = curves[Math.floor(share * curves.length)];
      const region = regionAt(curve ? pointAt(curve, share) : start);
      if (region !== undefined) return region;
    }
    return undefined;
  });
}

function* drawnParts(
  contours: readonly DrawnContour[],
  options: PartsOptions,
  context: RegionContext,
): Task<Built> {
  const tools = [...(options.subtract ?? []), ...(options.intersect ?? [])];
  const isTool = ({ source }: DrawnContour): boolean =>
    namesOf(source).some((name) => tools.includes(name));
  const rest = tools.length > 0 ? contours.filter((drawn) => !isTool(drawn)) : contours;
  const built = yield* regionsOf(rest, options, context);
  if (
    built.regions.length + built.slugs.length === 0 &&
    contours.length > 0 &&
    (options.needsRegion || (options.staysLoose && built.loose))
  ) {
    if (options.pieces?.length) {
      throw new SvgwireError('no-region', '--scrap leaves no part. Name one with --part.');
    }
    throw noRegion(rest.length < contours.length ? 'the rest of the drawing' : 'the drawing');
  }
  return built;
}

function* afterBooleans(
  built: Built,
  contours: readonly DrawnContour[],
  options: PartsOptions,
  during: During,
): Task<Built> {
  let { regions, open, tolerance } = built;
  if (options.union) regions = (yield* unionOf(regions, during('union'))).map(straightened);
  for (const operation of ['subtract', 'intersect'] as const) {
    for (const name of options[operation] ?? []) {
      const tool = yield* toolNamed(name, contours, options.gap, during(operation));
      regions = yield* applyTool(regions, tool.regions, during(operation));
      open = [...new Set([...open, ...tool.open])];
      tolerance = Math.max(tolerance, tool.tolerance);
    }
  }
  return { ...built, regions, open, tolerance };
}

function* reshaped(built: Built, options: PartsOptions, during: During): Task<Built> {
  const { offset: by, join = 'round' } = options;
  let { regions, slugs } = built;
  if (by) {
    regions = yield* offset(regions, by, join, during('offset'));
    slugs = yield* flatMap(slugs, (slug) => offsetSlug(slug, by, join, during('offset')));
  }
  for (const kind of ['fillet', 'chamfer'] as const) {
    const size = options[kind];
    if (!size) continue;
    const cut = (region: Region): Region => cutCorners(region, kind, size, during(kind));
    regions = yield* map(kind, regions, cut, 1);
    slugs = yield* map(kind, slugs, cut, 1);
  }
  return { ...built, regions, slugs };
}
