// Our own jobs are read back from their bytes. Here the writer is made to go wrong.
import { afterEach, expect, test, vi } from 'vitest';
import { verify, writeFiles } from '../../src/index.js';
import { page, rect } from '../support/drawings.js';
import { disc, jobOf, line } from '../support/jobs.js';

const writer = vi.hoisted(() => ({ spoil: undefined }));
vi.mock('../../src/write/gcode/gcode.js', async (original) => {
  const real = await original();
  const write = (program) => {
    const text = [...real.write(program)].join('');
    return [writer.spoil ? writer.spoil(text) : text];
  };
  return { ...real, write };
});
afterEach(() => (writer.spoil = undefined));

const plateWith = (hole) => page(line('plate', rect(10, 10, 40, 30)) + line('hole', hole, 'blue'));
const PLATE = plateWith(disc(30, 25, 5));
const ROUTER = { machine: 'router', kerf: 4, depth: 3 };
const intoPlate = (text) => text.replace('G1 X52 ', 'G1 X51.9 Y25\nG1 X52 ');

test.each([
  ['a router', { ...ROUTER, tabs: 3, stepDown: 1, ramp: 5 }],
  ['a laser', { machine: 'laser', kerf: 0.2, tabs: 2, passes: 2 }],
  ['a servo', { machine: 'servo', hatch: 2 }],
  ['the default pen', {}],
  ['a plotter', { format: 'hpgl' }],
  ['a plotter, which has one pass', { format: 'hpgl', passes: 2 }],
  ['a pocket in HPGL', { ...ROUTER, format: 'hpgl', pocket: 'blue', pocketDepth: 1, stepDown: 1 }],
  ['inches', { ...ROUTER, units: 'in', origin: 'center', rotate: 20 }],
])('verifies a job for %s', async (_, options) => {
  const { verification, deviation } = (await jobOf(PLATE, options)).summary;
  expect(verification).toMatchObject({ verified: true, errors: 0 });
  expect(verification.deviation).toBeLessThanOrEqual(deviation + 1e-6);
});

test('refuses bytes that do not make the drawing, with the place', async () => {
  writer.spoil = intoPlate;
  await expect(jobOf(PLATE, ROUTER)).rejects.toMatchObject({
    code: 'unverified',
    message: expect.stringMatching(/at \(51\.9, .*cuts 0\.1 mm into #plate.*--no-verify/),
  });
});

test('writes them with noVerify, and claims nothing', async () => {
  writer.spoil = intoPlate;
  const { text, summary } = await jobOf(PLATE, { ...ROUTER, noVerify: true });
  expect(text).toContain('X51.9');
  expect(summary.verification).toBeUndefined();
});

test('gives no file of a split job where one is wrong', async () => {
  writer.spoil = intoPlate;
  const files = writeFiles(PLATE, { ...ROUTER, format: 'gcode', split: 'color' });
  await expect(files.next()).rejects.toMatchObject({ code: 'unverified' });
});

test('a warning of another fault excuses no gouge', async () => {
  writer.spoil = intoPlate;
  await expect(jobOf(plateWith(disc(30, 25, 1)), ROUTER)).rejects.toMatchObject({
    code: 'unverified',
  });
});

test('writes a job with a hole that its warning gives up, as not verified', async () => {
  const { summary, codes } = await jobOf(plateWith(disc(30, 25, 1)), ROUTER);
  expect([summary.verification, codes]).toMatchObject([
    { verified: false, errors: 1 },
    ['lost-hole'],
  ]);
});

test.each([
  ['an order', { machine: 'laser', noInsideFirst: true }, 'has been free'],
  ['code', { ...ROUTER, end: 'G0 Z-1' }, 'a rapid goes|tool down|too|cuts'],
  ['a power', { machine: 'laser', power: 0 }, 'does not follow'],
])(
  "writes a job with %s of the user's own, and says why it is not verified",
  async (_, options, words) => {
    const { verification } = (await jobOf(PLATE, options)).summary;
    expect(verification).toMatchObject({ verified: false, first: expect.stringMatching(words) });
  },
);

test('warns of a bridge that the tool leaves between two parts, and that no other warning names', async () => {
  const rounded = 'M 38 10 H 50 V 30 H 30 V 18 A 8 8 0 0 1 38 10 Z';
  const svg = page(line('a', rect(10, 10, 20, 20)) + line('b', rounded));
  const { summary, codes } = await jobOf(svg, ROUTER);
  expect([summary.verification.verified, codes]).toEqual([
    false,
    expect.arrayContaining(['not-verified']),
  ]);
});

test('the summary and verify give one time', async () => {
  const options = { ...ROUTER, acceleration: 100 };
  const { text, summary } = await jobOf(PLATE, options);
  const { program } = await verify(text, PLATE, { ...options, yAxis: 'down' });
  expect(summary.seconds).toBeCloseTo(program.seconds, 0.9);
});

test.each([
  ['marlin', 0.011],
  ['smoothie', 0.038],
  ['grbl', 0.002],
])('the bound counts the chords that %s makes of an arc', async (dialect, chords) => {
  const laser = { machine: 'laser', dialect };
  expect((await jobOf(PLATE, laser)).summary.deviation).toBeGreaterThanOrEqual(chords);
  expect((await jobOf(PLATE, { ...laser, tolerance: chords / 2 })).codes).toContain('arc-chords');
  const lines = await jobOf(PLATE, { ...laser, tolerance: chords / 2, noArcs: true });
  expect(lines.summary.deviation).toBeLessThanOrEqual(chords / 2);
  expect(lines.codes).not.toContain('arc-chords');
});

test("a line that goes on from a part's edge is not joined to it, so that it gets no tab", async () => {
  // The last two overlap along their edges, which has the job's doubled cuts dropped.
  const shapes = [
    rect(10, 30, 20, 20),
    rect(30, 30, 20, 20),
    'M 30 2 V 30',
    rect(60, 10, 20, 20),
    rect(70, 10, 20, 20),
  ];
  const svg = page(shapes.map((d, i) => line(`p${i}`, d)).join(''));
  const { text } = await jobOf(svg, { machine: 'laser', heal: true, tabs: 1, tabWidth: 1 });
  expect(text).toMatch(/G0 X30 Y2 S0\nG1 X30 Y30 S500 F600\n(G0|M5)/);
});
