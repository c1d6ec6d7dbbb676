// Certified chords of one curve: the kernel proposes, a computed bound decides. See
// docs/precision.md.
import { type Curve, slice, tangentAt } from '../../geometry/curve.js';
import { chordDeviation } from '../../geometry/extent.js';
import { fails, type Measure, type Stride, walk } from '../../geometry/fitting/walk.js';
import { hasEvenSpeed, isGentle } from '../../geometry/length.js';
import { same, subtract, turn } from '../../geometry/point.js';
import { makeLoneEdge } from '../../kernel/edges.js';
import { proposeByDeflection } from '../../kernel/samplers.js';
import type { Scope } from '../../kernel/scope.js';
import type { Polyline } from './polyline.js';

export interface ChordRule {
  readonly deflection: number;
  /**
   * The most, in radians, by which a chord may differ from the tangent at its end; less at the
   * curve's own ends.
   */
  readonly lean?: { readonly inside: number; readonly first: number; readonly last: number };
}

interface Chord extends Stride {
  readonly deviation: number;
}

/** More chords than this go to the kernel in halves, which bounds its time and memory. */
const MANY = 2000;
/** For fewer chords than this, there is nothing to ask the kernel. */
const FEW = 8;
/** Equal shares waste a chord or two at a sharp turn, which counts below this many. */
const SOME = 150;
/** Of the parameter. Halving would go on for ever toward a cusp. */
const SHORTEST_HALF = 1e-6;

/** Adds the part from t0 to t1, without its first point. */
export function addChords(
  scope: Scope,
  curve: Curve,
  t0: number,
  t1: number,
  rule: ChordRule,
  output: Polyline,
): void {
  const measure = measureOn(curve, rule);
  const whole = measure(t0, t1);
  // A loop's own chord says nothing of how much it turns.
  const least = Math.max(whole.strain, rule.lean ? measure(t0, t0 + (t1 - t0) / 3).strain : 0);
  output.expect(least);
  if (least > MANY && t1 - t0 > SHORTEST_HALF) {
    addChords(scope, curve, t0, (t0 + t1) / 2, rule, output);
    return addChords(scope, curve, (t0 + t1) / 2, t1, rule, output);
  }
  if (whole.strain <= 1) return output.addOn(curve, t1, whole.deviation);
  const chords =
    turnsSharply(curve) && least < SOME
      ? walk([], whole, t1, measure)
      : certify(proposalFor(scope, curve, whole, rule), measure);
  for (const chord of chords) output.addOn(curve, chord.t1, chord.deviation);
}

const turnsSharply = (curve: Curve): boolean => !hasEvenSpeed(curve) && !isGentle(curve);

function proposalFor(
  scope: Scope,
  curve: Curve,
  { t0, t1, strain }: Chord,
  { deflection, lean }: ChordRule,
): number[] {
  if (strain < FEW && !lean) return evenCuts(t0, t1, Math.ceil(strain));
  const edge = makeLoneEdge(scope, curve);
  return proposeByDeflection(scope, edge, t0, t1, deflection, lean && 2 * lean.inside);
}

function measureOn(curve: Curve, { deflection, lean }: ChordRule): Measure<Chord> {
  return (t0, t1) => {
    const part = slice(curve, t0, t1);
    const deviation = chordDeviation(part);
    let strain = Math.sqrt(deviation / deflection);
    if (lean) {
      const chord = subtract(part.to, part.from);
      const before =
        Math.abs(turn(tangentAt(curve, t0, 1), chord)) / (t0 === 0 ? lean.first : lean.inside);
      const after =
        Math.abs(turn(chord, tangentAt(curve, t1, -1))) / (t1 === 1 ? lean.last : lean.inside);
      // A chord that ends where it starts has no direction.
      const isLoop = same(part.from, part.to) && deviation > 0;
      strain = Math.max(strain, before, after, isLoop ? 2 : 0);
    }
    return { t0, t1, deviation, strain };
  };
}

export function evenCuts(t0: number, t1: number, count: number): number[] {
  const cuts = [t0];
  for (let i = 1; i < count; i++) cuts.push(t0 + ((t1 - t0) * i) / count);
  cuts.push(t1);
  return cuts;
}

function chordsAt(cuts: readonly number[], measure: Measure<Chord>): Chord[] {
  const chords: Chord[] = [];
  for (let i = 1; i < cuts.length; i++) chords.push(measure(cuts[i - 1], cuts[i]));
  return chords;
}

function certify(proposal: readonly number[], measure: Measure<Chord>): Chord[] {
  const proposed = chordsAt(proposal, measure);
  const total = proposed.reduce((all, { strain }) => all + strain, 0);
  const needed = Math.max(2, Math.ceil(total));
  if (proposed.length <= needed && !proposed.some(fails)) return proposed;
  const even = chordsAt(shareStrain(proposed, total, needed), measure);
  const failing = even.findIndex(fails);
  return failing < 0
    ? even
    : walk(even.slice(0, failing), even[failing], proposal[proposal.length - 1], measure);
}

/** Cuts at which each of `count` chords should have the same strain. */
function shareStrain(chords: readonly Chord[], total: number, count: number): number[] {
  const cuts = [chords[0].t0];
  const goal = (): number => (total * cuts.length) / count;
  let passed = 0;
  for (const { t0, t1, strain } of chords) {
    while (cuts.length < count && goal() < passed + strain) {
      cuts.push(t0 + ((t1 - t0) * (goal() - passed)) / strain);
    }
    passed += strain;
  }
  cuts.push(chords[chords.length - 1].t1);
  return cuts;
}
