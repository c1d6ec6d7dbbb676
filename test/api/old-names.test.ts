import { expect, test } from 'vitest';
import { convert, read } from '../../src/index.js';
import { page, rect } from '../support/drawings.js';

const COVERED = page(
  `<path d="${rect(20, 20, 10, 10)}"/><path opacity="0.5" d="${rect(10, 10, 30, 30)}"/>`,
);

test('read gives translucent groups under their old name too', async () => {
  const [opaque, translucent] = (await read(COVERED)).shapes.map(({ source }) => source);
  expect(opaque).not.toHaveProperty('veils');
  expect(translucent).toMatchObject({ translucentGroups: [0], veils: [0] });
});

test.each([
  [{}, 1],
  [{ translucentGroups: [0] }, 2],
  [{ veils: [0] }, 2],
  [{ translucentGroups: [0], veils: undefined }, 1],
])('under a cover with %o, %i shapes are seen', async (names, seen) => {
  const drawing = await read(COVERED.replace('opacity="0.5"', ''));
  const [lower, upper] = drawing.shapes;
  const shapes = [lower, { ...upper, source: { ...upper.source, ...names } }];
  const { points } = await convert({ ...drawing, shapes }, { visible: true });
  expect(new Set(points.map(({ path_id }) => path_id)).size).toBe(seen);
});
