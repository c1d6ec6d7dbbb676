// Several tools and pens, drilling, and a job as several files.
import { describe, expect, test } from 'vitest';
import { writeFiles } from '../../src/index.js';
import { page, rect } from '../support/drawings.js';
import { area, cutsIn, disc, inPlane, jobOf, line, valuesOf } from '../support/jobs.js';

const PLATE = page(
  line('plate', rect(10, 10, 80, 60)) +
    line('a', disc(20, 20, 3), 'blue') +
    line('b', disc(80, 20, 3), 'blue') +
    area('recess', rect(35, 30, 30, 25), 'grey'),
);
const TWO_TOOLS = {
  machine: 'router',
  kerf: 6,
  depth: 4,
  stepDown: 2,
  pocket: 'grey',
  pocketDepth: 2,
  for: [{ what: 'blue', kerf: 2, power: 20000 }],
};
const LAYERS = page(
  ['a', 'b']
    .map(
      (name, i) =>
        `<g inkscape:groupmode="layer" inkscape:label="${name}">${line(`r${i}`, `M10 ${10 + 20 * i}H40`)}${line(`b${i}`, `M10 ${20 + 20 * i}H40`, 'blue')}</g>`,
    )
    .join(''),
).replace('<svg', '<svg xmlns:inkscape="http://www.inkscape.org/namespaces/inkscape"');

async function filesOf(svg, options) {
  const files = [];
  for await (const { name, chunks } of writeFiles(svg, {
    format: 'gcode',
    yAxis: 'down',
    ...options,
  })) {
    let text = '';
    for await (const chunk of chunks) text += Buffer.from(chunk);
    files.push({ name, text });
  }
  return files;
}

describe('a change of tool', () => {
  test.each([
    ['linuxcnc', 'T2 M6\nG43 H2', 'G4 P3', []],
    ['mach3', 'T2 M6\nG43 H2', 'G4 P3', []],
    ['grbl', 'M0', 'G4 P3', ['tool-change']],
    ['smoothie', 'M600', 'G4 S3', ['tool-change']],
  ])(
    'in %s lifts, stops, changes, and waits for the spindle',
    async (dialect, change, wait, codes) => {
      const job = await jobOf(PLATE, { ...TWO_TOOLS, dialect });
      const between = `G0 Z5.*\nM5\n.*tool 2, 2 mm.*\n${change}\n(?:[^XZ\n]*\n|G0 Z5\n)*M3 S20000\n${wait}\n`;
      expect([job.text, job.codes]).toEqual([expect.stringMatching(between), codes]);
    },
  );

  test("is the profile's own code where it has one, and a bare profile still stops and waits", async () => {
    const machine = {
      feed: 500,
      power: 9000,
      depth: 1,
      toolOn: 'G1 Z{z}',
      toolOff: 'G0 Z5',
      toolChange: 'M98 P{tool} D{diameter}',
    };
    const { text, codes } = await jobOf(PLATE, { ...TWO_TOOLS, machine, insideFirst: true });
    expect([text, codes]).toEqual([
      expect.stringMatching(/M5\n.*\nM98 P2 D2\n[^X]*M3 S20000\nG4 P3\n/),
      [],
    ]);
  });

  test('is not made with one tool, unless that has a number', async () => {
    const options = { machine: 'router', dialect: 'linuxcnc', kerf: 3, skip: 'grey' };
    expect((await jobOf(PLATE, options)).text).not.toContain('M6');
    expect((await jobOf(PLATE, { ...options, tool: 4 })).text.match(/T\d M6/g)).toEqual(['T4 M6']);
  });

  test('is made once for the holes of many parts', async () => {
    const parts = [0, 1, 2].map(
      (i) =>
        line(`p${i}`, rect(5 + 30 * i, 10, 20, 20)) +
        line(`h${i}`, disc(15 + 30 * i, 20, 3), 'blue'),
    );
    for (const optimize of [false, true]) {
      const options = {
        ...TWO_TOOLS,
        pocket: [],
        pocketDepth: undefined,
        dialect: 'linuxcnc',
        tool: 1,
        optimize,
      };
      expect((await jobOf(page(parts.join('')), options)).text.match(/T\d/g)).toEqual(['T2', 'T1']);
    }
  });

  test('a number brings its diameter to another scope', async () => {
    const scopes = [
      { what: 'id:a', tool: 3, kerf: 2 },
      { what: 'id:b', tool: 3 },
    ];
    const { summary } = await jobOf(PLATE, { ...TWO_TOOLS, for: scopes });
    expect(summary.work[1]).toMatchObject({ tool: 3, kerf: 2, contours: 2 });
  });
});

test.each([
  [[], ['no-kerf']],
  [[{ what: 'blue', tool: 5 }], ['no-kerf']],
  [[{ what: 'blue', tool: 5, side: 'on' }], []],
  [[{ what: 'blue', kerf: 2 }], []],
])('beside a kerf for the outline alone, holes with %j warn of %j', async (scopes, codes) => {
  const options = { machine: 'router', dialect: 'linuxcnc', skip: 'grey' };
  const job = await jobOf(PLATE, { ...options, for: [{ what: 'id:plate', kerf: 3 }, ...scopes] });
  expect(job.codes.filter((code) => code !== 'unused-option')).toEqual(codes);
});

describe('a router job without a closed contour', () => {
  const options = { machine: 'router', dialect: 'linuxcnc', kerf: 3, depth: 3 };

  test('cuts each line as drawn, with its own tool', async () => {
    const svg = page(line('a', 'M10 10H90') + line('b', 'M10 20H90', 'blue'));
    const { text, codes } = await jobOf(svg, { ...options, for: [{ what: 'blue', kerf: 6 }] });
    expect(text).toMatch(/tool 1, 3 mm[^]*tool 2, 6 mm/);
    expect(inPlane(text)).toMatchObject([
      { from: [10, 10], X: 90, Y: 10, T: 1 },
      { from: [10, 20], X: 90, Y: 20, T: 2 },
    ]);
    expect(codes).toEqual(['open-contour']);
  });

  test('is refused where its lines are the loose edges of a part', async () => {
    const svg = page(line('a', 'M10 10H30V30') + line('b', 'M30 30H10V10'));
    await expect(jobOf(svg, options)).rejects.toThrow(/--heal/);
  });
});

describe('--drill', () => {
  test('plunges at each centre, as deep as the cut, before pockets and cuts', async () => {
    const scopes = [{ what: 'id:plate', depth: 5 }];
    const { text } = await jobOf(PLATE, {
      ...TWO_TOOLS,
      stepDown: undefined,
      drill: 'blue',
      for: scopes,
    });
    const [first, second, third] = cutsIn(text);
    expect([first, second, third]).toMatchObject([
      { X: 20, Y: 20, Z: -5 },
      { X: 80, Y: 20, Z: -5 },
      { Z: -2 },
    ]);
  });

  test('takes a dot, drills a doubled circle once, and tells of what is no circle or too narrow', async () => {
    const dot = '<path d="M5 5h0" stroke="red" stroke-linecap="round"/>';
    const svg = page(
      dot +
        line('a', disc(20, 20, 1)) +
        line('twin', disc(20, 20, 1)) +
        line('box', rect(40, 40, 5, 5)),
    );
    const { text, codes } = await jobOf(svg, {
      machine: 'router',
      kerf: 3,
      depth: 2,
      drill: 'red',
    });
    expect([cutsIn(text).map(({ X, Z }) => [X, Z]), codes]).toEqual([
      [
        [5, -2],
        [20, -2],
      ],
      ['not-drilled', 'wide-drill'],
    ]);
  });
});

describe('pens', () => {
  const pensIn = async (svg, options) =>
    (await jobOf(svg, { format: 'hpgl', tolerance: 0.05, ...options })).text
      .match(/(?<=SP)[1-9]/g)
      .join('');

  test('in HPGL are colours across layers, or layers where all have one colour', async () => {
    expect(await pensIn(LAYERS)).toBe('1212');
    expect(await pensIn(LAYERS.replaceAll('blue', 'red'))).toBe('12');
    expect(await pensIn(LAYERS, { for: [{ what: 'red', pen: 5 }] })).toBe('15');
  });

  test('G-code has one, unless it is given several, and then pauses and names the next', async () => {
    expect((await jobOf(LAYERS, { machine: 'pen' })).text).not.toContain('M0');
    const { text } = await jobOf(LAYERS, { machine: 'pen', pen: 'color' });
    expect(text).toContain('G0 Z5\n(change to pen 2, #0000ff)\nM0\n');
    expect(inPlane(text).map(({ Y, pauses }) => [Y, pauses])).toEqual([
      [10, 0],
      [30, 0],
      [20, 1],
      [40, 1],
    ]);
  });
});

describe('split files', () => {
  const movesOf = (text) => cutsIn(text).map(({ from, code, F, S }) => [from, code, F, S].join());

  test.each([
    ['tool', ['tool1', 'tool2', 'tool1']],
    ['operation', ['pocket', 'cut']],
    ['color', ['808080', '0000ff', 'ff0000']],
  ])('by %s together give the moves of the whole, from one zero', async (split, names) => {
    const options = { ...TWO_TOOLS, origin: 'center', scale: 1.1, tabs: 2, optimize: true };
    const files = await filesOf(PLATE, { ...options, split });
    expect(files.map(({ name }) => name)).toEqual(names);
    expect(files.flatMap(({ text }) => movesOf(text))).toEqual(
      movesOf((await jobOf(PLATE, options)).text),
    );
    for (const { text } of files) expect(text).toMatch(/^G21$[^X]*M3 S\d+\nG4 P3\n[^]*M5\nM2\n$/m);
  });

  test('by tool have no pause, and no warning of one', async () => {
    let summary;
    const files = await filesOf(PLATE, {
      ...TWO_TOOLS,
      split: 'tool',
      onSummary: (own) => (summary = own),
    });
    expect([
      files.filter(({ text }) => /^M0$/m.test(text)),
      summary.warnings,
      summary.work.length,
    ]).toEqual([[], [], 3]);
  });

  test('of a plot bring each layer or colour together', async () => {
    const rowsOf = async (split) =>
      (await filesOf(LAYERS, { machine: 'pen', split })).map(({ name, text }) => [
        name,
        ...valuesOf(inPlane(text), 'Y'),
      ]);
    expect(await rowsOf('color')).toEqual([
      ['ff0000', 10, 30],
      ['0000ff', 20, 40],
    ]);
    expect(await rowsOf('layer')).toEqual([
      ['a', 10, 20],
      ['b', 30, 40],
    ]);
  });

  test("take no path from a layer's name", async () => {
    const [{ name }] = await filesOf(LAYERS.replace('label="a"', 'label="../a b"'), {
      machine: 'pen',
      split: 'layer',
    });
    expect(name).toBe('_a_b');
  });
});
