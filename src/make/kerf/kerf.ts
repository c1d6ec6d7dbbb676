// Offsets the parts by half of their tool: outlines out, and holes in.
import { sum } from '../../base/numbers.js';
import type { Task } from '../../base/task.js';
import { contourLength } from '../../geometry/contour.js';
import { pointAt } from '../../geometry/curve.js';
import type { Source } from '../../model/drawing.js';
import type { DrawnContour } from '../../model/drawn.js';
import { phrase } from '../../model/message.js';
import type { OperationOf } from '../../model/operation.js';
import type { Part, Region } from '../../model/part.js';
import { planned, type PlannedContour } from '../../model/pass.js';
import { offsetRegion, offsetSlug } from '../../shape/offset/offset.js';
import type { FoundParts } from '../../shape/parts/parts.js';
import { type During, type RegionContext, warn } from '../../shape/regions/context.js';
import { withExactContacts } from '../../shape/regions/exact-contacts.js';
import type { Join } from '../../shape/regions/parallel.js';
import { reversed, ringsOf } from '../../shape/regions/region.js';
import { clustersOf } from './clusters.js';
import { drilled } from './drill.js';

export interface KerfOptions {
  readonly operationOf: OperationOf;
  readonly join: Join;
  /** Set for a toolpath. Parts of one key that share an edge have it cut once. */
  readonly keyOf?: (source: Source) => unknown;
  /** Whether the kernel will make faces of the regions. */
  readonly makesFaces: boolean;
}

export interface Kerfed {
  /** Each part with its own whole outline, even where that cuts into a neighbour. */
  readonly regions: readonly Region[];
  /** What the tool goes round, where it has a width. These should not overlap. */
  readonly grown: readonly Region[];
  /** What the tool follows. */
  readonly cuts: readonly PlannedContour[];
}

export function* offsetParts(
  found: FoundParts,
  options: KerfOptions,
  during: During,
): Task<Kerfed> {
  const kerf = new Kerf(options, during('kerf'));
  const regions = yield* kerf.round(found);
  yield* kerf.within(found.slugs);
  return {
    regions: options.makesFaces ? yield* withExactContacts(regions, during('regions')) : regions,
    grown: kerf.grown,
    cuts: [...kerf.seams, ...kerf.rings, ...kerf.dots],
  };
}

class Kerf {
  readonly grown: Region[] = [];
  readonly seams: PlannedContour[] = [];
  readonly rings: PlannedContour[] = [];
  readonly dots: PlannedContour[] = [];

  constructor(
    private readonly options: KerfOptions,
    private readonly context: RegionContext,
  ) {}

  *round({ parts, map }: FoundParts): Task<Region[]> {
    const { context } = this;
    const { keyOf } = this.options;
    const regions = parts.map((part) => ({
      outline: part.outline,
      holes: part.holes.filter((hole) => !this.drill(hole, [part])),
    }));
    const mayShare =
      keyOf && parts.length > 1 && parts.some(({ outline }) => this.widthAt(outline));
    const meeting = mayShare && (yield* map()).meeting;
    const clusters = meeting ? yield* clustersOf(regions, meeting, keyOf, context) : [];
    const clustered = new Set(clusters.flatMap(({ members }) => members));
    // What a part's own outline would lose is not lost where its cluster is cut instead.
    const quiet = { ...context, warnings: context.warnings.muted() };
    const whole: Region[][] = [];
    for (const [i, region] of regions.entries()) {
      whole.push(
        yield* clustered.has(i) ? this.offset(region, quiet) : this.cut(region, [parts[i]]),
      );
    }
    for (const { union, members, seams } of clusters) {
      const own = members.map((i) => parts[i]);
      for (const region of union) yield* this.cut(region, own);
      for (const seam of seams) this.seams.push(this.planned(seam, 'seam', own));
    }
    warnOfSeams(this.seams, context);
    return whole.flat();
  }

  /** For the holes of an outline that stays loose. */
  *within(slugs: readonly Region[]): Task<void> {
    for (const slug of slugs.filter(({ outline }) => !this.drill(outline))) {
      const by = this.widthAt(slug.outline) / 2;
      const moved = by ? yield* offsetSlug(slug, by, this.options.join, this.context) : [slug];
      for (const ring of moved.flatMap(ringsOf)) {
        this.rings.push(this.planned(reversed(ring), 'hole'));
      }
    }
  }

  private *cut(region: Region, parts: readonly Part[]): Task<Region[]> {
    const moved = yield* this.offset(region, this.context);
    for (const each of moved) {
      if (each !== region) this.grown.push(each);
      this.rings.push(this.planned(each.outline, 'outline', parts));
      for (const hole of each.holes) this.rings.push(this.planned(hole, 'hole', parts));
    }
    return moved;
  }

  private *offset(region: Region, context: RegionContext): Task<Region[]> {
    const by = this.widthAt(region.outline) / 2;
    return by ? yield* offsetRegion(region, by, this.options.join, context) : [region];
  }

  private drill(ring: DrawnContour, parts?: readonly Part[]): boolean {
    const dot = drilled(ring, this.options.operationOf(ring.source), this.context.budget.tolerance);
    if (dot) this.dots.push(this.planned(dot, 'line', parts));
    return dot !== undefined;
  }

  private widthAt({ source }: DrawnContour): number {
    return this.options.operationOf(source).tool.diameter;
  }

  private planned(
    ring: DrawnContour,
    role: PlannedContour['role'],
    parts?: readonly Part[],
  ): PlannedContour {
    return planned(ring, this.options.operationOf, role, parts);
  }
}

function warnOfSeams(seams: readonly PlannedContour[], context: RegionContext): void {
  if (seams.length === 0) return;
  const width = seams[0].operation.tool.diameter;
  const length = sum(seams, ({ contour }) => contourLength(contour));
  const place = pointAt(seams[0].contour.curves[0], 0.5);
  const fault = phrase`parts share ${length} of their edges, first at ${place}.`;
  const effect = phrase`A shared edge is cut once, on the line, so both parts lose half a kerf (${width / 2}) there.`;
  const message = phrase`${fault} ${effect} Move them ${width} apart to keep their size.`;
  warn(context, 'shared-cut', seams[0], message);
}
