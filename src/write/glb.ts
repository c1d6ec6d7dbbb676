// Binary glTF, in metres. It has no normals, so viewers shade each face flat.
import { solidColor, type Mesh, type Meshes } from '../make/solids/mesh/mesh.js';

const FLOAT = 5126;
const UNSIGNED_INT = 5125;
const VERTICES = 34962;
const INDICES = 34963;
const MAGIC = 0x46546c67;
const JSON_CHUNK = 0x4e4f534a;
const BINARY_CHUNK = 0x004e4942;
/** glTF has y up, so a quarter turn about x lays the part flat. */
const LIE_FLAT = [-Math.SQRT1_2, 0, 0, Math.SQRT1_2];

const bytesOf = (array: Float32Array | Uint32Array): Uint8Array => new Uint8Array(array.buffer);
const words = (...values: number[]): Uint8Array => bytesOf(Uint32Array.from(values));

export function write({ meshes: given, frame }: Meshes): Uint8Array[] {
  const inMetres = (value: number): number => (value * frame.mmPerUnit) / 1000;
  const meshes = given.map((mesh) => ({ ...mesh, positions: mesh.positions.map(inMetres) }));
  const arrays = meshes.flatMap(({ positions, indices }) => [bytesOf(positions), bytesOf(indices)]);
  let size = 0;
  const bufferViews = arrays.map(({ length: byteLength }, i) => {
    const byteOffset = size;
    size += byteLength;
    return { buffer: 0, byteOffset, byteLength, target: i % 2 ? INDICES : VERTICES };
  });
  const content =
    meshes.length > 0 ? { ...sceneOf(meshes), bufferViews, buffers: [{ byteLength: size }] } : {};
  const text = new TextEncoder().encode(
    JSON.stringify({ asset: { version: '2.0', generator: 'svgwire' }, ...content }),
  );
  const json = new Uint8Array(4 * Math.ceil(text.length / 4)).fill(0x20);
  json.set(text);
  const binary = size > 0 ? [words(size, BINARY_CHUNK), ...arrays] : [];
  const total = 20 + json.length + (size > 0 ? 8 + size : 0);
  const head = words(MAGIC, 2, total, json.length, JSON_CHUNK);
  return [head, json, ...binary];
}

function sceneOf(meshes: readonly Mesh[]): object {
  const colors = [...new Set(meshes.map(({ source }) => solidColor(source)))];
  return {
    scene: 0,
    scenes: [{ nodes: [...meshes.keys()] }],
    nodes: meshes.map(({ source }, mesh) => ({ name: source.id, mesh, rotation: LIE_FLAT })),
    meshes: meshes.map(({ source }, i) => ({
      primitives: [
        {
          attributes: { POSITION: 2 * i },
          indices: 2 * i + 1,
          material: colors.indexOf(solidColor(source)),
        },
      ],
    })),
    materials: colors.map((name) => ({
      name,
      pbrMetallicRoughness: {
        baseColorFactor: [...linearOf(name), 1],
        metallicFactor: 0,
        roughnessFactor: 0.7,
      },
    })),
    accessors: meshes.flatMap(({ positions, indices }, i) => [
      {
        bufferView: 2 * i,
        componentType: FLOAT,
        count: positions.length / 3,
        type: 'VEC3',
        min: extreme(positions, Math.min),
        max: extreme(positions, Math.max),
      },
      { bufferView: 2 * i + 1, componentType: UNSIGNED_INT, count: indices.length, type: 'SCALAR' },
    ]),
  };
}

function extreme(positions: Float32Array, pick: (a: number, b: number) => number): number[] {
  return [0, 1, 2].map((axis) =>
    positions.reduce(
      (best, value, i) => (i % 3 === axis ? pick(best, value) : best),
      positions[axis],
    ),
  );
}

function linearOf(color: string): number[] {
  return [1, 3, 5]
    .map((at) => parseInt(color.slice(at, at + 2), 16) / 255)
    .map((value) => (value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4));
}
