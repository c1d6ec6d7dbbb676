// What healing does with shapes in different scopes.
import { expect, test } from 'vitest';
import { page, sides } from '../support/drawings.js';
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
