// `--drill`: a plunge at the centre of each circle or dot.
import { pointBox, widthOf } from '../../geometry/box.js';
import { contourBounds, isClosed, isDot } from '../../geometry/contour.js';
import { BoxIndex } from '../../geometry/search/box-index.js';
import { nameAndPlace } from '../../model/finding.js';
import { andOthers, phrase } from '../../model/message.js';
import type { PlannedContour } from '../../model/pass.js';
import { type RegionContext, warn } from '../../shape/regions/context.js';
import { circleOf, dotAt } from '../kerf/drill.js';

/** As a share of its width: a circle that was exported as a polygon or as rough Béziers is still one. */
const ROUNDNESS = 0.02;

export function drillings(
  contours: readonly PlannedContour[],
  context: RegionContext,
): readonly PlannedContour[] {
  if (!contours.some(({ operation }) => operation.drillsHoles)) return contours;
  const { tolerance } = context.budget;
  const others: PlannedContour[] = [];
  const narrow: PlannedContour[] = [];
  const dots = contours.flatMap((drawn) => {
    const { contour, operation } = drawn;
    const slack = Math.max(tolerance, ROUNDNESS * widthOf(contourBounds(contour)));
    const circle = (isClosed(contour) || isDot(contour)) && circleOf(contour, slack);
    if (!circle) others.push(drawn);
    else if (
      circle.radius > 0 &&
      operation.tool.kind === 'tool' &&
      operation.tool.diameter / 2 > circle.radius + slack
    ) {
      narrow.push(drawn);
    }
    return circle ? dotAt(circle.centre, drawn) : [];
  });
  if (others.length > 0) {
    const fault = phrase`${nameAndPlace(others[0])} is no circle or dot, so it is not drilled, and is left out.${andOthers(others)}`;
    warn(
      context,
      'not-drilled',
      others[0],
      phrase`${fault} Give it another operation, or --heal if it is loose arcs.`,
    );
  }
  if (narrow.length > 0) {
    const fault = phrase`${nameAndPlace(narrow[0])} is drilled with a tool of ${narrow[0].operation.tool.diameter}, which is wider than it is drawn.${andOthers(narrow)}`;
    warn(context, 'wide-drill', narrow[0], phrase`${fault} Give --for drill its own --kerf.`);
  }
  return withoutRepeats(dots, context.closeTolerance);
}

/** A fill and its stroke, or a hole and its countersink, have one centre. */
function withoutRepeats(dots: readonly PlannedContour[], tolerance: number): PlannedContour[] {
  const index = new BoxIndex(dots, ({ contour }) => pointBox(contour.start));
  return dots.filter(({ contour, operation }, i) =>
    index
      .indicesNear(pointBox(contour.start), tolerance)
      .every((other) => other >= i || dots[other].operation !== operation),
  );
}
