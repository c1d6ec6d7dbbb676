// Seeded pairs of sheets. The second is disguised, and has changes planted in it.
import { expect, test } from 'vitest';
import { diff } from '../../../src/index.js';
import { page, random } from '../../support/drawings.js';
import { bezier, bezierData } from '../../support/equations.js';
import { describeWith, PYTHON, runOn } from '../../support/programs.js';
import { shuffled } from '../../support/shatter.js';

const SIZE = 300;
const SEEDS = Array.from({ length: 25 }, (_, i) => 1000 * Number(process.env.SEED ?? 1) + i);

/** A shape is a circle, or some corners. */
const circle = (x, y, r) => ({ x, y, r });
const box = (x, y, width, height) => ({
  closed: true,
  corners: [
    [x, y],
    [x + width, y],
    [x + width, y + height],
    [x, y + height],
  ],
});
const shifted = (shape, dx, dy) =>
  shape.corners
    ? { ...shape, corners: shape.corners.map(([x, y]) => [x + dx, y + dy]) }
    : { ...shape, x: shape.x + dx, y: shape.y + dy };

/** Each gives a cell's second shapes, and the kind, the what and the place of its change. */
function plantsFor([plate, hole, slot, line], x, y, size) {
  const middle = [x + 30, y + 25];
  const at = [hole.x, hole.y];
  const [first, ...rest] = plate.corners;
  const spike = [
    [x + 17, y],
    [x + 17.02, y - size],
    [x + 17.04, y],
  ];
  const all = [plate, hole, slot, line];
  return [
    [all],
    [[plate, shifted(hole, size, -size), slot, line], 'moved', 'hole', at],
    [[plate, { ...hole, r: hole.r + size }, slot, line], 'resized', 'hole', at],
    [[plate, slot, line], 'removed', 'hole', at],
    [[...all, circle(x + 48, y + 12, 1 + size)], 'added', 'hole', [x + 48, y + 12]],
    [[plate, hole, box(x + 30, y + 30, 20 + size, 5), line], 'resized', 'hole', [x + 40, y + 32.5]],
    [[plate, hole, slot], 'removed', 'line', [x + 15, y + 42]],
    [[plate, hole, slot, shifted(line, 0, size)], 'moved', 'line', [x + 15, y + 42]],
    [all.map((shape) => shifted(shape, -size, size)), 'moved', 'part', middle],
    [[], 'removed', 'part', middle],
    [[...all, box(x + 65, y, 8, 8 + size)], 'added', 'part', [x + 69, y + 4 + size / 2]],
    [[box(x, y, 60 + size, 50), hole, slot, line], 'resized', 'part', middle],
    [
      [{ ...plate, corners: [first, ...spike, ...rest] }, hole, slot, line],
      'reshaped',
      'part',
      spike[1],
    ],
  ];
}

function pairFor(seed) {
  const next = random(seed);
  const cells = Array.from({ length: 9 }, (_, i) => {
    const x = 10 + 90 * (i % 3);
    const y = 10 + 90 * Math.floor(i / 3);
    const before = [
      box(x, y, 60, 50),
      circle(x + 10 + 10 * next(), y + 10 + 10 * next(), 2 + 2 * next()),
      box(x + 30, y + 30, 20, 5),
      {
        corners: [
          [x + 10, y + 42],
          [x + 20, y + 42],
        ],
      },
    ];
    const plants = plantsFor(before, x, y, 0.05 + 2 * next());
    // With an even seed nothing comes or goes, so that the distance is that of a small change.
    const open = plants.filter(([, kind]) => seed % 2 || !/added|removed/.test(kind));
    const [after, kind, what, at] = open[Math.floor(next() * open.length)];
    return { before, after, planted: kind ? [{ kind, what, x: at[0], y: SIZE - at[1] }] : [] };
  });
  const [before, after, planted] = ['before', 'after', 'planted'].map((name) =>
    cells.flatMap((cell) => cell[name]),
  );
  return { before, after, planted, a: whole(before), b: inPieces(after, next) };
}

const drawn = (data) =>
  page(data.map((d) => `<path fill="none" stroke="red" d="${d}"/>`).join(''), SIZE);
const onCircle = ({ x, y, r }, angle) => [x + r * Math.cos(angle), y + r * Math.sin(angle)];
const pathOf = ({ corners, closed }) => (closed ? [...corners, corners[0]] : corners);

const whole = (shapes) =>
  drawn(
    shapes.map(({ x, y, r, corners, closed }) =>
      corners
        ? `M ${corners.join(' L ')}${closed ? ' Z' : ''}`
        : `M ${x + r} ${y} a ${r} ${r} 0 0 1 ${-2 * r} 0 a ${r} ${r} 0 0 1 ${2 * r} 0 Z`,
    ),
  );

/** Loose edges, split anywhere, in any order and direction. */
function inPieces(shapes, next) {
  const arcsOf = (shape) => {
    const start = 7 * next();
    const ends = [0, 1, 2, 0].map((i) => onCircle(shape, start - (i * 2 * Math.PI) / 3));
    return ends.slice(1).map((end, i) => `M ${ends[i]} A ${shape.r} ${shape.r} 0 0 0 ${end}`);
  };
  const linesOf = (points) =>
    points.slice(1).flatMap((to, i) => {
      const share = 0.3 + 0.4 * next();
      const cut = to.map((value, axis) => value + share * (points[i][axis] - value));
      return [`M ${points[i]} L ${cut}`, `M ${to} L ${cut}`];
    });
  const pieces = shapes.flatMap((shape) =>
    shape.corners ? linesOf(pathOf(shape)) : arcsOf(shape),
  );
  return drawn(shuffled(pieces, next));
}

test.each(SEEDS)('pair %i has just the changes that were planted', async (seed) => {
  const { a, b, planted } = pairFor(seed);
  const { same, changes } = await diff(a, b);
  const listed = (list) =>
    list.map(({ kind, what, x, y }) => `${kind} ${what} ${x.toFixed(1)} ${y.toFixed(1)}`).sort();
  expect(listed(changes)).toEqual(listed(planted));
  expect(same).toBe(planted.length === 0);
});

/** Each side's points are at most STEP apart, so the furthest is found to within half of it. */
const STEP = 0.02;
const FURTHEST = `
import json, math, sys
from shapely.geometry import MultiLineString, Point
def points(line):
    for (x, y), (u, v) in zip(line, line[1:]):
        n = math.ceil(math.hypot(u - x, v - y) / ${STEP}) or 1
        yield from (Point(x + (u - x) * i / n, y + (v - y) * i / n) for i in range(n + 1))
def furthest(ones, others):
    lines = MultiLineString(others)
    return max([0] + [lines.distance(p) for line in ones if line not in others for p in points(line)])
print(json.dumps([max(furthest(a, b), furthest(b, a)) for a, b in json.load(open(sys.argv[1]))]))`;
/** In mm: what the chords that shapely is given leave of a curve. */
const OF_CHORDS = 0.001;

const steps = (pointAt) => Array.from({ length: 401 }, (_, i) => pointAt(i / 400));
const sampled = (shapes) =>
  shapes.map((shape) =>
    shape.corners ? pathOf(shape) : steps((t) => onCircle(shape, 2 * Math.PI * t)),
  );

function curvesFor(seed) {
  const next = random(seed);
  const poles = Array.from({ length: 4 }, () => [30 * next(), 30 * next()]);
  const reach = seed % 2 ? 0.1 : 10;
  const nudged = poles.map((pole) => pole.map((value) => value + reach * next()));
  const [[a, before], [b, after]] = [poles, nudged].map((own) => {
    const [rx, ry] = own[1].map((value) => 1 + value / 3);
    const oval = `M ${15 + rx} 15 a ${rx} ${ry} 0 0 1 ${-2 * rx} 0 a ${rx} ${ry} 0 0 1 ${2 * rx} 0`;
    const onOval = (t) => [
      15 + rx * Math.cos(2 * Math.PI * t),
      15 + ry * Math.sin(2 * Math.PI * t),
    ];
    return [drawn([bezierData(own), oval]), [steps(bezier(own)), steps(onOval)]];
  });
  return { a, b, outlines: [before, after] };
}

describeWith('python3-shapely', [PYTHON, '-c', 'import shapely'], () => {
  test('the distance is never under what shapely finds, nor over by the tolerance', async () => {
    const sheets = SEEDS.slice(0, 2).map(pairFor);
    const pairs = [
      ...sheets.map(({ a, b, before, after }) => ({
        a,
        b,
        outlines: [before, after].map(sampled),
      })),
      ...SEEDS.slice(0, 10).map(curvesFor),
    ];
    const given = JSON.stringify(pairs.map(({ outlines }) => outlines));
    const expected = JSON.parse(runOn('pairs.json', given, PYTHON, '-c', FURTHEST));
    for (const [i, { a, b }] of pairs.entries()) {
      const { max_distance } = await diff(a, b);
      expect(max_distance).toBeGreaterThanOrEqual(expected[i] - OF_CHORDS);
      expect(max_distance).toBeLessThanOrEqual(expected[i] + STEP / 2 + OF_CHORDS);
    }
  }, 120_000);
});
