// One drawing for each way in which the parts have come out wrong.
import { describe, expect, test } from 'vitest';
import {
  areasOf,
  codesOf,
  contoursOf,
  metadataOf,
  page,
  paths,
  random,
  rect,
  regionsOf,
  sides,
  sizesOf,
  textOf,
} from '../../support/drawings.js';
import { lengthOf, toSegment } from '../../support/equations.js';

const near = (areas) => areas.map((area) => expect.closeTo(area, 1));
const cutLength = async (svg, options) =>
  (await contoursOf(svg, options)).reduce((total, points) => total + lengthOf(points), 0);
const HAIRS = [0, 1e-9, -1e-7, 1e-5, -1e-4, 1e-3, -1e-3];

describe.each(HAIRS)('edges that are %f mm apart', (hair) => {
  const withTool = (tool) => page(`<path d="${rect(10, 10, 30, 20)}"/><path id="t" d="${tool}"/>`);

  test('unite', async () => {
    const svg = withTool(rect(40 + hair, 10 - hair, 15, 20));
    expect(await areasOf(svg, { union: true })).toEqual(near([900]));
  });

  test('leave a notch where a tool is flush', async () => {
    const svg = withTool(rect(20, 10 + hair, 5, 8));
    const [part, ...others] = await regionsOf(svg, { subtract: 't' });
    expect([part.area, part.holes, others]).toEqual([expect.closeTo(560, 1), [], []]);
  });

  test('leave a notch where a hole is flush', async () => {
    const svg = paths(rect(10, 10, 30, 20), rect(20, 10 + hair, 5, 8));
    expect(await areasOf(svg)).toEqual(near([560]));
  });

  test('are one outline, and not a part with a hole', async () => {
    const svg = paths(rect(10, 10, 30, 20), rect(10 + hair, 10 + hair, 30 - 2 * hair, 20));
    expect(await sizesOf(svg, { kerf: 1 })).toEqual([[31, 21]]);
    expect(await codesOf(svg, { kerf: 1 })).toEqual(['drawn-twice']);
  });
});

test('400 pairs of rectangles with noise on every corner unite', async () => {
  const next = random(13);
  for (let i = 0; i < 400; i++) {
    const noise = 10 ** (-9 + 6 * next());
    const shaken = (corners) =>
      `M ${corners.map((value) => value + noise * (2 * next() - 1)).join(' ')} Z`;
    const svg = paths(shaken([5, 5, 25, 5, 25, 15, 5, 15]), shaken([25, 5, 55, 5, 55, 15, 25, 15]));
    expect(await areasOf(svg, { union: true })).toEqual([expect.closeTo(500, 0)]);
  }
});

describe('an outline of loose edges', () => {
  const PLATE = paths(...sides(10, 10, 50, 30), rect(20, 20, 8, 8));

  test('makes a hole of what it encloses, and stays as drawn, with one warning', async () => {
    const [hole, ...edges] = await sizesOf(PLATE, { kerf: 1, machine: 'laser' });
    expect(hole).toEqual([7, 7]);
    expect(edges.sort()).toEqual([
      [0, 30],
      [0, 30],
      [50, 0],
      [50, 0],
    ]);
    const { warnings } = await metadataOf(PLATE, { kerf: 1, machine: 'laser' });
    expect(warnings.map(({ message }) => message)).toEqual([expect.stringContaining('--heal')]);
  });

  test('heals from one group for each edge', async () => {
    const groups = sides(10, 10, 50, 30).map((d, i) => `<g id="e${i}"><path d="${d}"/></g>`);
    const svg = page(groups.join('')).replace('<svg', '<svg fill="none" stroke="red"');
    expect(await sizesOf(svg, { heal: true, kerf: 1 })).toEqual([[51, 31]]);
  });

  test('is not joined across groups where that closes nothing', async () => {
    const groups = sides(10, 10, 50, 30).map((d, i) => `<g id="e${i}"><path d="${d}"/></g>`);
    expect(await contoursOf(page(groups.slice(1).join('')), { heal: true })).toHaveLength(3);
  });

  test('keeps its hole when all the edges are in one filled path', async () => {
    const svg = page(`<path d="${[...sides(10, 10, 50, 30), ...sides(20, 20, 8, 8)].join(' ')}"/>`);
    expect(await areasOf(svg, { heal: true })).toEqual(near([1436]));
  });

  test('encloses a part where its edges overshoot their corners', async () => {
    const svg = paths(
      'M 8 10 H 62',
      'M 8 40 H 62',
      'M 10 8 V 42',
      'M 60 8 V 42',
      rect(20, 20, 8, 8),
    );
    expect(await areasOf(svg)).toEqual(near([1436]));
  });
});

describe('shared edges', () => {
  test('an edge that is drawn once serves both parts', async () => {
    const svg = paths(rect(10, 10, 50, 30), 'M 30 10 V 40');
    expect(await areasOf(svg)).toEqual(near([600, 900]));
  });

  test('a jigsaw is its pieces', async () => {
    const knob = 'M 30 10 V 17 a 4 4 0 0 1 0 8 V 50';
    const svg = paths(rect(10, 10, 40, 40), knob, 'M 10 30 H 50');
    expect(await areasOf(svg)).toEqual(near([400 - 8 * Math.PI, 400, 400, 400 + 8 * Math.PI]));
  });

  test('a hole that is divided is one hole, and a slit is none', async () => {
    const svg = paths(rect(10, 10, 50, 30), rect(20, 20, 10, 10), 'M 20 20 l 10 10', 'M 40 10 v 9');
    const [part, ...others] = await regionsOf(svg);
    expect([part.area, part.holes.length, others]).toEqual([expect.closeTo(1400, 3), 1, []]);
  });

  test('tiles have each inner edge cut once, on the line, with one warning', async () => {
    const svg = paths(
      ...[0, 1, 2, 3].map((i) => rect(10 + 20 * (i % 2), 10 + 20 * (i >> 1), 20, 20)),
    );
    const options = { kerf: 1, join: 'miter' };
    expect(await cutLength(svg, options)).toBeCloseTo(4 * 41 + 2 * 40, 3);
    expect(await codesOf(svg, options)).toEqual(['shared-cut']);
    expect(await areasOf(svg, options)).toEqual(near([441, 441, 441, 441]));
  });
});

test.each([
  [{ offset: 2, join: 'miter' }, 24 * 24],
  [{ fillet: 3 }, 364 + 9 * Math.PI],
])('a speck at a corner does not spoil %o', async (options, area) => {
  const svg = paths('M 10 10 H 29.9996 L 30 10.0004 V 30 H 10 Z');
  expect(await areasOf(svg, options)).toEqual(near([area]));
});

test.each([
  ['lost-slot', paths('M 10 10 H 20 V 18 H 20.6 V 10 H 40 V 30 H 10 Z'), /20\.\d+, 1[78]/],
  ['lost-hole', paths(rect(10, 10, 30, 20), rect(20, 20, 0.5, 5)), /20\.25, 22\.5/],
])('%s is a warning with its place', async (code, svg, place) => {
  const { warnings } = await metadataOf(svg, { kerf: 1 });
  expect(warnings).toEqual([
    expect.objectContaining({ code, message: expect.stringMatching(place) }),
  ]);
  expect(await codesOf(svg, { kerf: 0.2 })).toEqual([]);
});

test.each([
  'M 25 10 a 5 5 0 0 1 0 10 a 5 5 0 0 1 0 -10 Z',
  'M 25 10 l 5 5 l -5 5 l -5 -5 Z',
  'M 10 10 l 8 3 l -3 5 Z',
])('the hole %s touches its outline, and makes a solid', async (hole) => {
  const step = await textOf(paths(rect(10, 10, 30, 20), hole), { format: 'step', extrude: 3 });
  expect(step.match(/MANIFOLD_SOLID_BREP/g)).toHaveLength(1);
});

describe('inside first', () => {
  const order = (...data) => sizesOf(paths(...data), { insideFirst: true });

  test('a line that overshoots a part is cut before that part is free', async () => {
    expect(await order(rect(10, 10, 30, 20), 'M 9 20 H 41')).toEqual([
      [32, 0],
      [30, 20],
    ]);
  });

  test('a piece that two outlines free between them is worked on first', async () => {
    const [first] = await order(
      'M 10 10 h 40 v 30 h -8 v -22 h -24 v 22 h -8 Z',
      rect(10, 40, 40, 8),
      rect(25, 25, 5, 5),
    );
    expect(first).toEqual([5, 5]);
  });

  test('of two closed contours that cross, the one more within the other goes first', async () => {
    expect(await order(rect(10, 10, 30, 20), rect(32, 15, 10, 5))).toEqual([
      [10, 5],
      [30, 20],
    ]);
  });

  test('line art stays whole, and the job says that pieces come free', async () => {
    const next = random(7);
    const lines = Array.from(
      { length: 120 },
      () => `M ${[0, 1, 2, 3].map(() => 100 * next()).join(' ')}`,
    );
    expect(await order(...lines)).toHaveLength(120);
    expect(await codesOf(paths(...lines), { insideFirst: true })).toContain('late-cut');
  });
});

describe('without --heal, a closed part', () => {
  test.each([
    ['shares an edge with a loose one', 'M 50 10 H 90 V 50 H 50'],
    ['is divided by a line', 'M 15 10 V 50'],
  ])('that %s keeps its side, and so does its hole', async (_, loose) => {
    const sizes = await sizesOf(paths(rect(10, 10, 40, 40), loose, rect(20, 20, 8, 8)), {
      kerf: 1,
    });
    expect(sizes.filter(([width, height]) => width === height && width !== 40)).toEqual([
      [41, 41],
      [7, 7],
    ]);
  });

  test('keeps a slit that its outline runs along and back', async () => {
    const svg = paths('M 10 10 H 40 V 30 V 10 H 70 V 50 H 10 Z');
    expect(await sizesOf(svg, { kerf: 1 })).toEqual([
      [61, 41],
      [0, 20],
    ]);
  });
});

test('a line on a layer that the profile sets apart divides nothing', async () => {
  const svg = page(`<g id="mark"><path d="M 40 10 V 50" stroke="red"/></g>
    <g id="cut"><path d="${rect(10, 10, 60, 40)}" fill="none" stroke="red"/></g>`);
  const machine = { version: 1, extends: 'laser', layers: { mark: { power: 100 } } };
  const { paths: drawn } = await metadataOf(svg, { machine, heal: true, kerf: 1 });
  expect(drawn.map(({ layer }) => layer)).toEqual(['mark', 'cut']);
  expect(await sizesOf(svg, { machine, heal: true, kerf: 1 })).toEqual([
    [0, 40],
    [61, 41],
  ]);
});

test('tiles whose border is drawn too are the parts', async () => {
  const svg = paths(rect(10, 10, 60, 40), rect(10, 10, 20, 40), rect(30, 10, 40, 40));
  expect(await areasOf(svg)).toEqual([800, 1600]);
});

test('a tool cuts an outline of loose edges', async () => {
  const svg = paths(...sides(10, 10, 50, 30)).replace(
    '</svg>',
    `<path id="t" d="${rect(20, 20, 8, 8)}"/></svg>`,
  );
  expect(await sizesOf(svg, { subtract: 't' })).toEqual([
    [50, 30],
    [8, 8],
  ]);
});

test.each([1, 3, 10])(
  'a hole that only just grows through an edge leaves both ends, at scale %f',
  async (k) => {
    const svg = page(`<path transform="scale(${k})" fill-rule="evenodd"
    d="M 15 40 H 51.93 L 52.53 70 L 15 76.91 Z M 29.82 56.28 a 3.15 3.15 0 0 0 6.3 0 a 3.15 3.15 0 0 0 -6.3 0 Z"/>`);
    const touch = (toSegment([32.97, 56.28], [52.53, 70], [15, 76.91]) - 3.15) / 2;
    const clear = await areasOf(svg, { offset: -k * touch - 0.05 });
    for (let over = 0.001; over < 0.02; over += 0.001) {
      const areas = await areasOf(svg, { offset: -k * touch - over });
      expect(areas.map((area, i) => area / clear[i])).toEqual(near([1.02, 1.02]));
    }
  },
);
