// Each drawing is made at a known size, and then written in some unit.
import { describe, expect, test } from 'vitest';
import { check, info, read } from '../../src/index.js';
import { codesOf, metadataOf, paths, random, rect } from '../support/drawings.js';
import { dxf } from '../support/dxf.js';

const HOLES = [
  [10, 10],
  [141, 10],
  [10, 70],
  [141, 70],
];
/** A plate of 151 × 80 mm with M3 holes and a switch's, in units of this many mm. */
function plate(unit, [a, b, c, d] = [1, 0, 0, 1]) {
  const k = 1 / unit;
  const body = [
    `<path d="${rect(0, 0, 151 * k, 80 * k)}"/>`,
    `<path d="${rect(50 * k, 30 * k, 14 * k, 14 * k)}"/>`,
    ...HOLES.map(([x, y]) => `<circle cx="${x * k}" cy="${y * k}" r="${1.6 * k}"/>`),
  ];
  return body.map((each) => `<g transform="matrix(${a} ${b} ${c} ${d} 0 0)">${each}</g>`);
}
const svg = (size, body, before = '') =>
  `${before}<svg ${size} fill="none" stroke="red">${[body].flat().join('')}</svg>`;
const IN_PX = 'width="777" height="555"';
const unitOf = (code) => ({ header: code ? `9 $INSUNITS, 70 ${code}` : '9 $ACADVER, 1 AC1015' });
const outline = (w, h) =>
  `0 LWPOLYLINE, 90 4, 70 1, 10 0, 20 0, 10 ${w}, 20 0, 10 ${w}, 20 ${h}, 10 0, 20 ${h}`;
const dxfPlate = (unit, code) =>
  dxf(
    [
      outline(151 / unit, 80 / unit),
      ...HOLES.map(([x, y]) => `0 CIRCLE, 10 ${x / unit}, 20 ${y / unit}, 40 ${1.6 / unit}`),
    ].join(', '),
    unitOf(code),
  );
const sheet = (w, h, code = 4) => dxf(outline(w, h), unitOf(code));
const suggested = async (file, options?) => (await info(file, options)).suggested;
const SQUIGGLE = '<path d="M 11.3 17.9 C 403.7 1.3 391.1 307.7 23.9 289.3 Z"/>';

test.each([
  ['px at 96 dpi', svg(IN_PX, plate(25.4 / 96)), ''],
  ['freehand px', svg(IN_PX, SQUIGGLE), ''],
  [
    'whole px',
    svg(IN_PX, `<path d="${rect(10, 10, 400, 300)}"/><circle cx="50" cy="50" r="10"/>`),
    '',
  ],
  ["OpenSCAD's mm", svg(IN_PX, ['<title>OpenSCAD Model</title>', SQUIGGLE]), '--dpi 25.4'],
  ["cairo's points", svg(IN_PX, `<g id="surface1">${SQUIGGLE}</g>`), '--dpi 72'],
  ['a bed of 20 × 12 inches', svg('width="1440" height="864"', plate(25.4 / 72)), '--dpi 72'],
  ['mm said to be inches', svg('width="200in" viewBox="0 0 200 99"', plate(1)), '--input-units mm'],
  ['a DXF in mm', dxfPlate(1, 0), ''],
  ['a DXF in inches', dxfPlate(25.4, 0), '--input-units in'],
  ['a DXF in mm said to be metres', dxfPlate(1, 6), '--input-units mm'],
  ['a DXF in mm said to be inches', dxfPlate(1, 1), '--input-units mm'],
  ['a DXF in inches said to be mm', dxfPlate(25.4, 4), '--input-units in'],
  ['a DXF truly in metres', dxfPlate(1000, 6), ''],
  ['a sheet of 8 × 4 feet', sheet(96, 48, 1), ''],
  ['a small tab', sheet(15, 8), ''],
  ['a speck on a page in mm', paths(rect(9, 9, 1, 1)), ''],
])('%s gets its flag, and no question', async (_, file, flag) => {
  const { flags, questions } = await suggested(file);
  expect([flags.join(' '), questions]).toEqual([flag, []]);
});

test.each([72, 90, 25.4])('%d dpi is found by the shapes alone, and 96 offered', async (dpi) => {
  const { flags, questions } = await suggested(svg(IN_PX, plate(25.4 / dpi)));
  expect(flags).toEqual(['--dpi', `${dpi}`]);
  expect(questions.map((own) => own.flags)).toContainEqual(['--dpi', '96']);
});

test('turning and reordering a drawing leaves its scale and its other readings', async () => {
  const next = random(29);
  for (let i = 0; i < 6; i++) {
    const angle = 2 * Math.PI * next();
    const cos = Math.cos(angle);
    const sin = Math.sin(angle);
    const body = plate(25.4 / 72, [cos, sin, -sin, cos]).sort(() => next() - 0.5);
    const { flags, questions } = await suggested(svg(IN_PX, body));
    expect(flags.slice(0, 2)).toEqual(['--dpi', '72']);
    expect(questions[0].flags).toEqual(['--dpi', '96']);
  }
});

describe('a question', () => {
  const file = svg(IN_PX, plate(25.4 / 72));
  const question = 'Is the drawing 113 mm wide, not 151 mm? Its holes would be 2.4 mm, not 3.2.';
  const message = `${question} For that reading, add --dpi 96`;

  test('is in info, and a warning of a job and a check with auto', async () => {
    expect(await suggested(file)).toMatchObject({ questions: [{ question }], doubts: [message] });
    const doubt = { code: 'doubt', message };
    expect((await metadataOf(file, { auto: true })).warnings).toEqual([doubt]);
    expect((await check(file, { auto: true })).notes).toEqual([doubt]);
  });

  test('is settled by its flags', async () => {
    const { summary, notes } = await check(file, { auto: true, dpi: 96 });
    expect([summary.width_mm, summary.auto, notes]).toEqual([113.25, [], []]);
  });
});

test("the user's unit or factor is not second-guessed", async () => {
  for (const options of [{ inputUnits: 'm' }, { scale: 0.001 }]) {
    expect((await suggested(dxfPlate(1, 6), options)).flags).toEqual([]);
  }
});

describe('auto reads a file as the typed flag does', () => {
  const AI = '<!-- Adobe Illustrator -->';
  const BOXED = `${IN_PX} viewBox="5 5 388.5 277.5"`;
  const PHYSICAL = '<rect x="1cm" y="10%" width="2in" height="30mm"/>';
  const DASHED = '<path d="M 9 9 h 97" stroke-dasharray="7 3"/>';
  const SPLINE =
    '0 SPLINE, 71 4, 40 0, 40 0, 40 0, 40 0, 40 0, 40 1, 40 1, 40 1, 40 1, 40 1, ' +
    '10 0, 20 0, 10 1, 20 3, 10 2, 20 -2, 10 4, 20 3, 10 5, 20 0';

  test.each([
    ['a viewBox', svg(BOXED, [SQUIGGLE, PHYSICAL], AI), { dpi: 72 }],
    ['a viewBox and dashes', svg(BOXED, [SQUIGGLE, DASHED], AI), { dpi: 72, score: ['dashed'] }],
    ['no viewBox', svg(IN_PX, [SQUIGGLE, PHYSICAL], AI), { dpi: 72 }],
    ['a page in mm', svg('width="9cm" height="9cm"', [SQUIGGLE, PHYSICAL], AI), { dpi: 72 }],
    ['a spline', dxf(SPLINE, unitOf(0)), { inputUnits: 'in' }],
  ])('with %s', async (_, file, flag) => {
    const typed = await read(file, { units: 'mm', ...flag });
    const guessed = await read(file, { units: 'mm', auto: true });
    const told = guessed.warnings.filter(({ code }) => code !== 'doubt');
    expect({ ...guessed, warnings: told }).toEqual(typed);
    expect(typed.shapes).not.toEqual((await read(file, { units: 'mm' })).shapes);
  });
});

describe('odd-size', () => {
  const LASER = { format: 'gcode', machine: 'laser' };
  const ICON = svg('width="6" height="6"', `<path d="${rect(1, 1, 4, 4)}"/>`);
  const isOdd = async (file, options) => (await codesOf(file, options)).includes('odd-size');

  test.each([
    ['151 m', dxfPlate(1, 6), {}, true],
    ['151 m that is confirmed', dxfPlate(1, 6), { inputUnits: 'm' }, false],
    ['151 m that is scaled down', dxfPlate(1, 6), { scale: 0.001 }, false],
    ['151 m that is fitted', dxfPlate(1, 6), { fit: 'a4' }, false],
    ['151 m that auto mends', dxfPlate(1, 6), { auto: true }, false],
    ['a plate that is scaled to 151 m', dxfPlate(1, 4), { scale: 1000 }, true],
    ['a sheet', sheet(2440, 1220), LASER, false],
    ['a plate of 3 × 1.5 m', sheet(1500, 3000), LASER, false],
    ['a strip from a roll', sheet(9000, 600), { machine: 'pen' }, false],
    ['that strip on a laser', sheet(9000, 600), LASER, true],
    ['an icon as points', ICON, {}, false],
    ['that icon on a laser', ICON, LASER, true],
    ['a small tab', sheet(15, 8), LASER, false],
    ['inches said to be mm', dxfPlate(25.4, 4), LASER, true],
  ])('for %s', async (_, file, options, expected) => {
    expect(await isOdd(file, { tolerance: '1mm', ...options })).toBe(expected);
  });

  test('is a finding that names the flag, and can be ignored', async () => {
    expect((await check(dxfPlate(1, 6))).findings).toMatchObject([
      { code: 'odd-size', message: expect.stringMatching(/--input-units mm gives 151 × 80 mm/) },
    ]);
    expect((await check(dxfPlate(1, 6), { ignore: 'odd-size' })).findings).toEqual([]);
  });
});

test("--input-units is an SVG's user unit, whatever size it states", async () => {
  const file = svg('width="9in" height="9in" viewBox="-5 -5 200 200"', plate(1));
  const { page, bounds_mm } = await info(file, { inputUnits: 'cm' });
  expect([page.width_mm, bounds_mm]).toEqual([
    2000,
    { min_x: 50, min_y: 50, max_x: 1560, max_y: 850 },
  ]);
});
