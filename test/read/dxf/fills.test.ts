import { fileURLToPath } from 'node:url';
import { describe, expect, test } from 'vitest';
import { info } from '../../../src/index.js';
import {
  areasOf,
  codesOf,
  contoursOf,
  fixture,
  metadataOf,
  textOf,
} from '../../support/drawings.js';
import { dxf, LINE } from '../../support/dxf.js';
import { describeWith, PYTHON, runOn } from '../../support/programs.js';

const HATCHES = fileURLToPath(new URL('../../support/hatches.py', import.meta.url));
const RUNS = Number(process.env.RUNS ?? 4);
const UP = { units: 'mm', yAxis: 'up' };
const FILLS = { ...UP, dxfFills: true, cut: ['fills'], skip: ['lines'], deflection: 0.001 };
const areaOf = async (file) => (await areasOf(file, FILLS)).reduce((sum, area) => sum + area, 0);
const messagesOf = async (file, options) =>
  (await metadataOf(file, options)).warnings.map(({ message }) => message).join('\n');

describeWith('python3-ezdxf and python3-shapely', [PYTHON, '-c', 'import ezdxf, shapely'], () => {
  test('seeded hatches have the area and the place that ezdxf and shapely give', async () => {
    const seeds = `${1000 * Number(process.env.SEED ?? 1)} ${3 * RUNS}`;
    for (const { file, area, bounds } of JSON.parse(runOn('seeds', seeds, PYTHON, HATCHES))) {
      // ezdxf draws arcs as cubics, and rational splines more roughly still.
      expect((await areaOf(file)) / area).toBeCloseTo(1, 2.7);
      const points = (await contoursOf(file, FILLS)).flat();
      const own = [Math.min, Math.max].flatMap((most) =>
        [0, 1].map((axis) => most(...points.map((point) => point[axis]))),
      );
      expect(own).toEqual(bounds.map((side) => expect.closeTo(side, 1)));
      expect(await codesOf(file, FILLS)).toEqual([]);
    }
  });
});

describe('a hatch', () => {
  const square = (flags, from, to) =>
    `92 ${flags | 2}, 73 1, 93 4, 10 ${from}, 20 ${from}, 10 ${to}, 20 ${from}, 10 ${to}, 20 ${to}, 10 ${from}, 20 ${to}`;
  const hatch = (paths, style = 0) =>
    dxf(`0 HATCH, 91 ${paths.length}, ${paths}, 75 ${style}, 98 1, 10 99, 20 99`);
  const edge = (x, y, toX, toY) => `72 1, 10 ${x}, 20 ${y}, 11 ${toX}, 21 ${toY}`;

  test.each([
    [0, 100 - 36 + 4],
    [1, 100 - 36],
    [2, 100],
  ])('of style %i has the area %i', async (style, area) => {
    const paths = [square(0, 4, 6), square(1, 0, 10), square(16, 2, 8)];
    expect(await areaOf(hatch(paths, style))).toBeCloseTo(area, 6);
  });

  test('that marks no outline keeps its islands, with a warning', async () => {
    const file = hatch([square(0, 0, 10), square(0, 2, 8)], 2);
    expect(await areaOf(file)).toBeCloseTo(64, 6);
    expect(await codesOf(file, FILLS)).toEqual(['hatch-boundary']);
  });

  test('has a gap closed, with a warning', async () => {
    const file = hatch([`92 1, ${edge(0, 0, 4, 0)}, ${edge(4, 0, 4, 2)}, ${edge(4, 3, 0, 3)}`]);
    expect(await areaOf(file)).toBeCloseTo(12, 6);
    expect(await messagesOf(file, FILLS)).toMatch(/gaps of up to 3 mm/);
  });

  test('may have two loops in one path', async () => {
    const circle = (radius) => `72 2, 10 0, 20 0, 40 ${radius}, 50 0, 51 360, 73 1`;
    const file = hatch([`92 1, ${circle(5)}, ${circle(3)}`]);
    expect(await areaOf(file)).toBeCloseTo(16 * Math.PI, 1);
    expect(await codesOf(file, FILLS)).toEqual([]);
  });

  test('names the line of a wrong number in an edge', async () => {
    const file = hatch([`92 1, ${edge(0, 0, 4, 0)}, ${edge(4, 0, 'four', 2)}`]);
    await expect(areaOf(file)).rejects.toMatchObject({
      line: file.split('\n').indexOf('four') + 1,
    });
  });

  test('is left out without the flag, which the warning names', async () => {
    const file = hatch([square(1, 0, 10)]);
    expect(await messagesOf(file)).toMatch(/1 HATCH\. --dxf-fills/);
    expect((await info(file)).left_out.fills).toBe(1);
  });
});

test.each([
  ['SOLID', '13 4, 23 3', 12],
  ['TRACE', '13 4, 23 3', 12],
  ['SOLID', '13 0, 23 3', 6],
  ['SOLID', '', 6],
])('a %s that ends with "%s" has the area %i', async (type, last, area) => {
  const file = dxf(`0 ${type}, 62 1, 10 0, 20 0, 11 4, 21 0, 12 0, 22 3, ${last}`);
  expect(await areaOf(file)).toBeCloseTo(area, 6);
  expect((await metadataOf(file, FILLS)).paths[0]).toMatchObject({ fill: '#ff0000' });
});

test('--dxf-fills is said to have no effect on an SVG, or without fills', async () => {
  for (const file of [fixture('bracket'), dxf(LINE(0, 0, 1, 1))]) {
    expect(await messagesOf(file, { dxfFills: true })).toMatch(/^--dxf-fills/m);
  }
});

describe('points', () => {
  const file = dxf('0 CIRCLE, 40 10, 0 POINT, 8 holes, 10 3, 20 4, 0 POINT, 10 50, 20 0');
  const ROUTER = { format: 'gcode', machine: 'router', kerf: 3, depth: 2 };

  test('are left out of a plain conversion and its page, and counted', async () => {
    expect(await info(file)).toMatchObject({
      page: { width_mm: 20 },
      shapes: 1,
      left_out: { points: 2 },
    });
    expect(await messagesOf(file)).toMatch(/2 POINT\. --drill points/);
  });

  test('are drilled, even on a layer that is cut', async () => {
    const options = { drill: ['points'], cut: ['layer:0'] };
    expect(await textOf(file, { ...ROUTER, ...options })).toMatch(
      /X3 Y4\b[^]*X50 Y0\b|X50 Y0\b[^]*X3 Y4\b/,
    );
    const { kinds, measures } = await info(file, { ...ROUTER, ...options });
    expect(kinds).toContainEqual({ name: 'points', shapes: 2, contours: 2 });
    expect(measures.operations).toContainEqual(
      expect.objectContaining({ name: 'drill', pierces: 2 }),
    );
  });

  test('that no flag names are not cut', async () => {
    const options = { ...ROUTER, drill: ['layer:holes+points'] };
    const program = await textOf(file, options);
    expect(program).toMatch(/X3 Y4\b/);
    expect(program).not.toMatch(/X50/);
    expect(await messagesOf(file, options)).toMatch(/1 POINT is left out/);
  });

  test.each([
    { drill: ['points'], skip: ['layer:Defpoints'] },
    { drill: ['points'], auto: true },
    { drill: ['points+layer:0'], auto: true },
  ])('on a layer that is skipped are not drilled, with %j', async (options) => {
    const marked = dxf('0 CIRCLE, 40 10, 0 POINT, 10 3, 20 4, 0 POINT, 8 Defpoints, 10 -2, 20 1');
    const program = await textOf(marked, { ...ROUTER, ...options });
    expect(program).toMatch(/X3 Y4\b/);
    expect(program).not.toMatch(/X-2 Y1\b/);
  });

  test('are read for a scope', async () => {
    expect((await info(file, { for: [{ what: 'points', feed: 100 }] })).shapes).toBe(3);
  });
});
