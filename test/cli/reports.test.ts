import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import Ajv from 'ajv-draft-04';
import addFormats from 'ajv-formats';
import { describe, expect, test } from 'vitest';
import { FINDING_CODES } from '../../src/inspect/check/codes.js';
import { folderWith, svgwire } from '../support/command.js';
import { fixture } from '../support/drawings.js';
import { describeWith, PYTHON, runOn } from '../support/programs.js';

const drawing = (...lines) =>
  [
    '<svg xmlns="http://www.w3.org/2000/svg" width="90mm" height="90mm" viewBox="0 0 90 90" fill="none" stroke="#000">',
    ...lines,
    '</svg>',
  ].join('\n');

const SQUARE = '<path d="M10 10H50V50H10Z"/>';
const FILES = {
  'clean.svg': drawing(SQUARE),
  // Two loose ends on line 3.
  'slit.svg': drawing(SQUARE, '<path d="M20 20H30"/>'),
  // One gap on line 4.
  'gap.svg': drawing('', '', '<path d="M10 10H50V50H10V10.05"/>'),
  'torn.svg': '<svg xmlns="http://www.w3.org/2000/svg">\n<g>\n</svg>',
};
const NAMES = Object.keys(FILES);
const MARKUP = '[a](b){0}&lt;/failure&gt;]]&gt;&amp;&quot;';
const named = (id) => drawing(`<path id="${id}" d="M10 10H50V50H10V10.05"/>`);

function written(name, args, files = FILES, input = undefined) {
  const cwd = folderWith(files);
  const run = svgwire(['check', ...args, '-o', name], { cwd, input });
  return { ...run, cwd, text: readFileSync(join(cwd, name), 'utf8') };
}

describe('many files', () => {
  const TOTALS = '4 files: 2 passed, 1 failed, 1 unread; 1 error, 2 warnings.';
  const check = (...args) => svgwire(['check', ...args], { cwd: folderWith(FILES) });

  test('are one table, worst first, that ends with the totals', () => {
    const { status, stdout } = check(...NAMES);
    const lines = stdout.trimEnd().split('\n');
    expect(lines.slice(1, 5).map((line) => line.split(/ +/).slice(0, 4).join(' '))).toEqual([
      'unread - - torn.svg',
      'fail 1 0 gap.svg',
      'pass 0 2 slit.svg',
      'pass 0 0 clean.svg',
    ]);
    expect([status, lines.at(-1)]).toEqual([2, TOTALS]);
  });

  test('--all adds the findings, and --quiet keeps only the rows that fail', () => {
    const { stdout } = check(...NAMES, '--all');
    expect(stdout).toContain('gap.svg:4: gap of 0.05 mm');
    expect(stdout.endsWith(`${TOTALS}\n`)).toBe(true);
    expect(check(...NAMES, '-q').stdout.match(/\w+\.svg/g)).toEqual(['torn.svg', 'gap.svg']);
    expect(check('clean.svg', 'slit.svg', '-q')).toMatchObject({ status: 0, stdout: '' });
    expect(check('clean.svg', 'slit.svg', '--strict').status).toBe(1);
  });

  test('a flag without effect is told once', () => {
    expect(check('clean.svg', 'slit.svg', '--feed', '9').stdout.match(/--feed/g)).toHaveLength(1);
  });

  test('as JSON keep their order, and the totals go to standard error', () => {
    const { stdout, stderr } = check(...NAMES, '--json');
    expect(JSON.parse(stdout).map(({ file }) => file)).toEqual(NAMES);
    expect(stderr.endsWith(`${TOTALS}\n`)).toBe(true);
  });

  test('a folder stands for its drawings at any depth, and one without any is an error', () => {
    const cwd = folderWith();
    for (const name of ['in/deep', 'in/.old', 'none']) {
      mkdirSync(join(cwd, name), { recursive: true });
    }
    for (const name of ['in/deep/A.SVG', 'in/.old/b.svg', 'in/notes.txt']) {
      writeFileSync(join(cwd, name), FILES['clean.svg']);
    }
    expect(JSON.parse(svgwire(['check', 'in', '--json'], { cwd }).stdout)).toMatchObject([
      { file: join('in/deep/A.SVG'), ok: true },
    ]);
    expect(svgwire(['check', 'none'], { cwd })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('no SVG or DXF in none'),
    });
    expect(svgwire(['check', 'none', 'in', 'in'], { cwd }).stdout).toContain(
      '2 files: 1 passed, 0 failed, 1 unread',
    );
  });
});

describe('SARIF', () => {
  const schema = createRequire(import.meta.url)(
    '@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json',
  );
  // One of the schema's patterns has a stray bracket, which only the older syntax allows.
  const validate = addFormats(new Ajv({ strict: false, unicodeRegExp: false })).compile(schema);

  function runOf(...args) {
    const { text, ...rest } = written('r.sarif', ...args);
    const log = JSON.parse(text);
    validate(log);
    expect(validate.errors).toBeNull();
    return { ...rest, ...log.runs[0] };
  }
  const placeOf = ({ locations: [{ physicalLocation }] }) =>
    `${physicalLocation.artifactLocation.uri}:${physicalLocation.region.startLine}`;

  test('has each finding on its line, a rule for each code, and the file that is unreadable', () => {
    const { status, stdout, results, tool, invocations } = runOf(NAMES);
    const { rules } = tool.driver;
    expect(results.map((each) => [rules[each.ruleIndex].id, each.level, placeOf(each)])).toEqual([
      ['open', 'warning', 'slit.svg:3'],
      ['open', 'warning', 'slit.svg:3'],
      ['gap', 'error', 'gap.svg:4'],
      ['unreadable', 'error', 'torn.svg:3'],
    ]);
    expect(rules.map(({ id }) => id)).toEqual(expect.arrayContaining(FINDING_CODES));
    expect([status, invocations[0].executionSuccessful]).toEqual([2, false]);
    expect(stdout).toContain('4 files: ');
  });

  test('is written for a clean file, for a missing one, and for standard input', () => {
    expect(runOf(['clean.svg'])).toMatchObject({ status: 0, results: [] });
    expect(runOf(['gone.svg'])).toMatchObject({ status: 2, results: [{ ruleId: 'unreadable' }] });
    expect(runOf(['-'], {}, FILES['gap.svg']).results).toMatchObject([{ ruleId: 'gap' }]);
  });

  test('--strict makes errors of warnings', () => {
    const { status, results } = runOf(['slit.svg', '--strict']);
    expect([status, ...results.map(({ level }) => level)]).toEqual([1, 'error', 'error']);
  });

  test('names are URIs, which are relative inside the working folder', () => {
    const outside = join(folderWith(FILES), 'gap.svg');
    const { results } = runOf(['./ö #1%.svg', outside], { 'ö #1%.svg': FILES['gap.svg'] });
    expect(results.map(placeOf)).toEqual(['%C3%B6%20%231%25.svg:4', `${pathToFileURL(outside)}:4`]);
  });

  test('a name in a drawing is neither a link nor a placeholder', () => {
    const { results } = runOf(['a.svg'], { 'a.svg': named(MARKUP) });
    expect(results[0].message.text).toContain(String.raw`#\[a\](b){{0}}</failure>\]\]>&"`);
  });
});

describeWith('python3-junitparser', [PYTHON, '-c', 'import junitparser'], () => {
  const READER = `
import json, sys, junitparser
[suite] = junitparser.JUnitXml.fromfile(sys.argv[1])
cases = [dict(name=case.name, out=case.system_out, results=[[type(r).__name__, r.text] for r in case.result]) for case in suite]
print(json.dumps(dict(totals=[suite.tests, suite.failures, suite.errors], cases=cases)))`;
  const read = (...args) =>
    JSON.parse(runOn('r.xml', written('r.xml', ...args).text, PYTHON, '-c', READER));
  const having = (text) => expect.stringContaining(text);

  test('each file is a test, with its findings and their lines', () => {
    expect(read(NAMES)).toMatchObject({
      totals: [4, 1, 1],
      cases: [
        { name: 'clean.svg', results: [] },
        { name: 'slit.svg', results: [], out: having('slit.svg:3: warning open: ') },
        { name: 'gap.svg', results: [['Failure', having('gap.svg:4: error gap: ')]] },
        { name: 'torn.svg', results: [['Error', having('torn.svg:3')]] },
      ],
    });
    expect(read(['slit.svg', '--strict']).totals).toEqual([1, 1, 0]);
  });

  test('markup stays text, and what XML forbids is replaced', () => {
    const { cases } = read(['a.svg', '<"\x01\uffff.svg'], { 'a.svg': named(MARKUP) });
    expect(cases).toMatchObject([
      { results: [['Failure', having('#[a](b){0}</failure>]]>&"')]] },
      { name: '<"\\u0001\ufffd.svg' },
    ]);
  });
});

test.each([
  ['check', 'clean.svg', 'r.sarf', true],
  ['info', 'clean.svg', 'r.sarif', true],
  ['info', 'clean.svg', 'r.html', true],
  ['verify', 'a.nc', 'r.xml', true],
  ['check', 'clean.svg', 'r.TXT', false],
  ['verify', 'a.nc', 'r.html', false],
])('%s %s -o %s warns of the extension: %s', (command, file, output, warns) => {
  const cwd = folderWith({ ...FILES, 'a.nc': 'G21 G90\nG1 X10 F100\nM2\n' });
  const { stderr } = svgwire([command, file, '-o', output], { cwd });
  expect(stderr.includes(`so ${output} is plain text`)).toBe(warns);
  expect(readFileSync(join(cwd, output), 'utf8')).not.toBe('');
});

describe('what healing changed', () => {
  const summaryOf = (input) =>
    JSON.parse(svgwire(['check', '-', '--heal', '--json'], { input }).stdout).summary;

  test.each([
    ['a line that is extended to its corner', 'M10 10H50V50H10V10.05', { gap: 1 }, 0.05],
    ['ends that meet halfway', 'M30.03 10H50V50H10V10H29.97', { gap: 1 }, 0.03],
    ['a copy that is dropped', 'M10 10H50V50H10Z M10 10H50V50H10Z', { duplicate: 1 }, 0],
    ['a clean drawing', 'M10 10H50V50H10Z', {}, 0],
  ])('the counts and the furthest move, for %s', (_, path, counts, moved) => {
    const { repaired, moved_mm } = summaryOf(drawing(`<path d="${path}"/>`));
    expect([repaired, moved_mm]).toEqual([counts, moved]);
  });

  test('a conversion tells the move as it is scaled, and with --all each repair', () => {
    const cwd = folderWith(FILES);
    const told = (...flags) =>
      svgwire(['gap.svg', '--heal', '--scale', '2', ...flags], { cwd }).stderr;
    expect(told()).toContain('gap.svg: --heal closed 1 gap; the furthest move was 0.1 mm\n');
    expect([told(), told('--all')].map((text) => text.includes('gap.svg:4: closed'))).toEqual([
      false,
      true,
    ]);
  });

  test('the totals of many files have it', () => {
    const cwd = folderWith({ ...FILES, 'messy.svg': fixture('messy') });
    expect(svgwire(['check', 'gap.svg', 'messy.svg', '--heal'], { cwd }).stdout).toMatch(
      /after 7 repairs; the furthest move was 0\.05 mm\.\n$/,
    );
  });
});
