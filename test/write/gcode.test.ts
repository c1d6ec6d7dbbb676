import fc from 'fast-check';
import { expect, test } from 'vitest';
import { contoursOf, fixture, page, paths, random, textOf } from '../support/drawings.js';
import {
  along,
  apart,
  bezier,
  bezierData,
  furthest,
  gap,
  randomCubic,
  turnAt,
} from '../support/equations.js';
import { COARSENESS, FLAG, hostileDrawing } from '../support/flag.js';
import { arcPoints, movesIn } from '../support/gcode.js';
import { describeWith, runOn } from '../support/programs.js';

const gcode = (svg, options) => textOf(svg, { format: 'gcode', ...options });
const body = (text) => text.split('\n').filter((line) => line && !line.startsWith('('));
const LINE = paths('M 10 90 H 30');

test('with no machine it is a pen on Z, and says so', async () => {
  let summary;
  const text = await gcode(LINE, { onSummary: (found) => (summary = found) });
  expect(body(text)).toEqual([
    'G21',
    'G17',
    'G90',
    'G94',
    'F2000',
    'G0 Z5',
    'G0 X10 Y10',
    'G1 Z0 F1000',
    'G1 X30 Y10 F2000',
    'G0 Z5',
    'M2',
  ]);
  expect(text).toMatch(/^\(machine: pen on Z/m);
  // Two lifts of 0.2 s, a travel of 0.35, a plunge of 0.33 and a line of 0.67, less a little at corners.
  expect(summary).toMatchObject({
    seconds: expect.closeTo(1.7, 1),
    warnings: [{ code: 'default-machine' }],
  });
});

test('a circle is exact arcs, clockwise as the drawing shows it', async () => {
  expect(
    body(await gcode(page('<circle cx="50" cy="50" r="10"/>'))).filter((line) =>
      /^G[23] /.test(line),
    ),
  ).toEqual(['G2 X40 Y50 I-10 J0 F2000', 'G2 X60 Y50 I10 J0']);
});

test.each(['M 0 0 A 1e6 1e6 0 0 1 20 0', 'M 0 0 a 0.005 0.005 0 0 1 0.01 0'])(
  '%s becomes lines',
  async (d) => {
    expect(new Set(movesIn(await gcode(paths(d))).map(({ code }) => code))).toEqual(new Set([1]));
  },
);

test.each([
  { deflection: 0.1 },
  { deflection: 0.01 },
  { deflection: 0.001 },
  { deflection: 0.05, precision: 2 },
])('fitted arcs keep %o, and their radii agree', (options) => {
  const point = fc.tuple(fc.nat(100), fc.nat(100));
  const cusp = fc.constant([
    [0, 0],
    [60, 60],
    [0, 60],
    [60, 0],
  ]);
  return fc.assert(
    fc.asyncProperty(
      fc
        .oneof(fc.tuple(point, point, point, point), fc.tuple(point, point, point), cusp)
        .filter(([a, b]) => gap(a, b) > 0),
      async (poles) => {
        const moves = movesIn(await gcode(paths(bezierData(poles)), { ...options, yAxis: 'down' }));
        expect(
          furthest(
            along(bezier(poles), 300),
            moves.map(({ points }) => points),
          ),
        ).toBeLessThan(options.deflection);
        for (const { from, to, centre } of moves) {
          if (centre) expect(Math.abs(gap(from, centre) - gap(to, centre))).toBeLessThan(0.002);
        }
      },
    ),
    { numRuns: 20 },
  );
});

test('fitted arcs are tangent to each other', async () => {
  const moves = movesIn(await gcode(page('<ellipse cx="50" cy="50" rx="40" ry="15"/>')));
  moves.forEach(({ from, centre }, i) => {
    const bend = turnAt(moves.at(i - 1).centre, from, centre);
    expect(Math.min(bend, 180 - bend)).toBeLessThan(0.05);
  });
});

test('arcs need at most half the moves that chords do', async () => {
  const next = random(5);
  const svg = paths(...Array.from({ length: 100 }, () => bezierData(randomCubic(next))));
  const chords = (await contoursOf(svg)).flat().length - 100;
  expect(movesIn(await gcode(svg)).length / chords).toBeLessThan(0.5);
  expect(movesIn(await gcode(svg, { noArcs: true })).filter(({ code }) => code !== 1)).toEqual([]);
});

test('a router steps down, and lifts between the passes of an open contour', async () => {
  const lines = body(
    await gcode(paths('M 10 90 H 30', 'M 50 90 H 60 V 80 Z'), {
      machine: 'router',
      depth: 3,
      passes: 2,
    }),
  );
  const heights = lines
    .slice(lines.indexOf('G0 X10 Y10'))
    .flatMap((line) => /Z(\S+)/.exec(line)?.[1] ?? []);
  expect(heights).toEqual(['-1.5', '5', '-3', '5', '-1.5', '-3', '5']);
});

test('a profile sets each layer and colour, pauses for a pen, and yields to flags', async () => {
  const machine = {
    extends: 'laser',
    layers: { curves: { power: 80, pause: true } },
    colors: { black: { feed: 111 } },
  };
  const lines = body(await gcode(fixture('flag'), { machine }));
  expect(lines.flatMap((line) => /M0|S\d+ F\d+/.exec(line) ?? []).slice(0, 4)).toEqual([
    'S500 F111',
    'M0',
    'S80 F600',
    'S80 F600',
  ]);
  const overridden = await gcode(fixture('flag'), {
    machine,
    feed: 9,
    toolOn: 'M3 S{power}\\nG4 P1',
    power: 7,
    end: 'M9',
  });
  expect(overridden).toMatch(/M3 S7\nG4 P1\nG1 X35 Y55 F9\n[^]*M5\nM9\nM2\n$/);
});

test.each([
  [{ extends: 'pen', feed: -1 }, /"feed" must be a number above 0/],
  [
    { extends: 'pen', layers: { a: { powr: 1 } } },
    /"layers.a.powr" is not known. Did you mean power/,
  ],
  [{ feed: 1, toolOn: 'M3' }, /"toolOff" is missing/],
  [{ feed: 1, toolOn: 'M3 S{power}', toolOff: 'M5' }, /"power" is missing/],
  [{ extends: 'pen', toolOn: '{depht}' }, /"toolOn" has \{depht\}/],
  [{ extends: 'pen', colors: { reddish: {} } }, /"colors.reddish"/],
  [{ extends: 'pen', bed: { width: 5 } }, /"bed.height"/],
  [{ extends: 'pen', version: 2 }, /"version"/],
])('the profile %j is refused', async (machine, message) => {
  await expect(gcode(LINE, { machine })).rejects.toMatchObject({
    code: 'bad-profile',
    message: expect.stringMatching(message),
  });
});

test('a job that leaves the bed is refused, until it is moved', async () => {
  const machine = { extends: 'pen', bed: { width: 25, height: 25 } };
  await expect(gcode(LINE, { machine })).rejects.toMatchObject({ code: 'off-bed' });
  expect(await gcode(LINE, { machine, origin: 'bottom-left' })).toContain('G1 X20 Y0');
});

test("a layer's name stays inside a comment, with nothing that GRBL acts on", async () => {
  const text = await gcode(hostileDrawing());
  expect(text.split('\n').filter((line) => line.includes('Z-99'))).toEqual([
    expect.stringMatching(/^\(layer: [\w .,:#+=/-]+\)$/),
  ]);
});

describeWith('linuxcnc-uspace', ['rs274', '-h'], () => {
  /** What the interpreter cuts, and whether the tool was ever on while it travelled. */
  function run(text, isOn) {
    const state = { at: [0, 0], z: 99, spindle: false };
    const result = { cuts: [], travelsOn: 0 };
    for (const [, call, list] of runOn('job.ngc', text, 'rs274', '-g').matchAll(
      /N\.+ (\w+)\((.*)\)/g,
    )) {
      const n = list.split(',').map(Number);
      if (/_SPINDLE_(CLOCK|COUNTER|TURNING)/.test(call)) state.spindle = call.startsWith('START');
      if (call === 'SET_SPINDLE_SPEED') state.power = n.at(-1);
      if (!/^(STRAIGHT|ARC)_/.test(call)) continue;
      const to = n.slice(0, 2);
      if (call === 'STRAIGHT_TRAVERSE') {
        result.travelsOn += Number(gap(state.at, to) > 0 && isOn(state));
      } else if (gap(state.at, to) > 0 && isOn(state)) {
        result.cuts.push([
          state.at,
          ...(call === 'ARC_FEED' ? arcPoints(state.at, to, n.slice(2, 4), n[4] > 0, 200) : [to]),
        ]);
      }
      Object.assign(state, { at: to, z: call === 'ARC_FEED' ? n[5] : n[2] });
    }
    return { ...result, endsOn: isOn(state) };
  }

  test.each([
    [{ machine: 'pen' }, ({ z }) => z <= 0],
    [{ machine: 'pen', noArcs: true }, ({ z }) => z <= 0],
    [{ machine: 'servo', optimize: true }, ({ spindle }) => spindle],
    [{ machine: 'laser' }, ({ spindle, power }) => spindle && power > 0],
    [{ machine: 'router' }, ({ z, spindle }) => z < 0 && spindle],
  ])('%o cuts the drawing, unmirrored, and nothing else', async (options, isOn) => {
    const { cuts, travelsOn, endsOn } = run(await gcode(fixture('flag'), options), isOn);
    expect([travelsOn, endsOn]).toEqual([0, false]);
    expect(apart(cuts, FLAG)).toBeLessThan(0.01 + COARSENESS);
  });

  test('inches', async () => {
    const { cuts } = run(await gcode(fixture('flag'), { units: 'in' }), ({ z }) => z <= 0);
    // The interpreter prints four decimals of an inch.
    expect(
      apart(
        cuts.map((cut) => cut.map(([x, y]) => [25.4 * x, 25.4 * y])),
        FLAG,
      ),
    ).toBeLessThan(0.015);
  });
});
