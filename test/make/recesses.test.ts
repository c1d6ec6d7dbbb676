// Pockets, engravings and drilled holes in solids, and fillets and chamfers on their top edges.
import { beforeAll, describe, expect, test } from 'vitest';
import { loadKernel } from '../../src/kernel/load.js';
import { bytesOf, page, random, rect, textOf } from '../support/drawings.js';
import { imported, readStl, readSteps } from '../support/volumes.js';

const { PI } = Math;
const HEIGHT = 6;
const PLATE = rect(10, 10, 60, 40);
const SLAB = 2400 * HEIGHT;

const disc = (x, y, r) =>
  `M ${x - r} ${y} a ${r} ${r} 0 0 0 ${2 * r} 0 a ${r} ${r} 0 0 0 ${-2 * r} 0 Z`;
const outline = (d) => `<path id="part" d="${d}" fill="none" stroke="black"/>`;
const sunk = (color, d) => `<path d="${d}" fill="${color}" fill-rule="evenodd"/>`;
const circle = (x, y, r, color) =>
  `<circle cx="${x}" cy="${y}" r="${r}" fill="none" stroke="${color}"/>`;

const POCKET = { pocket: 'gray', pocketDepth: 2 };
const TWO_DEPTHS = {
  pocket: ['gray', 'green'],
  for: [
    { what: 'gray', depth: 2 },
    { what: 'green', depth: 5 },
  ],
};
const ENGRAVED = { engrave: 'blue', for: [{ what: 'engrave', depth: 0.5 }] };
const onPlate = (body, options, ...volumes) => ({
  svg: page(outline(PLATE) + body),
  options,
  volumes,
});

/** A cubic arch covers 3/5 of the box of its poles. */
const ARCH = 'M 20 20 C 20 40 50 40 50 20 Z';

const RECESSES = {
  'a pocket': onPlate(sunk('gray', rect(20, 20, 10, 10)), POCKET, SLAB - 200),
  'a round pocket with an island': onPlate(
    sunk('gray', disc(40, 30, 10) + rect(38, 28, 4, 4)),
    POCKET,
    SLAB - 2 * (100 * PI - 16),
  ),
  'a pocket that holds a hole': onPlate(
    sunk('gray', disc(40, 30, 10)) + circle(40, 30, 3, 'black'),
    POCKET,
    SLAB - 2 * 91 * PI - HEIGHT * 9 * PI,
  ),
  'a pocket across a hole': onPlate(
    sunk('gray', rect(20, 20, 20, 20)) + circle(40, 30, 3, 'black'),
    POCKET,
    SLAB - 2 * (400 - 4.5 * PI) - HEIGHT * 9 * PI,
  ),
  'pockets that overlap at one depth': onPlate(
    sunk('gray', rect(20, 20, 10, 10)) + sunk('gray', rect(25, 25, 10, 10)),
    POCKET,
    SLAB - 2 * 175,
  ),
  'pockets that overlap at two depths': onPlate(
    sunk('green', disc(30, 30, 5)) + sunk('gray', rect(30, 20, 20, 20)),
    TWO_DEPTHS,
    SLAB - 5 * 25 * PI - 2 * (400 - 12.5 * PI),
  ),
  'a pocket past the edge': onPlate(sunk('gray', disc(70, 30, 8)), POCKET, SLAB - 2 * 32 * PI),
  'a rebate that lies on the edge': onPlate(sunk('gray', rect(10, 10, 5, 40)), POCKET, SLAB - 400),
  'a pocket over the whole part': onPlate(sunk('gray', rect(5, 5, 70, 50)), POCKET, 2400 * 4),
  'a groove that goes through': onPlate(
    sunk('gray', rect(20, 5, 5, 50)),
    { ...POCKET, pocketDepth: 6 },
    400 * HEIGHT,
    1800 * HEIGHT,
  ),
  'a curved engraving': onPlate(sunk('blue', ARCH), ENGRAVED, SLAB - 0.5 * 360),
  'an engraving with a sliver in it': onPlate(
    sunk('blue', `${rect(20, 20, 10, 10)} M 25 25 Q 25.0018 25.0229 25.005 25.0453 Z`),
    { ...ENGRAVED, closeTolerance: 1e-5 },
    SLAB - 50,
  ),
  'a drilled hole': onPlate(circle(20, 20, 2, 'red'), { drill: 'red' }, SLAB - HEIGHT * 4 * PI),
  'a depth in the file': {
    svg: page(
      `${outline(PLATE)}<path d="${rect(20, 20, 10, 10)}" fill="gray" shaper:cutDepth="0.125in"/>`,
    ).replace('<svg', '<svg xmlns:shaper="http://www.shapertools.com/namespaces/shaper"'),
    options: { pocket: 'gray' },
    volumes: [SLAB - 317.5],
  },
  'a mirrored and scaled pocket, as deep as before': onPlate(
    sunk('gray', rect(10, 20, 10, 10)),
    { ...POCKET, scale: 2, mirror: 'x' },
    4 * (SLAB - 200),
  ),
};

// At each height a finish moves the top's border in by some d. That takes its length times d, less
// `turning` times d²: 1 for each square corner and π for a circle, and minus that round a hole.
// These are the integrals of d and of d² for a size of 1.
const INTEGRALS = { edgeFillet: [1 - PI / 4, 5 / 3 - PI / 2], edgeChamfer: [1 / 2, 1 / 3] };
const SIZE = 1.5;
const ROUNDED = '<rect x="10" y="10" width="60" height="40" rx="5"/>';
const TOPS = {
  'a plate': { ...onPlate('', {}, SLAB), length: 200, turning: 4 },
  'a washer': {
    svg: page(circle(50, 50, 20, 'black') + circle(50, 50, 8, 'black')),
    volumes: [336 * PI * HEIGHT],
    length: 56 * PI,
    turning: 0,
  },
  'an L': {
    svg: page(outline('M 10 10 H 50 V 30 H 30 V 50 H 10 Z')),
    volumes: [1200 * HEIGHT],
    length: 160,
    turning: 4,
  },
  'round corners': {
    svg: page(ROUNDED),
    volumes: [(2300 + 25 * PI) * HEIGHT],
    length: 160 + 10 * PI,
    turning: PI,
  },
  "a pocket's rim": { ...RECESSES['a pocket'], length: 240, turning: 0 },
  "no engraving's rim": { ...RECESSES['a curved engraving'], length: 200, turning: 4 },
};
const FINISHED = Object.entries(INTEGRALS).flatMap(([flag, [first, second]]) =>
  Object.entries(TOPS).map(([name, { svg, options, volumes, length, turning }]) => [
    `${flag} on ${name}`,
    {
      svg,
      options: { ...options, [flag]: SIZE },
      volumes: [volumes[0] - length * first * SIZE ** 2 + turning * second * SIZE ** 3],
    },
  ]),
);
const ALL = [...Object.entries(RECESSES), ...FINISHED];

/** Boxes on a coarse grid, so that many share an edge or a corner. Its volume is counted in cells. */
function randomSheet(seed) {
  const next = random(seed);
  const whole = (most) => Math.floor(next() * most);
  const boxes = Array.from({ length: 5 }, (_, i) => ({
    x: whole(8),
    y: whole(8),
    width: 1 + whole(4),
    height: 1 + whole(4),
    depth: i % 2 ? 2 : 5,
  }));
  let volume = 0;
  for (let cell = 0; cell < 64; cell++) {
    const column = 1 + (cell % 8);
    const row = 1 + Math.floor(cell / 8);
    const over = boxes.filter(
      ({ x, y, width, height }) =>
        column >= x && column < x + width && row >= y && row < y + height,
    );
    volume += 25 * (HEIGHT - Math.max(0, ...over.map(({ depth }) => depth)));
  }
  const pockets = boxes.map(({ x, y, width, height, depth }) =>
    sunk(depth === 2 ? 'gray' : 'green', rect(5 * x, 5 * y, 5 * width, 5 * height)),
  );
  const svg = page(
    `<g transform="translate(50 5) rotate(${90 * next()})">${outline(rect(5, 5, 40, 40))}${pockets.join('')}</g>`,
  );
  return [`random pockets ${seed}`, { svg, options: TWO_DEPTHS, volumes: [volume] }];
}
const RANDOM = Array.from({ length: 25 }, (_, i) =>
  randomSheet(100 * Number(process.env.SEED ?? 1) + i),
);

const written = ({ svg, options }, format, more) =>
  bytesOf(svg, { extrude: HEIGHT, ...options, format, ...more });
const total = (values) => values.reduce((a, b) => a + b, 0);

async function warningsOf(solid, more) {
  let found;
  await written(solid, 'step', { ...more, onSummary: ({ warnings }) => (found = warnings) });
  return found.map(({ message }) => message);
}

describe('read back by a stock OpenCascade', () => {
  const curved = 'M 10 10 H 70 V 40 C 50 60 30 30 10 50 Z';
  const rebate = {
    svg: page(outline(curved) + sunk('gray', 'M 70 40 C 50 60 30 30 10 50 V 30 H 70 Z')),
    options: POCKET,
  };
  let readings;

  beforeAll(async () => {
    const files = { exact: String(await written(rebate, 'step')) };
    files.fitted = String(await written(rebate, 'step', { fitArcs: true }));
    for (const [name, solid] of [...ALL, ...RANDOM]) {
      files[name] = String(await written(solid, 'step'));
    }
    readings = readSteps(files);
  }, 120_000);

  test.each([...ALL, ...RANDOM])(
    '%s is valid, and has the volume of its formula',
    (name, { volumes }) => {
      expect(readings[name]).toMatchObject({
        isValid: true,
        isClosed: true,
        volumes: volumes.map((volume) => expect.closeTo(volume, 3)),
      });
      expect(readings[name].widestGap).toBeLessThan(1e-3);
    },
  );

  test('fitted arcs leave no fin between a rebate and the edge that it lies on', async () => {
    expect(readings.fitted.isValid).toBe(true);
    expect(readings.fitted.volumes[0]).toBeCloseTo(readings.exact.volumes[0], -0.5);
    const step = String(await written(rebate, 'step', { fitArcs: true }));
    const tops = [...step.matchAll(/POINT\('',\([^,]+,([^,]+),6\.\)/g)].map(([, y]) => Number(y));
    expect([step.includes('B_SPLINE'), Math.min(...tops)]).toEqual([false, 70]);
  });
});

test.each([...ALL, ...RANDOM])('%s as STL is watertight, and has its volume', async (_, solid) => {
  const { volume, openEdges } = readStl(await written(solid, 'stl', { deflection: 0.004 }));
  expect([openEdges, volume / total(solid.volumes)]).toEqual([0, expect.closeTo(1, 3)]);
});

test.each(ALL)('%s as BREP has its volume', async (_, solid) => {
  const meshes = await imported('brep', await written(solid, 'brep'));
  expect(total(meshes.map(({ volume }) => volume)) / total(solid.volumes)).toBeCloseTo(1, 4);
});

// The kernel by itself leaves gaps of hundredths of a mm at such corners.
test('a polygon of slight corners gets its fillet', async () => {
  const sides = 90;
  const half = PI / sides;
  const corners = Array.from({ length: sides }, (_, i) =>
    [Math.cos, Math.sin].map((f) => 50 + 40 * f(2 * half * i)),
  );
  const solid = { svg: page(`<polygon points="${corners}"/>`), options: { edgeFillet: 1 } };
  const [first, second] = INTEGRALS.edgeFillet;
  const length = 80 * sides * Math.sin(half);
  const area = (length * 40 * Math.cos(half)) / 2;
  const { volume, openEdges } = readStl(await written(solid, 'stl'));
  const expected = area * HEIGHT - length * first + PI * second;
  expect([openEdges, volume / expected]).toEqual([0, expect.closeTo(1, 3)]);
});

test('a mesh stays watertight where chords of a pocket cross those of the edge beside it', async () => {
  const svg = page(
    circle(50, 50, 20, 'black') +
      `<circle cx="50" cy="50" r="19.997" fill="gray" transform="rotate(1.3 50 50)"/>`,
  );
  const { volume, openEdges } = readStl(await written({ svg, options: POCKET }, 'stl'));
  expect([openEdges, volume / (400 * PI * 4)]).toEqual([0, expect.closeTo(1, 2)]);
});

test('the 3D view has the pocket, without a router', async () => {
  const html = String(await written(RECESSES['a pocket'], 'html'));
  const bytes = Buffer.from(/"positions":"([^"]+)"/.exec(html)[1], 'base64');
  const heights = new Float32Array(new Uint8Array(bytes).buffer).filter((_, i) => i % 3 === 2);
  expect([...new Set(heights)].sort()).toEqual([0, 4, 6]);
});

test.each([
  ['a pocket', RECESSES['a pocket'], []],
  ['an engraving', RECESSES['a curved engraving'], []],
  [
    'no depth',
    onPlate(sunk('gray', ARCH), { pocket: 'gray' }),
    [/To sink them in, give --pocket-depth/],
  ],
  [
    "a profile's depth",
    onPlate(sunk('blue', ARCH), { engrave: 'blue', machine: 'router' }),
    [/--for engrave --depth/],
  ],
  [
    'a pocket beside the part',
    onPlate(sunk('gray', rect(70, 10, 5, 5)), POCKET),
    [/at \(70, 10\) lies on no part/],
  ],
  [
    'too deep',
    RECESSES['a groove that goes through'],
    [/6 mm deep, so it goes through the solid of 6 mm/],
  ],
  [
    'a line',
    onPlate('<path d="M 20 20 H 30" stroke="blue"/>', ENGRAVED),
    [/has no area/, /--for engrave has nothing left/],
  ],
  [
    'a pocket that touches the edge',
    onPlate(sunk('gray', 'M 10 30 L 20 20 V 40 Z'), POCKET),
    [/has no wall at \(10, 30\)/],
  ],
])('the warnings for %s', async (_, solid, expected) => {
  expect(await warningsOf(solid)).toEqual(expected.map((text) => expect.stringMatching(text)));
});

const TOO_TIGHT = { svg: page('<rect id="part" x="10" y="10" width="60" height="40" rx="1"/>') };

describe.each(['edgeFillet', 'edgeChamfer'])('an %s that does not fit', (flag) => {
  test.each([
    [6, TOPS['a plate'], /at \(10, 10\): the wall there is only 6 mm high/],
    [3, RECESSES['a pocket'], /at \([23]0, [23]0\): the wall there is only 2 mm high/],
    [2, onPlate(circle(16, 30, 3, 'black')), /at \(11.5, 30\): the top is only 3 mm wide/],
    [2, onPlate(sunk('blue', rect(11, 25, 5, 5)), ENGRAVED), /at \(10.5, .*only 1 mm wide/],
    [2, TOO_TIGHT, /the edge bends there with a radius of only 1 mm/],
    [
      3,
      { svg: page(outline('M 10 10 H 49 L 50 11 V 50 H 10 Z')) },
      /at \(49.5, 10.5\): the edge there is only 1.41\d* mm long/,
    ],
  ])('%d mm is an error with its place: %#', async (size, solid, place) => {
    await expect(written(solid, 'step', { [flag]: size })).rejects.toMatchObject({
      code: 'bad-option',
      message: expect.stringMatching(
        new RegExp(`of ${size} mm doesn't fit #part .*${place.source}`),
      ),
    });
  });

  test('needs a solid', async () => {
    await expect(textOf(page(ROUNDED), { format: 'step', [flag]: 1 })).rejects.toThrow(
      /needs --extrude/,
    );
  });
});

test("neither kernel's heap grows over 1,000 solids, failures among them", async () => {
  const kernels = [await loadKernel(), await loadKernel(undefined, 'blends')];
  const tops = () => kernels.map(({ instance }) => instance.heapTop);
  const before = tops();
  const coin = { svg: page(circle(50, 50, 5, 'black')) };
  for (let i = 0; i < 1000; i++) {
    if (i % 50 === 0) await expect(written(TOO_TIGHT, 'brep', { edgeFillet: 2 })).rejects.toThrow();
    else if (i % 4 === 0) await written(RECESSES['a pocket'], 'brep');
    else await written(coin, 'brep', { [i % 2 ? 'edgeFillet' : 'edgeChamfer']: 1 });
  }
  expect(tops()).toEqual(before);
}, 120_000);
