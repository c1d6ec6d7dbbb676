import { describe, expect, test } from 'vitest';
import { convert } from '../../src/index.js';
import {
  codesOf,
  contoursOf,
  fixture,
  page,
  paths,
  rect,
  sides,
  textOf,
} from '../support/drawings.js';
import { areaOf, gap, lengthOf } from '../support/equations.js';

const disc = (x, y, r) =>
  `M ${x - r} ${y} a ${r} ${r} 0 0 0 ${2 * r} 0 a ${r} ${r} 0 0 0 ${-2 * r} 0 Z`;
const gcode = (svg, options) => textOf(svg, { format: 'gcode', machine: 'router', ...options });

const depthsIn = (text) => [...text.matchAll(/^G1 Z(\S+)/gm)].map(([, z]) => -z);
const SQUARE = paths(rect(10, 10, 40, 40));

test.each([
  [{ depth: '0.39in', stepDown: '0.13in' }, [3.302, 6.604, 9.906]],
  [{ depth: 5, stepDown: 2 }, [2, 4, 5]],
  [{ depth: 1, stepDown: 2 }, [1]],
  [{ machine: { extends: 'router', depth: '4mm', stepDown: 1 }, passes: 2 }, [2, 4]],
])('%j goes down in the right steps', async (options, depths) => {
  expect(depthsIn(await gcode(SQUARE, options))).toEqual(depths);
});

test.each([
  ['climb', undefined, [1, -1]],
  ['conventional', undefined, [-1, 1]],
  ['climb', 'x', [1, -1]],
])(
  '%s, mirrored by %s, goes the right way round a hole and an outline',
  async (direction, mirror, turns) => {
    const svg = paths(rect(10, 10, 40, 40), rect(20, 20, 9, 9));
    const options = { machine: 'router', kerf: 2, direction, mirror, yAxis: 'up' };
    expect((await contoursOf(svg, options)).map((ring) => Math.sign(areaOf(ring)))).toEqual(turns);
  },
);

describe('tabs', () => {
  test('on a laser are gaps, evenly spread and off the corners', async () => {
    const pieces = await contoursOf(SQUARE, { machine: 'laser', tabs: 4, tabWidth: 1 });
    expect(pieces.map((piece, i) => gap(pieces.at(i - 1).at(-1), piece[0]))).toEqual(
      Array(4).fill(expect.closeTo(1, 5)),
    );
    expect(pieces.map(lengthOf)).toEqual(Array(4).fill(expect.closeTo(39, 5)));
  });

  test("keep out of a neighbour's pass", async () => {
    const svg = paths(rect(10, 10, 20, 60), rect(34, 10, 20, 60));
    const pieces = await contoursOf(svg, { machine: 'router', kerf: 3, depth: 4, tabs: 4 });
    expect(pieces).toHaveLength(8);
    expect(pieces.filter(([[x, y]]) => x > 30 && x < 34 && y > 10 && y < 70)).toEqual([]);
  });

  test('leave most of a small disc cut, and say so', async () => {
    const options = { machine: 'router', kerf: 3, depth: 4, tabs: 4 };
    const pieces = await contoursOf(paths(disc(50, 50, 4)), options);
    expect(pieces.reduce((total, piece) => total + lengthOf(piece), 0)).toBeGreaterThan(
      0.45 * 11 * Math.PI,
    );
    expect(await codesOf(paths(disc(50, 50, 4)), options)).toEqual(['few-tabs']);
  });

  test('hold a large slug, but not a small one', async () => {
    const svg = paths(rect(5, 5, 90, 60), disc(30, 35, 15), disc(70, 35, 3));
    expect(await contoursOf(svg, { machine: 'router', kerf: 3, depth: 4, tabs: 3 })).toHaveLength(
      7,
    );
  });
});

test('a hole as wide as the tool is drilled', async () => {
  const svg = paths(rect(10, 10, 40, 40), disc(20, 30, 1.5));
  expect((await contoursOf(svg, { machine: 'router', kerf: 3 }))[0]).toEqual([[20, 30]]);
  expect(await codesOf(svg, { machine: 'laser', kerf: 3 })).toEqual(['lost-hole']);
});

test('what a pocket hides from the tool is a warning with its place', async () => {
  const svg = page('<path d="M 10 10 H 30 V 19 H 50 V 21 H 30 V 30 H 10 Z"/>');
  const { metadata } = await convert(svg, {
    machine: 'router',
    kerf: 3,
    pocket: 'fills',
    pocketDepth: 1,
  });
  expect(metadata.warnings).toMatchObject([
    { code: 'unreached', message: expect.stringMatching(/\(4\d.*, 20\)/) },
  ]);
});

test("a pocket takes the file's depth, unless a flag gives one", async () => {
  const svg = page('<path d="M 10 10 h 9 v 9 h -9 Z" shaper:cutDepth="0.2cm"/>').replace(
    '<svg',
    '<svg xmlns:shaper="http://www.shapertools.com/namespaces/shaper"',
  );
  const options = { kerf: 3, pocket: 'fills' };
  expect(depthsIn(await gcode(svg, options))).toEqual([2]);
  expect(depthsIn(await gcode(svg, { ...options, pocketDepth: 1 }))).toEqual([1]);
});

test.each([
  [{ depth: 3, tabs: 2, tabHeight: 3 }, /tab of 3 mm is as high as the cut is deep, which is 3 mm/],
  [{ kerf: 3, depth: 3, pocket: 'fills', pocketDepth: 4 }, /pocket of 4 mm .* cut, which is 3 mm/],
  [{ kerf: 3, pocket: 'fills' }, /needs a depth/],
  [{ pocket: 'fills', pocketDepth: 0.5 }, /needs the tool's diameter/],
  [{ machine: 'laser', ramp: 5 }, /is for a router/],
  [{ depth: 10, stepDown: 0.001 }, /over 1000 passes/],
  [{ machine: { extends: 'laser', ramp: 5 } }, /"ramp" is for a router/],
  [{ dogbone: true }, /needs the tool's diameter/],
  [{ stepOver: 120 }, /from 1 to 100/],
  [{ tabWidth: 3 }, /needs --tabs/],
])('%j is refused', async (options, message) => {
  await expect(gcode(fixture('plate'), options)).rejects.toThrow(message);
});

const warningsOf = async (svg, options) => {
  let summary;
  await gcode(svg, { ...options, onSummary: (own) => (summary = own) });
  return summary.warnings.map(({ code }) => code);
};
const SHAPER = page('<path d="M 10 10 h 9 v 9 h -9 Z" s:cutDepth="2.5mm"/>').replace(
  '<svg',
  '<svg xmlns:s="http://www.shapertools.com/namespaces/shaper"',
);
const RABBET = page(`<path d="${rect(10, 10, 60, 40)}" fill="none" stroke="red"/>
  <path d="${rect(4, 4, 72, 52)} ${rect(16, 16, 48, 28)}" fill-rule="evenodd"/>`);

test.each([
  [
    'a pocket that would thin the tabs',
    RABBET,
    { kerf: 3, depth: 6, pocket: 'fills', pocketDepth: 5, tabs: 4 },
    'few-tabs',
  ],
  ['tabs for a tool of unknown width', SQUARE, { tabs: 4 }, 'few-tabs'],
  [
    'tabs on loose edges',
    paths(rect(60, 60, 20, 20), ...sides(10, 10, 40, 40)),
    { machine: 'laser', tabs: 4 },
    'few-tabs',
  ],
  ['a tool that is never lifted', SQUARE, { toolOff: 'M5' }, 'unpaired-code'],
  ['a beam that is never off', SQUARE, { machine: 'laser', toolOff: 'M107' }, 'unpaired-code'],
  ['a depth in the file that is not used', SHAPER, {}, 'file-depth'],
  ['a wait of 3 ms', SQUARE, { dialect: 'marlin', begin: 'G4 P3' }, 'short-wait'],
  [
    'a needle of a corner',
    paths(rect(5, 5, 90, 90), 'M 10 50 L 90 45 V 55 Z'),
    { kerf: 3, dogbone: true },
    'no-dogbone',
  ],
])('%s is a warning', async (_, svg, options, code) => {
  expect(await warningsOf(svg, options)).toContain(code);
});

test("--auto takes the file's depth for a cut", async () => {
  expect(depthsIn(await gcode(SHAPER, { auto: true }))).toEqual([2.5]);
});

test('a change of spindle speed is waited for', async () => {
  const options = {
    kerf: 3,
    depth: 6,
    pocket: 'fills',
    pocketDepth: 1,
    for: [{ what: 'cut', power: 18000 }],
  };
  expect((await gcode(RABBET, options)).match(/S\d+(?=\nG4)/g)).toEqual(['S10000', 'S18000']);
});

test('a move after a spindle word is converted to inches too', async () => {
  const machine = {
    feed: 254,
    power: 9,
    toolOn: 'M3 S{power} G1 Z-2.54 F254',
    toolOff: 'M9 G0 Z2.54',
  };
  expect(await gcode(SQUARE, { machine, units: 'in', begin: 'G55' })).toMatch(
    /^[^Z]*G55[^]*M3 S9 G1 Z-0.1 F10\n/,
  );
});

test('a beam that the begin code turns on is off before the first move', async () => {
  const text = await gcode(SQUARE, { machine: 'laser', dialect: 'marlin', begin: 'M3 S255' });
  expect(text).toMatch(/M3 S255[^]*M5\n;.*\nG0 X10/);
});
