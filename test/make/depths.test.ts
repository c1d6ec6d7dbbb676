// What goes deeper than the sheet, and how a drill goes down.
import { describe, expect, test } from 'vitest';
import { page, rect } from '../support/drawings.js';
import { area, cutsIn, disc, jobOf, line, valuesOf } from '../support/jobs.js';

const PLATE = page(
  line('plate', rect(10, 10, 80, 60)) +
    line('hole', disc(20, 20, 4), 'blue') +
    line('pin', disc(80, 20, 1.5), 'green') +
    area('recess', rect(35, 30, 30, 25), 'grey'),
);
const ROUTER = { machine: 'router', kerf: 3, depth: 3 };
const DRILLED = { ...ROUTER, drill: 'green', skip: 'grey' };

describe('a drill of 3 mm in a sheet of 3 mm', () => {
  test.each([
    [{ depth: 4 }, []],
    [{ depth: 6 }, ['deep-drill']],
    [{ depth: 30, stepDown: 3 }, ['deep-drill']],
    [{ depth: 30, passes: 1 }, ['deep-drill', 'deep-pass']],
  ])('with %j warns of %j', async (own, codes) => {
    const job = await jobOf(PLATE, { ...DRILLED, for: [{ what: 'drill', ...own }] });
    expect([cutsIn(job.text).some(({ Z }) => Z === -own.depth), job.codes]).toEqual([true, codes]);
  });

  test('says how far below it goes', async () => {
    const { said } = await jobOf(PLATE, { ...DRILLED, for: [{ what: 'drill', depth: 10 }] });
    expect(said).toContain('goes 7 mm below the sheet');
  });
});
