import fc from 'fast-check';
import { expect, test } from 'vitest';
import { check } from '../../src/index.js';
import { folderWith, svgwire } from '../support/command.js';
import { page, paths, random } from '../support/drawings.js';

const BOW_TIE = 'M 10 10 L 30 30 V 10 L 10 30 Z';
const validIn = async (svg, options) => (await check(svg, options)).wires.map(({ valid }) => valid);

test('each contour has the facts of its wire', async () => {
  const svg = paths(
    'M 0 0 H 40 V 30 Z M 50 0 h 3 v 4',
    'M 60 60 h 9 a 1 1 0 0 1 0 2 h -9 v -1.996',
  );
  const least = { tolerance: 1e-7, valid: true };
  expect((await check(svg)).wires).toEqual([
    { path_id: 0, edges: 3, closed: true, gap: 0, shortest_edge: 30, ...least },
    { path_id: 0, edges: 2, closed: false, gap: 5, shortest_edge: 3, ...least },
    {
      path_id: 1,
      edges: 4,
      closed: true,
      gap: 0.004,
      tolerance: expect.closeTo(0.002, 5),
      shortest_edge: 1.996,
      valid: true,
    },
  ]);
});

test('the shortest edge goes by its length, not its chord, in the units of the report', async () => {
  const [wire] = (await check(paths('M 10 10 h 25 a 10 10 0 0 1 0 20 h -40'), { units: 'cm' }))
    .wires;
  expect(wire).toMatchObject({ shortest_edge: 2.5, gap: 2.5 });
});

test('a long contour counts all its edges', async () => {
  const steps = Array.from({ length: 700 }, (_, i) => (i === 555 ? 'h 0.05' : 'h 0.1'));
  const [wire] = (await check(paths(`M 10 10 ${steps.join(' ')} v 9 H 10 Z`))).wires;
  expect(wire).toMatchObject({ edges: 703, closed: true, shortest_edge: 0.05, valid: true });
});

test.each([
  ['a closed wire that crosses itself', BOW_TIE, false],
  ['an open one that does', 'M 10 10 L 30 30 V 10 L 10 30', true],
  ['a closed wire that encloses nothing', 'M 10 10 H 30 Z', false],
  ['one that runs out and back along a spur', 'M 10 10 H 30 H 40 H 30 V 30 Z', false],
  ['one with an edge that the kernel takes for a point', 'M 10 10 H 30 v 1e-8 V 30 Z', false],
  ['one with a sharp tip', 'M 10 10 L 90 10.5 L 10 11 Z', true],
])('%s is valid: %s', async (_, data, valid) => {
  expect(await validIn(paths(data))).toEqual([valid]);
});

test('a crossing counts in a copy, in an engraving, and where its finding is ignored', async () => {
  expect(await validIn(paths(BOW_TIE, BOW_TIE))).toEqual([false, false]);
  expect(await validIn(paths(BOW_TIE), { ignore: ['self-intersection'] })).toEqual([false]);
  const marks = page(`<path d="${BOW_TIE}" fill="red"/><circle cx="60" cy="60" r="9" fill="red"/>`);
  expect(await validIn(marks, { engrave: ['red'] })).toEqual([false, true]);
});

test('a polygon is valid just where no two of its sides cross', async () => {
  const side = ([ax, ay], [bx, by], [x, y]) =>
    ((bx - ax) * (y - ay) - (by - ay) * (x - ax)) / Math.hypot(bx - ax, by - ay);
  const property = fc.asyncProperty(fc.integer(), async (seed) => {
    const next = random(seed);
    const corners = Array.from({ length: 5 }, () => [100 * next(), 100 * next()]);
    const at = (i) => corners[i % 5];
    const sides = (i, j) => [j, j + 1].map((k) => side(at(i), at(i + 1), at(k)));
    const pairs = corners.map((_, i) => [...sides(i, i + 2), ...sides(i + 2, i)]);
    fc.pre(pairs.flat().every((away) => Math.abs(away) > 0.5));
    const crosses = pairs.some(([a, b, c, d]) => a * b < 0 && c * d < 0);
    expect(await validIn(paths(`M ${corners.join(' L ')} Z`))).toEqual([!crosses]);
  });
  await fc.assert(property, { numRuns: 60 });
});

test('the text says what CAD will see', () => {
  const svg = paths(BOW_TIE, 'M 60 10 H 70 V 30 H 50 V 10 H 59.96');
  const cwd = folderWith({ 'part.svg': svg });
  const lineOf = (...flags) =>
    svgwire(['check', 'part.svg', ...flags], { cwd }).stdout.split('\n')[1];
  const healed = '1 of 2 wires closed and valid, at a tolerance of 0.02 mm; 1 not valid';
  expect(lineOf()).toBe('part.svg: CAD sees 0 of 2 wires closed and valid; 1 open; 1 not valid');
  expect(lineOf('--heal')).toBe(`part.svg: CAD sees ${healed}`);
});
