// `--edge-fillet` and `--edge-chamfer`. The kernel makes them, and a formula checks what they took.
import { SvgwireError } from '../../../base/error.js';
import { pastLimit } from '../../../base/limits.js';
import { count } from '../../../base/numbers.js';
import { flatMap, type Task } from '../../../base/task.js';
import type { Curve } from '../../../geometry/curve.js';
import { hasEvenSpeed } from '../../../geometry/length.js';
import type { Point } from '../../../geometry/point.js';
import { blend, type Blend, closeVolumeOf } from '../../../kernel/blends.js';
import type { Scope } from '../../../kernel/scope.js';
import type { KernelShape } from '../../../kernel/solids.js';
import { nameOf, type Source } from '../../../model/drawing.js';
import { phrase, worded } from '../../../model/message.js';
import type { EdgeFinish } from '../../../model/solid.js';
import { eased } from '../../../shape/offset/ease.js';
import type { RegionContext } from '../../../shape/regions/context.js';
import { checkedSolid } from '../exact.js';
import { junctionsOf, type Piece } from '../relief.js';
import { redrawn } from '../sink.js';
import { volumeOf } from '../volume.js';
import { type Misfit, TopEdges } from './top-edges.js';

/** Its size is in the solids' unit. */
export interface FinishOptions extends EdgeFinish {
  readonly mmPerUnit: number;
}

/** A solid whose finish nothing rules out so far. */
export interface Finishing {
  readonly piece: Piece;
  /** It throws where the finish doesn't fit. */
  readonly make: (scope: Scope) => Blended;
}

interface Blended {
  readonly shape: KernelShape;
  readonly volume: number;
  readonly deviation: number;
}

/** Of one solid. The kernel's time is quadratic in them, and it can't be stopped on the way. */
const MOST_EDGES = 1000;
/** Of the volume that a finish should take. The kernel fits a surface to one along a Bézier. */
const VOLUME_SLACK = 0.01;
/** Of the job's tolerance. The kernel hides what it could not join in wide tolerances of its own. */
const WIDEST_SHARE = 0.5;

/** Of the job's tolerance. */
const EASING_SHARE = 0.2;

export function* finishingsOf(
  piece: Piece,
  options: FinishOptions,
  context: RegionContext,
): Task<Finishing[]> {
  const { relief, region } = piece;
  const top = new TopEdges(piece, options, options.mmPerUnit);
  // Before any easing, so that the cause is one that the drawing has.
  const ruledOut = yield* top.misfit(context.closeTolerance);
  if (ruledOut) throw doesNotFit(region.outline.source, ruledOut, options, context);

  const deviation = EASING_SHARE * context.budget.tolerance;
  const isJunction = junctionsOf(relief);
  const contours = relief.walls.map((wall) =>
    top.walls.has(wall)
      ? eased(wall.contour, deviation, isJunction(wall.contour.start))
      : wall.contour,
  );
  if (relief.walls.every(({ contour }, i) => contour === contours[i])) {
    return [finishingOf(piece, 0, options, context)];
  }
  const reliefs = yield* redrawn(relief, (_, i) => contours[i], context);
  return yield* flatMap(reliefs, function* (own) {
    const rounded = { ...piece, relief: own };
    const misfit = yield* new TopEdges(rounded, options, options.mmPerUnit).misfit(
      context.closeTolerance,
    );
    if (misfit) throw doesNotFit(region.outline.source, tooSlight(misfit.at), options, context);
    return [finishingOf(rounded, deviation, options, context)];
  });
}

/** `moved` is how far the piece already is from the exact one. */
function finishingOf(
  piece: Piece,
  moved: number,
  options: FinishOptions,
  context: RegionContext,
): Finishing {
  const { solid, source } = checkedSolid(piece, context);
  const top = new TopEdges(piece, options, options.mmPerUnit);
  const curves = new Set([...top.walls].flatMap(({ contour }) => contour.curves));
  const edges = solid.walls.filter(({ curve }) => curves.has(curve)).map((wall) => wall.top);
  if (edges.length > MOST_EDGES) {
    const what = `${nameOf(source)} has ${count(edges.length, 'top edge')}, and --fit-arcs may make them fewer. --edge-${options.kind} takes ${count(MOST_EDGES, 'edge')} of one solid`;
    throw pastLimit(what, undefined, source);
  }

  const make = (scope: Scope): Blended => {
    scope.subject = source;
    const { shape, tolerance, worstAt } = attempt(scope, solid, edges, options);
    const made = shape && {
      shape,
      volume: closeVolumeOf(scope, shape),
      deviation: moved + tolerance,
    };
    if (made && isRight(made, piece, top, context)) return made;
    throw doesNotFit(source, gaveUp(worstAt ?? edges[0].from.at, [...curves]), options, context);
  };
  return { piece, make };
}

function isRight(
  { volume, deviation }: Blended,
  { relief }: Piece,
  top: TopEdges,
  { budget }: RegionContext,
): boolean {
  const taken = top.taken();
  const error = Math.abs(volumeOf(relief) - volume - taken.volume);
  return (
    error <= VOLUME_SLACK * taken.volume + taken.corners &&
    deviation <= WIDEST_SHARE * budget.tolerance
  );
}

/** The kernel may also throw, or trap, on a finish that doesn't fit. */
function attempt(...given: Parameters<typeof blend>): Blend {
  try {
    return blend(...given);
  } catch {
    return { tolerance: Infinity };
  }
}

const gaveUp = (at: Point, curves: readonly Curve[]): Misfit => ({
  at,
  cause: phrase`the kernel can't join its faces there`,
  advice: curves.every(hasEvenSpeed) ? undefined : phrase`Give a smaller one, or try --fit-arcs.`,
});

const tooSlight = (at: Point): Misfit => ({
  at,
  cause: phrase`a slight corner there can't be rounded enough within the tolerance`,
  advice: phrase`Give a smaller one, or a larger --deflection.`,
});

function doesNotFit(
  source: Source,
  { at, cause, advice = phrase`Give a smaller one.` }: Misfit,
  { kind, size, mmPerUnit }: FinishOptions,
  { warnings }: RegionContext,
): SvgwireError {
  const flag = phrase([`--edge-${kind}`]);
  const message = phrase`${flag} of ${size * mmPerUnit} doesn't fit ${nameOf(source)} at ${at}: ${cause}. ${advice}`;
  return new SvgwireError('bad-option', worded(warnings.placed(message)), source);
}
