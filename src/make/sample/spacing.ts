// Points at equal steps of arc length: `--distance` and `--count`.
import { largest, sum } from '../../base/numbers.js';
import { NOISE, PARAMETER_NOISE } from '../../base/tolerances.js';
import { type Curve, pointAt, slice } from '../../geometry/curve.js';
import { chordDeviation, cuspsOf } from '../../geometry/extent.js';
import { isCorner } from '../../geometry/joints.js';
import { advance, curveLength, hasEvenSpeed } from '../../geometry/length.js';
import type { Step } from '../../kernel/batches.js';
import { makeLoneEdge } from '../../kernel/edges.js';
import { proposeEvenly } from '../../kernel/samplers.js';
import type { Scope } from '../../kernel/scope.js';
import { addChords } from './chords.js';
import { chordRule } from './corners.js';
import type { Polyline } from './polyline.js';
import type { Sampling } from './sampling.js';

/** Part of the contour's curve number `index`. */
interface Span {
  readonly index: number;
  readonly t0: number;
  readonly t1: number;
}
type Run = (Span & { readonly length: number })[];

const STATIONS_AT_ONCE = 2000;

/** `lengths` are the kernel's, one for each curve. */
export function* spacedSteps(
  curves: readonly Curve[],
  lengths: readonly number[],
  closed: boolean,
  sampling: Sampling,
  output: Polyline,
): Generator<Step> {
  const { count, distance = Infinity } = sampling;
  const runs = count
    ? [curves.map((_, index) => ({ index, t0: 0, t1: 1, length: lengths[index] }))]
    : smoothRuns(curves, lengths);
  const totals = runs.map((run) => sum(run, ({ length }) => length));
  // Rounding must not give a run one more step.
  const steps = totals.map((total) =>
    count ? count - 1 : Math.max(1, Math.ceil((total / distance) * (1 - NOISE))),
  );
  const curved = runs.findIndex(
    (run) => run.some(({ index }) => curves[index].kind !== 'line') || run.length > 1,
  );
  if (closed && curved >= 0) steps[curved] += Math.max(0, 3 - sum(steps, Number));
  output.expect(sum(steps, Number));
  const spacer = new Spacer(curves, sampling, output);
  for (let i = 0; i < runs.length; i++) yield* spacer.walk(runs[i], totals[i] / steps[i], steps[i]);
}

function smoothRuns(curves: readonly Curve[], lengths: readonly number[]): Run[] {
  const runs: Run[] = [];
  curves.forEach((curve, index) => {
    const cuts = [0, ...cuspsOf(curve), 1];
    for (let i = 1; i < cuts.length; i++) {
      if (i > 1 || index === 0 || isCorner(curves[index - 1], curve)) runs.push([]);
      const length = cuts.length > 2 ? curveLength(curve, cuts[i - 1], cuts[i]) : lengths[index];
      runs[runs.length - 1].push({ index, t0: cuts[i - 1], t1: cuts[i], length });
    }
  });
  return runs;
}

class Spacer {
  /** What has been passed since the last point. */
  private pending: Span[] = [];

  constructor(
    private readonly curves: readonly Curve[],
    private readonly sampling: Sampling,
    private readonly output: Polyline,
  ) {}

  *walk(run: Run, step: number, steps: number): Generator<Step> {
    let passed = 0;
    let next = 1;
    for (const span of run) {
      const last = Math.min(steps - 1, Math.floor((passed + span.length) / step));
      let t = span.t0;
      while (next <= last) {
        const offset = next * step - passed;
        const count = Math.min(STATIONS_AT_ONCE, last - next + 1);
        yield (scope) => {
          const curve = this.curves[span.index];
          for (const station of stations(scope, curve, span, offset, step, count)) {
            this.pending.push({ index: span.index, t0: t, t1: Math.max(t, station) });
            t = Math.max(t, station);
            this.flush(scope);
          }
          return count;
        };
        next += count;
      }
      this.pending.push({ index: span.index, t0: t, t1: span.t1 });
      passed += span.length;
    }
    yield (scope) => {
      this.flush(scope);
      return 1;
    };
  }

  /** Ends a step. One that strays too far gets its joints, and more points between them. */
  private flush(scope: Scope): void {
    const { curves, output, pending } = this;
    const { deflection = Infinity, maxAngle } = this.sampling;
    const first = pending[0];
    const last = pending[pending.length - 1];
    const from = pointAt(curves[first.index], first.t0);
    const to = pointAt(curves[last.index], last.t1);
    const spans = pending.filter(({ t0, t1 }) => t1 - t0 > PARAMETER_NOISE);
    const deviation = largest(spans, ({ index, t0, t1 }) =>
      chordDeviation(slice(curves[index], t0, t1), from, to),
    );
    this.pending = [];
    if (deviation <= deflection && maxAngle === undefined) return output.add(to, deviation);
    for (const { index, t0, t1 } of spans) {
      const rule = chordRule(curves, index, deflection, maxAngle);
      addChords(scope, curves[index], t0, t1, rule, output);
    }
  }
}

/** The parameters of `count` points, `step` apart, the first at `offset` along the span. */
function stations(
  scope: Scope,
  curve: Curve,
  { t0, t1 }: Span,
  offset: number,
  step: number,
  count: number,
): number[] {
  const at = (i: number): number => Math.min(t1, advance(curve, t0, offset + i * step));
  if (hasEvenSpeed(curve) || count <= 2) return Array.from({ length: count }, (_, i) => at(i));
  const found = [at(0)];
  // The kernel's points are evenly spaced only to its own tolerance, and not across a cusp, so each
  // is polished.
  const proposal = proposeEvenly(scope, makeLoneEdge(scope, curve), found[0], at(count - 1), count);
  for (let i = 1; i < count; i++) {
    found.push(Math.min(t1, advance(curve, found[i - 1], step, proposal[i])));
  }
  return found;
}
