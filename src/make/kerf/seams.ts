// What it means for parts that they share an edge.
import { sum } from '../../base/numbers.js';
import type { Task } from '../../base/task.js';
import { contourLength, isClosed } from '../../geometry/contour.js';
import { pointAt } from '../../geometry/curve.js';
import { type DrawnContour, drawnKeyOf } from '../../model/drawn.js';
import { nameAndPlace, otherName } from '../../model/finding.js';
import { phrase } from '../../model/message.js';
import type { Part } from '../../model/part.js';
import type { PlannedContour } from '../../model/pass.js';
import { piecesOf } from '../../shape/map/contours.js';
import { graphOf } from '../../shape/map/map.js';
import { type RegionContext, warn } from '../../shape/regions/context.js';

export function warnOfSeams(all: readonly PlannedContour[], context: RegionContext): void {
  const seams = all.filter(({ operation }) => operation.tool.diameter > 0);
  if (seams.length === 0) return;
  const width = seams[0].operation.tool.diameter;
  const length = sum(seams, ({ contour }) => contourLength(contour));
  const place = pointAt(seams[0].contour.curves[0], 0.5);
  const fault = phrase`parts share ${length} of their edges, first at ${place}.`;
  const effect = phrase`A shared edge is cut once, on the line, so both parts lose half a kerf (${width / 2}) there.`;
  const message = phrase`${fault} ${effect} Move them ${width} apart to keep their size.`;
  warn(context, 'shared-cut', seams[0], message);
}

export function warnOfSharedScopes(parts: readonly Part[], context: RegionContext): void {
  // A part that fills a hole is cut along that hole's line, with its settings.
  const holes = new Set(parts.flatMap((part) => part.holes.map(drawnKeyOf)));
  const [first, ...rest] = parts.filter(({ outline }) => !holes.has(drawnKeyOf(outline)));
  if (rest.length === 0) return;
  const scopes = String(first.outline.source.scopes);
  const other = rest.find(({ outline }) => String(outline.source.scopes) !== scopes);
  if (!other) return;
  const fault = phrase`${nameAndPlace(other.outline)} shares edges with ${otherName(first.outline.source)}, so one cut goes round both, with the settings of the latter.`;
  warn(
    context,
    'shared-scope',
    other.outline,
    phrase`${fault} Move them apart for --for to tell them apart.`,
  );
}

/**
 * A seam is a stretch of a part's outline, and has that one's source. Where a line was drawn there,
 * such as a bend line, it gets that line's.
 */
export function* withDrawnSeams(
  seams: readonly PlannedContour[],
  drawn: readonly DrawnContour[],
  { closeTolerance: tolerance, operation: stage }: RegionContext,
): Task<readonly PlannedContour[]> {
  const lines = drawn.filter(({ contour }) => !isClosed(contour));
  if (seams.length === 0 || lines.length === 0) return seams;
  const graph = yield* graphOf([...seams, ...lines], { stage, tolerance, crossings: 'none' });
  const lineUnder = (leg: number): DrawnContour | undefined =>
    lines[(graph.ownersOf(graph.halves[leg]).at(-1) ?? 0) - seams.length];
  return seams.flatMap((seam, owner) =>
    [...new Set(graph.legsOf(owner).map(lineUnder))].flatMap((line) =>
      piecesOf(graph, owner, (leg) => lineUnder(leg) === line).map(({ contour }) => ({
        ...seam,
        source: line?.source ?? seam.source,
        contour,
      })),
    ),
  );
}
