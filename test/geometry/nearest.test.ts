import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cubic } from '../../src/geometry/curve.js';
import { nearest } from '../../src/geometry/nearest.js';
import { fromPathData } from '../../src/index.js';
import { along, bezier, gap } from '../support/equations.js';

test('no point of a cubic is nearer than the one found, even on a tight hook beside a long run', () => {
  const pair = fc
    .tuple(
      fc.integer({ min: -999, max: 999 }),
      fc.integer({ min: -999, max: 999 }),
      fc.constantFrom(1, 0.01, 0.001),
    )
    .map(([x, y, scale]) => [x * scale, y * scale]);
  const pointOf = ([x, y]) => ({ x, y });
  fc.assert(
    fc.property(fc.tuple(pair, pair, pair, pair), pair, (poles, point) => {
      const least = Math.min(...along(bezier(poles), 2000).map((on) => gap(on, point)));
      const { t, distance } = nearest(cubic(...poles.map(pointOf)), pointOf(point));
      expect(distance).toBeLessThanOrEqual(least + 1e-9);
      expect(gap(bezier(poles)(t), point)).toBeCloseTo(distance, 8);
    }),
    { numRuns: 500 },
  );
});

test('a point on the normal of a hooked end finds the nearer place before it', () => {
  const poles = [
    [8.82, 59.22],
    [8.8, 55.9],
    [8.8, 55.71],
    [8.74, 55.55],
  ];
  const dx = poles[3][0] - poles[2][0];
  const dy = poles[3][1] - poles[2][1];
  for (let away = 8; away < 12; away += 0.01) {
    const point = [poles[3][0] + away * dy, poles[3][1] - away * dx];
    const least = Math.min(...along(bezier(poles), 500).map((on) => gap(on, point)));
    const found = nearest(cubic(...poles.map(([x, y]) => ({ x, y }))), {
      x: point[0],
      y: point[1],
    });
    expect(found.distance).toBeLessThanOrEqual(least + 1e-9);
  }
});

test("a point on an ellipse's long axis is nearer to its sides than to its tip", () => {
  // With semi-axes a and b, a point x from the centre is b √(1 − x² / (a² − b²)) from the curve.
  for (let x = 18; x < 18.7; x += 0.01) {
    const [{ curves }] = fromPathData('M -13 3 a 20 5 0 0 0 40 0 a 20 5 0 0 0 -40 0');
    const least = Math.min(...curves.map((curve) => nearest(curve, { x: 7 + x, y: 3 }).distance));
    expect(least).toBeCloseTo(5 * Math.sqrt(1 - x ** 2 / 375), 8);
  }
});
