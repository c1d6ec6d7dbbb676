import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { convert } from '../../src/index.js';
import { contoursOf, page, paths, random, split } from '../support/drawings.js';
import {
  along,
  bezier,
  bezierData,
  furthest,
  gap,
  greedyChords,
  HARD_CURVES,
  lengthOf,
  randomCubic,
  turnAt,
} from '../support/equations.js';

const between = (low, high) =>
  fc.integer({ min: low * 1000, max: high * 1000 }).map((n) => n / 1000);
const point = fc.tuple(between(0, 100), between(0, 100));
const asBezier = (poles) => ({ svg: paths(bezierData(poles)), curve: bezier(poles) });
const place =
  (unit) =>
  ([[x, y], [ux, uy], [vx, vy]]) =>
    unit.map(([a, b]) => [x + a * (ux - x) + b * (vx - x), y + a * (uy - y) + b * (vy - y)]);
const frames = fc.tuple(point, point, point);

const CURVES = {
  cubics: fc.tuple(point, point, point, point).map(asBezier),
  quadratics: frames.map(asBezier),
  cusps: frames
    .map(
      place([
        [0, 0],
        [1, 1],
        [0, 1],
        [1, 0],
      ]),
    )
    .map(asBezier),
  'collinear cubics': fc.tuple(frames, between(-2, 3), between(-2, 3)).map(([frame, a, b]) =>
    asBezier(
      place([
        [0, 0],
        [a, 0],
        [b, 0],
        [1, 0],
      ])(frame),
    ),
  ),
  loops: frames.map(([a, b, c]) => asBezier([a, b, c, a])),
  'skewed arcs': fc
    .tuple(between(1, 40), between(1, 40), between(-70, 70), between(0.05, 6.2))
    .map(([rx, ry, skew, sweep]) => {
      const plain = (t) => [rx * Math.cos(t * sweep), ry * Math.sin(t * sweep)];
      const d = `M ${plain(0)} A ${rx} ${ry} 0 ${Number(sweep > Math.PI)} 1 ${plain(1)}`;
      return {
        svg: page(`<path transform="skewX(${skew})" d="${d}"/>`),
        curve: (t) => [plain(t)[0] + plain(t)[1] * Math.tan((skew * Math.PI) / 180), plain(t)[1]],
      };
    }),
};
const drawn = (curves) => curves.filter(({ curve }) => lengthOf(along(curve, 8)) > 0.1);

describe.each([0.1, 0.01, 0.001])('a deflection of %f', (deflection) => {
  test.each(Object.keys(CURVES))('holds on %s, and the certified figure is a true bound', (kind) =>
    fc.assert(
      fc.asyncProperty(drawn(CURVES[kind]), async ({ svg, curve }) => {
        const { points, metadata } = await convert(svg, { deflection });
        const exact = along(curve, 3000);
        expect(furthest(exact, split(points))).toBeLessThanOrEqual(metadata.sampling.max_deviation);
        expect(metadata.sampling.max_deviation).toBeLessThanOrEqual(deflection);
        expect(furthest(split(points)[0], [exact])).toBeLessThan(1e-4);
        expect(Math.abs(metadata.drawn_length - lengthOf(exact))).toBeLessThan(0.011);
      }),
      { numRuns: 25 },
    ),
  );

  test('takes at most 1.15 times the chords of a greedy walk', async () => {
    const next = random(7);
    const cubics = Array.from({ length: 25 }, () => randomCubic(next));
    const ours =
      (await contoursOf(paths(...cubics.map(bezierData)), { deflection })).flat().length -
      cubics.length;
    expect(
      ours / cubics.reduce((total, poles) => total + greedyChords(bezier(poles), deflection), 0),
    ).toBeLessThan(1.15);
  });
});

test.each([{ precision: 2 }, { distance: 7 }, { maxAngle: 20 }, { distance: 30, maxAngle: 40 }])(
  'the deflection also holds with %o',
  (options) =>
    fc.assert(
      fc.asyncProperty(drawn(fc.oneof(...Object.values(CURVES))), async ({ svg, curve }) => {
        expect(
          furthest(along(curve), await contoursOf(svg, { deflection: 0.01, ...options })),
        ).toBeLessThanOrEqual(0.01);
      }),
      { numRuns: 60 },
    ),
);

test('the default is 0.01 mm on the page, after every transform', async () => {
  const svg =
    '<svg width="200mm" height="200mm" viewBox="0 0 2 2"><circle r="0.1" transform="translate(1 1) scale(5)"/></svg>';
  const [circle] = await contoursOf(svg, { units: 'mm' });
  expect(circle.length - 1).toBe(Math.ceil(Math.PI / Math.acos(1 - 0.01 / 50)));
});

test('a straight edge stays two points, and a closed curve gets three steps', async () => {
  expect(await contoursOf(paths('M 0 0 C 1 1 5 5 9 9'))).toEqual([
    [
      [0, 0],
      [9, 9],
    ],
  ]);
  for (const options of [{ deflection: 50 }, { distance: 500 }]) {
    const contours = await contoursOf(
      page(
        '<circle r="1"/><path d="M 0 0 Q 1 1 2 0 Z"/><path d="M 0 0 A 1 1 0 0 0 2 0 A 1 1 0 0 0 0 0"/>',
      ),
      options,
    );
    expect(contours.map((contour) => contour.length >= 4)).toEqual([true, true, true]);
  }
});

describe('distance', () => {
  test('keeps corners, and cuts each run into the fewest equal steps', async () => {
    expect(await contoursOf(paths('M 0 0 H 4 H 9 V 8'), { distance: 4 })).toEqual([
      [
        [0, 0],
        [3, 0],
        [6, 0],
        [9, 0],
        [9, 4],
        [9, 8],
      ],
    ]);
  });

  test('runs through a tangent joint', async () => {
    const [points] = await contoursOf(paths('M 0 0 H 10 A 10 10 0 0 1 20 10'), { distance: 13 });
    const angle = ((10 + 5 * Math.PI) / 2 - 10) / 10;
    expect(points).toHaveLength(3);
    expect(gap(points[1], [10 + 10 * Math.sin(angle), 10 - 10 * Math.cos(angle)])).toBeLessThan(
      1e-6,
    );
  });

  test('keeps a cusp', async () => {
    expect((await contoursOf(paths('M 0 0 C 40 40 0 40 40 0'), { distance: 9 }))[0]).toContainEqual(
      [20, 30],
    );
  });
});

test('count gives exactly that many points, evenly spaced by length', () =>
  fc.assert(
    fc.asyncProperty(
      drawn(CURVES.cubics),
      fc.integer({ min: 4, max: 40 }),
      async ({ svg, curve }, count) => {
        const [points] = await contoursOf(svg, { count, closeTolerance: 0 });
        const exact = along(curve, 20_000);
        const step = lengthOf(exact) / (count - 1);
        let passed = 0;
        let i = 0;
        expect(points).toHaveLength(count);
        points.forEach((found, k) => {
          while (passed < k * step && i < 20_000) passed += gap(exact[i], exact[++i]);
          expect(gap(found, exact[i])).toBeLessThan(0.03);
        });
      },
    ),
    { numRuns: 20 },
  ));

test("count includes a closed contour's return point", async () => {
  expect(await contoursOf(page('<rect width="30" height="10"/>'), { count: 5 })).toEqual([
    [
      [0, 0],
      [20, 0],
      [30, 10],
      [10, 10],
      [0, 0],
    ],
  ]);
});

test.each([2, 10, 45])('chords of a smooth run turn by at most %i°', async (maxAngle) => {
  const svg = page(
    '<ellipse rx="40" ry="2"/><path d="M 0 0 H 10 C 30 0 30 30 10 20 S -20 0 0 -30"/><path d="M 0 0 C 60 40 -20 40 40 0"/>',
  );
  for (const points of await contoursOf(svg, { deflection: 1, maxAngle })) {
    expect(
      Math.max(...points.slice(2).map((last, i) => turnAt(points[i], points[i + 1], last))),
    ).toBeLessThanOrEqual(maxAngle);
  }
});

test.each([
  [{ count: 9, distance: 1 }, /can't both hold/],
  [{ count: 3 }, /needs --count 4/],
  [{ precision: 1 }, /--precision 1 .* too much/],
  [{ deflection: 1e-14 }, /from 0.000000000001 to/],
  [{ deflection: NaN }, /--deflection must be a length above 0/],
  [{ distance: '1 yard' }, /--distance must be/],
  [{ deflexion: 1 }, /Did you mean deflection/],
])('%o is refused', async (options, message) => {
  await expect(convert(page('<circle r="5"/>'), options)).rejects.toMatchObject({
    code: 'bad-option',
    message: expect.stringMatching(message),
  });
});

test.each([
  { distance: 1e-8 },
  { count: 1e12 },
  { deflection: 1e-6, maxPoints: 1000 },
  { maxAngle: 1e-7 },
])('%o asks for too many points', async (options) => {
  await expect(convert(page('<circle r="50"/>'), options)).rejects.toMatchObject({
    code: 'limit',
    message: expect.stringContaining('--max-points'),
  });
});

test.each(Object.keys(HARD_CURVES))(
  '%s get hardly more chords than a greedy search finds',
  async (name) => {
    const next = random(5);
    const curves = Array.from({ length: 40 }, () => HARD_CURVES[name](next));
    const contours = await contoursOf(paths(...curves.map(({ data }) => data)), {
      deflection: 0.1,
    });
    const greedy = curves.reduce((total, { curve }) => total + greedyChords(curve, 0.1), 0);
    expect(contours.flat().length - curves.length).toBeLessThanOrEqual(1.02 * greedy);
    curves.forEach(({ curve }, i) =>
      expect(furthest(along(curve), [contours[i]])).toBeLessThanOrEqual(0.1),
    );
  },
);

test('a tolerance that the coordinates are too large to hold is refused', async () => {
  await expect(
    convert(page('<circle cx="1000" r="5"/>'), { deflection: 1e-12 }),
  ).rejects.toMatchObject({ code: 'bad-option', message: expect.stringMatching(/finer than/) });
});
