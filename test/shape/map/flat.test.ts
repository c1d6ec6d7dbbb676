// Euler's formula holds only for a map that lies flat, which lines in general position must.
import { expect, test } from 'vitest';
import { Runner } from '../../../src/base/task.js';
import { polyline } from '../../../src/geometry/contour.js';
import { mapOf, soundMapOf } from '../../../src/shape/map/map.js';
import { random } from '../../support/drawings.js';

const source = { element: 'line', groups: [], fillRule: 'nonzero' };
const mapOfLines = (lines, tolerance, make = mapOf) =>
  new Runner({}).run(
    make(
      lines.map((ends, pathId) => ({ contour: polyline(ends), source, pathId, subpath: 0 })),
      { stage: 'test', tolerance },
    ),
  );

test('n lines that all cross each other bound (n - 1)(n - 2) / 2 faces', async () => {
  // Tangents to a parabola: no three meet.
  const lines = Array.from({ length: 30 }, (_, i) =>
    [-1, 30].map((x) => ({ x, y: 2 * i * x - i * i })),
  );
  const { faces } = await mapOfLines(lines, 0.001);
  expect(faces.count - 1).toBe((29 * 28) / 2);
});

test('lines whose crossings crowd within the tolerance lie flat, nearly always at once', async () => {
  let retries = 0;
  for (let seed = 0; seed < 40; seed++) {
    const next = random(seed);
    const lines = Array.from({ length: 40 }, () => [0, 10].map((x) => ({ x, y: 10 * next() })));
    if ((await mapOfLines(lines, 0.01)).faces.doubt) retries++;
    expect((await mapOfLines(lines, 0.01, soundMapOf)).faces.doubt).toBeUndefined();
  }
  expect(retries).toBeLessThan(4);
});
