// Right programs with one fault planted in each. Every one must be found.
import { expect, test } from 'vitest';
import { verify } from '../../src/index.js';
import { random, textOf } from '../support/drawings.js';
import { FAULTS } from '../support/planted-faults.js';
import { straightJob } from '../support/router-jobs.js';

const RUNS = Number(process.env.RUNS ?? 10);
const TOLERANCE = 0.05;

function jobFor(machine, seed) {
  const { svg, options } = straightJob(seed);
  const { kerf, depth, stepDown, pocketDepth, tabs, yAxis, direction } = options;
  const own =
    machine === 'router'
      ? { kerf, depth, stepDown, pocketDepth, pocket: 'fills' }
      : { kerf: kerf / 10, skip: 'fills' };
  return { svg, options: { machine, dialect: 'linuxcnc', tabs, yAxis, direction, ...own } };
}

const cases = FAULTS.flatMap((fault) =>
  (fault.only ? [fault.only] : ['router', 'laser']).map((machine) => [fault.name, machine, fault]),
);

test.each(cases)('finds %s, on a %s', async (_, machine, { plant, codes, options: changes }) => {
  const missed = [];
  for (let seed = 1; seed <= RUNS; seed++) {
    const job = jobFor(machine, seed);
    const options = { ...job.options, ...changes };
    const right = await textOf(job.svg, { ...options, format: 'gcode', noVerify: true });
    expect((await verify(right, job.svg, options)).findings).toEqual([]);
    const lines = plant(right.split('\n'), random(seed), { ...options, tolerance: TOLERANCE });
    const { ok, findings } = await verify(lines.join('\n'), job.svg, options);
    if (ok || !findings.some(({ code }) => codes.includes(code))) missed.push(seed);
  }
  expect(missed).toEqual([]);
});
