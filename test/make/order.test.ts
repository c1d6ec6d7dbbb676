import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { convert } from '../../src/index.js';
import { boundsOf, contoursOf, metadataOf, page, paths, random } from '../support/drawings.js';
import { areaOf } from '../support/equations.js';
import { drawingOfLines, nearestNeighbourTravel, shortLines } from '../support/tours.js';

const optimize = true;
const idsOf = async (svg, options) => {
  const { paths, connectivity } = await metadataOf(svg, options);
  return connectivity.svg_closure_info.map(
    ({ path_index }) => paths.find(({ path_id }) => path_id === path_index).id,
  );
};

describe('placing', () => {
  const svg =
    '<svg width="100mm" height="60mm" viewBox="0 0 100 60"><path d="M 10 10 H 50 V 30"/></svg>';

  test.each([
    [
      { scale: 2 },
      [
        [20, 20],
        [100, 20],
        [100, 60],
      ],
    ],
    [
      { scale: 2, yAxis: 'up' },
      [
        [20, 100],
        [100, 100],
        [100, 60],
      ],
    ],
    [
      { mirror: 'x' },
      [
        [90, 10],
        [50, 10],
        [50, 30],
      ],
    ],
    [
      { rotate: 90 },
      [
        [50, 10],
        [50, 50],
        [30, 50],
      ],
    ],
    [
      { fit: 'a4', margin: '1.5cm' },
      [
        [15, 103.5],
        [195, 103.5],
        [195, 193.5],
      ],
    ],
    [
      { fit: '4x1in' },
      [
        [25.4, 0],
        [76.2, 0],
        [76.2, 25.4],
      ],
    ],
    [
      { margin: 5 },
      [
        [5, 5],
        [45, 5],
        [45, 25],
      ],
    ],
    [
      { origin: 'center' },
      [
        [-20, -10],
        [20, -10],
        [20, 10],
      ],
    ],
    [
      { origin: 'bottom-left', yAxis: 'up' },
      [
        [0, 20],
        [40, 20],
        [40, 0],
      ],
    ],
    [
      { origin: '3,4', yAxis: 'up' },
      [
        [3, 24],
        [43, 24],
        [43, 4],
      ],
    ],
  ])('%o', async (options, points) => {
    expect(await contoursOf(svg, options)).toEqual([points]);
  });

  test('comes before sampling', async () => {
    const options = { scale: 10, rotate: 33 };
    expect((await contoursOf(page('<circle r="5"/>'), options))[0]).toHaveLength(
      1 + Math.ceil(Math.PI / Math.acos(1 - 0.01 / 50)),
    );
    expect(await boundsOf(page('<circle r="5"/>'), { ...options, origin: 'top-left' })).toEqual([
      0, 0, 100, 100,
    ]);
  });
});

test('on 5,000 short lines, travel is at most 0.78 of nearest neighbour with reversal', async () => {
  const lines = shortLines(5000, random(1));
  const { travel_length } = await metadataOf(drawingOfLines(lines), { optimize });
  expect(travel_length / nearestNeighbourTravel(lines)).toBeLessThan(0.78);
});

test.each([false, true])(
  'with keepDirection %s, every line is drawn once, the same way each time, with no more travel',
  (keepDirection) =>
    fc.assert(
      fc.asyncProperty(fc.integer({ min: 1, max: 150 }), fc.nat(), async (count, seed) => {
        const lines = shortLines(count, random(seed));
        const options = { optimize, keepDirection, closeTolerance: 0 };
        const { points, metadata } = await convert(drawingOfLines(lines), options);
        const spelt = (list) =>
          list.map((line) => String(keepDirection ? line : line.map(String).sort())).sort();
        expect(spelt(await contoursOf(drawingOfLines(lines), options))).toEqual(spelt(lines));
        expect(metadata.travel_length).toBeLessThanOrEqual(metadata.travel_length_before);
        expect((await convert(drawingOfLines(lines), options)).points).toEqual(points);
      }),
      { numRuns: 30 },
    ),
);

test('contours that touch are joined, under the lowest path_id', async () => {
  const { points, metadata } = await convert(paths('M 9 9 L 9 0', 'M 0 0 L 9 9', 'M 0 0 L 9 0'), {
    optimize,
  });
  expect([points.map(({ path_id }) => path_id), metadata.connectivity.closed_count]).toEqual([
    [0, 0, 0, 0],
    1,
  ]);
});

test('a closed contour starts near the tool, and keeps its direction', async () => {
  const [, square, circle] = await contoursOf(
    page(
      '<path d="M 0 0 V 50"/><path d="M 30 70 H 10 V 50 H 30 Z"/><circle cx="60" cy="50" r="10"/>',
    ),
    { optimize },
  );
  expect([square[0][1], circle[0], areaOf(square)]).toEqual([50, [50, 50], 400]);
});

test('each colour is finished before the next', async () => {
  const svg = page(
    ['red', 'blue', 'red', 'blue']
      .map((color, i) => `<path id="${color}" stroke="${color}" d="M ${9 * i} 0 v 1"/>`)
      .join(''),
  );
  expect(await idsOf(svg, { optimize })).toEqual(['red', 'red', 'blue', 'blue']);
});

test.each([
  { insideFirst: true },
  { insideFirst: true, optimize },
  { machine: 'laser', heal: true },
  { machine: 'router', optimize },
])('%o cuts from the inside out', async (options) => {
  const ring = (id, r, color) => `<circle id="${id}" cx="50" cy="50" r="${r}" stroke="${color}"/>`;
  const svg = page(
    `<rect id="plate" x="10" y="10" width="80" height="80" stroke="red"/>${ring('hole', 40, 'blue')}${ring('island', 20, 'red')}<path id="mark" d="M 49 50 h 2"/>`,
  );
  expect(await idsOf(svg, options)).toEqual(['mark', 'island', 'hole', 'plate']);
  expect(await idsOf(svg, { machine: 'laser', insideFirst: false })).toEqual([
    'plate',
    'hole',
    'island',
    'mark',
  ]);
});
