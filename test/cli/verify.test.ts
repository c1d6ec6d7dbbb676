// `svgwire verify`, as it is typed.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, svgwire } from '../support/command.js';
import { page, rect } from '../support/drawings.js';
import { line } from '../support/jobs.js';

const FLAGS = '--machine router --kerf 4 --depth 3';

function withJob(id = 'plate') {
  const cwd = folderWith({ 'a.svg': page(line(id, rect(10, 10, 40, 30))) });
  const run = (words, input) => svgwire(words.split(' '), { cwd, input });
  const made = run(`a.svg ${FLAGS} -o a.nc --save-project a.svgwire.json`);
  const text = (name) => readFileSync(join(cwd, name), 'utf8');
  writeFileSync(join(cwd, 'bad.nc'), text('a.nc').replace('G1 X52 ', 'G1 X51 Y75\nG1 X52 '));
  return { run, made, text };
}

test('a job says that it is verified, and verify agrees by flags, project or pipe', () => {
  const { run, made, text } = withJob();
  expect(made.stderr).toMatch(/, verified to [\d.]+ mm/);
  const results = [
    run(`verify a.nc a.svg ${FLAGS}`),
    run('verify a.nc a.svgwire.json'),
    run('verify - a.svgwire.json', text('a.nc')),
  ];
  for (const { status, stdout } of results) {
    expect([status, stdout]).toEqual([0, expect.stringContaining('no findings')]);
  }
});

test('a finding has its line, size and place, and the status is 1', () => {
  const { run, text } = withJob();
  const number = text('bad.nc').split('\n').indexOf('G1 X51 Y75') + 1;
  const { status, stdout } = run('verify bad.nc a.svgwire.json');
  expect(status).toBe(1);
  expect(stdout).toContain(`bad.nc:${number}: the tool cuts 1 mm into #plate.  at (51, 25) mm`);
  const { findings } = JSON.parse(run('verify bad.nc a.svgwire.json --json').stdout);
  expect(findings[0]).toMatchObject({ code: 'gouge', line: number, size: 1, x: 51, y: 25 });
});

test("the page has each finding, and a drawing's text stays text there", () => {
  const { run, text } = withJob('&lt;/script&gt;');
  expect(run('verify bad.nc a.svgwire.json -o sheet.html').status).toBe(1);
  const data = JSON.parse(/id="data"[^>]*>(.*?)<\/script>/s.exec(text('sheet.html'))[1]);
  expect(data.marks[0]).toMatchObject({ code: 'gouge', x: 51, y: 75 });
  expect(data.marks[0].message).toContain('</script>');
});

test.each([
  ['verify', 'one program'],
  ['verify a.svg', 'a.svg: error: this is an SVG drawing'],
  ['verify a.svg a.svg', 'this is an SVG drawing'],
  ['verify a.svg a.nc', 'the program comes first: svgwire verify a.nc a.svg'],
  ['verify gone.nc a.svg', 'gone.nc: error'],
  ['verify a.nc gone.svg', 'gone.svg: error'],
  ['verify a.nc a.svg -o a.nc', 'a.nc'],
])('%s fails with its cause', (words, cause) => {
  const { status, stderr } = withJob().run(words);
  expect([status, stderr]).toEqual([2, expect.stringContaining(cause)]);
});
