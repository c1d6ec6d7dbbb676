// The booleans and the offset. RUNS=n sets the number of random cases.
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import {
  area,
  difference,
  ellipse,
  fromPathData,
  fromPoints,
  intersection,
  length,
  line,
  measure,
  offset,
  parts,
  reverse,
  union,
} from '../../src/index.js';
import { loadKernel } from '../../src/kernel/load.js';
import { fixture, random, rect } from '../support/drawings.js';
import { describeWith, PYTHON, runOn } from '../support/programs.js';

const { PI, cos, sin, sqrt } = Math;
const ORACLE = fileURLToPath(new URL('../support/oracle.py', import.meta.url));
const FIRST = 1e6 * Number(process.env.SEED ?? 1);
const SEEDS = Array.from({ length: Number(process.env.RUNS ?? 40) }, (_, i) => FIRST + i);

const near = (value) => expect.closeTo(value, 6);
const box = (...place) => fromPathData(rect(...place))[0];
const disc = (x, y, radius) => ellipse({ x, y }, radius);
const total = (contours) => contours.reduce((sum, contour) => sum + area(contour), 0);
const areasOf = async (contours) => (await contours).map(area);
const FRAME = [box(0, 0, 30, 30), box(10, 10, 10, 10)];

test('two discs give the areas of their lens, on arcs', async () => {
  const lens = (200 * PI) / 3 - 50 * sqrt(3);
  const discs = [[disc(0, 0, 10)], [disc(10, 0, 10)]];
  const results = await Promise.all(
    [union, difference, intersection].map((each) => each(...discs)),
  );
  expect(results.map(total)).toEqual([200 * PI - lens, 100 * PI - lens, lens].map(near));
  expect(new Set(results.flat().flatMap(({ curves }) => curves.map(({ kind }) => kind)))).toEqual(
    new Set(['arc']),
  );
});

test('a Bézier stays one', async () => {
  const [half] = await intersection(fromPathData('M 0 0 Q 15 40 30 0 Z'), [box(15, -5, 30, 40)]);
  expect(area(half)).toBeCloseTo(200, 6);
  expect(half.curves.map(({ kind }) => kind).sort()).toEqual(['line', 'line', 'quadratic']);
});

test.each([0, 1, 2, 3, 4, 5, 6, 7])(
  'holes and islands go by what encloses them (%i)',
  async (turns) => {
    const rings = [box(12, 12, 2, 2), ...FRAME].map((ring, i) =>
      turns & (1 << i) ? reverse(ring) : ring,
    );
    const found = await areasOf(union(rings, []));
    expect(found.toSorted((a, b) => a - b)).toEqual([-100, 4, 900].map(near));
    expect(found[found.indexOf(900) + 1]).toBe(-100);
  },
);

test('in one list, contours that cross or repeat are merged', async () => {
  const a = box(0, 0, 10, 10);
  const b = box(5, 5, 10, 10);
  expect(await areasOf(offset([a, b, a], 0))).toEqual([near(175)]);
});

test('an empty list is no area', async () => {
  for (const nothing of [
    union([], []),
    difference([], FRAME),
    intersection(FRAME, []),
    intersection([], FRAME),
    difference(FRAME, FRAME),
    offset([], 1),
  ]) {
    expect(await nothing).toEqual([]);
  }
  expect(await areasOf(difference(FRAME, []))).toEqual([900, -100]);
});

test('an offset moves holes the other way, and says what it swallows', async () => {
  const codes = [];
  const onWarning = ({ code }) => codes.push(code);
  expect(await areasOf(offset(FRAME, -1))).toEqual([near(784), near(-140 - PI)]);
  expect(await areasOf(offset(FRAME, '0.6cm', { join: 'miter', onWarning }))).toEqual([
    near(42 ** 2),
  ]);
  expect(await offset(FRAME, -8, { onWarning })).toEqual([]);
  expect(codes).toEqual(['lost-hole', 'lost-part']);
});

test('shapes that grow together merge', async () => {
  const pair = [box(0, 0, 10, 10), box(11, 0, 10, 10)];
  expect(await areasOf(offset(pair, 1, { join: 'miter' }))).toEqual([near(23 * 12)]);
});

const OPEN = line({ x: 0, y: 0 }, { x: 5, y: 5 });

test.each([
  ['bad-geometry', /b\[1\] is open/, () => union(FRAME, [FRAME[0], OPEN])],
  ['bad-geometry', /"a" must be a list/, () => difference(FRAME[0], FRAME)],
  ['bad-geometry', /"b" must be a list/, () => intersection(FRAME)],
  ['bad-geometry', /contours\[0\] must be a contour/, () => offset([null], 1)],
  ['bad-geometry', /finite/, () => offset([{ ...FRAME[0], start: { x: NaN, y: 0 } }], 1)],
  ['bad-option', /must be a length/, () => offset(FRAME, NaN)],
  ['bad-option', /must be a length/, () => offset(FRAME)],
  ['bad-option', /union does not apply --join/, () => union(FRAME, [], { join: 'miter' })],
  ['bad-option', /onWarning/, () => union(FRAME, [], { onWarning: true })],
  ['aborted', /cancelled/, () => offset(FRAME, 1, { signal: AbortSignal.abort() })],
])('bad input is the error %s: %s', async (code, message, call) => {
  await expect(call()).rejects.toMatchObject({ code, message: expect.stringMatching(message) });
});

/** On a coarse grid, so that edges often touch and run along each other. */
function anyList(next) {
  const step = (most) => 5 * Math.ceil(most * next());
  const anyShape = () =>
    [
      () => box(step(6), step(6), step(5), step(5)),
      () => disc(step(8), step(8), step(3)),
      () => ellipse({ x: step(8), y: step(8) }, step(3), step(2), 9 * step(4)),
      () => fromPathData(`M ${step(6)} ${step(6)} c 0 ${step(6)} 20 ${step(6)} 20 0 z`)[0],
    ][Math.floor(4 * next())]();
  return Array.from({ length: Math.ceil(3 * next()) }, anyShape);
}

test.each(SEEDS)(
  'the areas of booleans add up, also when results are passed on (%i)',
  async (seed) => {
    const next = random(seed);
    const a = anyList(next);
    const b = anyList(next);
    const own = total(await union(a, []));
    const other = total(await union([], b));
    const either = await union(a, b);
    const only = await difference(a, b);
    const both = await intersection(a, b);
    const found = [
      total(either) + total(both) - other,
      total(only) + total(both),
      total(await union(only, both)),
      total(await intersection(either.map(reverse), a)),
      total(await difference(either, await difference(b, a))),
    ];
    expect(found).toEqual(found.map(() => expect.closeTo(own, 1)));
  },
);

function anyStar(next, x, least, most) {
  return Array.from({ length: 9 }, (_, i) => {
    const angle = ((i + 0.8 * next()) * 2 * PI) / 9;
    const radius = least + (most - least) * next();
    return [x + radius * cos(angle), radius * sin(angle)];
  });
}

const polygon = (points) =>
  fromPoints(
    points.map(([x, y]) => ({ x, y })),
    { closed: true },
  );

test.each(SEEDS)(
  "a convex shape grows by Steiner's formula, and shrinks back (%i)",
  async (seed) => {
    const next = random(seed);
    const shape =
      seed % 2
        ? polygon(anyStar(next, 0, 20, 20))
        : ellipse({ x: 0, y: 0 }, 20, 5 + 10 * next(), 90 * next());
    const by = 0.1 + 5 * next();
    const options = { tolerance: 0.001 };
    const grown = await offset([shape], by, options);
    const slack = options.tolerance * length(grown[0]);
    const wanted = area(shape) + by * length(shape) + PI * by ** 2;
    expect(Math.abs(total(grown) - wanted)).toBeLessThan(slack);
    expect(Math.abs(total(await offset(grown, -by, options)) - area(shape))).toBeLessThan(slack);
  },
);

describeWith('python3-shapely', [PYTHON, '-c', 'import shapely'], () => {
  test('stars with holes have the areas that shapely finds', async () => {
    const cases = SEEDS.map(random).map((next) => ({
      parts: [0, 30 * next()].map((x) => [anyStar(next, x, 12, 30), anyStar(next, x, 2, 8)]),
      by: 10 * next() - 5,
    }));
    const questions = JSON.stringify(cases.map((given) => ['operations', given]));
    const answers = JSON.parse(runOn('questions.json', questions, PYTHON, ORACLE));
    for (const [i, given] of cases.entries()) {
      const [a, b] = given.parts.map((rings) => rings.map(polygon));
      const results = [union(a, b), difference(a, b), intersection(a, b), offset(a, given.by)];
      expect((await Promise.all(results)).map(total), `seed ${SEEDS[i]}`).toEqual(
        answers[i].map((wanted) => expect.closeTo(wanted, 1)),
      );
    }
  });
});

test("the kernel's heap is the same after 1,000 operations, failures among them, as after 10", async () => {
  const { instance } = await loadKernel();
  const tool = [disc(30, 15, 12)];
  const cancelled = () => {
    const control = new AbortController();
    return union(FRAME, tool, { signal: control.signal, onProgress: () => control.abort() });
  };
  const operations = [
    () => union(FRAME, tool),
    () => difference(FRAME, tool),
    () => intersection(FRAME, tool),
    () => offset(FRAME, -3),
    () => parts(fixture('messy'), { heal: true }),
    () => measure(fixture('messy'), { heal: true, kerf: 0.2 }),
    () => expect(measure(fixture('flag'), { format: 'hpgl', maxPoints: 30 })).rejects.toThrow(),
    () => expect(parts(fixture('flag'), { subtract: 'hook' })).rejects.toThrow(),
    () => expect(union(FRAME, [OPEN])).rejects.toThrow(),
    () => expect(cancelled()).rejects.toThrow(),
  ];
  const tops = [];
  for (let i = 1; i <= 1000; i++) {
    await operations[i % operations.length]();
    if (i === 10 || i === 1000) tops.push(instance.heapTop);
  }
  expect(tops[1]).toBe(tops[0]);
});
