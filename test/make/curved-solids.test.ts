// Solids whose curves are hard for the kernel: fitted arcs, tight hollows and tangent pockets.
import { describe, expect, test } from 'vitest';
import { bytesOf, page, rect } from '../support/drawings.js';
import { imported, readStl } from '../support/volumes.js';

const { PI } = Math;
const HEIGHT = 6;
const drawn = (body) => page(`<g id="part" fill="none" stroke="black">${body}</g>`);
const PLATE = `<path d="${rect(10, 10, 60, 40)}"/>`;
const written = (svg, options) => bytesOf(svg, { extrude: HEIGHT, format: 'stl', ...options });
const polygon = (sides, radius) => {
  const corners = Array.from({ length: sides }, (_, i) =>
    [Math.cos, Math.sin].map((f) => 50 + radius * f((2 * PI * i) / sides)),
  );
  return `<polygon points="${corners}"/>`;
};

// An outline that is set in by d loses `length` times d of its area, less `turning` times d².
// The last two are the integrals of d and of d², for a size of 1.
describe.each([
  ['edgeFillet', 1 - PI / 4, 5 / 3 - PI / 2],
  ['edgeChamfer', 1 / 2, 1 / 3],
])('an %s', (flag, first, second) => {
  async function expectTaken(body, size, { length, turning }, options) {
    const plain = readStl(await written(drawn(body), options));
    const { volume, openEdges } = readStl(await written(drawn(body), { ...options, [flag]: size }));
    const taken = length * first * size ** 2 - turning * second * size ** 3;
    expect([openEdges, (plain.volume - volume) / taken]).toEqual([0, expect.closeTo(1, 1)]);
  }

  test('may be larger than the radius of a hole', () =>
    expectTaken(`${PLATE}<circle cx="40" cy="30" r="0.5"/>`, 2, {
      length: 200 + PI,
      turning: 4 - PI,
    }));

  test('fits an ellipse of fitted arcs', () => {
    // By Ramanujan's formula.
    const length = PI * (3 * 18 - Math.sqrt((30 + 8) * (10 + 24)));
    const ellipse = '<ellipse cx="40" cy="40" rx="10" ry="8"/>';
    return expectTaken(ellipse, 2, { length, turning: PI }, { fitArcs: true });
  });
});

test.each([
  [
    'edges that touch',
    `${PLATE}<circle cx="15" cy="30" r="5"/>`,
    /at \(10, 30\): two edges touch there.* Move them apart\.$/,
  ],
  ['slight corners', polygon(60, 30), /a slight corner there .* a larger --deflection\.$/],
  [
    'a corner of its own radius',
    '<rect x="10" y="10" width="60" height="40" rx="2"/>',
    /radius of only 2 mm\. Give a smaller one\.$/,
  ],
])('a chamfer that fails on %s says what would help', async (_, body, message) => {
  await expect(written(drawn(body), { edgeChamfer: 2 })).rejects.toThrow(message);
});

const POCKET = { format: 'brep', pocket: 'gray', pocketDepth: 3 };

test('fitted arcs do not cross the side that a pocket runs into at a tangent', async () => {
  const svg = page(
    `<path d="${rect(15, 10, 50, 60)}" fill="none" stroke="black"/>` +
      '<path d="M 15 10 C 15 25 35 25 35 10 Z" fill="gray"/>',
  );
  const [{ volume }] = await imported('brep', await written(svg, { ...POCKET, fitArcs: true }));
  // A cubic arch covers 3/5 of the box of its poles.
  expect(volume).toBeCloseTo(3000 * HEIGHT - 3 * 180, -0.5);
});

test('a pinched solid that the kernel refuses is an error with its place', async () => {
  const svg = page(
    '<path d="M 10 10 C 10 100 70 70 70 10 Z" fill="none" stroke="black"/>' +
      '<circle cx="60" cy="30" r="5" fill="green"/><circle cx="55" cy="25" r="10" fill="gray"/>' +
      '<ellipse cx="45" cy="40" rx="15" ry="10" fill="purple"/>',
  );
  const depths = { gray: 2, purple: 3, green: 4 };
  const scopes = Object.entries(depths).map(([what, depth]) => ({ what, depth }));
  const options = { format: 'brep', pocket: Object.keys(depths), for: scopes };
  // That point is on all three pockets' edges.
  await expect(written(svg, options)).rejects.toThrow(/no wall at \(57, 34\).* Move it a little/);
});
