// Outputs that are write-protected, or links.
import { chmodSync, lstatSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { folderWith, svgwire } from '../support/command.js';
import { fixture } from '../support/drawings.js';

const TAG = { 'a.svg': fixture('tag') };
const run = (line, cwd) => svgwire(line.split(' '), { cwd });

test.each([
  ['a.svg -o a.json', 'a.json'],
  ['a.svg --out-dir .', 'a.json'],
  ['check a.svg -o a.txt', 'a.txt'],
  ['check a.svg -o a.html', 'a.html'],
  ['info a.svg -o a.json', 'a.json'],
  ['preview a.svg --no-open -o a.html', 'a.html'],
])('"%s" leaves a write-protected file as it is', (line, name) => {
  const cwd = folderWith({ ...TAG, [name]: 'kept' });
  chmodSync(join(cwd, name), 0o444);
  const { status, stderr } = run(line, cwd);
  expect([status, stderr]).toEqual([2, expect.stringContaining(`${name}: it is write-protected`)]);
  expect([readFileSync(join(cwd, name), 'utf8'), readdirSync(cwd).length]).toEqual(['kept', 2]);
});

describe.skipIf(process.platform === 'win32')('links', () => {
  test.each(['a.svg -o first.json', 'info a.svg -o first.json'])(
    '"%s" writes through a chain of relative links to a file that is not there yet',
    (line) => {
      const cwd = folderWith(TAG);
      mkdirSync(join(cwd, 'deep/inner'), { recursive: true });
      symlinkSync('deep/inner', join(cwd, 'short'));
      symlinkSync('short/second', join(cwd, 'first.json'));
      symlinkSync('../end.json', join(cwd, 'deep/inner/second'));
      expect(run(line, cwd).status).toBe(0);
      expect(readFileSync(join(cwd, 'deep/end.json'), 'utf8')).toMatch(/^\{/);
      expect(lstatSync(join(cwd, 'first.json')).isSymbolicLink()).toBe(true);
    },
  );

  test.each([
    ['out.json', 'its links go round in a circle'],
    ['gone/out.json', 'there is no such file or folder'],
    ['kept', 'it is write-protected'],
  ])('a link to %s is an error, and stays a link', (target, cause) => {
    const cwd = folderWith({ ...TAG, kept: 'kept' });
    chmodSync(join(cwd, 'kept'), 0o444);
    symlinkSync(target, join(cwd, 'out.json'));
    expect(run('a.svg -o out.json', cwd).stderr).toContain(`can't write out.json: ${cause}`);
    expect(lstatSync(join(cwd, 'out.json')).isSymbolicLink()).toBe(true);
  });
});
