import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, svgwire } from '../support/command.js';
import { fixture } from '../support/drawings.js';

const FILES = {
  'a.svg': fixture('messy'),
  'b.svg': fixture('flag'),
  'q.json': '{"extends": "pen"}',
  'p.json': '{\n  "extends": "pen",\n  "feed": x\n}',
};
const run = (line, cwd = folderWith(FILES)) => ({ cwd, ...svgwire(line.split(' '), { cwd }) });

test.each([
  ['check a.svg --heal --gap 0.2 -o b.svg', 'run: svgwire a.svg --heal --gap 0.2 -o b.svg'],
  ['info a.svg -o b.svg', 'info writes a report'],
  ['check a.svg -o a.nc', 'not a .nc file'],
  ['preview a.svg -o b.svg', 'preview writes a web page'],
  ['a.svg out.gcode --kerf 1', 'needs -o: svgwire a.svg --kerf 1 -o out.gcode'],
  ['a.svg c.svg', 'needs -o: svgwire a.svg -o c.svg'],
  ['a.svg b.svg', 'put -o before it'],
  ['check a.svg report.html', 'needs -o: svgwire check a.svg -o report.html'],
  ['chek a.svg', 'Did you mean check?'],
  ['view a.svg', 'The commands are convert, check'],
  ['a.svg check --strict', 'comes first: svgwire check a.svg --strict'],
  ['heal a.svg', 'Did you mean --heal?'],
  ['check a.svg out.gcode', 'run: svgwire a.svg -o out.gcode'],
  ['check a.svg --heal new.svg', 'run: svgwire a.svg --heal -o new.svg'],
  [
    'check a.svg b.svg --heal -o c.svg',
    'run: svgwire a.svg b.svg --heal --format svg --out-dir out',
  ],
  ['a.svg --machine q.json -o q.json', 'q.json is an input'],
  ['check a.svg --machine q.json -o q.json', 'q.json is an input'],
  ['Info', 'Did you mean info?'],
  ['help machnes', 'Did you mean machines?'],
  ['a.svg --machine p.json', 'p.json is not JSON at line 3, column 11'],
  ['*.dxf', 'no file matches *.dxf'],
  ['a.svg --tolerance 1 --deflection 2', 'are the same'],
  ['ui a.svg --kerf 1', 'takes no --kerf'],
])('"%s" is refused, and writes nothing', (line, message) => {
  const { status, stderr, cwd } = run(line);
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
  expect(
    Object.fromEntries(
      readdirSync(cwd).map((name) => [name, readFileSync(join(cwd, name), 'utf8')]),
    ),
  ).toEqual(FILES);
});

test('the help is short, and opens with common jobs', () => {
  const lines = run('--help').stdout.split('\n');
  expect([lines.length < 35, lines[2]]).toEqual([true, 'Common jobs:']);
});

test.each([
  ['help check', '--thickness', '--tabs'],
  ['check --help', '--strict', '--power'],
  ['help ui', '--no-open', '--kerf'],
  ['help cutting', '--tabs', '--strict'],
  ['help kerf', '--offset', '--tabs'],
])('"%s" gives only its own flags', (line, own, other) => {
  const { stdout } = run(line);
  expect([stdout.includes(own), stdout.includes(other)]).toEqual([true, false]);
});

test('--tolerance is --deflection', () => {
  const outputs = ['--tolerance 1', '--deflection 1', '--quiet'].map(
    (flag) => run(`b.svg ${flag}`).stdout,
  );
  expect(outputs.map((output) => outputs.indexOf(output))).toEqual([0, 0, 2]);
});

test('a machine without a format still gets JSON, with a word about --format', () => {
  const { cwd, stderr } = run('b.svg --machine pen --out-dir out');
  expect([readdirSync(join(cwd, 'out')), stderr]).toEqual([
    ['b.json'],
    expect.stringContaining('--format gcode'),
  ]);
  expect(run('b.svg --machine pen -o b.nc').stderr).not.toContain('--format');
  expect(run('b.svg --machine pen').stderr).not.toContain('--format');
});

test('wildcards are expanded, in folders too', () => {
  const cwd = folderWith({ ...FILES, '.hidden.svg': '' });
  mkdirSync(join(cwd, 'in (1)'));
  writeFileSync(join(cwd, 'in (1)/C.SVG'), fixture('flag'));
  expect(run('*.svg in?(*)/?.svg --out-dir out', cwd).status).toBe(0);
  expect(readdirSync(join(cwd, 'out')).sort()).toEqual(['C.json', 'a.json', 'b.json']);
});

test.each([
  ['<svg width="96" height="96">', '', /points are in px/],
  [
    '<svg width="10mm" height="10mm" viewBox="0 0 100 100">',
    '',
    /points are in user units of 0.1 mm/,
  ],
  ['<svg width="96" height="96">', ' --units in', /points are in inches/],
  ['<svg width="96" height="96">', ' --units mm', /within \S+ mm\n$/],
])("the summary of %s%s names the points' unit", (root, flags, note) => {
  expect(
    run(`c.svg${flags}`, folderWith({ 'c.svg': `${root}<circle cx="9" cy="9" r="5"/></svg>` }))
      .stderr,
  ).toMatch(note);
});
