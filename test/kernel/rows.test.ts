import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cubic, line, quadratic } from '../../src/geometry/curve.js';
import { isValid } from '../../src/kernel/contacts.js';
import { loadKernel } from '../../src/kernel/load.js';
import { makeRowWire } from '../../src/kernel/rows.js';
import { random } from '../support/drawings.js';
import { along, bezier, lengthOf } from '../support/equations.js';

const kernel = await loadKernel();
const lengthsOf = (curves) =>
  kernel.withScope((scope) => makeRowWire(scope, curves).edges.map((edge) => edge.measure()));
const curveOf = (poles) =>
  [line, quadratic, cubic][poles.length - 2](...poles.map(([x, y]) => ({ x, y })));

/** Richardson's extrapolation of two inscribed polygons. */
function trueLength(poles) {
  const [coarse, fine] = [1000, 2000].map((steps) => lengthOf(along(bezier(poles), steps)));
  return fine + (fine - coarse) / 3;
}

test('a thousand lines are one edge, as long as they are', () => {
  const steps = Array.from({ length: 1000 }, (_, i) =>
    curveOf([
      [3 * i, 4 * (i % 2)],
      [3 * i + 3, 4 - 4 * (i % 2)],
    ]),
  );
  expect(lengthsOf(steps)).toEqual([5000]);
});

test('a line too short for a knot of its own gets an edge of its own', () => {
  const xs = [-1e9, -5, -4, -3, -2, -1, 0, 1e-12, 1, 2];
  expect(
    lengthsOf(
      xs.slice(1).map((x, i) =>
        curveOf([
          [xs[i], 0],
          [x, 0],
        ]),
      ),
    ),
  ).toEqual([1e9, 1e-12, expect.closeTo(2, 9)]);
});

test('mixed rows keep their length to nine digits, whatever their handles', () => {
  const property = fc.property(fc.integer(), (seed) => {
    const next = random(seed);
    let at = [0, 0];
    const step = () => {
      const size = next() < 0.1 ? 0 : 10 ** (-1.5 * next());
      const angle = 2.2 * (next() - 0.5);
      at = [at[0] + size * Math.cos(angle), at[1] + size * Math.sin(angle)];
      return at;
    };
    const rows = Array.from({ length: 8 }, () => [
      at,
      ...Array.from({ length: 1 + Math.floor(3 * next()) }, step),
    ]).filter((poles) => lengthOf(poles) > 0);
    const total = (lengths) => lengths.reduce((a, b) => a + b, 0);
    expect(total(lengthsOf(rows.map(curveOf))) / total(rows.map(trueLength))).toBeCloseTo(1, 8);
  });
  fc.assert(property, { numRuns: 150 });
});

test.each([
  [0, true],
  [1e-4, false],
])('a row of lines with a gap of %d in it is sound: %s', (gap, isSound) => {
  const steps = Array.from({ length: 20 }, (_, i) =>
    curveOf([
      [i, i === 9 ? gap : 0],
      [i + 1, 0],
    ]),
  );
  expect(kernel.withScope((scope) => isValid(scope, makeRowWire(scope, steps).shape))).toBe(
    isSound,
  );
});
