// What healing does with shapes in different scopes.
import { expect, test } from 'vitest';
import { page, rect, sides } from '../support/drawings.js';
import { inPlane, jobOf, line, valuesOf } from '../support/jobs.js';

const healed = (svg, ...scopes) => jobOf(svg, { machine: 'laser', heal: true, for: scopes });
const LOOSE = page(
  sides(10, 10, 80, 60)
    .map((d, i) => line(`e${i}`, d))
    .join(''),
);

test.each(['id:e0', 'id:e1'])(
  'a scope on only the edge %s of an outline is a warning',
  async (what) => {
    const { codes, said } = await healed(LOOSE, { what, feed: 100 });
    expect(codes.filter((code) => code === 'shared-scope')).toHaveLength(1);
    expect(said).toMatch(/at \(.*\) and #e0 are in different scopes/);
  },
);

test('a scope on all its edges is none', async () => {
  const { codes, text } = await healed(LOOSE, { what: 'at:50,10', feed: 100 });
  expect([codes, valuesOf(inPlane(text), 'F')]).toEqual([[], [100]]);
});

const TWICE = page(line('a', rect(10, 10, 30, 30)) + line('b', rect(10, 10, 30, 30)));
const lengthOf = (cuts) =>
  cuts.reduce((sum, { from: [x, y], X, Y }) => sum + Math.hypot(X - x, Y - y), 0);

test.each(['at:10,20', 'id:a', 'id:b'])(
  'of two copies, the one in the scope %s is cut',
  async (what) => {
    const { codes, text } = await healed(TWICE, { what, feed: 100 });
    expect([codes, lengthOf(inPlane(text)), valuesOf(inPlane(text), 'F')]).toEqual([
      [],
      120,
      [100],
    ]);
  },
);

test('a copy whose scope is lost with it is a warning', async () => {
  const { codes, text } = await healed(
    TWICE,
    { what: 'id:a', feed: 100 },
    { what: 'id:b', feed: 200 },
  );
  expect([codes, lengthOf(inPlane(text))]).toEqual([expect.arrayContaining(['shared-scope']), 120]);
});

test('an edge between parts of different scopes is cut once, with a warning', async () => {
  const svg = page(line('a', rect(10, 10, 30, 30)) + line('b', rect(40, 10, 30, 30)));
  const { codes, text } = await healed(svg, { what: 'id:b', feed: 100 });
  expect([codes, lengthOf(inPlane(text))]).toEqual([['shared-scope'], 210]);
});
