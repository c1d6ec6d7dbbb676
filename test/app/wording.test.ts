import { expect, test } from 'vitest';
import { FOR_PAGE } from '../../src/app/wording.js';
import { Warnings } from '../../src/model/warnings.js';
import { Runner } from '../../src/base/task.js';
import { settingsOf } from '../../src/options/settings.js';
import { readInput } from '../../src/read/read.js';
import { page } from '../support/drawings.js';

test('the page names a field for our flag, and leaves an id that looks like one', async () => {
  const warnings = new Warnings();
  const svg = page('<path id="a--heal" d="M1 1h9" stroke="red" stroke-dasharray="1"/>');
  await readInput(svg, settingsOf(), warnings, new Runner({}));
  expect(warnings.records(FOR_PAGE).map(({ message }) => message)).toEqual([
    '#a--heal is dashed, and is drawn solid. “Follow dashes” draws the dashes.',
  ]);
});
