import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { formatProject, parseProject } from '../../src/index.js';
import { folderWith, svgwire } from '../support/command.js';
import { fixture } from '../support/drawings.js';

const STORED = fileURLToPath(new URL('version-1.svgwire.json', import.meta.url));
const TEXT = readFileSync(STORED, 'utf8');

/** The options begin on line 4. */
const withOptions = (...lines) =>
  ['{"version": 1,', '"drawings": ["a.svg"],', '"options": {', ...lines, '}}'].join('\n');

test('a stored project of version 1 gives the job of its flags', () => {
  const cwd = folderWith({
    'tag.svg': fixture('tag'),
    'shop.json': '{"extends": "laser", "travelFeed": 5000}',
  });
  const flags =
    'tag.svg --format gcode --machine shop.json --kerf 0.2 --no-arcs --cut red --score id:fold --cut id:fold --skip id:bolt --for cut --feed 300 --power 90%';
  const { stdout } = svgwire([STORED], { cwd });
  expect(stdout).toContain('G1 X');
  expect(stdout).toBe(svgwire(flags.split(' '), { cwd }).stdout);
});

test.each([
  ['text', TEXT],
  ['text with a byte order mark', `\ufeff${TEXT}`],
  ['an ArrayBuffer', new TextEncoder().encode(TEXT).buffer],
  ['UTF-8 with a mark and CRLF', Buffer.from(`\ufeff${TEXT.replaceAll('\n', '\r\n')}`)],
  ['UTF-16', Buffer.from(`\ufeff${TEXT}`, 'utf16le')],
  ['big-endian UTF-16', Buffer.from(`\ufeff${TEXT}`, 'utf16le').swap16()],
])('a project is read from %s, and written back whole', async (_, input) => {
  expect(JSON.parse(formatProject(await parseProject(input)))).toEqual(JSON.parse(TEXT));
});

test.each([
  [withOptions('"kerf": 1', '"feed": 2'), 5, 'not JSON: comma expected'],
  [withOptions('"heal": true,', '"kref": 1'), 5, 'no option "kref". Did you mean kerf?'],
  [withOptions('"--step-down": 1'), 4, 'Did you mean stepDown?'],
  [withOptions('"__proto__": {}'), 4, 'no option "__proto__"'],
  [withOptions('"kerf": "wide"'), 4, /"kerf" must be a length .*, not "wide"/],
  [withOptions('"heal": null'), 4, 'true or false, not null'],
  [withOptions('"cut": ["red",', '7]'), 5, '"cut" must be text, not 7'],
  [withOptions('"cut": "red",', '"cut": "blue"'), 5, '"cut" is given twice'],
  [withOptions('"fit": "a4",', '"scale": 2'), 5, `"fit" and "scale" can't both hold`],
  [withOptions('"output": "a.nc"'), 4, 'Type --output in the command'],
  [withOptions('"for": [{"what": "cut"},', '{"what": "red",', '"feed": -1}]'), 6, '"feed" must be'],
  [withOptions('"for": [{"what": "cut",', '"fed": 1}]'), 5, 'Did you mean feed?'],
  [withOptions('"for": [{"what": "cut",', '"heal": true}]'), 5, 'is for the whole job'],
  [withOptions('"for": [', '{"feed": 1}]'), 5, 'a scope needs "what"'],
  [withOptions('"machine": "lazer"'), 4, 'Did you mean laser?'],
  [withOptions('"machine": {"extends": "pen",', '"feed": 0}'), 5, 'field "feed" must be'],
  [withOptions('"font": "fonts\\\\a.ttf"'), 4, 'as in "fonts/a.ttf"'],
  [withOptions('"flagOrder": ["cut",', '"cot"]'), 5, '"flagOrder" must be'],
  [withOptions('"kerf": 1,', '"feed": 0').replaceAll('\n', '\r\n'), 5, '"feed" must be'],
  ['{"new": 1,\n"version": 2}', 2, 'version 2, which needs a later svgwire'],
  ['{"drawings": ["a.svg"]}', 1, 'needs "version": 1'],
  ['{"version": 1,\n"drawing": []}', 2, 'Did you mean drawings?'],
  ['{"version": 1,\n"kerf": 1}', 2, 'It belongs in "options"'],
  ['{"version": 1,\n"drawings": []}', 2, 'one path or more'],
  ['\n[]', 2, 'must be an object'],
  ['', 1, 'not JSON'],
])('fault %# has its line', async (text, line, words) => {
  await expect(parseProject(text)).rejects.toMatchObject({
    code: 'bad-project',
    line,
    message:
      words instanceof RegExp ? expect.stringMatching(words) : expect.stringContaining(words),
  });
});

test.each([
  ['bytes that are not UTF-8', Buffer.from(withOptions('"layer": "é"'), 'latin1')],
  ['brackets that never close', '['.repeat(1e5)],
  ['endless nesting', '['.repeat(1e5) + ']'.repeat(1e5)],
])('%s are refused as a bad project', async (_, input) => {
  await expect(parseProject(input)).rejects.toMatchObject({ code: 'bad-project' });
});

test.each([{ font: Buffer.from('abc') }, { kerf: NaN }, { onProgress() {} }])(
  'a value that JSON would change is not written (%#)',
  (options) => {
    expect(() => formatProject({ version: 1, drawings: ['a.svg'], options })).toThrow("can't hold");
  },
);
