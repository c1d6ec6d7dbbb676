// The lines that lie in a hole.
import { expect, test } from 'vitest';
import { contoursOf, paths, rect } from '../support/drawings.js';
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
