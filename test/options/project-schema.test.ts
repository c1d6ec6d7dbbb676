// schemas/project.schema.json is made here. After changing an option or the machine's schema, run
// `npx vitest run test/options/project-schema -u`.
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import Ajv from 'ajv';
import { format, resolveConfig } from 'prettier';
import { expect, test } from 'vitest';
import { FINDING_CODES } from '../../src/inspect/check/codes.js';
import { SCOPED_NAMES } from '../../src/options/settings.js';
import { OPTIONS } from '../../src/options/table.js';
import { ACTIONS } from '../../src/shape/select/rules.js';

const FILE = fileURLToPath(new URL('../../schemas/project.schema.json', import.meta.url));
const read = (path) => readFileSync(new URL(path, import.meta.url), 'utf8');
const ref = (name) => ({ $ref: `#/definitions/${name}` });
const closed = (properties, required) => ({
  type: 'object',
  required,
  properties,
  additionalProperties: false,
});

function takes(kind, value) {
  try {
    kind.parse(value);
    return true;
  } catch {
    return false;
  }
}

/** Where a project differs from the library, or the table doesn't tell. */
const OWN = {
  machine: { anyOf: [ref('path'), ref('machine')] },
  font: ref('path'),
  for: ref('scope'),
  ignore: { enum: FINDING_CODES },
  plane: { anyOf: [{ type: 'string' }, { type: 'array', minItems: 3, maxItems: 3 }] },
};

function valueOf(kind) {
  if (!kind.placeholder) return { type: 'boolean' };
  if (kind.choices) return { enum: kind.choices };
  if (!takes(kind, 2)) return { type: 'string' };
  const { least, most } = kind.range ?? {};
  const number = {
    type: takes(kind, 2.5) ? 'number' : 'integer',
    minimum: least,
    maximum: most === Infinity ? undefined : most,
  };
  const takesText = ['2mm', '2mm/s', '2%', 'color'].some((text) => takes(kind, text));
  return takesText ? { anyOf: [number, { type: 'string' }] } : number;
}

function rowsOf([name, kind]) {
  const one = OWN[name] ?? valueOf(kind);
  const value = kind.repeatable ? { anyOf: [one, { type: 'array', items: one }] } : one;
  const opposite = name.replace(/^no([A-Z])/, (_, letter) => letter.toLowerCase());
  const own = [name, { description: kind.help, ...value }];
  if (opposite in OPTIONS) return [own];
  return [own, [opposite, { description: `The opposite of ${name}`, ...value }]];
}

function schema() {
  // A copy, since editors can't find a schema by its URN.
  const machine = JSON.parse(
    read('../../schemas/machine.schema.json').replaceAll('"#/', '"#/definitions/machine/'),
  );
  const scoped = SCOPED_NAMES.map((name) => [name, ref(`options/properties/${name}`)]);
  return {
    $schema: 'http://json-schema.org/draft-07/schema#',
    $id: 'urn:svgwire:project:1',
    title: 'svgwire project, version 1',
    description: "Paths are from the project's folder. docs/projects.md describes each field.",
    ...closed(
      {
        $schema: { type: 'string' },
        version: { const: 1 },
        drawings: { type: 'array', minItems: 1, items: ref('path') },
        options: ref('options'),
      },
      ['version', 'drawings'],
    ),
    definitions: {
      path: { type: 'string', pattern: '^[^\\\\]+$' },
      options: closed({
        ...Object.fromEntries(Object.entries(OPTIONS).flatMap(rowsOf)),
        flagOrder: { type: 'array', items: { enum: ACTIONS } },
      }),
      scope: closed({ what: { type: 'string' }, ...Object.fromEntries(scoped) }, ['what']),
      machine: { ...machine, $schema: undefined, $id: undefined },
    },
  };
}

test('the schema of projects is the table of options', async () => {
  const style = { ...(await resolveConfig(FILE)), filepath: FILE };
  await expect(await format(JSON.stringify(schema()), style)).toMatchFileSnapshot(FILE);
});

const fits = new Ajv({ strict: false }).compile(JSON.parse(JSON.stringify(schema())));

test('a stored project of version 1 fits it', () => {
  expect(fits(JSON.parse(read('version-1.svgwire.json'))) || fits.errors).toBe(true);
});

test.each([
  { output: 'a.nc' },
  { format: 'doc' },
  { passes: 1.5 },
  { kerf: -1 },
  { for: [{ what: 'cut', heal: true }] },
  { machine: { extends: 'pen', feed: true } },
])('%j does not fit it', (options) => {
  expect(fits({ version: 1, drawings: ['a.svg'], options })).toBe(false);
});
