import { sum } from '../base/numbers.js';
import type { Meshes } from '../make/solids/mesh/mesh.js';

const FACET_BYTES = 50;

export function* write({ meshes, frame }: Meshes): Generator<Uint8Array> {
  const head = new Uint8Array(84);
  head.set(new TextEncoder().encode(`svgwire, in ${frame.unit}`));
  new DataView(head.buffer).setUint32(
    80,
    sum(meshes, ({ indices }) => indices.length / 3),
    true,
  );
  yield head;
  for (const { positions, indices } of meshes) {
    const view = new DataView(new ArrayBuffer((FACET_BYTES * indices.length) / 3));
    for (let i = 0; i < indices.length / 3; i++) {
      const corners = [0, 1, 2].map((k) => [
        ...positions.subarray(3 * indices[3 * i + k], 3 * indices[3 * i + k] + 3),
      ]);
      [normalOf(corners), ...corners]
        .flat()
        .forEach((value, k) => view.setFloat32(FACET_BYTES * i + 4 * k, value, true));
    }
    yield new Uint8Array(view.buffer);
  }
}

function normalOf([a, b, c]: number[][]): number[] {
  const [u, v] = [b, c].map((corner) => corner.map((value, axis) => value - a[axis]));
  const normal = [u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]];
  return normal.map((value) => value / Math.hypot(...normal) + 0);
}
