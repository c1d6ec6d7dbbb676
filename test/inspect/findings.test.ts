import { expect, test } from 'vitest';
import { check } from '../../src/index.js';
import { folderWith, svgwire } from '../support/command.js';
import { fixture, fixturePath, page, paths } from '../support/drawings.js';

const SQUARE = 'M 10 10 H 30 V 30 H 10 Z';
const CIRCLE = 'M 60 50 A 10 10 0 0 1 40 50 A 10 10 0 0 1 60 50 Z';
const summarise = async (svg, options) =>
  (await check(svg, { ignore: 'open', ...options })).findings.map(({ code, x, y }) =>
    x === undefined ? code : `${code} ${+x.toFixed(3)},${+y.toFixed(3)}`,
  );

test.each([
  ['a gap', ['M 10 10 H 20', 'M 20.04 10 V 20'], ['gap 20.02,10']],
  ["a gap between a contour's own ends", ['M 10 10 H 30 V 30 L 10 10.06'], ['gap 10,10.03']],
  ['ends that touch', ['M 10 10 H 20', 'M 20 10 V 20'], ['unjoined 20,10']],
  ['three ends', ['M 10 10 H 20', 'M 20 10 V 20', 'M 20 10 H 30'], ['branch 20,10']],
  ['a reversed contour', [SQUARE, 'M 10 10 V 30 H 30 V 10 Z'], ['duplicate 10,20']],
  [
    'a contour split differently',
    [SQUARE, 'M 15 10 H 30 V 12 V 30 H 10 V 10 Z'],
    ['duplicate 22.5,10'],
  ],
  [
    'a cubic against its halves',
    ['M 0 0 C 0 40 40 40 40 0 Z', 'M 40 0 C 40 20 30 30 20 30 C 10 30 0 20 0 0 Z'],
    ['duplicate 33.75,22.5'],
  ],
  ['a shared stretch', [SQUARE, 'M 30 15 H 50 V 25 H 30 Z'], ['shared-edge 30,20']],
  ['a whole shared edge', [SQUARE, 'M 30 10 H 50 V 30 H 30 Z'], ['shared-edge 30,20']],
  ['a stretch that is cut twice', [SQUARE, 'M 30 15 H 20 V 25 H 30 Z'], ['overlap 30,20']],
  [
    'a loop at a corner',
    ['M 10 10 H 20 V 20.2 H 19.8 V 20 H 30 V 30 H 10 Z'],
    ['corner-loop 20,20'],
  ],
  ['a contour that overshoots its start', ['M 9.5 10 H 30 V 30 H 10 V 9.5'], ['crossing 10,10']],
  [
    'lines that only leave a vertex together',
    ['M 10 10 H 30 V 5 Z', 'M 10 10 l 2 0.008 l 9 5 Z'],
    [],
  ],
  [
    'a long chain that is left open',
    ['M 12 10 H 30 V 30', 'M 30 30 H 10 V 10'],
    ['unclosed 11,10', 'unjoined 30,30'],
  ],
  ['a wide opening round a hole', ['M 35 35 H 65 V 65 H 35', CIRCLE], ['unclosed 35,50']],
  ['the same round nothing', ['M 35 35 H 65 V 65 H 35'], []],
  ['a tongue inside a part', [SQUARE, 'M 15 15 H 25 V 25 H 15 V 16'], []],
  ['a bow tie', ['M 10 10 L 30 30 V 10 L 10 30 Z'], ['self-intersection 20,20']],
  [
    'a bow tie with a vertex at its knot',
    ['M 10 10 L 20 20 L 30 30 V 10 L 20 20 L 10 30 Z'],
    ['self-intersection 20,20'],
  ],
  // Symmetric about x = 20, which it passes where t(1 − t) = 1/10.
  ['a loop in one cubic', ['M 10 10 C 50 45 -10 45 30 10'], ['self-intersection 20,20.5']],
  ['two contours that cross', [CIRCLE, 'M 30 56 H 70'], ['crossing 42,56', 'crossing 58,56']],
  ['a crossing at a joint', [CIRCLE, 'M 55 50 H 70'], ['crossing 60,50']],
  ['an edge of no length', ['M 10 10 H 30 h 0 V 30 Z'], ['zero-length 30,10']],
  ['a tiny edge', ['M 10 10 H 30 h 0.004 V 30 Z'], ['tiny-edge 30,10']],
  ['an error in path data', [`${SQUARE} L`], ['path-syntax']],
  ['a shape off the page', ['M 90 10 H 130 V 30 Z'], ['off-page 110,20']],
  ['tangent circles', [CIRCLE, 'M 80 50 A 10 10 0 0 1 59.9999 50 A 10 10 0 0 1 80 50 Z'], []],
  ['a line that touches a circle', [CIRCLE, 'M 30 60 H 70'], []],
  ['corners that touch', [SQUARE, 'M 30 30 H 40 V 40 H 30 Z'], []],
  ['a cusp between two arcs', ['M 10 10 A 10 10 0 0 1 20 20 A 10 10 0 0 1 30 10 V 5 H 10 Z'], []],
  ['a short line', ['M 10 10 h 0.05'], []],
])('%s', async (_, data, expected) => {
  expect((await summarise(paths(...data))).sort()).toEqual(expected);
});

test('a circle against two half arcs is a duplicate', async () => {
  const { summary } = await check(
    page(
      '<circle cx="50" cy="50" r="10"/><path d="M 50 40 A 10 10 0 0 0 50 60"/><path d="M 50 40 A 10 10 0 0 1 50 60"/>',
    ),
  );
  expect(summary.counts).toEqual({ duplicate: 2, unjoined: 2 });
});

test("the file's own faults are findings", async () => {
  expect(await summarise('<svg width="9" height="9"><use href="#x"/><text>a</text></svg>')).toEqual(
    ['empty', 'missing-reference', 'no-physical-size', 'not-drawn'],
  );
});

test('the report says so where it leaves out a region operation', async () => {
  expect((await check(fixture('bracket'), { offset: 2 })).notes).toMatchObject([
    { code: 'unused-option' },
  ]);
});

test('a clean drawing has no findings', async () => {
  expect(await check(fixture('bracket'), { strict: true })).toMatchObject({
    ok: true,
    findings: [],
  });
});

test('a finding has its place, size and element; the gap is in mm whatever the user units', async () => {
  const svg =
    '<svg width="10mm" height="10mm" viewBox="0 0 100 100">\n<path id="a" d="M 0 0 H 50 V 50 L 0 0.8"/></svg>';
  expect((await check(svg)).findings).toMatchObject([
    { code: 'gap', severity: 'error', x: 0, y: 0.04, size: 0.08, path_id: 0, id: 'a', line: 2 },
  ]);
  expect(await check(svg, { gap: 0.05 })).toMatchObject({
    ok: false,
    summary: { counts: { unclosed: 1 }, wider_gap_mm: 0.08 },
  });
});

test('the command groups findings, and ends with what healing would fix', () => {
  const { status, stdout } = svgwire(['check', 'messy.svg'], {
    cwd: folderWith({ 'messy.svg': fixture('messy') }),
  });
  expect(status).toBe(1);
  expect(stdout).toMatch(
    /^messy\.svg: 70 × 40 mm, 1 part, .*\n.*CAD sees .*\ngap: 2 errors\n {2}messy\.svg:3: gap of 0\.04 mm between #bottom and #nose\. {2}at \(59\.98, 50\) mm\n/,
  );
  expect(stdout).toMatch(
    /\nTo fix 2 gap, 1 duplicate, 1 overlap, 2 unjoined:\nsvgwire messy\.svg --heal --gap 0\.1mm -o messy-healed\.svg\n$/,
  );
});

test('the exit status follows --heal, --strict and --ignore', () => {
  const statusOf = (name, ...flags) => svgwire(['check', fixturePath(name), ...flags]).status;
  expect([
    statusOf('messy', '--heal'),
    statusOf('flag'),
    statusOf('flag', '--strict'),
    statusOf('flag', '--strict', '--ignore', 'open'),
  ]).toEqual([0, 0, 1, 0]);
});

test('--json on several files is an array, a file that fails included', () => {
  const { status, stdout } = svgwire(['check', '--json', 'a.svg', 'gone.svg'], {
    cwd: folderWith({ 'a.svg': fixture('bracket') }),
  });
  expect([status, JSON.parse(stdout)]).toMatchObject([
    2,
    [
      { file: 'a.svg', ok: true },
      { file: 'gone.svg', ok: false, error: { code: 'io' } },
    ],
  ]);
});

test('ignoring an old code silences the new one', async () => {
  const svg = paths('M 10 10 H 20 V 20.2 H 19.8 V 20 H 30 V 30 H 10 Z', 'M 30 20 H 50 V 30 H 30 Z');
  expect(await summarise(svg)).toHaveLength(2);
  expect(await summarise(svg, { ignore: ['overlap', 'self-intersection'] })).toEqual([]);
});

test('only cuts have faults of geometry, and make parts', async () => {
  const svg = page(`<path d="${SQUARE}" fill="none" stroke="red"/>
    <path d="M 5 15 L 25 25 V 15 L 15 25 M 10 10 H 30" fill="none" stroke="blue"/>`);
  expect(await check(svg)).toMatchObject({ ok: false, notes: [{ code: 'suggestion' }] });
  expect(await check(svg, { score: 'blue' })).toMatchObject({
    findings: [],
    summary: { parts: 1, holes: 0 },
  });
});

test('a report of many kinds fits 25 lines, and --all lists everything', () => {
  const faults = (y) => [
    `M 10 ${y} h 5`,
    `M 15.05 ${y} h 5`,
    `M 20.05 ${y} h 5`,
    `M 22 ${y} h 2`,
    `M 23 ${y - 1} v 2`,
    `M 30 ${y} l 3 3 v -3 l -3 3 Z`,
    `M 40 ${y} h 3 h 0 v 3 h 0.004 l -3 1 Z`,
    `M 50 ${y} h 0.2 v 4 h -0.2 Z`,
    `M 60 ${y} h 3 v 3 Z`,
    `M 60 ${y} h 3 v 3 Z`,
    `M 70 ${y} h 3 v 3 h -3 v -2.5`,
    `M 98 ${y} h 9`,
  ];
  const input = paths(...[10, 20, 30, 40, 50, 60, 70].flatMap(faults));
  const linesOf = (...flags) =>
    svgwire(['check', '-', '--thickness', '1', ...flags], { input })
      .stdout.trimEnd()
      .split('\n');
  const { findings, summary } = JSON.parse(linesOf('--json').join(''));
  expect(Object.keys(summary.counts).length).toBeGreaterThan(10);
  expect(linesOf().length).toBeLessThanOrEqual(25);
  expect(linesOf('--all').filter((line) => line.startsWith('  '))).toHaveLength(findings.length);
});

test.each([
  [
    'a round-ended slot',
    'M 10 10 H 49.5 V 30 a .5 .5 0 0 0 1 0 V 10 H 90 V 90 H 10 Z',
    'narrow-slot',
    1,
  ],
  [
    'a round-ended finger',
    'M 10 50 H 49.5 V 30 a .5 .5 0 0 1 1 0 V 50 H 90 V 90 H 10 Z',
    'thin-wall',
    1,
  ],
  [
    'a long taper',
    'M 10 10 H 49.3 L 49.9 30 H 50.1 L 50.7 10 H 90 V 90 H 10 Z',
    'narrow-slot',
    1.4,
  ],
])('%s is too fine', async (_, data, code, size) => {
  expect((await check(paths(data), { thickness: 3 })).findings).toMatchObject([{ code, size }]);
});

test('a wider gap is advised only where it joins ends', async () => {
  const open = paths('M 10 10 H 90 V 90 H 10 V 10.3');
  const gap = (await check(open)).summary.wider_gap_mm;
  expect((await check(open, { heal: true, gap })).findings).toEqual([]);
  const slits = paths('M 30 20 V 80', 'M 30.3 20 V 80');
  expect((await check(slits)).summary.wider_gap_mm).toBeUndefined();
});

test('--auto does not hide an open outline by scoring it', async () => {
  const svg = page(`<g fill="none"><path d="M 10 10 H 90 V 90 H 10 V 10.5" stroke="red"/>
    <path d="${CIRCLE}" stroke="black"/></g>`);
  expect(await summarise(svg, { auto: true })).toEqual(['unclosed 10,10.25']);
});
