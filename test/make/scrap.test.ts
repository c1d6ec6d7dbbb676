// The lines that lie in a hole.
import { expect, test } from 'vitest';
import { contoursOf, paths, rect, sides } from '../support/drawings.js';
import { jobOf } from '../support/jobs.js';

const tray = (...lines) => paths(rect(10, 10, 80, 60), rect(20, 20, 60, 40), ...lines);

test("a divider with a wider tool ends that tool's radius from the part", async () => {
  const options = { machine: 'router', heal: true, kerf: 2, for: [{ what: 'at:40,40', kerf: 8 }] };
  const contours = await contoursOf(tray('M 40 20 V 60', 'M 60 20 V 60'), options);
  const lines = contours.filter(({ length }) => length === 2).map(String);
  expect(lines.sort()).toEqual(['40,24,40,56', '60,21,60,59']);
});

test('a divider that leaves its tool no room is a warning', async () => {
  const options = { machine: 'router', heal: true, kerf: 2, for: [{ what: 'at:23,40', kerf: 8 }] };
  expect((await jobOf(tray('M 23 20 V 60'), options)).said).toContain('at (23, 20) is too close');
});

test.each([
  [['M 40 20 V 60', 'M 60 20 V 60'], 2],
  [['M 50 20 V 60', 'M 20 40 H 80'], 4],
])('dividers %j get a tab between each two pieces of the slug', async (lines, stretches) => {
  const options = { machine: 'laser', heal: true, kerf: 2, tabs: 2, tabWidth: 3 };
  const isWithinHole = ([x, y]) => x > 21.1 && x < 78.9 && y > 21.1 && y < 58.9;
  const ends = (await contoursOf(tray(...lines), options)).flatMap((own) => [own[0], own.at(-1)]);
  // A tab leaves two loose ends, its width and a kerf apart.
  const facing = ends
    .filter(isWithinHole)
    .filter(([x, y]) =>
      ends.some(([u, v]) => (u === x || v === y) && Math.abs(Math.hypot(u - x, v - y) - 5) < 1e-3),
    );
  expect(facing.length).toBe(2 * stretches);
});

test('a divider that has no room for a tab is a warning with its place', async () => {
  const svg = paths(rect(10, 10, 80, 60), rect(20, 20, 60, 14), 'M 50 20 V 34');
  const { said } = await jobOf(svg, { machine: 'router', heal: true, kerf: 6, depth: 6, tabs: 2 });
  expect(said).toMatch(/the divider .* at \(50, (23|31)\) has room for 0/);
});

test.each([
  [21, {}],
  [21, { optimize: true }],
  [23, {}],
  [30, {}],
])('a line in a hole at y = %d is cut once, before the hole, with %j', async (y, more) => {
  const contours = await contoursOf(tray(`M 30 ${y} H 70`), {
    machine: 'router',
    kerf: 6,
    ...more,
  });
  const widthOf = (points) =>
    Math.max(...points.map(([x]) => x)) - Math.min(...points.map(([x]) => x));
  expect(contours.map(widthOf)).toEqual([40, 54, 86]);
});

test("loose edges in a hole's kerf still come after what they enclose", async () => {
  const svg = tray(...sides(21, 21, 58, 38), 'M 40 40 H 60');
  const contours = await contoursOf(svg, { machine: 'router', kerf: 6 });
  expect(String(contours[0])).toBe('40,40,60,40');
});
