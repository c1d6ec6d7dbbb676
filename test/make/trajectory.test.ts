import { describe, expect, test } from 'vitest';
import { trajectory } from '../../src/index.js';
import { fixture, page, paths, random, rect, textOf } from '../support/drawings.js';
import { along, bezier, bezierData, gap, randomCubic, toPolylines } from '../support/equations.js';

const LIMITS = { feed: '100mm/s', acceleration: 200 };
const RUNS = Number(process.env.RUNS ?? 6);

async function rowsOf(svg, options) {
  const text = await textOf(svg, { format: 'trajectory', ...LIMITS, ...options });
  const [head, ...lines] = text.trim().split('\n');
  expect(head).toBe('t,x,y,z,speed,pen_down,path_id');
  return lines.map((line) => {
    const [t, x, y, z, speed, down, id] = line.split(',').map(Number);
    return { t, at: [x, y, z], speed, down, id };
  });
}
const secondsOf = async (svg, options) => (await rowsOf(svg, options)).at(-1).t;
const ring = (x, y, r, n) =>
  Array.from({ length: n + 1 }, (_, i) => [
    x + r * Math.cos((2 * Math.PI * i) / n),
    y + r * Math.sin((2 * Math.PI * i) / n),
  ]);

/** The highest speeds and acceleration, by finite differences. */
function peaksOf(rows) {
  const peaks = { drawing: 0, travel: 0, acceleration: 0 };
  const velocity = (a, b) => b.at.map((value, k) => (value - a.at[k]) / (b.t - a.t));
  for (let i = 1; i < rows.length; i++) {
    const now = velocity(rows[i - 1], rows[i]);
    const kind = rows[i - 1].down && rows[i].down ? 'drawing' : 'travel';
    peaks[kind] = Math.max(peaks[kind], Math.hypot(...now));
    if (i === 1) continue;
    const change = velocity(rows[i - 2], rows[i - 1]).map((value, k) => now[k] - value);
    peaks.acceleration = Math.max(
      peaks.acceleration,
      (2 * Math.hypot(...change)) / (rows[i].t - rows[i - 2].t),
    );
  }
  return peaks;
}

/** Each shape's markup, and the same shape from its equation. */
function randomShapes(next) {
  const curve = (poles) => [`<path d="${bezierData(poles)}"/>`, along(bezier(poles), 1500)];
  const lines = (points) => [`<path d="M ${points.join(' ')}"/>`, points];
  const [a, b, c, d] = randomCubic(next);
  const r = 10 ** (3 * next() - 2);
  const rounded = ring(50, 50, 5 + 20 * next(), 12 + Math.floor(300 * next() ** 2)).map((point) =>
    point.map((value) => +value.toFixed(3)),
  );
  const onward = [2 * d[0] - c[0] + 0.01 * next(), 2 * d[1] - c[1]];
  return [
    curve(randomCubic(next)),
    curve([
      [0, 0],
      [60, 60],
      [0, 60],
      [60, 10 ** (-6 * next()) * Math.round(next())],
    ]),
    curve([a, a, b, c]),
    curve([
      [10, 10],
      [60, 10],
      [-20, 10],
      [30, 10],
    ]),
    [
      `<path d="${bezierData([a, b, c, d])} C ${[onward, b, b]} L ${a}"/>`,
      [...along(bezier([a, b, c, d]), 1500), ...along(bezier([d, onward, b, b]), 1500), a],
    ],
    [`<circle cx="${b[0]}" cy="${b[1]}" r="${r}"/>`, ring(...b, r, 500)],
    [
      `<ellipse cx="50" cy="50" rx="20" ry="${r}"/>`,
      ring(0, 0, 1, 1500).map(([x, y]) => [50 + 20 * x, 50 + r * y]),
    ],
    lines([c, c]),
    lines(rounded),
    lines([a, b, b, c, d, c]),
    lines([[a[0] + 4e-4, a[1]], a, b, [b[0], b[1] + 4e-4]]),
  ];
}

test.each(Array.from({ length: RUNS }, (_, i) => i))(
  'drawing %i keeps the limits and stays on its lines',
  async (seed) => {
    const next = random(seed);
    const shapes = randomShapes(next);
    const svg = page(
      `<g fill="none" stroke="black" stroke-linecap="round">${shapes.map(([markup]) => markup).join('')}</g>`,
    );
    const feed = 50 + 400 * next();
    const travel = 50 + 400 * next();
    const acceleration = 200 * 50 ** next();
    const [units, scale] = seed % 2 ? ['m', 1000] : ['mm', 1];
    const period = [0.001, 0.001, 0.004, 0.5][seed % 4];
    const rows = await rowsOf(svg, {
      feed: 60 * feed,
      travelFeed: 60 * travel,
      acceleration,
      units,
      period,
      yAxis: 'down',
    });
    const peaks = peaksOf(rows);
    expect((scale * peaks.drawing) / feed).toBeLessThan(1.02);
    expect((scale * peaks.travel) / travel).toBeLessThan(1.02);
    expect((scale * peaks.acceleration) / acceleration).toBeLessThan(1.02);
    expect(rows.slice(0, -1).filter(({ t }, i) => Math.abs(t - i * period) > 1e-9)).toEqual([]);
    expect([rows[0].speed, rows.at(-1).speed]).toEqual([0, 0]);
    expect(
      rows.filter((row, i) => row.down && rows[i + 1]?.down && rows[i + 1].id !== row.id),
    ).toEqual([]);
    shapes.forEach(([, points], id) => {
      const drawn = rows
        .filter((row) => row.down && row.id === id)
        .map(({ at }) => at.map((value) => value * scale));
      expect(gap(drawn[0], points[0])).toBeLessThan(1e-4);
      expect(gap(drawn.at(-1), points.at(-1))).toBeLessThan(1e-4);
      expect(drawn.filter((at) => at[2] !== 0 || toPolylines(at, [points]) > 0.01)).toEqual([]);
    });
  },
);

describe('the time', () => {
  test.each([
    'M 0 0 H 150',
    'M 0 0 H 70 H 70 H 150',
    'M 0 0 H 70 l 1e-5 1e-5 L 150 0',
    'M 0 0 C 0 0 70 0 70 0 H 150',
  ])('of %s is 2 s', async (data) => {
    expect(await secondsOf(paths(data))).toBeCloseTo(2, 3);
  });

  test.each([0.5, 20, 50, 200])('of a circle of radius %f is near the best', async (r) => {
    // From rest, v² = a r sin(2 s / r), until the bend takes all of a, or v is the feed.
    const top = Math.min(100 ** 2, 200 * r);
    const way = (r / 2) * Math.asin(top / (200 * r));
    let rising = 0;
    for (let u = 0.0005; u < 1; u += 0.001) {
      rising += (0.002 * u * way) / Math.sqrt(200 * r * Math.sin((2 * way * u * u) / r));
    }
    const best = 2 * rising + (2 * Math.PI * r - 2 * way) / Math.sqrt(top);
    const ratio = (await secondsOf(page(`<circle r="${r}"/>`), { period: 0.001 })) / best;
    expect(ratio).toBeGreaterThan(0.999);
    expect(ratio).toBeLessThan(1.02);
  });

  test('of a 360-gon is near that of its circle', async () => {
    const polygon = await secondsOf(paths(`M ${ring(50, 50, 20, 360).join(' ')} Z`));
    expect(polygon / (await secondsOf(page('<circle r="20"/>')))).toBeLessThan(1.1);
  });

  test('of a square is that of its four sides', async () => {
    expect(await secondsOf(paths(rect(0, 0, 50, 50)))).toBeCloseTo(4, 6);
  });

  test('of two dots is a lift, a travel and a lowering', async () => {
    const svg = page('<path d="M 0 0 h 0 M 50 0 h 0" stroke="red" stroke-linecap="round"/>');
    const rows = await rowsOf(svg, { safeHeight: 2 });
    expect(rows.filter(({ down }) => down).map(({ t }) => t)).toEqual([0, 1.4]);
  });

  test('follows a profile, with its passes', async () => {
    const machine = { extends: 'pen', feed: '100mm/s', acceleration: 200, passes: 2 };
    const svg = paths(rect(0, 0, 50, 50));
    expect(await secondsOf(svg, { machine, feed: undefined, acceleration: undefined })).toBeCloseTo(
      8,
      6,
    );
  });
});

test('a smooth joint at a handle of no length is no stop', async () => {
  const rows = await rowsOf(paths('M 0 0 H 50 C 50 0 80 0 80 30 V 80'), { period: 0.001 });
  const near = rows.filter(({ at }) => Math.abs(at[0] - 50) < 1);
  expect(Math.min(...near.map(({ speed }) => speed))).toBeGreaterThan(30);
});

test.each([
  ['up', 0.39, 0.195],
  ['down', 0.31, 0.205],
])('on a wall, with y %s, the pen lifts toward the reader', async (yAxis, z, lifted) => {
  // Seen from -y, x runs right and z up.
  const plane = '0.3,0.2,0.3 0.5,0.2,0.3 0.35, 0.2, 0.9';
  const rows = await rowsOf(paths('M 10 10 H 100', 'M 100 20 H 10'), { plane, units: 'm', yAxis });
  expect(rows[0].at).toEqual([0.31, 0.2, z]);
  const heights = new Set(
    rows
      .filter(({ at }) => at[0] === 0.4 && at[2] !== z && at[2] !== rows.at(-1).at[2])
      .map(({ at }) => at[1]),
  );
  expect([...heights]).toEqual([lifted]);
});

test('the library gives the same rows, after healing, hatching and ordering', async () => {
  const options = { ...LIMITS, heal: true, hatch: 9, optimize: true, fit: '50x50' };
  const rows = [];
  for await (const { t, x, y, z } of trajectory(fixture('messy'), options)) rows.push([t, x, y, z]);
  const written = await rowsOf(fixture('messy'), options);
  expect(rows).toEqual(written.map(({ t, at }) => [t, ...at]));
  expect(peaksOf(written).acceleration).toBeCloseTo(200, -0.5);
});

test.each([
  [{ feed: undefined }, /needs a speed/],
  [{ acceleration: undefined }, /needs --acceleration/],
  [{ acceleration: 0 }, /--acceleration must be/],
  [{ acceleration: 1e12 }, /--acceleration must be/],
  [{ travelFeed: '500m/s' }, /--travel-feed/],
  [{ period: 0 }, /--period must be/],
  [{ feed: 0.1, period: 0.0001 }, /rows, which is the limit/],
  [{ precision: 4, period: 0.001 }, /Give --precision 8/],
  [{ plane: '0,0,0 1,1,1 2,2,2' }, /not on one line/],
  [{ plane: '0,0,0 0,0,0 2,1,2' }, /not on one line/],
  [{ plane: '0,0 1,0 0,1' }, /three points/],
  [{ distance: 1 }, /takes no --distance/],
])('%j is refused', async (options, message) => {
  await expect(rowsOf(paths('M 0 0 H 150'), options)).rejects.toThrow(message);
});
