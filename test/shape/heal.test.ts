import fc from 'fast-check';
import { expect, test } from 'vitest';
import { check, convert } from '../../src/index.js';
import { contoursOf, fixture, metadataOf, page, paths, random } from '../support/drawings.js';
import { apart, areaOf, gap } from '../support/equations.js';
import { drawingOf, OUTLINES, shatter, shuffled } from '../support/shatter.js';

const heal = true;
const methodsOf = async (svg, options) =>
  (await metadataOf(svg, { heal, ...options })).connectivity.svg_closure_info.map(
    (info) => info.closure_method,
  );
const byStart = (contours) => contours.sort(([a], [b]) => a[0] - b[0] || a[1] - b[1]);

test.each([0, 0.001, 0.005, 0.015, 0.03])(
  'outlines shattered with a jitter of %f mm come back closed, with their area and no findings',
  (jitter) =>
    fc.assert(
      fc.asyncProperty(fc.noShrink(fc.nat()), async (seed) => {
        const svg = drawingOf(shatter(OUTLINES, jitter, random(seed)));
        const areas = (await contoursOf(svg, { heal, deflection: 0.001 }))
          .map((ring) => Math.abs(areaOf(ring)))
          .sort((a, b) => a - b);
        expect(await methodsOf(svg)).toEqual(OUTLINES.map(() => 'healed'));
        OUTLINES.map(({ area }) => area)
          .sort((a, b) => a - b)
          .forEach((area, i) => expect(Math.abs(areas[i] - area)).toBeLessThan(0.1 + 130 * jitter));
        expect((await check(svg, { heal })).findings).toEqual([]);
      }),
      { numRuns: Number(process.env.RUNS ?? 15) },
    ),
);

test('the result does not depend on the order of the pieces', () =>
  fc.assert(
    fc.asyncProperty(fc.noShrink(fc.nat()), async (seed) => {
      const next = random(seed);
      const pieces = shatter(OUTLINES, 0.02, next);
      const healed = async (list) => byStart(await contoursOf(drawingOf(list), { heal }));
      expect(await healed(shuffled(pieces, next))).toEqual(await healed(pieces));
    }),
    { numRuns: 15 },
  ));

test('every repair is listed with its place and size, and the arc stays where it was', async () => {
  const { points, metadata } = await convert(fixture('messy'), { heal });
  expect(metadata.repairs.map(({ code, size }) => `${code} ${size}`).sort()).toEqual([
    'duplicate 20',
    'duplicate 37.699112',
    'gap 0.02',
    'gap 0.04',
    'unjoined 0',
    'unjoined 0',
  ]);
  expect(metadata.repairs).toContainEqual(expect.objectContaining({ x: 59.98, y: 50, size: 0.04 }));
  expect(metadata.drawn_length).toBeCloseTo(140 + 32 * Math.PI, 5);
  for (const { x, y } of points.filter((point) => point.x > 66)) {
    expect(gap([x, y], [60, 30])).toBeCloseTo(20, 5);
  }
});

test.each([
  [
    'loose edges',
    ['M 10 10 H 50', 'M 10 30 H 49.998', 'M 10 10.002 V 30', 'M 50 30 A 10 10 0 0 0 50 10'],
    ['healed'],
    131.416,
  ],
  [
    'a doubled square, and a part beside it',
    ['M 10 10 H 30 V 30 H 10 Z', 'M 30 15 H 50 V 25 H 30 Z', 'M 10 10 V 30 H 30 V 10 Z'],
    ['Z command', 'open'],
    130,
  ],
  ['an overshoot', ['M 0 0 H 10.03', 'M 10 -0.03 V 10 H 0 V 0'], ['healed'], 40],
  ['an overcut', ['M 0 0 H 10 V 10 H 0 V 0 H 3'], ['healed'], 40],
  ['an almost whole circle', ['M 50 40 A 10 10 0 1 1 49.95 40.000125'], ['healed'], 62.83],
  [
    'a spur on a loop',
    ['M 0 0 H 10', 'M 10 0 H 20', 'M 10 0 V 10', 'M 10 10 L 0 0'],
    ['healed', 'open'],
    44.142,
  ],
  ['a line there and back', ['M 0 0 H 10 Z'], ['open'], 10],
  ['a gap that is too wide', ['M 0 0 H 10 V 10 L 0 0.2'], ['open'], 34.001],
  [
    'a dense hatch',
    ['M 0 0 H 9', 'M 0 0.05 H 9', 'M 0 0.1 H 9', 'M 0 0.15 H 9'],
    ['open', 'open', 'open', 'open'],
    36,
  ],
])('%s', async (_, data, methods, length) => {
  expect(await methodsOf(paths(...data))).toEqual(methods);
  expect(Math.abs((await metadataOf(paths(...data), { heal })).drawn_length - length)).toBeLessThan(
    0.06,
  );
});

test('slivers go, whether Z or a near miss left them', async () => {
  const svg = paths(
    'M 10 10 H 50 V 30 H 10 V 10.0001 Z',
    'M 10 40 H 50 V 60 H 10 L 10.0001 40.0001',
  );
  expect(await methodsOf(svg)).toEqual(['Z command', 'geometric']);
  expect((await contoursOf(svg, { heal })).map((contour) => contour.length)).toEqual([5, 5]);
});

test('at a branch without a loop, the straightest way wins', async () => {
  expect(await contoursOf(paths('M 0 5 H 5', 'M 5 5 V 9', 'M 5 5 L 9 4'), { heal })).toEqual([
    [
      [0, 5],
      [5, 5],
      [9, 4],
    ],
    [
      [5, 5],
      [5, 9],
    ],
  ]);
});

test.each([0.05, 0.004])('a curve of loose edges of %f mm survives whole', async (size) => {
  const corners = Array.from({ length: 101 }, (_, i) => [
    50 + 16 * size * Math.cos((i * Math.PI) / 50),
    50 + 16 * size * Math.sin((i * Math.PI) / 50),
  ]);
  const contours = await contoursOf(
    paths(
      ...shuffled(
        corners.slice(1).map((to, i) => `M ${corners[i]} L ${to}`),
        random(3),
      ),
    ),
    { heal },
  );
  expect(contours.map((contour) => contour.length)).toEqual([101]);
  expect(apart(contours, [corners])).toBeLessThan(1e-5);
});

test('thousands of copies of a line come down to one', async () => {
  const svg = paths(...Array(2000).fill('M 10 10 L 90 50'));
  expect([
    (await check(svg)).summary.counts.duplicate,
    (await contoursOf(svg, { heal })).length,
  ]).toEqual([1999, 1]);
});

test('nothing is joined or dropped across layers or colours', async () => {
  const svg = page(
    '<g id="a" stroke="red"><path d="M 0 0 H 9"/><path d="M 9 0 V 9" stroke="blue"/></g><g id="b" stroke="red"><path d="M 0 0 H 9"/></g>',
  );
  expect(await metadataOf(svg, { heal })).toMatchObject({
    repairs: [],
    connectivity: { segment_count: 3 },
  });
});

test('merged contours take the lowest path_id', async () => {
  const { points } = await convert(
    paths('M 50 50 H 60', 'M 9 0 V 9', 'M 70 70 H 80', 'M 0 0 H 9'),
    { heal },
  );
  expect(points.map(({ path_id }) => path_id)).toEqual([0, 0, 1, 1, 1, 2, 2]);
});

test('a short piece on a long line is dropped, whichever comes first', async () => {
  const data = ['M 20 10.003 h 0.3', 'M 10 10 H 50'];
  for (const order of [data, data.toReversed()]) {
    expect(await contoursOf(paths(...order), { heal })).toHaveLength(1);
    expect((await check(paths(...order))).summary.counts.overlap).toBe(1);
  }
});
