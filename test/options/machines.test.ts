// A machine's kind, its limits and its bed.
import { expect, test } from 'vitest';
import { page, paths, rect } from '../support/drawings.js';
import { area, inPlane, jobOf, line, valuesOf } from '../support/jobs.js';

const SQUARE = paths(rect(10, 10, 40, 40));
const FOCUS = { toolOn: ['G0 Z{z}', 'M4 S{power}'], toolOff: 'M5', depth: 2, stepDown: 1 };

test.each([
  { extends: 'laser', ...FOCUS },
  { kind: 'laser', feed: 500, power: 300, ...FOCUS },
  { feed: 500, power: 300, ...FOCUS },
])('a laser that steps its focus is dark across its tabs: %j', async (machine) => {
  const { text } = await jobOf(SQUARE, { machine, tabs: 4, tabWidth: 2 });
  const lit = inPlane(text).reduce(
    (total, { from, X, Y }) => total + Math.hypot(X - from[0], Y - from[1]),
    0,
  );
  expect([lit, valuesOf(inPlane(text), 'Z')]).toEqual([expect.closeTo(2 * 152, 3), [-1, -2]]);
});

test.each([
  [{ machine: 'laser', power: 9000 }, /grbl, which is 1000/],
  [{ machine: 'laser', for: [{ what: 'red', power: 1001 }] }, /which is 1000/],
  [
    {
      machine: { extends: 'laser', maxPower: 255, toolOn: ['M3 S{power}', '{wait 0.1}'] },
      power: 300,
    },
    /profile, which is 255/,
  ],
  [{ machine: 'router', dialect: 'marlin', power: 18000 }, /marlin, which is 255.*maxPower/],
  [{ machine: 'servo', dialect: 'klipper', power: 300 }, /which is 255/],
  [{ machine: { extends: 'router', maxPower: 12000 }, power: 18000 }, /which is 12000/],
])('%j is past the top', async (options, message) => {
  await expect(jobOf(page(line('a', rect(1, 1, 9, 9))), options)).rejects.toThrow(message);
});

test.each([
  [{ machine: 'router', dialect: 'marlin' }, 106, []],
  [{ machine: 'router', dialect: 'klipper', power: '100%' }, 255, []],
  [{ machine: { extends: 'router', dialect: 'marlin', maxPower: 24000 } }, 10000, []],
  [{ machine: { extends: 'laser', maxPower: 10000 }, power: 9000 }, 9000, []],
  [{ machine: { extends: 'laser', power: 2000 } }, 2000, ['high-power']],
])('%j runs at S%i', async (options, power, warnings) => {
  const { text, codes } = await jobOf(SQUARE, options);
  expect([valuesOf(inPlane(text), 'S'), codes]).toEqual([[power], warnings]);
});

test('a mark deeper than the cut is refused, and one as deep is a warning', async () => {
  const svg = page(line('a', rect(9, 9, 40, 40)) + area('b', rect(20, 20, 9, 9)));
  for (const kind of ['engrave', 'score']) {
    const options = { machine: 'router', kerf: 1, [kind]: 'fills' };
    await expect(jobOf(svg, { ...options, depth: 0.2 })).rejects.toThrow(
      /0.3 mm is deeper than the cut/,
    );
    expect((await jobOf(svg, { ...options, depth: 0.3 })).codes).toEqual(['deep-mark']);
  }
});

test.each([
  [{ kerf: 3, depth: 12 }, ['deep-pass']],
  [{ depth: 12 }, ['deep-pass']],
  [{ kerf: 3, depth: 12, stepDown: 3 }, []],
])('a router with %j warns of %j', async (options, codes) => {
  expect((await jobOf(SQUARE, { machine: 'router', ...options })).codes).toEqual(codes);
});

test.each([
  ['90x30', /moved: give (--origin top-left)/, { origin: 'top-left' }],
  ['30x90', /turned: give --rotate 90 --origin top-left/, { rotate: 90, origin: 'top-left' }],
])('a job off a bed of %s is told how to fit, and then does', async (bed, advice, flags) => {
  const svg = paths(rect(15, 50, 80, 20));
  await expect(jobOf(svg, { machine: 'laser', bed })).rejects.toThrow(advice);
  expect((await jobOf(svg, { machine: 'laser', bed, ...flags })).codes).toEqual([]);
});

test('a job that is too large is never told to shrink', async () => {
  const refusal = await jobOf(SQUARE, { machine: 'laser', bed: '1x1in' }).catch((error) => error);
  expect(refusal).toMatchObject({ code: 'off-bed', message: expect.not.stringContaining('--fit') });
});

test.each([
  ['laser', 'M5', []],
  ['laser', 'G0 Z5', ['unpaired-code']],
  ['router', 'M5', ['unpaired-code']],
])('a %s that goes down in Z and ends with "%s" warns of %j', async (kind, toolOff, codes) => {
  const toolOn = ['G0 Z{z}', 'M4 S{power}'];
  const machine = { extends: kind, toolOn, toolOff, depth: 2, stepDown: 1 };
  expect((await jobOf(SQUARE, { machine })).codes).toEqual(codes);
});
