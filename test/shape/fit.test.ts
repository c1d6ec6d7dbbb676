import { fileURLToPath } from 'node:url';
import { describe, expect, test } from 'vitest';
import { contoursOf, fixture, page, paths, random, rect, textOf } from '../support/drawings.js';
import { along, bezier, bezierData, furthest, randomCubic } from '../support/equations.js';
import { movesIn } from '../support/gcode.js';
import { describeWith, PYTHON, runOn } from '../support/programs.js';

const CAD = fileURLToPath(new URL('../support/cad.py', import.meta.url));
const RUNS = Number(process.env.RUNS ?? 4);
const K = 0.5522847498;
const fitted = (svg, options) =>
  textOf(svg, { format: 'dxf', fitArcs: true, yAxis: 'down', ...options });
const polygon = (r, n, sweep = 2 * Math.PI) =>
  Array.from({ length: n + 1 }, (_, i) =>
    [Math.cos, Math.sin].map((of) => 50 + r * of((sweep * i) / n)),
  );
const ringOf = (points) => `M ${points.slice(0, -1).join(' ')} Z`;
const bezierCircle = (r) =>
  `M ${50 + r} 50 c 0 ${K * r} ${(K - 1) * r} ${r} ${-r} ${r} s ${-r} ${(K - 1) * r} ${-r} ${-r} s ${(1 - K) * r} ${-r} ${r} ${-r} s ${r} ${(1 - K) * r} ${r} ${r} Z`;

/** Each entity's type, with its radius, or its bulges. */
async function entitiesOf(svg, options) {
  const tags = [
    ...(await fitted(svg, options))
      .split('ENTITIES\n')[1]
      .split('0\nENDSEC')[0]
      .matchAll(/(.*)\n(.*)\n/g),
  ];
  const entities = [];
  for (const [, code, value] of tags) {
    if (code === '0') entities.push([value]);
    const last = entities.at(-1);
    if (code === '10' && last[0] !== 'CIRCLE') last.push(0);
    if (code === '42') last[last.length - 1] = Number(Number(value).toFixed(3));
    if (code === '40') last.push(Number(Number(value).toFixed(3)));
  }
  return entities;
}

test.each([
  ['four Béziers', bezierCircle(20), {}, ['CIRCLE', 20]],
  ['four large Béziers', bezierCircle(45), {}, ['CIRCLE', 45.006]],
  [
    'Béziers closed by a speck',
    bezierCircle(20).replace(/20 20 Z$/, '20.0005 20 Z'),
    {},
    ['CIRCLE', expect.closeTo(20, 2)],
  ],
  ['a fine polygon', ringOf(polygon(10, 100)), {}, ['CIRCLE', 10]],
  ['a kerfed circle', bezierCircle(5), { kerf: 1 }, ['CIRCLE', expect.closeTo(5.5, 2)]],
  ['a hexagon', ringOf(polygon(5, 6)), { deflection: 2 }, ['LWPOLYLINE', ...Array(6).fill(0)]],
  ['a coarse 36-gon', ringOf(polygon(40, 36)), {}, ['LWPOLYLINE', ...Array(36).fill(0)]],
  ['a line in pieces', 'M 0 0 L 3 3 C 4 4 5 5 6 6 L 9 9.001', {}, ['LWPOLYLINE', 0, 0]],
  [
    'three quarters of a polygon',
    `M ${polygon(10, 90, 1.5 * Math.PI).join(' ')}`,
    {},
    ['LWPOLYLINE', 0.668, 0.668, 0],
  ],
  [
    'a round corner of lines',
    `M 60 0 L ${polygon(10, 30, Math.PI / 2).join(' ')} H 0`,
    {},
    ['LWPOLYLINE', 0, 0.414, 0, 0],
  ],
  [
    'a round corner of a Bézier',
    `M 0 0 H 40 c ${5 * K} 0 5 ${5 - 5 * K} 5 5 V 30`,
    {},
    ['LWPOLYLINE', 0, 0.414, 0, 0],
  ],
])('%s', async (_, data, options, entity) => {
  expect(await entitiesOf(paths(data), options)).toEqual([entity]);
});

/** Each shape's path data, and the same from its equation. */
function randomShapes(next) {
  const curve = (poles) => [bezierData(poles), along(bezier(poles), 2000)];
  const lines = (points) => [`M ${points.join(' ')}`, points];
  const noisy = polygon(2 + 30 * next(), 20 + Math.floor(200 * next())).map((point) =>
    point.map((value) => value + 0.01 * next()),
  );
  const flat = 10 ** (4 * next() - 3);
  return [
    curve(randomCubic(next)),
    curve(randomCubic(next).map((pole) => pole.map((value) => value / 100))),
    curve([
      [0, 0],
      [60, 60],
      [0, 60],
      [60, 0.1 * next()],
    ]),
    curve([
      [10, 10],
      [60, 10],
      [-20, 10],
      [30, 10],
    ]),
    lines([...noisy, noisy[0]]),
    lines(along(bezier(randomCubic(next)), 150)),
    [
      `M 70 50 A 20 ${flat} 0 0 1 30 50 A 20 ${flat} 0 0 1 70 50 Z`,
      polygon(1, 2000).map(([x, y]) => [50 + 20 * (x - 50), 50 + flat * (y - 50)]),
    ],
  ];
}

const withMiddles = (line) =>
  line.flatMap((point, i) =>
    i ? [point, point.map((value, k) => (value + line[i - 1][k]) / 2)] : [point],
  );
const some = (points) => points.filter((_, i) => i % Math.ceil(points.length / 499) === 0);

describeWith('python3-ezdxf', [PYTHON, '-c', 'import ezdxf'], () => {
  test.each(Array.from({ length: RUNS }, (_, i) => i))(
    'drawing %i is within the tolerance both ways, as ezdxf reads it',
    async (seed) => {
      const deflection = [0.01, 0.1][(seed >> 1) % 2];
      const dxfVersion = ['2007', 'r12'][seed % 2];
      const shapes = randomShapes(random(seed));
      // Apart, so that no shape can stand in for another.
      const moved = (points, i) => points.map(([x, y]) => [x + 200 * i, y]);
      const svg = page(
        shapes
          .map(
            ([data], i) =>
              `<path d="${data}" transform="translate(${200 * i})" fill="none" stroke="red"/>`,
          )
          .join(''),
      );
      const read = JSON.parse(
        runOn('job.dxf', await fitted(svg, { deflection, dxfVersion }), PYTHON, CAD),
      );
      expect([read.version, read.faults, read.types.length]).toEqual([
        ['AC1021', 'AC1009'][seed % 2],
        0,
        shapes.length,
      ]);
      expect(read.types.filter((type) => !/POLYLINE|CIRCLE/.test(type))).toEqual([]);
      expect(read.types.at(-1)).toMatch(/closed/);
      shapes.forEach(([, points], i) => {
        const own = read.lines.filter(([[x]]) => Math.round((x - 50) / 200) === i);
        expect(furthest(some(withMiddles(moved(points, i))), own)).toBeLessThan(deflection);
        expect(furthest(some(own.flatMap(withMiddles)), [moved(points, i)])).toBeLessThan(
          deflection,
        );
      });
    },
  );
});

test('points stay within the one tolerance', async () => {
  const points = polygon(30, 150);
  const ours = await contoursOf(paths(ringOf(points)), { fitArcs: true });
  expect(furthest(withMiddles(points), ours)).toBeLessThan(0.01);
});

test.each(['grbl', 'linuxcnc'])('G-code for %s has a few moves for a polygon', async (dialect) => {
  const text = await textOf(paths(ringOf(polygon(20, 360))), {
    format: 'gcode',
    fitArcs: true,
    dialect,
  });
  expect(movesIn(text)).toHaveLength(2);
});

describe('STEP', () => {
  test('has only planes and cylinders', async () => {
    const surfacesOf = async (options) =>
      new Set(
        (await textOf(fixture('bracket'), { format: 'step', extrude: 3, ...options })).match(
          /B_SPLINE|CYLINDRICAL|PLANE|EXTRUSION/g,
        ),
      );
    expect(await surfacesOf({})).toContain('B_SPLINE');
    expect(await surfacesOf({ fitArcs: true })).toEqual(new Set(['PLANE', 'CYLINDRICAL']));
  });

  test('keeps a hole that touches its outline', async () => {
    const svg = paths(rect(30, 20, 60, 60), bezierCircle(20));
    expect(await textOf(svg, { format: 'step', extrude: 3, fitArcs: true })).toMatch(
      /MANIFOLD_SOLID_BREP/,
    );
  });

  test.each([1, 2, 3])('keeps the two sides of cusp %i apart', async (k) => {
    const horn = `M 10 50 C ${30 + 5 * k} 50 60 50 80 ${10 * k} L 90 45 C 70 49 ${20 + 9 * k} 50 10 50 Z`;
    const text = await textOf(paths(horn), {
      format: 'step',
      extrude: 3,
      fitArcs: true,
      deflection: 0.1,
    });
    expect(text.match(/MANIFOLD_SOLID_BREP/g)).toHaveLength(1);
  });

  test('names its products for their shapes, as text', async () => {
    const ids = ['lid', "o'#9\\é", 'lid'];
    const svg = page(
      ids.map((id, i) => `<path id="${id}" d="${rect(20 * i, 0, 9, 9)}"/>`).join(''),
    );
    const text = await textOf(svg, { format: 'step', extrude: 3 });
    expect([...text.matchAll(/= PRODUCT\('(.*)',/g)].map(([, name]) => name)).toEqual([
      'lid',
      'o\\X2\\00270023\\X0\\9\\X2\\005C00E9\\X0\\',
      'lid-2',
    ]);
  });
});
