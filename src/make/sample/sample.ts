// Has the kernel measure each contour, and samples it.
import { SvgwireError } from '../../base/error.js';
import { sum } from '../../base/numbers.js';
import type { Task } from '../../base/task.js';
import { bridgeOf, endOf, isClosed } from '../../geometry/contour.js';
import { cuspsOf } from '../../geometry/extent.js';
import { inBatches, type Step } from '../../kernel/batches.js';
import type { Kernel, Scope } from '../../kernel/scope.js';
import { nameOf, type Source } from '../../model/drawing.js';
import type { DrawnContour } from '../../model/drawn.js';
import { addChords, evenCuts } from './chords.js';
import { chordRule } from './corners.js';
import { measuredAs, MeasuredWire, Measurer } from './measure.js';
import { Polyline } from './polyline.js';
import type { Sampling } from './sampling.js';
import { refuseTooMany } from './size.js';
import { spacedSteps } from './spacing.js';
import type { SampledContour, Toolpath } from './toolpath.js';

export interface ToolpathOptions {
  readonly sampling: Sampling;
  /** Absent where an earlier step has already judged closure. */
  readonly closeTolerance?: number;
  readonly maxPoints: number;
}

export function* sampleAll<C extends DrawnContour>(
  kernel: Kernel,
  contours: readonly C[],
  options: ToolpathOptions,
): Task<Toolpath<C>> {
  refuseTooMany(contours, options.sampling, options.maxPoints);
  const sampler = new Sampler<C>(options);
  const { output, measurer } = sampler;
  const { decimals, rounding, spent } = options.sampling;
  const total = sum(contours, ({ contour }) => contour.curves.length);
  const done = (): number => measurer.curves / (total || 1);
  yield* inBatches(kernel, 'sampling', sampler.steps(contours), done);
  return {
    contours: sampler.contours,
    coordinates: output.coordinates,
    decimals,
    deviation: contours.length > 0 ? output.deviation + rounding + spent : 0,
    kernelTolerance: measurer.kernelTolerance,
  };
}

class Sampler<C extends DrawnContour> {
  readonly contours: SampledContour<C>[] = [];
  readonly output: Polyline;
  readonly measurer: Measurer;
  private readonly sampling: Sampling;
  private readonly spaced: boolean;

  constructor({ sampling, closeTolerance, maxPoints }: ToolpathOptions) {
    this.output = new Polyline(sampling.decimals, maxPoints);
    this.sampling = sampling;
    this.spaced = sampling.distance !== undefined || sampling.count !== undefined;
    this.measurer = new Measurer({ closeTolerance, isApart: () => this.spaced });
  }

  *steps(contours: readonly C[]): Generator<Step> {
    const { output } = this;
    for (const drawn of contours) {
      const { contour, source } = drawn;
      const found = new MeasuredWire(drawn);
      const first = output.count;
      output.begin(contour.start, source.line);
      yield* this.measurer.steps(found, (scope, from, to) =>
        this.addCurves(scope, found, from, to),
      );
      if (!this.spaced) output.add(endOf(found.contour));
      else if (found.curves.length > 0) yield* this.space(found, source);
      const measured = measuredAs(drawn, found);
      this.contours.push(Object.assign(measured, { first, last: output.count - 1 }));
    }
  }

  private addCurves(scope: Scope, found: MeasuredWire, from: number, to: number): number {
    if (this.spaced) return 0;
    const before = this.output.count;
    for (let i = from; i < to; i++) this.addCurve(scope, found, i);
    return (this.output.count - before) / 4;
  }

  private addCurve(scope: Scope, { contour, curves }: MeasuredWire, index: number): void {
    const { output } = this;
    const curve = curves[index];
    if (curve.kind === 'line') return output.add(curve.to);
    const { deflection = Infinity, maxAngle } = this.sampling;
    const rule = chordRule(curves, index, deflection, maxAngle);
    // A closed contour gets at least three steps.
    const leastSteps = isClosed(contour) && curves.length < 3 ? 4 - curves.length : 0;
    if (maxAngle === undefined && leastSteps === 0) {
      return addChords(scope, curve, 0, 1, rule, output);
    }
    const addBetween = (cuts: number[]): void =>
      cuts.slice(1).forEach((t, i) => addChords(scope, curve, cuts[i], t, rule, output));
    const cusps = maxAngle === undefined ? [] : cuspsOf(curve);
    const before = output.count;
    addBetween([0, ...cusps, 1]);
    if (output.count - before >= leastSteps) return;
    output.count = before;

    addBetween([...cusps, ...evenCuts(0, 1, leastSteps)].sort((a, b) => a - b));
  }

  private space({ contour, curves, lengths, gap }: MeasuredWire, source: Source): Iterable<Step> {
    const { sampling, output } = this;
    const closed = isClosed(contour);
    if (closed && sampling.count !== undefined && sampling.count < 4) {
      const need = 'needs --count 4 or more: three steps and the return point.';
      throw new SvgwireError('bad-option', `${nameOf(source)} is closed, and ${need}`, source);
    }
    const bridge = bridgeOf(contour);
    if (!bridge) return spacedSteps(curves, lengths, closed, sampling, output);
    return spacedSteps([...curves, bridge], [...lengths, gap], closed, sampling, output);
  }
}
