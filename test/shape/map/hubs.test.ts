import { expect, test } from 'vitest';
import { check } from '../../../src/index.js';
import { areasOf, paths } from '../../support/drawings.js';

const COUNT = 200;
const at = (turns, radius) =>
  [Math.cos, Math.sin].map((wave) => (50 + radius * wave(2 * Math.PI * turns)).toFixed(3));
const RAYS = Array.from(
  { length: COUNT },
  (_, i) => `M ${at(i / COUNT / 2, 40)} L ${at(i / COUNT / 2, -40)}`,
);
const codesIn = async (...data) =>
  (await check(paths(...data), { ignore: 'open' })).findings.map(({ code }) => code);

test('each line through one point is told of once', async () => {
  expect(await codesIn(...RAYS)).toEqual(Array(COUNT - 1).fill('crossing'));
});

test('a doubled line, and one that runs along another, are still found among them', async () => {
  const codes = await codesIn(...RAYS, RAYS[7], 'M 45 50 H 70');
  expect(codes.filter((code) => /duplicate|overlap/.test(code)).sort()).toEqual([
    'duplicate',
    'overlap',
  ]);
});

test('a line that misses the point crosses all that reach it', async () => {
  const codes = await codesIn(...RAYS, 'M 0 70 H 100');
  // Those from 30° to 150° reach it.
  expect(codes).toHaveLength(COUNT - 1 + 133);
});

test('the slices of a pie are each a part', async () => {
  const slices = RAYS.map(
    (_, i) => `M 50 50 L ${at(i / COUNT, 40)} L ${at((i + 1) / COUNT, 40)} Z`,
  );
  const area = 800 * Math.sin((2 * Math.PI) / COUNT);
  expect(await areasOf(paths(...slices))).toEqual(slices.map(() => expect.closeTo(area, 1)));
});

test('one path that passes a point again and again crosses itself there once', async () => {
  const corners = RAYS.flatMap((_, i) =>
    [1, -1].map((side) => at(i / COUNT / 2, i % 2 ? 40 * side : -40 * side)),
  );
  expect(await codesIn(`M ${corners.join(' ')}`)).toEqual(['self-intersection']);
});
