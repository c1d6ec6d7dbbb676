// Covers a curve with as few chords or arcs as a rule allows, by always taking the longest.

export interface Stride {
  readonly t0: number;
  readonly t1: number;
  /** 1 is all that the rule allows. It grows about in proportion to the stride's length. */
  readonly strain: number;
}

export type Measure<S> = (t0: number, t1: number) => S;

/** Doubles can't tell closer parameters apart reliably. */
const SHORTEST_STRIDE = 1e-13;

/** By how much a stride may be shorter than the longest. */
const SHORTFALL = 0.004;

export const fails = (stride: Stride): boolean => !(stride.strain <= 1);

/** Goes on to `end` by the longest strides that hold. */
export function walk<S extends Stride>(
  strides: S[],
  guess: S,
  end: number,
  measure: Measure<S>,
): S[] {
  for (let attempt = guess; ;) {
    const stride = longest(attempt, end, measure);
    strides.push(stride);
    if (stride.t1 === end) return strides;
    attempt = measure(stride.t1, Math.min(end, 2 * stride.t1 - stride.t0));
  }
}

function longest<S extends Stride>(guess: S, end: number, measure: Measure<S>): S {
  const { t0 } = guess;
  let best: S | undefined;
  let tooFar = Infinity;
  for (let stride = guess, tries = 0; ; tries++) {
    if (fails(stride) && stride.t1 - t0 > SHORTEST_STRIDE) tooFar = stride.t1;
    else best = stride;
    const low = best?.t1 ?? t0;
    if (
      best &&
      (best.t1 === end || best.strain > 1 - SHORTFALL || tooFar - low < SHORTFALL * (low - t0))
    ) {
      return best;
    }
    const aim = t0 + ((stride.t1 - t0) * (1 - SHORTFALL / 2)) / Math.max(stride.strain, 0.25);
    const trusted = aim > low && aim < tooFar && (tries < 6 || tooFar === Infinity);
    stride = measure(t0, Math.min(end, trusted ? aim : (low + tooFar) / 2));
  }
}
