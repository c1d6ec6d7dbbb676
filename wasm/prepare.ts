// Makes the fast-starting kernel from the opencascade.js package: see docs/kernel.md.
import { createHash } from 'node:crypto';
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import type { Manifest } from '../src/kernel/manifest.js';
import { boot } from './boot.js';
import { MODULES } from './classes.js';
import { describe, membersOf } from './manifest.js';
import { reachable, survey } from './reach.js';
import { shrink } from './shrink.js';
import { packageFile, readStock } from './stock.js';
import { SmallTable } from './table.js';

const OUTPUT = new URL('../kernel/', import.meta.url);
const EXPORTS = ['malloc', 'free', 'setThrew', 'stackRestore', 'cxa_can_catch'];
/** Emscripten's stack, which lies between the static data and the heap. */
const STACK_SIZE = 5 * 1024 * 1024;

function prepare(): void {
  const stock = readStock();
  // The modules share one memory image, so it keeps what the largest of them needs.
  const all = MODULES.blends;
  const booted = boot(
    stock,
    (owner, member) => Object.hasOwn(all, owner) && all[owner].split(' ').includes(member),
  );
  const { heapBase, heapTopAt } = booted;
  const dataEnd = heapBase - STACK_SIZE;
  const bytes = new Uint8Array(booted.memory.buffer).fill(0, dataEnd, heapBase);
  const layout = survey(stock, booted);
  write(
    'memory.bin',
    Buffer.concat([bytes.subarray(0, dataEnd), bytes.subarray(heapBase, layout.words.byteLength)]),
  );

  for (const [name, classes] of Object.entries(MODULES)) {
    const slots = membersOf(booted, classes).flatMap(({ member }) => [
      member.invoker,
      member.target,
    ]);
    const reached = reachable(stock, layout, { slots, exports: EXPORTS });
    // The far end of the stack has room for the list of places.
    const table = new SmallTable(reached.slots, stock.slots.length, dataEnd);
    const manifest: Manifest = {
      ...describe(booted, classes, table),
      dataEnd,
      heapBase,
      heapTopAt,
      constantsEnd: layout.constantsEnd,
    };
    write(`${name}.json`, JSON.stringify(manifest));
    write(`${name}.wasm`, shrink(stock, reached.functions, table, EXPORTS));
  }
  copyFileSync(packageFile('LICENSE'), new URL('LICENSE', OUTPUT));
}

function write(name: string, content: string | Uint8Array): void {
  writeFileSync(new URL(name, OUTPUT), content);
  console.error(`kernel/${name}: ${Math.ceil(content.length / 1000)} kB`);
}

/** Changes whenever this folder or the package does. */
function fingerprint(): string {
  const here = new URL('./', import.meta.url);
  const files = [
    packageFile('package.json'),
    ...readdirSync(here).map((name) => new URL(name, here)),
  ];
  return files
    .reduce((hash, file) => hash.update(readFileSync(file)), createHash('sha256'))
    .digest('hex');
}

const stamp = new URL('.stamp', OUTPUT);
if (!existsSync(stamp) || readFileSync(stamp, 'utf8') !== fingerprint()) {
  rmSync(OUTPUT, { recursive: true, force: true });
  mkdirSync(OUTPUT);
  prepare();
  writeFileSync(stamp, fingerprint());
}
