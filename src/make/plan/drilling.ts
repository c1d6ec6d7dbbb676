// `--drill`: a plunge at the centre of each circle or dot.
import { groupBy } from '../../base/lists.js';
import { pointBox, widthOf } from '../../geometry/box.js';
import { contourBounds, isClosed, isDot } from '../../geometry/contour.js';
import type { Point } from '../../geometry/point.js';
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
  const found = contours.map((drawn) => circleIn(drawn, context.budget.tolerance));
  const circles = found.filter((circle) => circle !== undefined);
  const others = contours.filter((_, i) => !found[i]);
  warnOfOthers(others, context);
  warnOfMisfits(circles, context);
  const dots = circles.map(({ centre, drawn }) => dotAt(centre, drawn));
  return withoutRepeats(dots, context.closeTolerance);
}

interface Circle {
  readonly drawn: PlannedContour;
  readonly centre: Point;
  readonly radius: number;
  /** How far its radius may be off. */
  readonly slack: number;
}

function circleIn(drawn: PlannedContour, tolerance: number): Circle | undefined {
  const { contour } = drawn;
  const slack = Math.max(tolerance, ROUNDNESS * widthOf(contourBounds(contour)));
  const circle = isClosed(contour) || isDot(contour) ? circleOf(contour, slack) : undefined;
  return circle && { ...circle, drawn, slack };
}

function warnOfOthers(others: readonly PlannedContour[], context: RegionContext): void {
  if (others.length === 0) return;
  const fault = phrase`${nameAndPlace(others[0])} is no circle or dot, so it is not drilled, and is left out.${andOthers(others)}`;
  const message = phrase`${fault} Give it another operation, or --heal if it is loose arcs.`;
  warn(context, 'not-drilled', others[0], message);
}

type Misfit = 'wide' | 'narrow' | 'dotted';

/** A dot has no size to keep, and a router's tool without a kerf may have any. */
function misfitOf({ drawn, radius, slack }: Circle): Misfit | undefined {
  const { kind, diameter } = drawn.operation.tool;
  const excess = diameter / 2 - radius;
  if (radius === 0 || Math.abs(excess) <= slack) return undefined;
  if (kind !== 'tool') return excess < 0 ? 'dotted' : undefined;
  if (diameter === 0) return undefined;
  return excess < 0 ? 'narrow' : 'wide';
}

function warnOfMisfits(circles: readonly Circle[], context: RegionContext): void {
  for (const [misfit, all] of groupBy(circles, misfitOf)) {
    if (!misfit) continue;
    const [{ drawn, radius }] = all;
    const { diameter } = drawn.operation.tool;
    const others = andOthers(all);
    const rest = {
      wide: phrase`is drilled with a tool of ${diameter}, which is wider than it is drawn.${others} Give --for drill its own --kerf.`,
      narrow: phrase`is ${2 * radius} wide, but is drilled with a tool of only ${diameter}.${others} For its full size, --cut it, or give --for drill its own --kerf.`,
      dotted: phrase`is ${2 * radius} wide, but only a router drills, so it becomes a dot at its centre.${others} For its full size, --cut it.`,
    }[misfit];
    const code = misfit === 'wide' ? 'wide-drill' : 'narrow-drill';
    warn(context, code, drawn, phrase`${nameAndPlace(drawn)} ${rest}`);
  }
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
