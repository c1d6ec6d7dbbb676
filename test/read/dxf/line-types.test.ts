// Line types and weights: as names of shapes, in DXF output, and for `--auto`.
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { convert, info } from '../../../src/index.js';
import { codesOf, page, regionsOf, sizesOf, textOf } from '../../support/drawings.js';
import { BLOCK, dxf, LINE } from '../../support/dxf.js';
import { describeWith, PYTHON, runOn } from '../../support/programs.js';

const SCRIPT = fileURLToPath(new URL('../../support/styles.py', import.meta.url));
const SEED = Number(process.env.SEED ?? 1);

describeWith('python3-ezdxf', [PYTHON, '-c', 'import ezdxf'], () => {
  const ezdxf = (content) => JSON.parse(runOn('part.dxf', content, PYTHON, '-B', SCRIPT));
  const isBend = ({ ends: [[x, y], [toX, toY]] }) =>
    x === toX && x > 0 && x < 100 && toY - y === 50;
  const bendsIn = ({ styles }) => styles.filter(isBend).sort((a, b) => a.ends[0][0] - b.ends[0][0]);
  const othersIn = ({ styles }) =>
    new Set(
      styles
        .filter((style) => !isBend(style))
        .map((style) => JSON.stringify({ ...style, ends: 0 })),
    );

  test.each(
    [{}, { kerf: 0.2 }, { kerf: 0.2, optimize: true }, { fitArcs: true }].flatMap((options, i) => [
      [i, options],
      [i + 4, options],
    ]),
  )(
    'healed flat pattern %d keeps its layers, colours, line types and weights with %j',
    async (i, options) => {
      const before = ezdxf(String(10 * SEED + i));
      const after = ezdxf(await textOf(before.file, { format: 'dxf', heal: true, ...options }));
      expect(bendsIn(before)).toHaveLength(4);
      expect([after.faults, bendsIn(after), othersIn(after)]).toEqual([
        0,
        bendsIn(before),
        othersIn(before),
      ]);
    },
  );

  test('R12 keeps the line types', async () => {
    const before = ezdxf(String(SEED));
    const after = ezdxf(
      await textOf(before.file, { format: 'dxf', dxfVersion: 'r12', heal: true }),
    );
    const typesIn = (reading) => bendsIn(reading).map(({ type, pattern }) => [type, pattern]);
    expect([after.faults, typesIn(after)]).toEqual([0, typesIn(before)]);
  });

  test("an SVG's dashes become a line type in mm", async () => {
    const svg = page(
      '<path d="M 5 5 H 40" transform="scale(2)" stroke="red" stroke-dasharray="3 1"/>',
    );
    expect(ezdxf(await textOf(svg, { format: 'dxf' })).styles).toMatchObject([
      { type: 'DASHED', pattern: [6, 2] },
    ]);
  });
});

const PLATE = (more = '') =>
  `0 LWPOLYLINE, ${more}, 70 1, 10 0, 20 0, 10 60, 20 0, 10 60, 20 40, 10 0, 20 40,`;
const CENTER = '0 LTYPE, 2 Center, 49 12, 49 -2, 49 2, 49 -2,';
const STYLED = dxf(
  PLATE('370 50') +
    LINE(10, 0, 10, 40, '6 CENTER') +
    LINE(20, 5, 20, 25, '8 thin') +
    LINE(30, 5, 30, 15, '6 Plain'),
  {
    layers: `${CENTER} 0 LTYPE, 2 Plain, 0 LAYER, 2 thin, 6 HIDDEN, 370 13`,
  },
);

test.each([
  ['linetype:center', [40]],
  ['linetype:PLAIN', [10]],
  ['dashed', [40, 20]],
  ['width:0.13', [20]],
  ['dashed+layer:thin', [20]],
])('%s names the lines of lengths %j', async (what, lengths) => {
  expect(await sizesOf(STYLED, { cut: what })).toEqual(lengths.map((length) => [0, length]));
});

test('a line type that the file lacks is an error that lists those it has', async () => {
  await expect(convert(STYLED, { skip: 'linetype:dot' })).rejects.toThrow(
    /"CONTINUOUS", "Center", "HIDDEN", "Plain"/,
  );
});

test('--dashes draws the pattern, by both scales', async () => {
  const file = dxf(LINE(0, 0, 36, 0, '6 CENTER, 48 0.25'), {
    header: '9 $INSUNITS, 70 4, 9 $LTSCALE, 40 2',
    layers: CENTER,
  });
  expect((await sizesOf(file, { dashes: true })).map(([width]) => width)).toEqual([
    6, 1, 6, 1, 6, 1, 6, 1,
  ]);
});

const FOLDED = page(
  '<g fill="none" stroke="red"><rect width="60" height="40"/><path d="M 9 0 V 40" stroke-dasharray="2"/></g>',
);

test.each([
  [STYLED, { machine: 'laser' }, true],
  [FOLDED, { machine: 'laser' }, true],
  [FOLDED, { machine: 'laser', dashes: true }, false],
  [STYLED, { machine: 'laser', score: 'dashed' }, false],
  [STYLED, { machine: 'laser', cut: ['rest', 'dashed'] }, false],
  [STYLED, {}, false],
])('a job that cuts a dashed line says so: %#', async (file, options, isSaid) => {
  expect((await codesOf(file, options)).includes('dashed-cut')).toBe(isSaid);
});

test('a centre line along an edge does not take the edge away in healing', async () => {
  const edges = LINE(0, 0, 60, 0) + LINE(60, 0, 60, 40) + LINE(60, 40, 0, 40) + LINE(0, 40, 0, 0);
  const file = dxf(LINE(-5, 0, 70, 0, '6 CENTER') + edges, { layers: CENTER });
  expect((await regionsOf(file, { heal: true })).map(({ area }) => area)).toEqual([2400]);
});

const partsWithAuto = async (file) =>
  (await regionsOf(file, { auto: true })).map(({ area }) => area);

test.each([
  'BEND',
  'BEND_EXTENT',
  'IV_BEND',
  'IV_BEND_DOWN',
  'IV_TANGENT',
  'IV_ROLL',
  'IV_ROLL_TANGENT',
  'IV_FEATURE_PROFILES_DOWN',
  'IV_TOOL_CENTER',
  'SHEETMETAL_BEND_LINES_UP',
  'SHEETMETAL_BEND_TANGENT_LI',
  'Bend Centerline (ISO)',
  'UP_CENTERLINES',
  'Bend Lines',
  'CENTERMARKS',
  'Defpoints',
  'DIM',
  'TITLE_BLOCK',
])('--auto does not cut the layer %s', async (layer) => {
  expect(await partsWithAuto(dxf(PLATE() + LINE(10, 0, 10, 40, `8 ${layer}`)))).toEqual([2400]);
});

test.each(['bend bracket', 'SHEETMETAL_CUT_LINES', 'IV_INTERIOR_PROFILES', 'roll'])(
  '--auto cuts the layer %s',
  async (layer) => {
    expect(await partsWithAuto(dxf(PLATE() + LINE(10, 0, 10, 40, `8 ${layer}`)))).toHaveLength(2);
  },
);

test("--auto leaves out SolidWorks's centre marks, which are blocks", async () => {
  const blocks = BLOCK('SW_CENTERMARKSYMBOL_0', LINE(10, 0, 10, 40));
  expect(
    await partsWithAuto(dxf(`${PLATE()} 0 INSERT, 2 SW_CENTERMARKSYMBOL_0`, { blocks })),
  ).toEqual([2400]);
});

test('where no layer is plotted, that tells nothing apart', async () => {
  const layers = '0 LAYER, 2 plate, 290 0, 0 LAYER, 2 holes, 290 0';
  const file = dxf(`${PLATE('8 plate')} 0 CIRCLE, 8 holes, 10 9, 20 9, 40 2`, { layers });
  expect((await info(file)).suggested.flags).toEqual([]);
});
