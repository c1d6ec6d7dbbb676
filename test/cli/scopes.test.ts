// Scopes and operations in what the command repeats, explains and decides.
import { expect, test } from 'vitest';
import { parseArguments } from '../../src/cli/arguments.js';
import { helpText } from '../../src/cli/commands/help.js';
import { isHeavy } from '../../src/cli/threads/pool.js';
import { typedFlags } from '../../src/cli/typed-flags.js';
import { settingsOf } from '../../src/options/settings.js';
import { ACTIONS } from '../../src/shape/select/rules.js';
import { folderWith, svgwire } from '../support/command.js';
import { fixture } from '../support/drawings.js';

const optionsOf = (line) => parseArguments(line.split(' ')).options;

test.each([
  [
    '--feed 1 --for cut --dogbone --heal --for red --feed 2',
    '--heal --feed 1 --for cut --dogbone --for red --feed 2',
  ],
  ['--skip red --cut red --skip blue', '--skip red --cut red --skip blue'],
  ['--layer=--heal', '--layer=--heal'],
  ...ACTIONS.map((action) => [`--${action} red`, `--${action} red`]),
])('"%s" is repeated with the same meaning', (line, repeated) => {
  expect(typedFlags(optionsOf(line)).join(' ')).toBe(repeated);
});

test("check's advice has a project's reading flags, quoted, and none of its scopes", () => {
  const options = { id: "it's; $x", for: [{ what: 'cut', feed: 300 }] };
  const cwd = folderWith({
    'a.svg': fixture('messy')
      .replace(/<svg[^>]*>/, (tag) => `${tag}<g id="it's; $x">`)
      .replace('</svg>', '</g></svg>'),
    'a.svgwire.json': JSON.stringify({ version: 1, drawings: ['a.svg'], options }),
  });
  expect(svgwire(['check', 'a.svgwire.json'], { cwd }).stdout).toContain(
    `\nsvgwire a.svg --id 'it'\\''s; $x' --heal --gap`,
  );
});

test.each([
  ['--for cut --kerf 1', true],
  ['--for cut --feed 1', false],
])('a small job with "%s" goes to a worker: %s', (line, expected) => {
  expect(isHeavy('convert', settingsOf(optionsOf(line)), 100)).toBe(expected);
});

test('the help says which settings can be scoped', () => {
  const rows = helpText('cutting')
    .replace(/\n {26}/g, ' ')
    .split('\n');
  const isScoped = (flag) =>
    rows.find((row) => row.includes(`  ${flag} `)).includes('--for can scope it');
  expect([isScoped('--depth'), isScoped('--safe-height')]).toEqual([true, false]);
});
