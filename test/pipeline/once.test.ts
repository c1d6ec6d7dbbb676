import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { checkPage } from '../../src/pipeline/api/check-page.js';
import { folderWith, svgwire } from '../support/command.js';
import { bytesOf, fixture } from '../support/drawings.js';

/** The stages that a job goes through. One that it comes back to is listed again. */
async function stagesOf(run) {
  const stages = [];
  await run(({ stage }) => stages.push(stage));
  return stages.filter((stage, i) => stage !== stages[i - 1]);
}

const times = (stages, wanted) => stages.filter((stage) => stage === wanted).length;

test.each([{}, { machine: 'laser' }])('a page heals once, with %o', async (options) => {
  const stages = await stagesOf((onProgress) =>
    bytesOf(fixture('messy'), { format: 'html', heal: true, onProgress, ...options }),
  );
  expect(times(stages, 'verifying repairs')).toBe(1);
});

test('a page and its report come from one check', async () => {
  const stages = await stagesOf((onProgress) => checkPage(fixture('messy'), { onProgress }));
  expect(times(stages, 'finding crossings')).toBe(1);
});

test('the report beside a page is the one that check gives alone', () => {
  const cwd = folderWith({ 'messy.svg': fixture('messy') });
  const alone = svgwire(['check', 'messy.svg'], { cwd });
  const beside = svgwire(['check', 'messy.svg', '-o', 'report.html'], { cwd });
  expect([beside.status, beside.stdout]).toEqual([1, alone.stdout]);
  expect(readFileSync(join(cwd, 'report.html'), 'utf8')).toContain('"code":"gap"');
});

test.each([
  ['step', 0],
  ['stl', 1],
  ['regions', 1],
])('%s is sampled %i times', async (format, expected) => {
  const stages = await stagesOf((onProgress) =>
    bytesOf(fixture('bracket'), { format, extrude: 3, onProgress }),
  );
  expect(times(stages, 'sampling')).toBe(expected);
});
