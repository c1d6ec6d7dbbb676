// The files of --split.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, mkdirSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { leftoversOf, writeSplit } from '../../src/cli/split.js';
import { Claims } from '../../src/cli/targets.js';
import { CLI, folderWith, svgwire } from '../support/command.js';
import { fixture } from '../support/drawings.js';

const OLD = { 'job-1-a.nc': 'old a', 'job-2-b.nc': 'old b' };
const TAG = { 'tag.svg': fixture('tag') };
const run = (line, cwd) => svgwire(line.split(' '), { cwd });
const contents = (folder) =>
  Object.fromEntries(
    readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'utf8')]),
  );

async function* files(names, atEnd = () => {}) {
  for (const name of names) yield { name, chunks: ['new ', name] };
  atEnd();
}

test('files are numbered in running order, and stay in their folder', async () => {
  const folder = folderWith(OLD);
  const written = await writeSplit(
    join(folder, 'job.nc'),
    files(['a', 'b', '../c']),
    new Claims([]),
  );
  expect(written.map((path) => basename(path))).toEqual([
    'job-1-a.nc',
    'job-2-b.nc',
    'job-3-..-c.nc',
  ]);
  expect(contents(folder)).toEqual({
    'job-1-a.nc': 'new a',
    'job-2-b.nc': 'new b',
    'job-3-..-c.nc': 'new ../c',
  });
});

const removeLastDraft = (folder) => {
  const drafts = Object.entries(contents(folder));
  rmSync(join(folder, drafts.find(([, text]) => text === 'new c')[0]));
};

test.each([
  ['the job fails at its end', () => JSON.parse('late'), 'late'],
  [
    'a file is protected meanwhile',
    (folder) => chmodSync(join(folder, 'job-2-b.nc'), 0o444),
    'write-protected',
  ],
  ['the last rename fails', removeLastDraft, 'job-3-c.nc'],
])('none is written where %s', async (_, atEnd, message) => {
  const folder = folderWith(OLD);
  const made = files(['a', 'b', 'c'], () => atEnd(folder));
  await expect(writeSplit(join(folder, 'job.nc'), made, new Claims([]))).rejects.toThrow(message);
  expect(contents(folder)).toEqual(OLD);
});

test('none is written where one would replace an input, or a folder', async () => {
  const folder = folderWith(OLD);
  const write = (names, inputs) =>
    writeSplit(join(folder, 'job.nc'), files(names), new Claims(inputs));
  await expect(write(['a', 'b'], [join(folder, 'job-2-b.nc')])).rejects.toThrow('is an input');
  mkdirSync(join(folder, 'job-2-c.nc'));
  await expect(write(['a', 'c'], [])).rejects.toThrow('it is a folder');
  rmSync(join(folder, 'job-2-c.nc'), { recursive: true });
  expect(contents(folder)).toEqual(OLD);
});

test('only files of the same pattern count as left over', async () => {
  const folder = folderWith({
    ...OLD,
    'job.nc': '',
    'job-2-b.txt': '',
    'job-old.nc': '',
    'jobs-1-a.nc': '',
  });
  const claims = new Claims([]);
  await writeSplit(join(folder, 'job.nc'), files(['a']), claims);
  const left = leftoversOf(join(folder, 'job.nc'), claims);
  expect(left.map((path) => basename(path))).toEqual(['job-2-b.nc', 'job.nc']);
});

test('the command warns of files from an earlier run', () => {
  const cwd = folderWith({ ...TAG, 'job-9-old.nc': '' });
  expect(run('tag.svg --split color -o job.nc', cwd).stderr).toContain(
    'warning: job-9-old.nc is left from an earlier run',
  );
});

test.each(['', ' -o -'])('standard output is refused (%s)', (output) => {
  const { status, stdout, stderr } = run(`tag.svg --split color${output}`, folderWith(TAG));
  expect([status, stdout, stderr]).toEqual([2, '', expect.stringContaining('Give -o FILE')]);
});

test('a page stays one file', () => {
  const cwd = folderWith(TAG);
  run('tag.svg --split color -o job.html', cwd);
  expect(readdirSync(cwd)).toEqual(['job.html', 'tag.svg']);
});

test('a file for each operation is named in order, and is the same from a worker thread', () => {
  const cwd = folderWith(TAG);
  const job = 'tag.svg --auto --machine laser --split operation';
  const names = ['tag-1-engrave.gcode', 'tag-2-score.gcode', 'tag-3-cut.gcode'];
  expect(run(`${job} -o tag.gcode`, cwd).stderr).toContain(names.join(', '));
  const here = contents(cwd);
  expect(Object.keys(here)).toEqual([...names, 'tag.svg']);
  run(`${job} --jobs 2 --format gcode --out-dir out`, cwd);
  expect({ ...contents(join(cwd, 'out')), ...TAG }).toEqual(here);
});

test.runIf(process.platform === 'linux')('Ctrl-C leaves no file, and no project', async () => {
  const cwd = folderWith(TAG);
  const line = 'tag.svg --distance 0.0001 --split color -o job.csv --save-project a.svgwire.json';
  const child = spawn(process.execPath, [CLI, ...line.split(' ')], { cwd });
  onTestFinished(() => {
    child.kill();
  });
  await expect.poll(() => readdirSync(cwd).length, { timeout: 60_000 }).toBeGreaterThan(2);
  child.kill('SIGINT');
  expect([(await once(child, 'close'))[0], contents(cwd)]).toEqual([130, TAG]);
});
