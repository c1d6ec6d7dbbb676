// The kernel's samplers. They miss their own tolerance, so what they return is only a proposal: see
// docs/precision.md.
import { CONFUSION, PARAMETER_NOISE } from '../base/tolerances.js';
import { roughLength } from '../geometry/curve.js';
import type { Edge } from './edges.js';
import type { Scope } from './scope.js';
import { adapt, parameterAt } from './wires.js';

interface Samples {
  NbPoints(): number;
  Parameter(index: number): number;
}

/** Our parameters, rising from t0 to t1. */
function parametersOf(edge: Edge, samples: Samples, t0: number, t1: number): number[] {
  const found = [t0];
  for (let i = 2, count = samples.NbPoints(); i < count; i++) {
    const t = (samples.Parameter(i) - edge.first) / (edge.last - edge.first);
    if (t > found[found.length - 1] && t < t1) found.push(t);
  }
  found.push(t1);
  return found;
}

/** Chords that should stray by at most `deflection` and turn by at most `angle` radians. */
export function proposeByDeflection(
  scope: Scope,
  edge: Edge,
  t0: number,
  t1: number,
  deflection: number,
  angle = Math.PI,
): number[] {
  // Below its own resolution the kernel refuses to sample.
  if (deflection < CONFUSION || roughLength(edge.curve) * (t1 - t0) < 10 * CONFUSION) {
    return [t0, t1];
  }
  const first = parameterAt(edge, t0);
  const last = parameterAt(edge, t1);
  const samples = new scope.oc.GCPnts_TangentialDeflection_3(
    adapt(scope, edge.shape),
    first,
    last,
    angle,
    deflection,
    2,
    PARAMETER_NOISE,
    CONFUSION,
  );
  return parametersOf(edge, samples, t0, t1);
}

/**
 * `count` points, t0 and t1 among them, that should be evenly spaced by length. There may be fewer.
 */
export function proposeEvenly(
  scope: Scope,
  edge: Edge,
  t0: number,
  t1: number,
  count: number,
): number[] {
  if (count <= 2 || roughLength(edge.curve) * (t1 - t0) < 100 * CONFUSION * count) return [t0, t1];
  const samples = new scope.oc.GCPnts_UniformAbscissa_5(
    adapt(scope, edge.shape),
    count,
    parameterAt(edge, t0),
    parameterAt(edge, t1),
    CONFUSION,
  );
  return samples.IsDone() ? parametersOf(edge, samples, t0, t1) : [t0, t1];
}
