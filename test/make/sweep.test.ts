// Seeded router jobs, read by LinuxCNC's interpreter and swept over the sheet with shapely.
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { textOf } from '../support/drawings.js';
import { describeWith, PYTHON, runOn } from '../support/programs.js';
import { curvedJob, straightJob } from '../support/router-jobs.js';
import { interpreted, interpretedByTool } from '../support/rs274.js';

const SWEEP = fileURLToPath(new URL('../support/sweep.py', import.meta.url));
const RUNS = Number(process.env.RUNS ?? 40);
const BATCH = 20;
const ROUTER = { format: 'gcode', machine: 'router', dialect: 'linuxcnc' };

function placed({ code, message }) {
  const place = /\((-?[\d.]+), (-?[\d.]+)\)/.exec(message);
  return place ? { code, at: place.slice(1).map(Number) } : [];
}

/** The job as `sweep.py` takes it. */
async function run({ svg, options, sheet }, changes = {}) {
  let warnings;
  const onSummary = (summary) => (warnings = summary.warnings.flatMap(placed));
  const text = await textOf(svg, { ...ROUTER, ...options, ...changes, onSummary });
  return { ...sheet, warnings, program: [{ tool: options.kerf, moves: interpreted(text) }] };
}

const faultsOf = (jobs) => JSON.parse(runOn('jobs.json', JSON.stringify(jobs), PYTHON, SWEEP));

/** By seed, for the jobs that have any. */
async function faultsOfSeeds(jobOf, seeds) {
  const jobs = [];
  for (const seed of seeds) jobs.push(await run(jobOf(seed)));
  const found = faultsOf(jobs).map((faults, i) => [seeds[i], faults]);
  return Object.fromEntries(found.filter(([, faults]) => faults.length > 0));
}

/** Each is one test and one Python process, so that a long run stays within the time limit. */
function batches(first, count) {
  const seeds = Array.from({ length: count }, (_, i) => first + i);
  const starts = seeds.filter((_, i) => i % BATCH === 0);
  return starts.map((from) => {
    const own = seeds.slice(from - first, from - first + BATCH);
    return [from, own.at(-1), own];
  });
}

describeWith('linuxcnc-uspace', ['rs274', '-h'], () => {
  describeWith('python3-shapely', [PYTHON, '-c', 'import shapely'], () => {
    // Job 15 has a ring that grazes an island's.
    test.each(batches(15, Math.ceil(RUNS / 5)))(
      'straight jobs %i to %i cut what they should, and no more',
      async (_first, _last, seeds) => {
        expect(await faultsOfSeeds(straightJob, seeds)).toEqual({});
      },
    );

    test.each(batches(0, RUNS))(
      'curved jobs %i to %i cut what they should or warn, and cut no more',
      async (_first, _last, seeds) => {
        expect(await faultsOfSeeds(curvedJob, seeds)).toEqual({});
      },
    );

    test.each([1, 2, 3, 4, 5, 6])(
      'job %i with three tools has no gouge by any of them',
      async (seed) => {
        const { svg, options, sheet } = straightJob(seed);
        const widths = { 1: options.kerf, 2: 0.8 * options.kerf, 3: 0.5 * options.kerf };
        const scopes = [
          { what: 'pocket', tool: 2, kerf: widths[2] },
          { what: 'at:72,30', tool: 3, kerf: widths[3] },
        ];
        const text = await textOf(svg, { ...ROUTER, ...options, tool: 1, for: scopes });
        const stretches = interpretedByTool(text);
        const programOf = (widthOf) =>
          stretches.map(({ number, moves }) => ({ tool: widthOf(number), moves }));
        const faults = faultsOf([
          { ...sheet, warnings: [], program: programOf((number) => widths[number]) },
          { ...sheet, warnings: [], program: programOf(() => widths[1]) },
        ]);
        expect(new Set(stretches.map(({ number }) => number))).toEqual(new Set([1, 2, 3]));
        expect(faults.map((own) => /gouge|rapid|not cleared/.test(own))).toEqual([false, true]);
      },
    );

    test('the sweep finds what is wrong with a careless job', async () => {
      const job = straightJob(1);
      const careless = { kerf: 0.7 * job.options.kerf, ramp: undefined, pocketDepth: 0.5 };
      const [faults] = faultsOf([await run(job, careless)]);
      expect(faults.join()).toMatch(/gouge.*plunge.*not cleared.*line is not cut/);
    });

    test('the sweep finds tabs that are too few, too narrow or too high', async () => {
      const job = straightJob(1);
      const faults = faultsOf([
        await run(job, { tabs: 1 }),
        await run(job, { tabWidth: 1 }),
        await run(job, { tabHeight: job.options.tabHeight + 0.1 }),
      ]);
      expect(faults.map(String)).toEqual([
        '1 tabs',
        expect.stringMatching(/a tab of (0\.99|1\.0)/),
        expect.stringMatching(/line is not cut/),
      ]);
    });

    test('the sweep excuses a tight place only by a warning there', async () => {
      // Its tool is too wide for the gap between the parts, the pocket, a neck and the thin hole.
      const job = await run(curvedJob(3));
      const warnings = job.warnings.map(({ code }) => ({ code, at: [0, 0] }));
      const [faults] = faultsOf([{ ...job, warnings }]);
      expect(faults.join()).toMatch(/gouge.*uncut floor(.*uncut line){2}/);
    });

    test("the sweep gives each stretch of a program its own tool's width", async () => {
      const job = await run(straightJob(1));
      // The part ends at x = 8.
      const moves = [[[7, 50, -1], [7, 60, -1], false]];
      const withTool = (tool) => ({ ...job, program: [...job.program, { tool, moves }] });
      expect(faultsOf([withTool(1.9), withTool(2.1)])).toEqual([
        [],
        [expect.stringContaining('a gouge at (7.00, ')],
      ]);
    });
  });
});
