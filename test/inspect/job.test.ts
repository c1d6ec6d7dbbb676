// `check` judges the job that would be cut.
import { describe, expect, test } from 'vitest';
import { check, convert, write } from '../../src/index.js';
import { metadataOf, page, paths, split } from '../support/drawings.js';
import { dxf, LINE } from '../support/dxf.js';

const square = (x, y, side) => `M ${x} ${y} h ${side} v ${side} h ${-side} Z`;
const circle = (x, y, r) =>
  `M ${x + r} ${y} A ${r} ${r} 0 0 1 ${x - r} ${y} A ${r} ${r} 0 0 1 ${x + r} ${y} Z`;
const findings = async (input, options = {}) => (await check(input, options)).findings;
const codes = async (input, options = {}) =>
  (await findings(input, options)).map(({ code }) => code);

test('a drawing with nothing in it is an error, which says what was left out', async () => {
  const report = await check(page('<path d="M 0 0 H 9" stroke="red" display="none"/>'));
  expect(report).toMatchObject({ ok: false, findings: [{ code: 'empty', severity: 'error' }] });
  expect(report.findings[0].message).toContain('1 hidden');
  expect((await check(page(''), { ignore: 'empty' })).ok).toBe(true);
});

describe('placing', () => {
  const plate = paths(square(10, 10, 40), circle(30, 20, 2));

  test('sizes, places and limits are those of the scaled drawing', async () => {
    expect(await codes(plate, { minFeature: 3 })).toEqual([]);
    const { findings: found, summary, notes } = await check(plate, { minFeature: 3, scale: 0.5 });
    expect(found).toMatchObject([{ code: 'small-hole' }]);
    [found[0].x, found[0].y, found[0].size].forEach((value, i) => {
      expect(value).toBeCloseTo([15, 10, 2][i], 2);
    });
    expect([summary.width_mm, notes]).toEqual([20, []]);
    expect(await codes(plate, { kerf: 5 })).toEqual(['too-narrow']);
    expect(await codes(plate, { kerf: 5, fit: '80x80' })).toEqual([]);
  });

  test('a gap grows with the drawing, and healing closes it all the same', async () => {
    const gappy = paths('M 10.08 10 H 30 V 30 H 10 V 10');
    const { findings: found, summary } = await check(gappy, { scale: 10 });
    expect(found).toMatchObject([{ code: 'gap', size: 0.8 }]);
    expect(summary).toMatchObject({ healable: { gap: 1 }, gap_mm: 0.1 });
    expect(await codes(gappy, { scale: 10, heal: true })).toEqual([]);
  });

  test('what is fitted is on its new page', async () => {
    expect(await codes(paths(square(90, 10, 20)))).toEqual(['off-page']);
    expect(await codes(paths(square(90, 10, 20)), { fit: '50x50' })).toEqual([]);
  });

  test('an origin without a bed is said to have no effect', async () => {
    const { notes } = await check(plate, { origin: 'center' });
    expect(notes).toMatchObject([{ message: 'check does not apply --origin.' }]);
  });
});

// With y up on a page of 100 mm, the square reaches x 10 to 50 and y 50 to 90.
test.each([
  [{ bed: '50x90' }, undefined],
  [{ bed: '60x60' }, 30],
  [{ bed: '50x90', kerf: 2 }, 1],
  [{ bed: '40x40', origin: 'bottom-left' }, undefined],
  [{ bed: '60x60', scale: 0.5 }, undefined],
  [{ bed: '60x60', origin: 'center' }, 20],
  [{ machine: { extends: 'laser', bed: { width: 45, height: 100 } } }, 5],
])(
  'with %j the job leaves the bed by %s, and is refused in the same words',
  async (options, by) => {
    const svg = paths(square(10, 10, 40));
    const found = await findings(svg, options);
    expect(found.map(({ code, size }) => [code, size])).toEqual(by ? [['off-bed', by]] : []);
    const refusal = await write(svg, { ...options, format: 'gcode' })
      .next()
      .then(
        () => undefined,
        ({ message }) => message,
      );
    expect(found[0]?.message).toBe(refusal);
  },
);

describe('two parts and a kerf', () => {
  const narrows = async (svg, options) =>
    (await findings(svg, options))
      .filter(({ code }) => code === 'too-narrow')
      .map(({ size }) => +size.toFixed(3));
  const inHole = [square(10, 10, 80), circle(50, 50, 20), circle(50, 50, 18)];

  test.each([
    ['4 mm apart', [square(10, 10, 30), square(44, 10, 30)], [4]],
    ['as far apart as the tool is wide', [square(10, 10, 30), square(46, 10, 30)], []],
    ['corner to corner', [square(10, 10, 30), square(43, 44, 30)], [5]],
    ['that touch at a point', [square(10, 10, 30), square(40, 40, 30)], [0]],
    ['that are round', [circle(20, 20, 10), circle(38, 44, 17)], [3]],
    ['that share an edge', [square(10, 10, 30), square(40, 15, 30)], []],
    ['that are tiles', [10, 30].flatMap((x) => [10, 30].map((y) => square(x, y, 20))), []],
    ["one of them in the other's hole", inHole, [2]],
  ])('%s', async (_, data, expected) => {
    expect(await narrows(paths(...data), { kerf: 6 })).toEqual(expected);
  });

  test("the job says that a disc is too near its hole's wall, not that it lies on the part", async () => {
    const { metadata } = await convert(paths(...inHole), { kerf: 6 });
    const told = metadata.warnings.filter(({ code }) => code === 'too-close');
    expect(told).toHaveLength(1);
    expect(told[0].message).toContain('are too close for a kerf of 6 mm');
  });
});

describe("a DXF's edges", () => {
  const SIDES = [LINE(0, 0, 20, 0), LINE(20, 10, 20, 0), LINE(20, 10, 0, 10), LINE(0, 10, 0, 0)];
  const plate = dxf(SIDES.join(''));

  test('that touch are one contour, with no finding and no repair', async () => {
    const report = await check(plate, { strict: true });
    expect(report).toMatchObject({ ok: true, summary: { contours: 1, closed: 1, parts: 1 } });
    expect(report.repairs).toBeUndefined();
  });

  test('get their kerf without healing, and stay apart as plain points', async () => {
    const { points, metadata } = await convert(plate, { kerf: 2 });
    const xs = points.map(({ x }) => x);
    expect(Math.max(...xs) - Math.min(...xs)).toBeCloseTo(22, 2);
    expect(metadata.warnings.map(({ code }) => code)).not.toContain('loose-edges');
    expect(split((await convert(plate)).points)).toHaveLength(4);
  });

  test('are cut once and with their kerf where one is drawn twice', async () => {
    const { points } = await convert(dxf(SIDES.join('') + SIDES[3]), { kerf: 2 });
    expect(split(points)).toHaveLength(1);
  });

  test('keep a gap, a copy and a change of layer as findings', async () => {
    const withLast = (line) => dxf(SIDES.slice(0, 3).join('') + line);
    expect(await codes(withLast(LINE(0, 10, 0, 0.05)))).toEqual(['gap']);
    expect(await codes(withLast(SIDES[3] + SIDES[3]))).toContain('duplicate');
    expect(await codes(dxf(SIDES.join('').repeat(2)))).toEqual(['duplicate']);
    expect(await codes(withLast(LINE(0, 10, 0, 0, '8 other')))).toEqual(['unjoined', 'unjoined']);
  });
});

describe('an unclosed outline', () => {
  const OPEN = 'M 12 10 H 70 V 50 H 10 V 10';
  const adviceOf = async (svg, options = {}) =>
    (await findings(svg, options))
      .filter(({ code }) => code === 'unclosed')
      .map(({ message }) => /--gap (\S+)/.exec(message)?.[1]);

  test('names the gap that closes it, before any scaling', async () => {
    expect(await adviceOf(paths(OPEN))).toEqual(['2mm']);
    expect(await adviceOf(paths(OPEN), { scale: 3 })).toEqual(['2mm']);
    expect((await check(paths(OPEN))).summary.wider_gap_mm).toBe(2);
    expect(await codes(paths(OPEN), { heal: true, gap: '2mm', scale: 3 })).toEqual([]);
  });

  test('names none that would also join two slits', async () => {
    expect(await adviceOf(paths(OPEN, 'M 20 30 H 30', 'M 31.5 30 H 40'))).toEqual([undefined]);
    expect(await adviceOf(paths(OPEN, 'M 20 30 H 30', 'M 33 30 H 40'))).toEqual(['2mm']);
  });

  test('names none that would pull a missing side shut', async () => {
    expect(await adviceOf(paths('M 10 10 H 90 V 15 H 10'))).toEqual([undefined]);
  });
});

test("a job that has joined a DXF's edges does not ask for --heal, unless a gap is left", async () => {
  const plate = (gap) =>
    dxf(
      [
        [10, 10, 60, 10],
        [60, 10, 60, 40],
        [60, 40, 10, 40],
        [10, 40, 10, 10 + gap],
      ]
        .map(([x1, y1, x2, y2]) => `0 LINE, 10 ${x1}, 20 ${y1}, 11 ${x2}, 21 ${y2}`)
        .concat('0 CIRCLE, 10 90, 20 20, 40 9')
        .join(', '),
    );
  const told = async (gap) =>
    JSON.stringify((await metadataOf(plate(gap), { kerf: '0.2mm' })).warnings);
  expect(await told(0)).not.toContain('--heal');
  expect(await told(0.05)).toContain('--heal');
});
