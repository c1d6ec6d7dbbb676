// The finding `uncut`, along lines, and the tabs that a part should have.
import { Sets } from '../../base/columns.js';
import { groupBy, leastBy } from '../../base/lists.js';
import { count, sum } from '../../base/numbers.js';
import { forEach, type Task } from '../../base/task.js';
import { isClosed } from '../../geometry/contour.js';
import { pointAt } from '../../geometry/curve.js';
import { nameOf } from '../../model/drawing.js';
import { phrase } from '../../model/message.js';
import type { ProgramFinding } from './codes.js';
import type { Coverage } from './coverage.js';
import type { Criteria } from './criteria.js';
import type { Findings } from './findings.js';
import { type Gap, Gaps } from './gaps.js';
import type { Body, Guide, Guides } from './guides.js';
import type { WorkingMove } from './working.js';

/** A ring that is cut all round, and the move that did so. */
export interface Freed {
  readonly guide: Guide;
  readonly by: WorkingMove;
}

interface Tabbed {
  readonly guide: Guide;
  readonly tabs: number;
  readonly neighbours: ReadonlySet<Body | undefined>;
  readonly last?: WorkingMove;
}

export function* findUncut(
  guides: Guides,
  coverage: Coverage,
  criteria: Criteria,
  findings: Findings,
): Task<Freed[]> {
  const gaps = new Gaps(guides, criteria, coverage);
  const freed: Freed[] = [];
  const tabbed: Tabbed[] = [];
  const required = guides.all.filter(({ isOptional }) => !isOptional);
  const examine = (guide: Guide): void => {
    const spots = coverage.spotsOn(guide);
    const own = gaps.on(guide, spots);
    const last = leastBy(spots, (spot) => -(spot.last?.order ?? -Infinity))?.last;
    const { kind, tabs } = guide.operation;
    for (const gap of own) {
      if (gap.kind === 'missed' || gap.kind === 'narrow') {
        findings.add(findingFor(guide, gap, criteria), -2, guide.id);
      }
    }
    if (
      last &&
      kind === 'cut' &&
      isClosed(guide.drawn.contour) &&
      own.every((gap) => gap.kind === 'corner')
    ) {
      freed.push({ guide, by: last });
    }
    const areSeen = tabs && Math.min(tabs.width, tabs.height ?? Infinity) > 2 * criteria.tolerance;
    if (!areSeen || guide.isOutline === undefined || own.some((gap) => gap.kind === 'missed')) {
      return;
    }
    const held = own.filter(
      (gap) => gap.kind === 'tab' && isWholeTab(gap, guide, coverage, criteria),
    );
    const middles = guide.curves.map((curve) => pointAt(curve, 0.5));
    const neighbours = new Set(middles.flatMap((point) => gaps.neighbourAt(guide, point) ?? []));
    // What the tool can't reach holds the part too.
    const unreached = own.filter((gap) => gap.kind === 'narrow');
    tabbed.push({ guide, tabs: held.length + unreached.length, neighbours, last });
    // A bay behind a neck is cut as a ring of its own, with tabs of its own.
    const isPlain = neighbours.size === 0 && unreached.length === 0;
    if (isPlain && guide.offset === 0) {
      for (const gap of held.slice(tabs.count)) {
        findings.add(findingFor(guide, gap, criteria), -2, guide.id);
      }
    }
  };
  yield* forEach('verifying', required, examine, 16);
  findLostTabs(tabbed, findings);
  for (const { source, contour, pathId } of guides.notRound) {
    const message = phrase`${nameOf(source)} is no circle, so it can't be drilled.`;
    findings.add({
      code: 'uncut',
      cause: 'not-round',
      message,
      at: contour.start,
      source: { id: source.id },
      pathId,
    });
  }
  return freed;
}

function isWholeTab(
  { spots }: Gap,
  { operation }: Guide,
  coverage: Coverage,
  { routes, tolerance, depthOf }: Criteria,
): boolean {
  const { height } = operation.tabs ?? {};
  if (!routes || height === undefined || !depthOf(operation)) return true;
  return spots.some(({ depth }) => depth <= coverage.depthFor(operation) - height + tolerance);
}

function findingFor(
  { drawn, operation }: Guide,
  { kind, spots, length, beside }: Gap,
  criteria: Criteria,
): ProgramFinding {
  const name = nameOf(drawn.source);
  const { point: at, depth } = spots[spots.length >> 1];
  const what = length > 0 ? phrase`${length} of ${name}` : name;
  const wanted = criteria.depthOf(operation);
  let message = phrase`the tool does not follow ${what}.`;
  if (kind === 'narrow') {
    message = phrase`a tool of ${operation.tool.diameter} can't reach ${what}.`;
  } else if (depth > -Infinity && criteria.routes && wanted) {
    message = phrase`the tool follows ${what} only ${depth} deep, and not ${wanted}.`;
  } else if (depth > -Infinity && !criteria.routes) {
    message = phrase`the tool follows ${what} in fewer than ${String(operation.depths.length)} passes.`;
  }
  const source = { id: drawn.source.id, line: beside?.line };
  return {
    code: 'uncut',
    cause: kind === 'narrow' ? 'narrow' : undefined,
    message,
    at,
    size: length,
    source,
    pathId: drawn.pathId,
  };
}

/** Parts that share edges are held together, by tabs anywhere round them. */
function findLostTabs(tabbed: readonly Tabbed[], findings: Findings): void {
  const outlines = tabbed.filter(({ guide }) => guide.isOutline);
  const places = new Map(outlines.map(({ guide }, i) => [guide.body, i]));
  const sets = new Sets(outlines.length);
  for (const { guide, neighbours } of tabbed) {
    const own = places.get(guide.body);
    for (const other of neighbours) if (own !== undefined) sets.join(own, places.get(other) ?? own);
  }
  for (const members of groupBy(outlines.keys(), (i) => sets.find(i)).values()) {
    const { guide, last } = outlines[members[0]];
    const wanted = guide.operation.tabs?.count ?? 0;
    const left = sum(members, (i) => outlines[i].tabs);
    if (left >= wanted) continue;
    const { source, contour, pathId } = guide.drawn;
    const message = phrase`${nameOf(source)} keeps ${String(left)} of its ${count(wanted, 'tab')}.`;
    const size = guide.operation.tabs?.width;
    findings.add(
      {
        code: 'gouge',
        cause: 'tabs',
        message,
        size,
        at: contour.start,
        source: { id: source.id, line: last?.line },
        pathId,
      },
      -2,
      guide.id,
    );
  }
}
