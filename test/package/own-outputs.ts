// tsx test/package/own-outputs.ts FOLDER: each drawing must be the same as its own DXF and SVG output.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { diff, write } from 'svgwire';

const [folder] = process.argv.slice(2);
const names = readdirSync(folder).filter((name) => /\.(svgz?|dxf)$/i.test(name));
let different = 0;
let furthest = 0;
for (const name of names) {
  const drawing = readFileSync(join(folder, name));
  for (const format of ['dxf', 'svg'] as const) {
    const output = await buffer(write(drawing, { format }));
    const { same, max_distance, changes } = await diff(drawing, output);
    furthest = Math.max(furthest, max_distance ?? Infinity);
    if (same) continue;
    different++;
    console.log(`${name} as ${format}: ${max_distance} mm apart: ${changes[0].message}`);
  }
}
console.log(`${different} of ${2 * names.length} outputs differ. The furthest is ${furthest} mm.`);
process.exitCode = Number(different > 0 || names.length === 0);
