import { createRequire } from 'node:module';
import { describe, expect, test } from 'vitest';
import { folderWith, svgwire } from '../support/command.js';
import { bytesOf, fixture, page, textOf } from '../support/drawings.js';
import { PARTS } from '../support/parts.js';
import { describeWith, runOn } from '../support/programs.js';
import { imported } from '../support/volumes.js';

const require = createRequire(import.meta.url);
const cases = Object.entries(PARTS).map(([name, { svg, options, areas }]) => [
  name,
  svg,
  { ...options, extrude: 3 },
  areas.length,
  3 * areas.reduce((a, b) => a + b),
]);

describe('read by occt-import-js', () => {
  describe.each(['step', 'brep'])('%s', (format) => {
    test.each(cases)('%s has its volume', async (_, svg, options, _count, volume) => {
      const meshes = await imported(format, await bytesOf(svg, { format, ...options }));
      expect(meshes.reduce((total, mesh) => total + mesh.volume, 0) / volume).toBeCloseTo(1, 3);
    });
  });

  test('a STEP file of many parts has them all', async () => {
    const squares = Array.from(
      { length: 225 },
      (_, i) => `<rect x="${5 * (i % 15)}" y="${5 * Math.floor(i / 15)}" width="4" height="4"/>`,
    );
    const bytes = await bytesOf(page(squares.join('')), { format: 'step', extrude: 2 });
    const meshes = await imported('step', bytes);
    expect(meshes.map(({ volume }) => Math.round(volume))).toEqual(squares.map(() => 32));
  });

  test('the part is not mirrored', async () => {
    const bytes = await bytesOf(fixture('flag'), { format: 'step', extrude: 2, id: 'f' });
    const [{ positions }] = await imported('step', bytes);
    expect(positions.join(' ')).toContain('35 55 2');
  });
});

test('STEP has exact surfaces in mm, and the same bytes each time', async () => {
  const step = await textOf(PARTS['a plate with holes'].svg, { format: 'step', extrude: 3 });
  expect(step).toMatch(/CYLINDRICAL_SURFACE\('',#\d+,5\.\)/);
  expect(step).toMatch(/SI_UNIT\(\.MILLI\.,\.METRE\.\)/);
  expect(await textOf(PARTS['a plate with holes'].svg, { format: 'step', extrude: 3 })).toBe(step);
});

test("without a height STEP holds faces and open wires, and standard output has none of the kernel's chatter", () => {
  const { stdout } = svgwire(['flag.svg', '--format', 'step'], {
    cwd: folderWith({ 'flag.svg': fixture('flag') }),
  });
  expect(stdout).toMatch(/^ISO-10303-21;[^]*END-ISO-10303-21;\n$/);
  expect(
    [/ADVANCED_FACE/g, /MANIFOLD_SOLID/g, /GEOMETRIC_CURVE_SET/g].map(
      (entity) => stdout.match(entity)?.length ?? 0,
    ),
  ).toEqual([3, 0, 1]);
});

describeWith('admesh', ['admesh', '--version'], () => {
  const examine = async (svg, options) => {
    const report = runOn('part.stl', await bytesOf(svg, { format: 'stl', ...options }), 'admesh');
    return (label) => Number(new RegExp(`${label}\\s*[:=]\\s*(-?[\\d.]+)`).exec(report)[1]);
  };
  const REPAIRS = [
    'Total disconnected facets',
    'Degenerate facets',
    'Edges fixed',
    'Facets removed',
    'Facets added',
    'Facets reversed',
    'Backwards edges',
    'Normals fixed',
  ];

  test.each(cases)(
    '%s as STL has its volume, and nothing to repair',
    async (_, svg, options, count, volume) => {
      const figure = await examine(svg, { ...options, deflection: 0.002 });
      expect(REPAIRS.filter(figure)).toEqual([]);
      expect([figure('Number of parts'), figure('Volume') / volume]).toEqual([
        count,
        expect.closeTo(1, 3),
      ]);
    },
  );

  test('the part is not mirrored', async () => {
    expect(
      ['Min X', 'Min Y', 'Max Y', 'Max Z'].map(
        await examine(fixture('flag'), { extrude: 2, id: 'f' }),
      ),
    ).toEqual([10, 20, 55, 2]);
  });
});

test.each([fixture('bracket'), page('')])('GLB passes the Khronos validator', async (svg) => {
  const { issues } = await require('gltf-validator').validateBytes(
    new Uint8Array(await bytesOf(svg, { format: 'glb', extrude: 3 })),
  );
  expect(issues.messages).toEqual([]);
});

test('GLB has metres and the fill colour', async () => {
  const glb = await bytesOf(
    page('<rect x="10" y="70" width="40" height="20" fill="red" stroke="blue"/>'),
    { format: 'glb', extrude: 3 },
  );
  const { accessors, materials } = JSON.parse(glb.subarray(20, 20 + glb.readUInt32LE(12)));
  expect([...accessors[0].min, ...accessors[0].max]).toEqual(
    [0.01, 0.01, 0, 0.05, 0.03, 0.003].map((value) => expect.closeTo(value, 7)),
  );
  expect(materials[0].pbrMetallicRoughness.baseColorFactor).toEqual([1, 0, 0, 1]);
});

test.each([
  [36, ['pinched']],
  [35, []],
])('a solid with a round hole at x = %d warns of %j', async (x, codes) => {
  let found;
  const onSummary = ({ warnings }) => (found = warnings.map(({ code }) => code));
  const svg = page(
    `<g fill="none" stroke="red"><circle cx="30" cy="30" r="20"/><circle cx="${x}" cy="38" r="10"/></g>`,
  );
  await bytesOf(svg, { format: 'step', extrude: 3, onSummary });
  expect(found).toEqual(codes);
});
