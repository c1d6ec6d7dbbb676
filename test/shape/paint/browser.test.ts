// Seeded drawings against Chromium's picture of them. RUNS=n sets the cases for each test.
import { afterAll, beforeAll, expect, test } from 'vitest';
import { CHROMIUM, launch } from '../../support/browser.js';
import { random } from '../../support/drawings.js';
import { againstBrowser } from '../../support/pictures.js';
import { describeWith } from '../../support/programs.js';
import { whole } from '../../support/sheets.js';

const RUNS = Number(process.env.RUNS ?? 12);
const SEEDS = Array.from({ length: RUNS }, (_, i) => 1e6 * Number(process.env.SEED ?? 1) + i);

/** In pixels. A browser measures dashes roughly, which shows where one ends at a corner. */
const SPECK = 30;

const oneOf = (next, ...choices) => choices[whole(next, 0, choices.length - 1)];
const spot = (next) => `${25 + 50 * next()} ${25 + 50 * next()}`;
const spots = (next, count) => Array.from({ length: count }, () => spot(next)).join(' ');

const PATHS = {
  corners: (next) => `M ${spots(next, 5)} ${oneOf(next, '', 'Z')}`,
  curves: (next) =>
    `M 20 ${20 + 20 * next()} Q 50 0 70 30 L 80 50 C 90 80 50 95 ${20 + 20 * next()} 70 ${oneOf(next, '', 'Z')}`,
  dots: (next) =>
    `M ${spot(next)} Z M ${spot(next)} h 0 M ${spot(next)} l 0.5 0.2 M 20 20 h 30 h -20`,
  cusps: (next) => `M 25 ${70 + next()} c 50 -40 0 -40 50 0`,
  'tight bends': (next) => `M 30 25 h 30 a 1 ${1 + next()} 0 0 1 0 3 h -20 v 20 q 0 2 2 2 h 25`,
  'any cubics': (next) => `M ${spot(next)} C ${spots(next, 6)}`,
};
/** Browsers only approximate where a bend that is tighter than the pen comes near a flat end. */
const ROUND_ONLY = ['any cubics'];

function strokeCase(kind, seed) {
  const next = random(seed);
  const isRound = ROUND_ONLY.includes(kind);
  const isSharp = isRound || kind === 'cusps' || kind === 'tight bends';
  const cap = isRound ? 'round' : oneOf(next, 'butt', 'round', 'square');
  const dashes =
    isSharp && cap !== 'round' ? 'none' : oneOf(next, 'none', 'none', '9 5', '0 11', '14 9 2');
  const attributes = {
    d: PATHS[kind](next),
    'stroke-width': 2 + 7 * next(),
    'stroke-linecap': cap,
    'stroke-linejoin': isRound ? 'round' : oneOf(next, 'miter', 'round', 'bevel'),
    'stroke-miterlimit': oneOf(next, 1.5, 4, 10),
    'stroke-dasharray': kind === 'dots' ? 'none' : dashes,
    'stroke-dashoffset': 10 * next(),
    'vector-effect': oneOf(next, 'none', 'none', 'non-scaling-stroke'),
    transform: oneOf(
      next,
      'scale(1)',
      'matrix(1.1 0.1 0.2 0.6 -15 10)',
      'matrix(-0.7 0.2 0 1 85 -10)',
    ),
  };
  const listed = Object.entries(attributes).map(([name, value]) => `${name}="${value}"`);
  return `<path fill="none" stroke="black" ${listed.join(' ')}/>`;
}

const COLORS = ['#000000', '#ff0000', '#0000ff', '#00ff00', '#ffffff'];

/** Half the shapes are on a grid, so that edges often coincide. */
function layersCase(seed) {
  const next = random(seed);
  const on = () => 10 * whole(next, 1, 7);
  const outline = () =>
    oneOf(
      next,
      `d="M ${on()} ${on()} h 20 v 20 h -20"`,
      `d="M ${on()} ${on()} a 10 10 0 0 0 20 0 a 10 10 0 0 0 -20 0"`,
      `d="M ${spots(next, 5)}" fill-rule="evenodd" clip-rule="evenodd"`,
      `d="M ${spot(next)} C ${spots(next, 6)}"`,
    );
  const fills = Array.from({ length: 14 }, () => oneOf(next, ...COLORS));
  const shapes = fills.map((fill, i) => {
    const clip = `<clipPath id="c${i}"><path ${outline()}/></clipPath>`;
    const use = next() < 0.3 ? `clip-path="url(#c${i})"` : '';
    return `${clip}<path fill="${fill}" ${use} ${outline()}/>`;
  });
  return shapes.join('\n');
}

describeWith('chromium', [CHROMIUM, '--version'], () => {
  let browser;
  let tab;
  beforeAll(async () => {
    browser = await launch();
    tab = await browser.newPage();
  });
  afterAll(() => browser?.close());

  async function wrongAmong(make, options) {
    const failures = [];
    let total = 0;
    for (const seed of SEEDS) {
      const svg = make(seed);
      const { wrong, ink } = await againstBrowser(tab, svg, options).catch((error) => ({
        wrong: error.message,
      }));
      total += ink ?? 0;
      if (!(wrong <= SPECK)) failures.push(`${seed}: ${wrong}`);
    }
    expect(total).toBeGreaterThan(0);
    return failures;
  }

  test.each(Object.keys(PATHS))('outlined strokes with %s are what it paints', async (kind) => {
    const options = { outlineStrokes: true };
    expect(await wrongAmong((seed) => strokeCase(kind, seed), options)).toEqual([]);
  });

  test('the visible part of each clipped fill is what it paints in that colour', async () => {
    expect(await wrongAmong(layersCase, { visible: true })).toEqual([]);
  });
});
