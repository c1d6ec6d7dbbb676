import { expect, test } from 'vitest';
import { finish } from '../../src/base/task.js';
import { polyline } from '../../src/geometry/contour.js';
import { dropDoubles } from '../../src/shape/heal/drop.js';

const drawn = (pathId, points, welds) => ({
  contour: polyline(points.map(([x, y]) => ({ x, y }))),
  source: { element: 'path', groups: [], stroke: '#000000' },
  pathId,
  subpath: 0,
  welds,
});

test('each piece of a contour that is cut in two keeps only its own welds', () => {
  const welds = [
    { at: { x: 0, y: 0 }, reach: 0.01 },
    { at: { x: 9, y: 0 }, reach: 0.02 },
  ];
  const dip = drawn(
    0,
    [
      [-1, 0],
      [0, 0],
      [2, 5],
      [7, 5],
      [9, 0],
      [10, 0],
    ],
    welds,
  );
  const longer = drawn(1, [
    [-50, 5],
    [50, 5],
  ]);
  const options = { tolerance: 0.001, keyOf: () => 0, keepParts: false };
  const left = finish(dropDoubles([dip, longer], options, []));
  expect(left.map((piece) => piece.welds)).toEqual([[welds[0]], [welds[1]], undefined]);
});
