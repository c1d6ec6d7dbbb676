// What goes deeper than the sheet, and how a drill goes down.
import { describe, expect, test } from 'vitest';
import { workText } from '../../src/pipeline/outputs/work-text.js';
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

describe('a mark that goes through its part is a warning', () => {
  const DEEP_HOLE = { what: 'blue', depth: 8, stepDown: 3 };

  test.each([
    ['pocket', { kerf: 3, stepDown: 3 }, 'pocketDepth'],
    ['engrave', { kerf: 3, stepDown: 3 }, 'depth'],
    ['score', { kerf: undefined }, 'depth'],
  ])('beside a deeper hole, to %s with %j', async (kind, options, name) => {
    const codesAt = async (depth) => {
      const scopes = [DEEP_HOLE, { what: kind, [name]: depth }];
      return (await jobOf(PLATE, { ...ROUTER, ...options, [kind]: 'grey', for: scopes })).codes;
    };
    expect([await codesAt(2), await codesAt(5)]).toEqual([[], ['deep-mark']]);
  });

  test('but not beside a shallower hole', async () => {
    const options = { ...ROUTER, pocket: 'grey', pocketDepth: 2 };
    expect((await jobOf(PLATE, { ...options, for: [{ what: 'blue', depth: 1 }] })).codes).toEqual(
      [],
    );
  });

  test('where only drills go through', async () => {
    const options = { machine: 'router', depth: 6, drill: 'green', engrave: 'grey', skip: 'rest' };
    const scopes = [{ what: 'engrave', depth: 9, stepDown: 3 }];
    const { said } = await jobOf(PLATE, { ...options, for: scopes });
    expect(said).toContain('9 mm deep, and deeper than the cut, which is 6 mm');
  });
});

test.each([
  [{ for: [{ what: 'drill', feed: 50 }] }, 50, []],
  [{ for: [{ what: 'id:pin', feed: 50 }], plungeFeed: 90 }, 50, []],
  [{ for: [{ what: 'drill', feed: 50, plungeFeed: 70 }] }, 70, ['unused-option']],
  [{ for: [{ what: 'lines', feed: 3000 }], plungeFeed: 90 }, 90, []],
  [{ feed: 3000, plungeFeed: 90 }, 90, []],
  [{ machine: { extends: 'router', operations: { drill: { feed: 40 } } } }, 40, []],
])('with %j a drill goes down at F%i, as the summary says', async (options, feed, codes) => {
  const job = await jobOf(PLATE, { ...DRILLED, ...options });
  const plunges = cutsIn(job.text).filter(({ X, Y }) => X === 80 && Y === 20);
  expect([valuesOf(plunges, 'F'), job.summary.work[0].feed, job.codes]).toEqual([
    [feed],
    feed,
    codes,
  ]);
});

test.each([
  [{ machine: 'router', kerf: 3 }, [], '1 hole'],
  [{ machine: 'router' }, [], '1 hole'],
  [{ machine: 'router', kerf: 2 }, ['narrow-drill'], '1 hole'],
  [{ machine: 'router', kerf: 4 }, ['wide-drill'], '1 hole'],
  [{ machine: 'laser', kerf: 0.2 }, ['narrow-drill'], '1 dot'],
  [{ machine: 'laser' }, ['narrow-drill'], '1 dot'],
])('a circle of 3 mm that is drilled with %j warns of %j', async (options, codes, made) => {
  const { summary, ...job } = await jobOf(PLATE, { ...options, drill: 'green', skip: 'grey' });
  expect(job.codes).toEqual(codes);
  expect(workText(summary.work[0], summary.machine)).toContain(made);
});
