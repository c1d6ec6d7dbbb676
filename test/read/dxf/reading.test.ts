import { fileURLToPath } from 'node:url';
import { describe, expect, test } from 'vitest';
import { check, convert, info, read, SvgwireError } from '../../../src/index.js';
import { folderWith, svgwire } from '../../support/command.js';
import {
  areasOf,
  bytesOf,
  codesOf,
  contoursOf,
  fixture,
  metadataOf,
  page,
  random,
  textOf,
} from '../../support/drawings.js';
import { BLOCK, dxf, LINE } from '../../support/dxf.js';
import { furthest, gap, lengthOf } from '../../support/equations.js';
import { describeWith, PYTHON, runOn } from '../../support/programs.js';

const CAD = fileURLToPath(new URL('../../support/cad.py', import.meta.url));
const RUNS = Number(process.env.RUNS ?? 4);
const UP = { units: 'mm', yAxis: 'up' };
const total = (lines) => lines.reduce((sum, line) => sum + lengthOf(line), 0);
const SQUARE = [
  LINE(-10, 5, 30, 5),
  LINE(30, 45, 30, 5.02),
  LINE(30, 45, -10, 45),
  LINE(-10, 5, -10, 45),
].join();
const PLATE = dxf(`${SQUARE}, 0 CIRCLE, 10 10, 20 25, 40 5`);

describeWith('python3-ezdxf', [PYTHON, '-c', 'import ezdxf'], () => {
  test.each(Array.from({ length: RUNS }, (_, i) => i))(
    'random file %i is read as ezdxf reads it',
    async (seed) => {
      const { file, lines } = JSON.parse(runOn('seed', String(seed), PYTHON, CAD));
      const ours = await contoursOf(Buffer.from(file, 'base64'), { ...UP, deflection: 0.002 });
      expect(
        furthest(
          lines.flat().filter((_, i) => i % 23 === 0),
          ours,
        ),
      ).toBeLessThan(0.0021);
      expect(total(ours) / total(lines)).toBeCloseTo(1, 3);
    },
  );
});

describe('units and coordinates', () => {
  const inches = dxf(LINE(-1, 2, 3, 4), { header: '9 $INSUNITS, 70 1' });
  test.each([
    [UP, [-25.4, 50.8, 76.2, 101.6]],
    [{ yAxis: 'up' }, [-1, 2, 3, 4]],
    [{}, [-1, 4, 3, 2]],
    [{ ...UP, inputUnits: 'cm' }, [-10, 20, 30, 40]],
    [{ ...UP, scale: 2 }, [-50.8, 101.6, 152.4, 203.2]],
    [{ ...UP, origin: 'bottom-left' }, [0, 0, 101.6, 50.8]],
    [{ ...UP, margin: 1 }, [1, 1, 102.6, 51.8]],
  ])('with %j', async (options, ends) => {
    expect((await contoursOf(inches, options)).flat(2)).toEqual(ends);
    expect(await codesOf(inches, options)).toEqual([]);
  });

  test('a file without units is in mm, with a warning', async () => {
    const bare = dxf(LINE(0, 0, 3, 4), { header: '' });
    expect(await metadataOf(bare, UP)).toMatchObject({
      drawn_length: 5,
      warnings: [{ code: 'no-physical-size' }],
    });
    expect(await codesOf(bare, { inputUnits: 'mm' })).toEqual([]);
  });

  test('a drawing that was read keeps them', async () => {
    expect(await contoursOf(await read(inches), UP)).toEqual(await contoursOf(inches, UP));
  });

  test("a finding is at the file's own place", async () => {
    expect((await check(PLATE)).findings[0]).toMatchObject({ code: 'gap', x: 30, y: 5.01 });
  });
});

describe('splines', () => {
  const fit = (points, more = '') =>
    dxf(`0 SPLINE, 71 3, ${more}, ${points.map(([x, y]) => `11 ${x}, 21 ${y}`)}`);

  test('through three fit points is the natural cubic', async () => {
    // The chords are equal, so x is even in t, and y is (3 t - t³) / 2.
    const [points] = await contoursOf(
      fit([
        [0, 0],
        [10, 10],
        [20, 0],
      ]),
      UP,
    );
    const heightAt = (t) => 5 * (3 * t - t ** 3);
    expect(points.length).toBeGreaterThan(9);
    for (const [x, y] of points) expect(y).toBeCloseTo(heightAt(1 - Math.abs(x / 10 - 1)), 4);
  });

  test('with end tangents leaves along them', async () => {
    const { shapes } = await read(
      fit(
        [
          [0, 0],
          [9, 0],
        ],
        '12 0, 22 2, 13 0, 23 -1',
      ),
      UP,
    );
    expect(shapes[0].contours[0].curves).toMatchObject([
      { control1: { x: 0, y: 3 }, control2: { x: 9, y: 3 } },
    ]);
  });

  test('closed, through points on a circle, is smooth all round', async () => {
    const ring = Array.from({ length: 16 }, (_, i) =>
      [Math.cos, Math.sin].map((of) => 10 * of((i * Math.PI) / 8)),
    );
    const [points] = await contoursOf(fit(ring, '70 1'), UP);
    expect(points.at(-1)).toEqual(points[0]);
    for (const point of points) expect(gap(point, [0, 0])).toBeCloseTo(10, 2);
  });

  test('a rational quarter circle is an exact arc', async () => {
    const file = dxf(
      `0 SPLINE, 71 2, 40 0, 40 0, 40 0, 40 1, 40 1, 40 1, 41 1, 41 ${Math.SQRT1_2}, 41 1, 10 9, 20 0, 10 9, 20 9, 10 0, 20 9`,
    );
    expect(await textOf(file, { format: 'gcode' })).toContain('G3 X0 Y9 I-9 J0');
  });
});

describe('layers and colours', () => {
  const layers = '0 LAYER, 2 Red, 62 1, 0 LAYER, 2 off, 62 -3, 0 LAYER, 2 frozen, 70 1, 62 5';
  const blocks = BLOCK('b', [LINE(0, 0, 1, 0, '8 0'), LINE(0, 1, 1, 1, '8 RED, 62 0')].join());
  const seen = async (entities, options) =>
    (await metadataOf(dxf(entities, { layers, blocks }), options)).paths.map(
      ({ layer, stroke }) => `${layer} ${stroke}`,
    );

  test.each([
    [LINE(0, 0, 1, 0, '8 red'), ['Red #ff0000']],
    [LINE(0, 0, 1, 0, '8 red, 62 31'), ['Red #ffbf7f']],
    [LINE(0, 0, 1, 0, '62 1, 420 66051'), ['0 #010203']],
    [LINE(0, 0, 1, 0, '8 off'), []],
    [LINE(0, 0, 1, 0, '60 1'), []],
    ['0 INSERT, 2 b, 8 red, 62 4', ['Red #ff0000', 'Red #00ffff']],
    ['0 INSERT, 2 b, 8 off', ['Red #00ff00']],
    ['0 INSERT, 2 b, 8 frozen', []],
  ])('%s', async (entities, expected) => {
    expect(await seen(entities)).toEqual(expected);
  });

  test('hidden ones can be drawn, and are counted', async () => {
    expect(await seen(LINE(0, 0, 1, 0, '8 off'), { includeHidden: true })).toEqual(['off #00ff00']);
    expect((await info(dxf(LINE(0, 0, 1, 0, '8 off'), { layers }))).left_out.hidden).toBe(1);
  });
});

test.each(['6.283185307179586', '6.28318531', '6.283186', '6.2832', '6.28318'])(
  'an ellipse that ends at %s is whole',
  async (end) => {
    const [points] = await contoursOf(dxf(`0 ELLIPSE, 11 10, 40 1, 41 0, 42 ${end}`), UP);
    expect(lengthOf(points)).toBeCloseTo(20 * Math.PI, 1);
    expect(points.at(-1)).toEqual(points[0]);
  },
);

test('an arc from a vast angle keeps to its circle', async () => {
  const blocks = BLOCK('b', '0 ARC, 40 2, 50 1e300, 51 200, 230 -1');
  const [points] = await contoursOf(dxf('0 INSERT, 2 b, 41 2', { blocks }), UP);
  for (const [x, y] of points) expect(Math.hypot(x / 2, y)).toBeCloseTo(2, 4);
});

test('a spline of no length is no reason to refuse a file', async () => {
  const speck = '0 SPLINE, 11 1, 21 1, 11 1, 21 1';
  expect(await contoursOf(dxf(`${LINE(0, 0, 1, 0)} ${speck}`))).toHaveLength(1);
});

test('other layouts are counted as paper space', async () => {
  const file = dxf(LINE(0, 0, 1, 0), { blocks: BLOCK('*Paper_Space0', '0 CIRCLE, 40 3') });
  expect((await metadataOf(file)).warnings[0].message).toMatch(/paper space.*1 CIRCLE/);
});

test('what is not read is counted', async () => {
  const file = dxf(
    `${LINE(0, 0, 1, 0)} 0 LEADER, 0 LEADER, 0 POINT, 0 INSERT, 2 gone, ${LINE(0, 0, 1, 0, '67 1')}`,
  );
  expect((await metadataOf(file)).warnings.map(({ message }) => message).join()).toMatch(
    /"gone" is not in this file.*3 entities are left out: 2 LEADER, 1 POINT.*1 entity is in paper space/,
  );
});

describe('ordinary spellings', () => {
  const text = dxf(`${LINE(0, 0, 1.5, 2, '8 Größe')} 0 CIRCLE, 40 3`, {
    header: '9 $INSUNITS, 70 5, 9 $DWGCODEPAGE, 3 ANSI_1252',
  });
  const resultOf = async (file) => {
    const { points, metadata } = await convert(file, UP);
    return [points, metadata.paths.map(({ layer }) => layer), metadata.warnings];
  };

  test.each([
    ['CRLF', text.replaceAll('\n', '\r\n')],
    ['CR', text.replaceAll('\n', '\r')],
    ['padding', `\n${text.replace(/^.+$/gm, '  $& \t')}\n\n`],
    ['lower case', text.replace(/^[$A-Z]+$/gm, (word) => word.toLowerCase())],
    ['comments', text.replace(/^(.*\n.*\n)/gm, '999\n0\n$1')],
    ['no last line end', text.trim()],
    ['an end-of-file byte', `${text.trim()}\x1a`],
    ['exponents', text.replace('1.5', '+.15E+01')],
    ['a byte order mark', Buffer.from(`\ufeff${text}`)],
    ['UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['its code page', Buffer.from(text, 'latin1')],
    ['escapes', text.replace('öß', '\\U+00F6\\U+00df')],
  ])('%s', async (_, file) => {
    expect(await resultOf(file)).toEqual(await resultOf(text));
  });

  test('a Cyrillic code page', async () => {
    const file = Buffer.from(
      text.replace('1252', '1251').replace('Größe', '\xd0\xe5\xe7'),
      'latin1',
    );
    expect((await resultOf(file))[1][0]).toBe('Рез');
  });
});

const BLOCKS_IN_BLOCKS = Array.from({ length: 40 }, (_, i) =>
  BLOCK(`b${i}`, `0 INSERT, 2 b${i + 1}, 0 INSERT, 2 b${i + 1}`),
).join();

test.each([
  ['cut off', PLATE.split('\n').slice(0, 21).join('\n'), 'bad-dxf', /cut off/, 21],
  [
    'a lost line',
    PLATE.replace('LINE\n10\n', 'LINE\n'),
    'bad-dxf',
    /group code must stand here|outside/,
    undefined,
  ],
  ['a word for a number', dxf(LINE(0, 'one', 1, 1)), 'bad-dxf', /"one" for group code 20/, 20],
  [
    'a comma that may part thousands',
    PLATE.replace('5.02', '5,020').replace('45', '45.0'),
    'decimal-comma',
    /"5,020" may have a decimal comma/,
    34,
  ],
  [
    'a block in itself',
    dxf('0 INSERT, 2 a', { blocks: BLOCK('a', '0 INSERT, 2 A') }),
    'bad-dxf',
    /"a" contains itself/,
    20,
  ],
  [
    'blocks that explode',
    dxf('0 INSERT, 2 b0', { blocks: BLOCKS_IN_BLOCKS }),
    'limit',
    /--max-copies/,
    undefined,
  ],
  [
    'a vast array',
    dxf('0 INSERT, 2 a, 70 1e9, 71 1e9, 44 1, 45 1', { blocks: BLOCK('a', '') }),
    'limit',
    /--max-copies/,
    undefined,
  ],
  ['a DWG', 'AC1032\0\0\0\0', 'not-svg', /a DWG/, undefined],
])('%s is refused', async (_, file, code, message, line) => {
  await expect(convert(file)).rejects.toMatchObject({
    code,
    message: expect.stringMatching(message),
    ...(line && { line }),
  });
});

test('a damaged file gives a result or a clear error', async () => {
  const blocks = BLOCK(
    'b',
    '0 ARC, 40 2, 50 10, 51 200, 230 -1, 0 LWPOLYLINE, 70 1, 10 0, 20 0, 42 0.5, 10 4, 20 1, 10 2, 20 6',
  );
  const entities = `${SQUARE} 0 INSERT, 2 b, 41 2, 50 30, 70 2, 44 9, 0 ELLIPSE, 11 4, 21 1, 40 0.5, 41 0, 42 3,
    0 SPLINE, 71 2, 40 0, 40 0, 40 0, 40 1, 40 1, 40 1, 41 1, 41 2, 41 1, 10 9, 20 0, 10 9, 20 9, 10 0, 20 9,
    0 SPLINE, 70 1, 11 0, 21 0, 11 5, 21 1, 11 3, 21 7, 0 POLYLINE, 70 1, 0 VERTEX, 10 1, 42 1, 0 VERTEX, 10 3, 0 SEQEND,
    0 SOLID, 10 0, 11 4, 12 0, 22 3, 0 HATCH, 91 2, 92 3, 73 1, 10 0, 42 1, 10 9, 42 1, 92 0, 93 3, 72 1, 10 0, 11 4,
    72 3, 10 2, 11 2, 40 0.5, 50 0, 51 90, 73 0, 72 4, 94 1, 40 0, 40 0, 40 1, 40 1, 10 2, 20 -1, 10 0, 75 0`;
  const lines = dxf(entities, { blocks }).split('\n');
  const words = [
    '0',
    '-1',
    '1',
    '1e300',
    '1e-300',
    '1e7',
    '',
    'NaN',
    'INSERT',
    'b',
    '70',
    '42',
    '210',
    'ENDSEC',
  ];
  const next = random(19);
  const outcomes = new Set();
  for (let run = 0; run < 75 * RUNS; run++) {
    const damaged = [...lines];
    for (let change = 0; change <= run % 4; change++) {
      const put = next() < 0.1 ? [] : [words[Math.floor(next() * words.length)]];
      damaged.splice(Math.floor(next() * lines.length), 1, ...put);
    }
    const outcome = await convert(damaged.join('\n'), {
      maxPoints: 1e5,
      maxCopies: 1e4,
      dxfFills: true,
    }).then(
      ({ points }) => points.every(({ x, y }) => Number.isFinite(x + y)) && 'result',
      (error) =>
        error instanceof SvgwireError && error.code !== 'kernel'
          ? 'refusal'
          : `${run}: ${error.stack}`,
    );
    outcomes.add(outcome);
  }
  expect([...outcomes].sort()).toEqual(['refusal', 'result']);
});

describe('there and back', () => {
  const mixed =
    page(`<g fill="none" stroke="red"><path d="M 5 5 H 60 C 90 5 90 60 60 60 A 20 30 0 0 0 30 60 A 12.5 12.5 0 0 1 5 60 Z"/>
    <path d="M 20 20 Q 30 10 40 20 T 30 30 Z"/><path d="M 90 90 h 0" stroke-linecap="round"/></g>`);

  test.each([{}, { fitArcs: true }, { dxfVersion: 'r12', units: 'in' }])(
    '%j gives the same parts',
    async (options) => {
      for (const svg of [mixed, fixture('bracket')]) {
        const file = await bytesOf(svg, { format: 'dxf', ...options });
        expect(await areasOf(file)).toEqual(
          (await areasOf(svg)).map((area) => expect.closeTo(area, -0.5)),
        );
        const [theirs, ours] = await Promise.all([file, svg].map((input) => metadataOf(input)));
        expect(theirs.connectivity.closed_count).toBe(ours.connectivity.closed_count);
        expect(theirs.paths.length).toBeGreaterThanOrEqual(ours.paths.length);
      }
    },
  );

  test('loose edges are healed and kerfed into closed parts', async () => {
    const rings = await contoursOf(PLATE, {
      ...UP,
      heal: true,
      kerf: 2,
      join: 'miter',
      machine: 'laser',
    });
    expect(rings.map(lengthOf)).toEqual([expect.closeTo(8 * Math.PI, 0.9), expect.closeTo(168, 3)]);
  });
});

test('the command takes a DXF in a batch and on standard input', () => {
  const cwd = folderWith({ 'a.dxf': PLATE, 'b.svg': fixture('flag') });
  expect(svgwire(['a.dxf', 'b.svg', '--out-dir', 'out'], { cwd }).status).toBe(0);
  expect(svgwire(['info', '-'], { input: PLATE }).stdout).toMatch(/--heal/);
});
