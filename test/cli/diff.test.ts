import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { CHROMIUM, launch } from '../support/browser.js';
import { CLI, folderWith, svgwire } from '../support/command.js';
import { paths, rect } from '../support/drawings.js';
import { describeWith } from '../support/programs.js';

const OLD = paths(rect(10, 10, 80, 80), rect(18, 78, 4, 4));
const NEW = paths(rect(10, 10, 80, 80), rect(18.5, 78, 4, 4));
const MOVED = 'hole at (20, 20) moved 0.5 mm right';
const MARKUP = '<img src=x>.svg';
const folder = () => folderWith({ 'a.svg': OLD, 'b.svg': NEW, 'bad.svg': '<svg', [MARKUP]: NEW });
const run = (...args) => svgwire(['diff', ...args], { cwd: folder() });

test('it exits with 0 for the same, and with 1 for a change', () => {
  expect(run('a.svg', 'a.svg')).toMatchObject({
    status: 0,
    stdout: 'a.svg → a.svg: the same within 0.01 mm\n',
  });
  expect(run('a.svg', 'b.svg')).toMatchObject({
    status: 1,
    stdout: expect.stringContaining(MOVED),
  });
  expect(run('a.svg', 'b.svg', '--tolerance', '0.6').status).toBe(0);
});

test('--json has the changes', () => {
  expect(JSON.parse(run('a.svg', 'b.svg', '--json').stdout)).toMatchObject({
    same: false,
    changes: [{ kind: 'moved', what: 'hole', x: 20, y: 20, message: MOVED }],
  });
});

test.each([
  [['a.svg'], /takes two drawings/],
  [['a.svg', 'bad.svg'], /^bad\.svg.*error/],
  [['none.svg', 'a.svg'], /^none\.svg: error/],
  [['a.svg', 'b.svg', '--format', 'dxf'], /not as dxf/],
  [['a.svg', 'b.svg', '-o', 'b.svg'], /b\.svg/],
  [['a.svg', 'b.svg', '--jobs', '2'], /no use for --jobs/],
])('%j is an error', (args, message) => {
  expect(run(...args)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
});

test('a flag that it does not apply is warned of', () => {
  expect(run('a.svg', 'b.svg', '--scale', '2').stderr).toMatch(/does not apply --scale/);
  expect(run('a.svg', 'b.svg', '-o', 'r.sarif').stderr).toMatch(/has no \.sarif report/);
});

describeWith('git', ['git', '--version'], () => {
  test('as a difftool, it tells of changed, added and deleted files', () => {
    const repo = folderWith({ 'changed.svg': OLD, 'deleted.svg': paths(rect(0, 0, 10, 10)) });
    const settings = ['user.name=Test', 'user.email=test@example.com'];
    settings.push(`difftool.svgwire.cmd="${process.execPath}" "${CLI}" diff "$LOCAL" "$REMOTE"`);
    const git = (...args) =>
      execFileSync('git', [...settings.flatMap((each) => ['-c', each]), ...args], {
        cwd: repo,
        encoding: 'utf8',
        stdio: 'pipe',
      });
    const commit = () => [git('add', '.'), git('commit', '-m', 'Revise')];
    git('init');
    commit();
    writeFileSync(join(repo, 'changed.svg'), NEW);
    writeFileSync(join(repo, 'added.svg'), OLD);
    rmSync(join(repo, 'deleted.svg'));
    commit();
    const told = git(
      'difftool',
      '--no-prompt',
      '--no-renames',
      '--tool',
      'svgwire',
      'HEAD~',
      'HEAD',
    );
    expect(told).toMatch(/was added, 80 × 80 mm[^]*moved 0.5 mm right[^]*was removed, 10 × 10 mm/);
  });
});

describeWith('chromium', [CHROMIUM, '--version'], () => {
  test('the page zooms to a change, and a name stays text', async () => {
    const cwd = folder();
    expect(svgwire(['diff', 'a.svg', MARKUP, '-o', 'page.html'], { cwd }).status).toBe(1);
    expect(readFileSync(join(cwd, 'page.html'), 'utf8')).not.toContain('<img');
    const browser = await launch();
    try {
      const tab = await browser.newPage();
      await tab.goto(pathToFileURL(join(cwd, 'page.html')).href);
      await tab.getByRole('button', { name: MOVED }).click();
      const [x, y, width, height] = (await tab.getAttribute('svg', 'viewBox'))
        .split(' ')
        .map(Number);
      expect([x + width / 2, -y - height / 2]).toEqual([expect.closeTo(20.25), expect.closeTo(20)]);
      expect(width).toBeLessThan(10);
    } finally {
      await browser.close();
    }
  }, 60_000);
});
