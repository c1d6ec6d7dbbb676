// The volume of what was written, by programs and sums that are not ours.
import { execFileSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';

const READER = fileURLToPath(new URL('./read-step.mjs', import.meta.url));
const require = createRequire(import.meta.url);
const FINE = {
  linearDeflectionType: 'absolute_value',
  linearDeflection: 0.001,
  angularDeflection: 0.05,
};

/** For each STEP text, what a stock OpenCascade makes of it. */
export const readSteps = (files) =>
  JSON.parse(
    execFileSync(process.execPath, [READER], { input: JSON.stringify(files), encoding: 'utf8' }),
  );

function volumeOf(positions, indices) {
  let volume = 0;
  for (let i = 0; i < indices.length; i += 3) {
    const [a, b, c] = [0, 1, 2].map((k) =>
      positions.slice(3 * indices[i + k], 3 * indices[i + k] + 3),
    );
    volume +=
      (a[0] * (b[1] * c[2] - b[2] * c[1]) -
        a[1] * (b[0] * c[2] - b[2] * c[0]) +
        a[2] * (b[0] * c[1] - b[1] * c[0])) /
      6;
  }
  return volume;
}

let importer;

/** The meshes that occt-import-js makes of a STEP or BREP file, each with its volume. */
export async function imported(format, bytes) {
  importer ??= require('occt-import-js')();
  const method = format === 'step' ? 'ReadStepFile' : 'ReadBrepFile';
  return (await importer)[method](bytes, FINE).meshes.map(({ attributes, index }) => ({
    positions: attributes.position.array,
    volume: volumeOf(attributes.position.array, index.array),
  }));
}

/** `openEdges` counts those that more triangles run along one way than the other. */
export function readStl(bytes) {
  const corners = Array.from({ length: 3 * bytes.readUInt32LE(80) }, (_, i) => {
    const at = 96 + 50 * Math.floor(i / 3) + 12 * (i % 3);
    return [0, 4, 8].map((offset) => bytes.readFloatLE(at + offset));
  });
  const balances = new Map();
  corners.forEach((from, i) => {
    const ends = [from.join(), corners[i % 3 === 2 ? i - 2 : i + 1].join()];
    const key = ends.toSorted().join(' ');
    balances.set(key, (balances.get(key) ?? 0) + (ends[0] < ends[1] ? 1 : -1));
  });
  return {
    volume: volumeOf(corners.flat(), [...corners.keys()]),
    openEdges: [...balances.values()].filter(Boolean).length,
  };
}
