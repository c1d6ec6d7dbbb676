// Every name that a program may rely on, one a line.
import { readFileSync } from 'node:fs';
import { COMMANDS, FLAGS } from '../../src/cli/flags.js';
import * as library from '../../src/index.js';
import { MACHINES } from '../../src/options/machines/profile.js';
import { FINDING_CODES } from '../../src/inspect/check/codes.js';
import { FORMATS } from '../../src/write/formats.js';
import { flagOf, OPTIONS } from '../../src/options/table.js';
import { fixture } from '../support/drawings.js';

const schema = (name) =>
  JSON.parse(readFileSync(new URL(`../../schemas/${name}.schema.json`, import.meta.url), 'utf8'));

function fieldsIn(node, path) {
  if (typeof node !== 'object' || node === null) return [];
  const own = Object.entries(node.properties ?? {}).flatMap(([name, inner]) => [
    `${path}.${name}`,
    ...fieldsIn(inner, `${path}.${name}`),
  ]);
  return [
    ...own,
    ...fieldsIn(node.items, path),
    ...Object.entries(node.definitions ?? {}).flatMap(([name, inner]) =>
      fieldsIn(inner, `${path}#${name}`),
    ),
  ];
}

export async function publicNames() {
  let summary;
  await library
    .write(fixture('flag'), { machine: 'pen', onSummary: (found) => (summary = found) })
    .next();
  const lists = {
    export: Object.keys(library),
    command: COMMANDS,
    flag: Object.keys({ ...OPTIONS, ...FLAGS }).map(flagOf),
    format: Object.entries(FORMATS).flatMap(([name, { extensions }]) =>
      extensions.map((extension) => `${name} ${extension}`),
    ),
    machine: Object.keys(MACHINES),
    finding: FINDING_CODES,
    summary: Object.keys(summary),
    info: Object.keys(await library.info(fixture('flag'))),
    field: ['output', 'report', 'machine'].flatMap((name) => fieldsIn(schema(name), name)),
  };
  return Object.entries(lists)
    .flatMap(([kind, names]) => names.map((name) => `${kind} ${name}`))
    .sort();
}
