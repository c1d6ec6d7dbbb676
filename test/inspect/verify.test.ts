// Programs written out by hand, whose faults and figures follow from their own numbers.
import { describe, expect, test } from 'vitest';
import { verify } from '../../src/index.js';
import { page, rect } from '../support/drawings.js';
import { area, disc, line } from '../support/jobs.js';

const PLATE = page(line('plate', rect(10, 10, 40, 30)));
const HOLED = page(line('plate', rect(10, 10, 40, 30)) + line('hole', rect(20, 20, 10, 10)));
const ROUTER = { machine: 'router', kerf: 4, depth: 3, yAxis: 'down' };
const LASER = { machine: 'laser', dialect: 'linuxcnc', yAxis: 'down' };

const moves = (points) => points.map(([x, y]) => `G1 X${x} Y${y}`);
const box = (left, top, right, bottom) => [
  [left, top],
  [right, top],
  [right, bottom],
  [left, bottom],
  [left, top],
];
const routed = ([[x, y], ...rest], depth = 3) => [
  `G0 X${x} Y${y}`,
  `G1 Z${-depth}`,
  ...moves(rest),
  'G0 Z5',
];
const burnt = ([[x, y], ...rest]) => [`G0 X${x} Y${y}`, 'M3 S500', ...moves(rest), 'M5'];
const routing = (...cuts) => ['G21 G90 F600', 'G0 Z5', 'M3 S9000', ...cuts.flat(), 'M5'].join('\n');
const burning = (...cuts) => ['G21 G90 F600', ...cuts.flat()].join('\n');

const OUTLINE = routed(box(8, 8, 52, 42));
const HOLE = routed(box(22, 22, 28, 28));
const codesOf = async (...given) => [
  ...new Set((await verify(...given)).findings.map(({ code }) => code)),
];

describe('against a drawing', () => {
  test('passes a right program, whose round tool leaves the corners of a hole', async () => {
    const report = await verify(routing(HOLE, OUTLINE), HOLED, ROUTER);
    expect(report).toMatchObject({ ok: true, findings: [] });
    expect(report.max_deviation).toBeLessThan(0.051);
  });

  test('gives a gouge its depth, its place and its line', async () => {
    const path = box(8, 8, 52, 42).toSpliced(1, 0, [29, 8], [30, 8.7], [31, 8]);
    const { ok, findings } = await verify(routing(routed(path)), PLATE, ROUTER);
    expect(ok).toBe(false);
    expect(findings).toMatchObject([
      { code: 'gouge', size: 0.7, x: 30, y: 8.7, line: 7, id: 'plate' },
    ]);
  });

  test('finds a kerf on the wrong side, and none at all', async () => {
    for (const [inset, size] of [
      [2, 4],
      [0, 2],
    ]) {
      const program = routing(routed(box(10 + inset, 10 + inset, 50 - inset, 40 - inset)));
      const { findings } = await verify(program, PLATE, ROUTER);
      expect(findings[0]).toMatchObject({ code: 'gouge', size });
    }
  });

  test.each([
    ['a hole that is missing', routing(OUTLINE), 'uncut'],
    ['a cut that is too shallow', routing(routed(box(22, 22, 28, 28), 2.5), OUTLINE), 'uncut'],
    ['a hole after its outline', routing(OUTLINE, HOLE), 'late-cut'],
    ['a cut that is too deep', routing(HOLE, routed(box(8, 8, 52, 42), 3.5)), 'too-deep'],
    ['a cut in the scrap', routing(HOLE, routed(box(70, 70, 90, 90)), OUTLINE), 'stray-cut'],
    ['cutter compensation', routing(HOLE, OUTLINE, 'G41 D1'), 'not-read'],
  ])('finds %s', async (_, program, code) => {
    expect(await codesOf(program, HOLED, ROUTER)).toEqual([code]);
  });

  test('takes any depth where none is given', async () => {
    const program = routing(routed(box(8, 8, 52, 42), 11));
    expect(await codesOf(program, PLATE, { ...ROUTER, depth: undefined })).toEqual([]);
  });

  test('a program that never goes down does not reach a depth that is given', async () => {
    const flat = burning(burnt(box(8, 8, 52, 42)));
    expect(await codesOf(flat, PLATE, ROUTER)).toEqual(['uncut']);
    const touching = routing(routed(box(8, 8, 52, 42), 0));
    expect(await codesOf(touching, PLATE, { ...ROUTER, machine: undefined })).toEqual(['uncut']);
  });

  test("takes a pocket's depth without the cut's", async () => {
    const svg = page(line('plate', rect(10, 10, 40, 30)) + area('recess', rect(20, 20, 6, 6)));
    const options = { ...ROUTER, depth: undefined, pocket: 'fills', pocketDepth: 2 };
    const pocketed = (depth) => routing(routed(box(22, 22, 24, 24), depth), OUTLINE);
    expect(await codesOf(pocketed(2), svg, options)).toEqual([]);
    expect(await codesOf(pocketed(2.5), svg, options)).toEqual(['too-deep']);
  });

  test('says which options it does not judge by', async () => {
    const { notes } = await verify(routing(OUTLINE), PLATE, { ...ROUTER, stepDown: 1, feed: 5 });
    expect(notes).toMatchObject([{ message: expect.stringContaining('--feed, --step-down') }]);
  });

  test('takes a lead for no stray cut', async () => {
    expect(await codesOf(routing(routed([[2, 8], ...box(8, 8, 52, 42)])), PLATE, ROUTER)).toEqual(
      [],
    );
  });

  test('takes a gap for a tab only where tabs are asked for', async () => {
    const program = burning(
      burnt(
        box(10, 10, 50, 40)
          .with(0, [30.5, 10])
          .concat([[30, 10]]),
      ),
    );
    expect(await codesOf(program, PLATE, { ...LASER, tabs: 1, tabWidth: 0.5 })).toEqual([]);
    expect(await codesOf(program, PLATE, LASER)).toEqual(['uncut']);
  });

  test('finds the middle of a pocket that is left standing', async () => {
    const svg = page(area('recess', rect(20, 20, 12, 12)));
    const options = { ...ROUTER, pocket: 'fills', pocketDepth: 1 };
    const wall = routed(box(22, 22, 30, 30), 1);
    expect(await codesOf(routing(wall), svg, options)).toEqual(['uncut']);
    expect(await codesOf(routing(routed(box(25, 25, 27, 27), 1), wall), svg, options)).toEqual([]);
  });

  test('finds a line through a part, where the job has no kerf', async () => {
    const program = burning(
      burnt([
        [15, 25],
        [45, 25],
      ]),
      burnt(box(10, 10, 50, 40)),
    );
    expect(await codesOf(program, PLATE, LASER)).toEqual(['gouge']);
  });

  test('finds the shift with align, and only then', async () => {
    const program = routing(
      routed(box(22 + 7, 22 - 3, 28 + 7, 28 - 3)),
      routed(box(15, 5, 59, 39)),
    );
    expect((await verify(program, HOLED, ROUTER)).ok).toBe(false);
    const { ok, shift } = await verify(program, HOLED, { ...ROUTER, align: true });
    expect(ok).toBe(true);
    expect([shift.x, shift.y]).toEqual([expect.closeTo(7, 2), expect.closeTo(-3, 2)]);
  });

  test('judges HPGL, in its units of 0.025 mm', async () => {
    const svg = page(line('ring', disc(50, 50, 10)));
    expect(await codesOf('IN;SP1;PU2000,2000;CI400,1;PU;SP0;', svg)).toEqual([]);
    expect(await codesOf('IN;SP0;PU2000,2000;CI400,1;PU;', svg)).toEqual(['uncut']);
    expect(await codesOf('IN;SP1;PU2000,2000;CI380,1;PU;SP0;', svg)).toEqual(['gouge', 'uncut']);
  });

  test('heeds tolerance, ignore and strict', async () => {
    const off = routing(routed(box(8.1, 8, 52, 42)));
    expect((await verify(off, PLATE, ROUTER)).ok).toBe(false);
    expect((await verify(off, PLATE, { ...ROUTER, tolerance: 0.2 })).ok).toBe(true);
    expect((await verify(off, PLATE, { ...ROUTER, ignore: ['gouge', 'uncut'] })).ok).toBe(true);
    const stray = routing(routed(box(70, 70, 90, 90)), OUTLINE);
    expect((await verify(stray, PLATE, ROUTER)).ok).toBe(true);
    expect((await verify(stray, PLATE, { ...ROUTER, strict: true })).ok).toBe(false);
  });
});

describe('without a drawing', () => {
  test('gives the figures', async () => {
    const { program, max_deviation } = await verify(burning(burnt(box(3, 4, 13, 9))));
    expect(max_deviation).toBeNull();
    expect(program).toMatchObject({
      feed_length: 30,
      travel_length: 5,
      feed_bounds: [3, 4, 0, 13, 9, 0],
    });
  });

  test.each([
    [
      'a rapid in the stock',
      routing(OUTLINE.toSpliced(-1, 0, 'G0 X30 Y30')),
      ROUTER,
      ['rapid-in-stock'],
    ],
    ['a rapid down its own groove', routing(OUTLINE, 'G0 Z-2.9', 'G0 Z5'), ROUTER, []],
    [
      'a rapid in a hole that is cleared',
      routing(
        routed([...box(24, 24, 26, 26), ...box(22, 22, 28, 28)]).toSpliced(-1, 0, 'G0 X23 Y25'),
      ),
      ROUTER,
      [],
    ],
    ['a cut at a speed of 0', routing('S0', OUTLINE), ROUTER, ['rapid-in-stock']],
    ['a cut with the spindle at rest', routing('M5', OUTLINE), ROUTER, ['rapid-in-stock']],
    ['a beam that is left on', burning(burnt(box(0, 0, 5, 5)).slice(0, -1)), LASER, ['left-on']],
    ['a lit rapid', burning('M3 S500', 'G0 X9', 'M5'), LASER, ['rapid-in-stock']],
    ["a rapid in GRBL's laser mode", burning('M4 S500', 'G0 X9', 'M5'), { machine: 'laser' }, []],
    ['a move off the bed', routing(OUTLINE), { ...ROUTER, bed: '50x50' }, ['off-bed']],
    ['a trip home', routing(OUTLINE, 'G28'), { ...ROUTER, bed: '60x60' }, []],
  ])('judges %s', async (_, program, options, codes) => {
    expect(await codesOf(program, undefined, options)).toEqual(codes);
  });

  test('says which options have no effect', async () => {
    const { notes } = await verify(routing(OUTLINE), undefined, { machine: 'router', tabs: 2 });
    expect(notes).toMatchObject([
      { code: 'unused-option', message: expect.stringContaining('--tabs') },
    ]);
  });

  test('refuses what is no program', async () => {
    await expect(verify(PLATE)).rejects.toMatchObject({ code: 'not-program' });
    await expect(verify(7)).rejects.toMatchObject({ code: 'bad-option' });
  });
});
