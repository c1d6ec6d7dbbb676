// Faults of known size, planted in clean drawings that are turned and moved at random.
import { expect, test } from 'vitest';
import { check } from '../../src/index.js';
import { page, random, rect } from '../support/drawings.js';

const RUNS = Number(process.env.RUNS ?? 10);
const LIMIT = 1.5;
const disc = (x, y, r) =>
  `M ${x - r} ${y} a ${r} ${r} 0 0 0 ${2 * r} 0 a ${r} ${r} 0 0 0 ${-2 * r} 0 Z`;
const K = 0.5522847498;
const cubicDisc = (x, y, r) =>
  `M ${x + r} ${y} c 0 ${K * r} ${(K - 1) * r} ${r} ${-r} ${r} s ${-r} ${(K - 1) * r} ${-r} ${-r} ` +
  `s ${(1 - K) * r} ${-r} ${r} ${-r} s ${r} ${(1 - K) * r} ${r} ${r} Z`;

/** It has a sharp spike, saw teeth and a flat-tipped tooth, none of which is a thin wall. */
const plate = (top = '', end = 'Z') =>
  `M 0 0 ${top} H 80 L 110 2 L 80 4 V 20 l 4 2 l -4 2 l 4 1.2 v 0.4 l -4 1.2 V 50 H 0 ${end}`;
const HOLES = [disc(70, 40, 4), rect(50, 35, 8, 6)];

/** Each gives its contours, and the place of its fault, for a size. */
const FEATURES = [
  [
    'a small hole',
    'small-hole',
    (s) => [
      [plate(), disc(20, 20, s / 2)],
      [20, 20],
    ],
  ],
  [
    'a small hole of Béziers',
    'small-hole',
    (s) => [
      [plate(), cubicDisc(20, 20, s / 2)],
      [20, 20],
    ],
  ],
  [
    'a small square hole',
    'small-hole',
    (s) => [
      [plate(), rect(20, 20, s, s)],
      [20 + s / 2, 20 + s / 2],
    ],
  ],
  [
    'a closed slot',
    'narrow-slot',
    (s) => [
      [plate(), rect(10, 20, 20, s)],
      [20, 20 + s / 2],
    ],
  ],
  [
    'a slot from the edge',
    'narrow-slot',
    (s) => [[plate(`H 20 v 10 h ${s} v -10`)], [20 + s / 2, 5]],
  ],
  ['a finger', 'thin-wall', (s) => [[plate(`H 20 v -10 h ${s} v 10`)], [20 + s / 2, -5]]],
  [
    'a hole near the edge',
    'thin-wall',
    (s) => [
      [plate(), cubicDisc(20, 4 + s, 4)],
      [20, s / 2],
    ],
  ],
  [
    'two holes',
    'thin-wall',
    (s) => [
      [plate(), disc(16, 20, 4), disc(23 + s, 20, 3)],
      [20 + s / 2, 20],
    ],
  ],
  [
    'two windows',
    'thin-wall',
    (s) => [
      [plate(), rect(10, 10, 10, 20), rect(20 + s, 10, 9, 20)],
      [20 + s / 2, 20],
    ],
  ],
  [
    'a neck',
    'thin-wall',
    (s) => [
      [plate(), `M 20 ${s} l 6 9 h -12 Z`],
      [20, s / 2],
    ],
  ],
];
const FAULTS = [
  ['a gap', 'gap', (s) => [[plate('', `V ${s / 20}`)], [0, s / 40], s / 20]],
  ['an open outline', 'unclosed', (s) => [[plate('', `V ${s}`)], [0, s / 2]]],
  ['a doubled edge', 'overlap', (s) => [[plate(), `M 20 0 h ${10 * s}`], [20 + 5 * s, 0], 10 * s]],
  [
    'a bow tie',
    'self-intersection',
    () => [[plate(), 'M 10 10 l 20 20 v -20 l -20 20 Z'], [20, 20], undefined],
  ],
];

/** With artwork, which crosses itself and the cuts. */
function drawn(contours, next, hasArtwork) {
  const angle = 360 * next();
  const [sin, cos] = [Math.sin, Math.cos].map((wave) => wave((angle * Math.PI) / 180));
  const cuts = [...contours, ...HOLES].map((d) => `<path d="${d}" fill="none" stroke="red"/>`);
  const art =
    '<path d="M 35 38 l 9 9 v -9 l -9 9 Z M 36 30 h 0.3 v 5 h -0.3 Z"/><path d="M 45 -2 V 52" stroke="blue"/>';
  const body = `<g transform="translate(150 150) rotate(${angle})">${cuts.join('')}${hasArtwork ? art : ''}</g>`;
  return {
    svg: page(body, 300),
    placed: ([x, y]) => [150 + x * cos - y * sin, 150 + x * sin + y * cos],
  };
}

async function errorsIn(svg, options) {
  const { findings } = await check(svg, { thickness: 2 * LIMIT, ...options });
  return findings.filter(({ severity }) => severity === 'error');
}

test.each([...FEATURES, ...FAULTS])(
  '%s is found as %s, at its place and size',
  async (_, code, plant) => {
    for (let seed = 0; seed < RUNS; seed++) {
      const next = random(seed);
      const given = 0.3 + (LIMIT - 0.32) * next();
      const planted = plant(given);
      const [contours, at] = planted;
      const size = planted.length > 2 ? planted[2] : given;
      // Healing would mend a gap or a doubled edge, so the artwork is named as --auto names it.
      const heals = code === 'gap' || code === 'overlap';
      const sorting = heals ? { engrave: 'fills', score: 'blue' } : { auto: true };
      const { svg, placed } = drawn(contours, next, seed % 2 === 1);
      const [x, y] = placed(at).map((value) => expect.closeTo(value, 1));
      const wanted = { code, x, y, ...(size && { size: expect.closeTo(size, 2) }) };
      expect(await errorsIn(svg, seed % 2 === 1 ? sorting : {}), `seed ${seed}`).toMatchObject([
        wanted,
      ]);
    }
  },
);

test.each(FEATURES)('%s just above the limit passes', async (_, _code, plant) => {
  for (let seed = 0; seed < RUNS; seed++) {
    const next = random(seed);
    const [contours] = plant(LIMIT + 0.01 * next());
    expect(await errorsIn(drawn(contours, next).svg)).toEqual([]);
  }
});

test.each([
  ['a hole', [plate(), disc(20, 20, 0.4)], 0.8],
  ['a slot', [plate('H 20 v 10 h 0.7 v -10')], 0.7],
  ['a shallow notch', [plate('H 20 v 0.3 h 0.9 v -0.3')], 0.9],
  ['a V notch', [plate('H 20 l 0.3 4 l 0.3 -4')], 0.6],
  ['a hole as wide as the tool', [plate(), cubicDisc(20, 20, 0.5)], undefined],
  ['a wide V notch', [plate('H 20 l 3 4 l 3 -4')], undefined],
])('a tool of 1 mm against %s', async (_, contours, size) => {
  const errors = await errorsIn(drawn(contours, random(1)).svg, { thickness: undefined, kerf: 1 });
  expect(errors).toMatchObject(size ? [{ code: 'too-narrow', size: expect.closeTo(size, 2) }] : []);
});
