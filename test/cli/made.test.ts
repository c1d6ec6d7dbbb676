import { expect, test } from 'vitest';
import { check } from '../../src/index.js';
import { folderWith, svgwire } from '../support/command.js';
import { bytesOf, page, paths, rect } from '../support/drawings.js';

const PLATES = paths(rect(10, 10, 40, 30), rect(20, 20, 1, 1), rect(60, 10, 30, 50));
const MAKES = { parts: 2, holes: 1, width: 80, height: 50 };

async function madeBy(svg, options) {
  let made;
  await bytesOf(svg, { auto: true, ...options, onSummary: ({ makes }) => (made = makes) });
  return made;
}

test.each([
  ['points', {}],
  ['a job with a kerf that closes the hole', { format: 'gcode', machine: 'laser', kerf: 2 }],
  ['regions', { format: 'regions' }],
])('auto counts the finished parts of %s', async (_, options) => {
  expect(await madeBy(PLATES, options)).toEqual(MAKES);
});

test('a check counts them too', async () => {
  expect((await check(PLATES, { auto: true })).summary.makes).toEqual(MAKES);
});

test('nothing is said of parts without auto, for a pen, or in a tangle', async () => {
  const bars = Array.from({ length: 60 }, (_, i) => [
    rect(5, 10 + i, 90, 0.5),
    rect(10 + i, 5, 0.5, 90),
  ]);
  expect(await madeBy(PLATES, { auto: false })).toBeUndefined();
  expect(await madeBy(PLATES, { format: 'gcode', machine: 'pen' })).toBeUndefined();
  expect(await madeBy(paths(...bars.flat()), {})).toBeUndefined();
});

test('the command ends with what it makes, and asks each question once', () => {
  const inPoints = page('<circle cx="200" cy="200" r="170.0787"/>').replace(
    /<svg[^>]*>/,
    '<svg width="500" height="450" xmlns:serif="http://www.serif.com/">',
  );
  const cwd = folderWith({ 'a.svg': PLATES, 'b.svg': inPoints });
  const last = 'a.svg: --auto makes 2 parts with 1 hole, 80 × 50 mm in all';
  expect(svgwire(['a.svg', '--auto'], { cwd }).stderr.trim().split('\n').at(-1)).toBe(last);
  const { stdout } = svgwire(['check', 'a.svg', '--auto'], { cwd });
  expect(stdout.trim().split('\n').at(-1)).toBe(last);
  const asked = svgwire(['b.svg', '--auto'], { cwd }).stderr.match(/Is the drawing.*/g);
  expect(asked.length).toBeGreaterThan(0);
  expect(asked).toEqual([...new Set(asked)]);
});
