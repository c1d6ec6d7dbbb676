// The region operations, in their one order. docs/regions.md explains each.
import { count } from '../../base/numbers.js';
import { map, type Task } from '../../base/task.js';
import type { Point } from '../../geometry/point.js';
import type { Context } from '../../kernel/context.js';
import { Drill } from '../../make/kerf/drill.js';
import { kerf, type Kerfed } from '../../make/kerf/kerf.js';
import type { DrawnContour } from '../../model/drawn.js';
import { nameAndPlace } from '../../model/finding.js';
import type { Axes } from '../../model/frame.js';
import { phrase } from '../../model/message.js';
import type { Layout } from '../layout/lay-out.js';
import { cutCorners } from '../offset/corners.js';
import { offset, offsetSlugs } from '../offset/offset.js';
import { unionOf } from '../regions/combine.js';
import {
  type During,
  type Fallback,
  type RegionContext,
  regionContexts,
  spentOf,
  warn,
} from '../regions/context.js';
import { withExactContacts } from '../regions/exact-contacts.js';
import type { Join } from '../regions/parallel.js';
import {
  cutsOf,
  insideCorners,
  type Region,
  reversed,
  ringsOf,
  straightened,
} from '../regions/region.js';
import { applyTool, namesOf, noRegion, toolNamed } from './booleans.js';
import { type Built, regionsOf } from './build.js';
import type { BuildOptions } from './sorting.js';

/** Lengths are in mm. */
export interface PartsOptions extends BuildOptions {
  readonly axes: Axes;
  readonly tolerance: number;
  readonly closeTolerance: number;
  readonly maxCrossings: number;

  /** Whether the kernel will make faces of the regions. */
  readonly makesFaces: boolean;

  readonly union?: boolean;
  readonly subtract?: readonly string[];
  readonly intersect?: readonly string[];
  readonly offset?: number;
  readonly fillet?: number;
  readonly chamfer?: number;
  readonly kerf?: number;
  readonly join?: Join;
  /** Whether a round hole as wide as the kerf is drilled. */
  readonly drills?: boolean;

  /** Unset for a format that can do without regions. */
  readonly needsRegion: boolean;
}

export interface Parts {
  readonly regions: readonly Region[];
  readonly open: readonly DrawnContour[];
  /** What a tool follows to make the regions. */
  readonly cuts: readonly DrawnContour[];
  /** An edge of an outline or a hole that is made of loose edges. */
  readonly loose?: DrawnContour;
  /** The parts' sharp inside corners, before any kerf. */
  readonly corners: readonly Point[];
  readonly fallbacks: readonly Fallback[];
  /** The part of the tolerance that the operations have used. */
  readonly spent: number;
}

export function* partsOf(
  { contours }: Layout,
  options: PartsOptions,
  shared: Context,
): Task<Parts> {
  const { budget, during } = regionContexts(options, shared);

  let built = yield* drawnParts(contours, options, during('regions'));
  built = yield* afterBooleans(built, contours, options, during);
  built = yield* reshaped(built, options, during);
  const { regions: kerfed, cuts } = yield* withKerf(built, options, during('kerf'));
  const regions = options.makesFaces ? yield* withExactContacts(kerfed, during('regions')) : kerfed;
  return {
    regions,
    cuts,
    open: built.open,
    loose: built.loose,
    corners: [
      ...built.regions.flatMap(ringsOf),
      ...built.slugs.flatMap(ringsOf).map(reversed),
    ].flatMap(insideCorners),
    fallbacks: budget.fallbacks,
    spent: spentOf(budget),
  };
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
    options.needsRegion
  ) {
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
  let { regions, open } = built;
  if (options.union) regions = (yield* unionOf(regions, during('union'))).map(straightened);
  for (const operation of ['subtract', 'intersect'] as const) {
    for (const name of options[operation] ?? []) {
      const tool = yield* toolNamed(name, contours, options.gap, during(operation));
      regions = yield* applyTool(regions, tool.regions, during(operation));
      open = [...new Set([...open, ...tool.open])];
    }
  }
  return { ...built, regions, open };
}

function* reshaped(built: Built, options: PartsOptions, during: During): Task<Built> {
  const { offset: by, join = 'round' } = options;
  let { regions, slugs } = built;
  if (by) {
    regions = yield* offset(regions, by, join, during('offset'));
    slugs = yield* offsetSlugs(slugs, by, join, during('offset'));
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

function* withKerf(
  { regions, slugs, open, loose }: Built,
  options: PartsOptions,
  context: RegionContext,
): Task<Kerfed> {
  const { kerf: width, join = 'round', keyOf } = options;
  const asHoles = (pieces: readonly Region[]): DrawnContour[] =>
    pieces.flatMap(ringsOf).map((ring) => ({ ...reversed(ring), bounds: 'hole' }));
  if (!width) {
    return { regions, cuts: [...regions.flatMap((region) => cutsOf(region)), ...asHoles(slugs)] };
  }
  const drill = new Drill(options.drills ? width : NaN, context.budget.tolerance);
  const kerfed = yield* kerf(
    regions.map((region) => drill.without(region)),
    { width, join, keyOf },
    context,
  );
  const wider = slugs.filter(({ outline }) => !drill.takes(outline));
  const holes = [...asHoles(yield* offsetSlugs(wider, width / 2, join, context)), ...drill.dots];
  // Loose outlines have a warning of their own, which stands for all open contours.
  if (keyOf && open.length > 0 && !(loose && options.staysLoose)) warnOfOpen(open, context);
  return { regions: kerfed.regions, cuts: [...kerfed.cuts, ...holes] };
}

function warnOfOpen([first, ...rest]: readonly DrawnContour[], context: RegionContext): void {
  const where = nameAndPlace(first);
  const others = rest.length > 0 ? ` The same goes for ${count(rest.length, 'other')}.` : '';
  const message = phrase`${where} is open, so it has no side for the kerf, and is cut as drawn.${others}`;
  warn(context, 'open-contour', first, message);
}
