// The checks on a boolean can fail, and then nothing wrong is written.
import { expect, test } from 'vitest';
import { Runner } from '../../../src/base/task.js';
import { Warnings } from '../../../src/model/warnings.js';
import { close, polyline } from '../../../src/geometry/contour.js';
import { loadKernel } from '../../../src/kernel/load.js';
import { combine } from '../../../src/shape/regions/combine.js';
import { areaOf } from '../../../src/shape/regions/region.js';

const square = (x) => ({
  contour: close(
    polyline([
      { x, y: 0 },
      { x: x + 10, y: 0 },
      { x: x + 10, y: 10 },
      { x, y: 10 },
    ]),
  ),
  source: { element: 'rect', groups: [], fillRule: 'nonzero' },
  pathId: 0,
  subpath: 0,
});

async function united(bounds, kernel) {
  const runner = new Runner({});
  const context = {
    kernel: kernel ?? (await loadKernel()),
    runner,
    warnings: new Warnings(),
    operation: 'union',
    budget: { tolerance: 0.01, spending: new Map(), fallbacks: [] },
    closeTolerance: 0.001,
    maxCrossings: 100,
  };
  const operands = { subject: [square(0), square(5)], rule: 'positive', bounds };
  const regions = await runner.run(combine(operands, context));
  return { areas: regions.map(areaOf), fallbacks: context.budget.fallbacks.length };
}

test('a result within its bounds needs no fallback', async () => {
  expect(await united([100, 200])).toEqual({ areas: [150], fallbacks: 0 });
});

test('polygons take over where the kernel refuses a ring', async () => {
  expect(await united([100, 200], { withScope: () => false })).toEqual({
    areas: [150],
    fallbacks: 1,
  });
});

test('a result outside its bounds is an error with its place', async () => {
  await expect(united([160, 200])).rejects.toThrow(/union of <rect> came out wrong at \(/);
});
