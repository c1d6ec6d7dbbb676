// The repairs of `--heal`, in order. docs/checking.md explains each.
import { groupBy } from '../../base/lists.js';
import { flatMap, map, type Task } from '../../base/task.js';
import type { Tolerances } from '../../base/tolerances.js';
import { isClosed, isDot } from '../../geometry/contour.js';
import { pointAt } from '../../geometry/curve.js';
import { Outline } from '../../geometry/search/outline.js';
import type { Context } from '../../kernel/context.js';
import { layeredInkOf, nameOf, styleOf, type Source } from '../../model/drawing.js';
import type { DrawnContour } from '../../model/drawn.js';
import { type Finding, findingOn } from '../../model/finding.js';
import { phrase } from '../../model/message.js';
import type { Warnings } from '../../model/warnings.js';
import type { Layout } from '../layout/lay-out.js';
import { jointsIn } from '../map/joints.js';
import { chainPieces, closeAlmostClosed } from './chain.js';
import { dropDoubles } from './drop.js';
import { judgeRepairs } from './judge.js';
import { dropNearDoubles } from './near-doubles.js';
import { closeOpenFills } from './open-fills.js';
import { warnOfMerges } from './scopes.js';
import { withoutSlivers, withoutZeroLength } from './slivers.js';

/** One repair can lay bare another. */
const MOST_ROUNDS = 8;

export interface HealOptions {
  readonly tolerances: Tolerances;
  /**
   * Whether closed contours keep the edges that they share, for a step that needs their insides.
   */
  readonly keepParts: boolean;
  /** The same for shapes whose pieces may close a contour together. */
  readonly keyOf: (source: Source) => unknown;
}

interface Rounds extends HealOptions {
  readonly loopsOnly?: boolean;
}

export function* heal(
  layout: Layout,
  options: HealOptions,
  { kernel, warnings }: Context,
): Task<Layout> {
  const repairs = layout.dropped.map(({ source, at }) =>
    findingOn(
      { source },
      'zero-length',
      phrase`dropped a subpath of no length from ${nameOf(source)}.`,
      at,
      0,
    ),
  );
  const whole = yield* map('healing', layout.contours, (drawn) =>
    withoutZeroLength(drawn, repairs),
  );
  let contours = yield* closeAlmostClosed(whole, options, repairs);
  contours = closeOpenFills(contours, options.tolerances, repairs);
  // What touches across groups must be joined before a gap within one is bridged.
  if (inSeveralGroups(contours, options).length > 0) {
    const close = Math.min(options.tolerances.close, options.tolerances.gap);
    const exact = { ...options, tolerances: { close, gap: close }, loopsOnly: true };
    contours = yield* inRounds(contours, { ...exact, keyOf: styleOf }, repairs);
    contours = yield* acrossGroups(contours, exact, repairs);
  }
  contours = yield* inRounds(contours, { ...options, keyOf: styleOf }, repairs);
  contours = yield* acrossGroups(contours, options, repairs);
  warnOfMerges(repairs, warnings);

  const judged = yield* judgeRepairs(kernel, layout, contours, repairs);
  return { page: layout.page, ...judged, dropped: [], repairs };
}

function* inRounds(
  given: readonly DrawnContour[],
  options: Rounds,
  repairs: Finding[],
): Task<readonly DrawnContour[]> {
  const { tolerances, keyOf, loopsOnly } = options;
  const tolerance = Math.min(tolerances.close, tolerances.gap);
  // A scope or a pattern keeps lines from being joined, but a line that is drawn twice is still cut once.
  const isFiner = given.some(({ source }) => source.scopes ?? source.lineType);
  const keyOfCopies = isFiner
    ? (source: Source) => keyOf({ ...source, scopes: undefined, lineType: undefined })
    : keyOf;
  let contours = given;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const before = repairs.length;
    let joints = jointsIn(contours, tolerances, keyOfCopies);
    contours = dropNearDoubles(joints, tolerances.gap, repairs);
    contours = yield* dropDoubles(contours, { ...options, keyOf: keyOfCopies, tolerance }, repairs);
    if (isFiner || contours !== joints.contours) joints = jointsIn(contours, tolerances, keyOf);
    contours = yield* chainPieces(joints, tolerances, repairs, loopsOnly);
    contours = yield* map('healing', contours, (drawn) =>
      withoutSlivers(drawn, tolerances, repairs),
    );
    if (repairs.length === before) break;
  }
  return contours;
}

function inSeveralGroups(
  contours: readonly DrawnContour[],
  { keyOf }: HealOptions,
): DrawnContour[] {
  const open = contours.filter(({ contour }) => !isClosed(contour) && !isDot(contour));
  return [...groupBy(open, ({ source }) => keyOf(source)).values()]
    .filter((group) => group.some(({ source }) => styleOf(source) !== styleOf(group[0].source)))
    .flat();
}

/**
 * Some programs put each edge in a group of its own. Pieces of different groups are healed together
 * only where that closes a contour, which is found by trying it.
 */
function* acrossGroups(
  contours: readonly DrawnContour[],
  options: HealOptions,
  repairs: Finding[],
): Task<readonly DrawnContour[]> {
  const pieces = inSeveralGroups(contours, options);
  const rounds = { ...options, loopsOnly: true };
  const trial = yield* inRounds(pieces, rounds, []);
  const loops = trial.map(({ contour }) => contour).filter(isClosed);
  if (loops.length === 0) return contours;

  const border = new Outline(loops);
  const isOnLoop = ({ contour }: DrawnContour): boolean =>
    contour.curves.some((curve) =>
      [0.1, 0.5, 0.9].some((t) => border.touches(pointAt(curve, t), options.tolerances.gap)),
    );
  const members = new Set(pieces.filter(isOnLoop));
  const healed = yield* inRounds([...members], rounds, repairs);
  return [...contours.filter((drawn) => !members.has(drawn)), ...healed].sort(
    (a, b) => a.pathId - b.pathId || a.subpath - b.subpath,
  );
}

/**
 * The last step of healing with `keepParts`. What is left of two contours is joined only where it
 * touches.
 */
export function* dropSecondPasses<C extends DrawnContour>(
  original: readonly C[],
  tolerances: Tolerances,
  repairs: Finding[],
  warnings?: Warnings,
  /** Pieces are joined only to those of their own kind. */
  kindOf: (contour: C) => unknown = () => 0,
): Task<readonly C[]> {
  const tolerance = Math.min(tolerances.close, tolerances.gap);
  const options = { tolerance, keyOf: layeredInkOf, keepParts: false };
  const contours = yield* dropDoubles(original, options, repairs);
  if (contours === original) return original;
  if (warnings) warnOfMerges(repairs, warnings);
  const exactly = { close: tolerance, gap: tolerance };
  const chained = yield* flatMap(groupBy(contours as C[], kindOf).values(), (own) =>
    chainPieces(jointsIn(own, tolerances, styleOf), exactly, repairs),
  );
  // Each piece is a copy of the contour that it came from.
  return chained as C[];
}
