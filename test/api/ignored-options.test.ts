import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import { expect, test } from 'vitest';
import {
  check,
  convert,
  ellipse,
  info,
  measure,
  parts,
  read,
  sample,
  trajectory,
  verify,
  write,
} from '../../src/index.js';
import { paths, rect, textOf } from '../support/drawings.js';

const SQUARE = paths(rect(10, 10, 30, 30));

async function summaryOf(job, options) {
  let summary;
  await job(SQUARE, { ...options, onSummary: (found) => (summary = found) }).next();
  return summary;
}

const WARNINGS = {
  read: async (options) => (await read(SQUARE, options)).warnings,
  info: async (options) => (await info(SQUARE, options)).measures.warnings,
  check: async (options) => (await check(SQUARE, options)).notes,
  parts: async (options) => (await parts(SQUARE, options)).warnings,
  measure: async (options) => (await measure(SQUARE, options)).warnings,
  convert: async (options) => (await convert(SQUARE, options)).metadata.warnings,
  write: async (options) => (await summaryOf(write, options)).warnings,
  trajectory: async (options) =>
    (await summaryOf(trajectory, { feed: 600, acceleration: 500, ...options })).warnings,
  verify: async (options) =>
    (await verify(await textOf(SQUARE, { format: 'gcode' }), SQUARE, options)).notes,
  async sample(options) {
    const warnings = [];
    await sample(ellipse({ x: 0, y: 0 }, 5), {
      ...options,
      onWarning: (own) => warnings.push(own),
    });
    return warnings;
  },
};

const flagsIn = (warnings) =>
  warnings
    .filter(({ code }) => code === 'unused-option')
    .flatMap(({ message }) => message.match(/--[a-z-]+/g) ?? message);

test.each([
  ['read', { heal: true, kerf: 0.2, layer: [], union: false, units: 'mm' }, ['--heal', '--kerf']],
  ['read', { for: [{ what: 'cut', feed: 100 }] }, ['--feed']],
  ['info', { strict: true, kerf: 0.2 }, ['--strict']],
  ['check', { feed: 100, kerf: 0.2, optimize: true }, ['--optimize', '--feed']],
  ['parts', { kerf: 0.2, format: 'dxf', heal: true }, ['--format', '--kerf']],
  ['measure', { align: true, noVerify: true, kerf: 0.2 }, ['--align', '--no-verify']],
  ['convert', { title: 'A square' }, ['--title']],
  ['write', { format: 'step', distance: 1 }, ['--distance']],
  ['trajectory', { format: 'dxf' }, ['--format']],
  ['verify', { split: 'tool', count: 5, strict: true }, ['--split', '--count']],
  ['sample', { closeTolerance: 1, strict: true }, ['--close-tolerance', '--strict']],
])('%s names what it ignores of %j', async (name, options, flags) => {
  expect(flagsIn(await WARNINGS[name](options))).toEqual(flags);
  expect(flagsIn(await WARNINGS[name]({}))).toEqual([]);
});

test('check tells of a region operation once', async () => {
  const { notes } = await check(SQUARE, { offset: 2 });
  expect(notes.map(({ code }) => code)).toEqual(['unused-option']);
});

test('a job that applies what read ignored does not pass on its warning', async () => {
  const shared = { kerf: 0.2 };
  expect((await convert(await read(SQUARE, shared), shared)).metadata.warnings).toEqual([]);
});

test("a file's options come too late for a drawing", async () => {
  const { metadata } = await convert(await read(SQUARE), { dashes: true });
  expect(metadata.warnings[0].message).toMatch(/only read\(\) can apply dashes/);
});

const PROGRAM = `
import * as s from '../../src/index.js';
const shared: s.Options = { kerf: 0.2, heal: true };
for (const call of [s.read, s.info, s.check, s.convert, s.write, s.trajectory]) call('', shared);
s.parts('', shared); s.measure('', shared); s.verify('', '', shared); s.sample(s.ellipse({ x: 0, y: 0 }, 1), shared);
s.read('', { heal: true, kerf: 0.2 }); s.check('', { feed: 100 }); s.convert('', { strict: true });
const reading: s.ReadOptions = { clip: false, layer: 'cut', signal: AbortSignal.abort() };
const healing: s.ReadOptions = { heal: true }; // refused
const feeding: s.CheckOptions = { feed: 100 }; // refused
s.parts('', { kerf: 0.2 }); // refused
s.measure('', { strict: true }); // refused
s.offset([], 1, { join: 'miter' });
s.union([], [], { join: 'miter' }); // refused
`;

test('released programs still compile, and the new types refuse what is ignored', () => {
  const name = fileURLToPath(new URL('program.ts', import.meta.url)).replaceAll('\\', '/');
  const options = { strict: true, module: ts.ModuleKind.NodeNext, target: ts.ScriptTarget.ES2023 };
  const host = ts.createCompilerHost(options);
  host.readFile = (file) => (file === name ? PROGRAM : ts.sys.readFile(file));
  const program = ts.createProgram([name], options, host);
  const file = program.getSourceFile(name);
  const lines = PROGRAM.split('\n');
  const refused = program
    .getSemanticDiagnostics(file)
    .map(({ start }) => lines[file.getLineAndCharacterOfPosition(start).line]);
  expect(refused).toEqual(lines.filter((line) => line.endsWith('// refused')));
});
