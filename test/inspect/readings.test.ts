// `--auto` on seeded sheets, each with one thing on it that misleads. The parts are known from how
// the sheet was made.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { describe, expect, test } from 'vitest';
import { info, parts, read, toPathData } from '../../src/index.js';
import { codesOf, page, random, rect } from '../support/drawings.js';

const SEED = Number(process.env.SEED ?? 1);
const FONT = readFileSync(
  createRequire(import.meta.url).resolve('dejavu-fonts-ttf/ttf/DejaVuSans.ttf'),
);
const SIZE = 400;

const disc = (x, y, r) =>
  `M ${x - r} ${y} a ${r} ${r} 0 0 0 ${2 * r} 0 a ${r} ${r} 0 0 0 ${-2 * r} 0 Z`;
const line = (d, ink = 'A', more = '') =>
  `<path d="${d}" fill="none" stroke="${ink}" ${more || 'stroke-width="0.05"'}/>`;
const fill = (d, ink = 'B') => `<path d="${d}" fill="${ink}"/>`;

async function letters(text, x, y, font = FONT) {
  const { shapes } = await read(
    page(`<text x="${x}" y="${y}" font-size="10">${text}</text>`, SIZE),
    { font },
  );
  return shapes.flatMap(({ contours }) => contours).map((contour) => toPathData(contour, 4));
}

/** Two notched plates of random sizes, side by side, with three screw holes each. */
function platesFor(next) {
  return [110, 210].map((x) => {
    const width = 70 + Math.round(10 * next());
    const height = 60 + Math.round(20 * next());
    const outline = `M ${x} 130 h 20 v 5 h 15 v -5 h ${width - 35} v ${height} h ${-width} Z`;
    const screws = [
      disc(x + 6, 136, 1.6),
      disc(x + width - 6, 136, 1.6),
      disc(x + 6, 124 + height, 2),
    ];
    return { x, width, height, outline, screws };
  });
}

const drawn = (plates, ink = 'A') =>
  plates.flatMap(({ outline, screws }) => [line(outline), ...screws.map((d) => line(d, ink))]);
const WHOLE = { parts: 2, holes: 6 };

/** Each gives the elements, and what is meant. `A` and `B` stand for two colours. */
const SHEETS = {
  'nothing else': async (plates) => [drawn(plates), WHOLE],
  'holes in a second colour': async (plates) => [drawn(plates, 'B'), WHOLE],
  'a frame': async (plates) => [[...drawn(plates), line(rect(100, 120, 200, 110))], WHOLE],
  'a frame that a part touches': async (plates) => [
    [...drawn(plates), line(rect(110, 130, 200, 110))],
    WHOLE,
  ],
  'a frame in a second colour': async (plates) => [
    [...drawn(plates), line(rect(100, 120, 200, 110), 'B')],
    WHOLE,
  ],
  'outlined lettering in a second colour': async (plates) => [
    [...drawn(plates), ...(await letters('Bode 48', 120, 160)).map((d) => line(d, 'B'))],
    WHOLE,
  ],
  'outlined lettering in the same colour': async (plates) => [
    [...drawn(plates), line((await letters('Bode 48', 120, 160)).join(' '))],
    WHOLE,
  ],
  "a stencil's letters": async (plates) => [
    [...drawn(plates), ...(await letters('MULCH', 120, 160)).map((d) => line(d))],
    { parts: 2, holes: 11 },
  ],
  'single-line text': async (plates) => [
    [...drawn(plates), ...(await letters('BOX 408 lid', 120, 160, 'hershey')).map((d) => line(d))],
    WHOLE,
  ],
  'filled lettering': async (plates) => [
    [...drawn(plates), fill((await letters('Bode 48', 120, 160)).join(' '))],
    WHOLE,
  ],
  'a note beside the parts': async (plates) => [
    [...drawn(plates), ...(await letters('3mm birch', 120, 240)).map((d) => line(d))],
    WHOLE,
  ],
  countersinks: async (plates) => [
    [
      ...drawn(plates),
      ...plates.flatMap(({ x, width }) => [
        line(disc(x + 6, 136, 3)),
        line(disc(x + width - 6, 136, 3)),
      ]),
    ],
    WHOLE,
  ],
  "a knob's outline": async (plates) => [
    [...drawn(plates), line(disc(150, 165, 3.5)), line(disc(150, 165, 12), 'B')],
    { parts: 2, holes: 7 },
  ],
  'a wide stroke among hairlines': async (plates) => [
    [...drawn(plates), line(rect(125, 150, 40, 25), 'A', 'stroke-width="1"')],
    WHOLE,
  ],
  'a dashed fold': async (plates) => [
    [
      ...drawn(plates),
      line(`M 160 130 v ${plates[0].height}`, 'A', 'stroke-width="0.05" stroke-dasharray="2"'),
    ],
    WHOLE,
  ],
  'outlines left open for tabs': async (plates) => [
    plates.flatMap(({ outline, screws, height }) => [
      line(outline.replace('Z', `v ${1 - height}`)),
      ...screws.map((d) => line(d)),
    ]),
    WHOLE,
  ],
  'outlines in two colours, left open for tabs': async (plates) => [
    plates.flatMap(({ x, width, height, screws }) => [
      line(`M ${x + 1} 130 h ${width - 1} v ${height}`),
      line(`M ${x} 130 v ${height} h ${width}`, 'B'),
      ...screws.map((d) => line(d)),
    ]),
    WHOLE,
  ],
  'a rim round a window': async (plates) => [
    [...drawn(plates), line(rect(125, 145, 50, 36)), line(rect(123, 143, 54, 40), 'B')],
    { parts: 2, holes: 7 },
  ],
  'a scored grid': async (plates) => [
    [
      ...drawn(plates),
      ...[0, 1, 2, 3].flatMap((i) => [
        line(`M ${128 + 12 * i} 142 v 42`, 'B'),
        line(`M 125 ${145 + 12 * i} h 42`, 'B'),
      ]),
    ],
    WHOLE,
  ],
  'filled holes in filled plates': async (plates) => [
    plates.flatMap(({ outline, screws }) => [fill(outline, 'A'), ...screws.map((d) => fill(d))]),
    WHOLE,
  ],
  'an edge view': async (plates) => [
    [...drawn(plates), line(rect(110, 230, plates[0].width, 2))],
    WHOLE,
  ],
  'a title block': async (plates) => [
    [
      ...drawn(plates),
      ...[rect(170, 230, 100, 24), 'M 170 240 h 100', 'M 170 247 h 100', 'M 200 230 v 24'].map(
        (d) => line(d),
      ),
    ],
    WHOLE,
  ],
  'a drawing sheet': async (plates) => [
    [
      ...drawn(plates),
      ...[
        rect(90, 100, 220, 170),
        rect(95, 105, 210, 160),
        'M 215 265 v -24 h 90',
        'M 215 250 h 90',
        'M 215 258 h 90',
        'M 240 241 v 24',
      ].map((d) => line(d)),
    ],
    WHOLE,
  ],
  "a jigsaw's lines": async () => [
    [
      line(rect(110, 130, 90, 60)),
      line('M 140 130 c 20 25 -20 35 0 60', 'B'),
      line('M 170 130 c 20 25 -20 35 0 60', 'B'),
      line('M 110 160 c 30 20 60 -20 90 0', 'B'),
    ],
    { parts: 6, holes: 0 },
  ],
  'gaps between fingers that touch': async () => [
    [
      'M 110 130 h 120 v 60 h -120 Z',
      'M 170 130 v 15 h 3 v 10 h -3 v 10 h 3 v 10 h -3 v 15',
      'M 170 145 v 10',
      'M 170 165 v 10',
    ].map((d) => line(d)),
    { parts: 2, holes: 0 },
  ],
};

/** Neither has a convention. */
const INKS = ['#7f3fbf', '#009a80'];

function svgOf(elements, next) {
  const inks = next() < 0.5 ? INKS : INKS.toReversed();
  const keys = new Map(
    elements.map((element) => [element, element.includes('stroke=') ? next() : 0]),
  );
  const body = elements.toSorted((a, b) => keys.get(a) - keys.get(b)).join('');
  const angle = next() < 0.5 ? 90 * Math.floor(4 * next()) : 360 * next();
  const inked = body.replace(/"([AB])"/g, (_, ink) => `"${inks[ink === 'A' ? 0 : 1]}"`);
  return page(`<g transform="rotate(${angle} 200 200)">${inked}</g>`, SIZE);
}

async function madeOf(svg, options) {
  const made = (await parts(svg, { auto: true, ...options })).parts;
  return { parts: made.length, holes: made.flatMap(({ holes }) => holes).length };
}

function optionsOf(flags) {
  const options = {};
  flags.forEach((flag, i) => {
    if (!flag.startsWith('--')) return;
    const name = flag.slice(2);
    if (name === 'heal') options.heal = true;
    else options[name] = name === 'gap' ? flags[i + 1] : [...(options[name] ?? []), flags[i + 1]];
  });
  return options;
}

describe.each(Object.entries(SHEETS))('a sheet with %s', (name, make) => {
  test.each([0, 1, 2, 3])(
    'gives its parts, however it is turned, ordered and coloured: %d',
    async (i) => {
      const next = random(1000 * SEED + 10 * name.length + i);
      const [elements, meant] = await make(platesFor(next));
      const svg = svgOf(elements, next);
      expect(await madeOf(svg)).toEqual(meant);

      // Each question says how many parts the other reading has, and its flags give just that.
      for (const { question, flags } of (await info(svg)).suggested.questions) {
        const other = await madeOf(svg, optionsOf(flags));
        const [, amount = 0] = /(\d+) (more )?parts?\b/.exec(question.split('?')[1]) ?? [];
        expect([question, Math.abs(other.parts - meant.parts)]).toEqual([question, Number(amount)]);
        expect(await codesOf(svg, { auto: true, ...optionsOf(flags) })).not.toContain('doubt');
      }
    },
  );
});

test.each(['nothing else', 'holes in a second colour', 'filled lettering'])(
  'a sheet with %s gets no question',
  async (name) => {
    const next = random(SEED);
    const [elements] = await SHEETS[name](platesFor(next));
    expect((await info(svgOf(elements, next))).suggested.questions).toEqual([]);
  },
);

test("a stencil's letters are asked about, in a maker's words", async () => {
  const [elements] = await SHEETS["a stencil's letters"](platesFor(random(SEED)));
  const svg = svgOf(elements, () => 0);
  const [{ question, flags }] = (await info(svg)).suggested.questions;
  expect(question).toBe('Is the lettering only marked? As a cut it makes 5 more holes.');
  expect(await madeOf(svg, optionsOf(flags))).toEqual(WHOLE);
});

test('a straight line across a part is cut, but may be a fold', async () => {
  const plates = platesFor(random(SEED));
  const svg = svgOf([...drawn(plates), line(`M 160 130 v ${plates[0].height}`)], () => 0);
  const [{ flags }] = (await info(svg)).suggested.questions;
  expect([await madeOf(svg), await madeOf(svg, optionsOf(flags))]).toEqual([
    { parts: 3, holes: 6 },
    WHOLE,
  ]);
});

test("the user's word on a piece wins, wherever in it the place is", async () => {
  const [elements] = await SHEETS['gaps between fingers that touch']();
  expect(
    await madeOf(
      svgOf(elements, () => 0),
      { part: '172.5,154' },
    ),
  ).toEqual({ parts: 3, holes: 0 });
});

test("gaps are not closed where that would join a hinge's slits", async () => {
  const [elements] = await SHEETS['outlines left open for tabs'](platesFor(random(SEED)));
  const slits = line('M 140 140 v 15 m 0 0.8 v 15');
  expect((await info(svgOf([...elements, slits], () => 0))).suggested.flags).not.toContain('--gap');
});

test('tabs are closed only with a question, and a lone opening is only asked about', async () => {
  const [elements] = await SHEETS['outlines left open for tabs'](platesFor(random(SEED)));
  const tabbed = (await info(svgOf(elements, () => 0))).suggested;
  expect(tabbed.flags).toContain('--gap');
  expect(tabbed.questions[0].question).toMatch(/^Should the 2 outlines .* stay open\?/);

  const lone = svgOf(elements.slice(0, elements.length / 2), () => 0);
  const { flags, questions } = (await info(lone)).suggested;
  expect(flags).not.toContain('--gap');
  expect(await madeOf(lone, optionsOf(questions[0].flags))).toEqual({ parts: 1, holes: 3 });
});

const onLayer = (name, ...elements) =>
  `<g inkscape:groupmode="layer" inkscape:label="${name}">${elements.join('')}</g>`;
const plainSvg = (...elements) =>
  `<svg xmlns:inkscape="http://www.inkscape.org/namespaces/inkscape" width="400mm" height="400mm"
    viewBox="0 0 400 400" fill="none" stroke="red">${elements.join('')}</svg>`;
const boxAt = (...sides) => `<path d="${rect(...sides)}"/>`;
const PLATE = boxAt(10, 10, 150, 80);
const SCREWS = [20, 150].map((x) => `<circle cx="${x}" cy="20" r="2"/>`).join('');
const RECESS = boxAt(50, 30, 40, 30);
const SECOND = boxAt(200, 10, 90, 70);

test.each([
  ['an outline with a depth', [onLayer('Profile depth 18', PLATE), onLayer('Holes', SCREWS)], 1, 2],
  ['a part with a depth', [onLayer('Side', PLATE), onLayer('Shelf 80mm deep', SECOND)], 2, 0],
  ['a cut with a depth', [onLayer('Cut', PLATE, SCREWS), onLayer('Cut 3mm deep', RECESS)], 1, 2],
  ['a cut with no kerf', [onLayer('Cut', PLATE), onLayer('Cut (no kerf)', SECOND)], 2, 0],
  ['an edge view on a sheet', [boxAt(1, 1, 297, 210), PLATE, SCREWS, boxAt(10, 120, 150, 3)], 1, 2],
  ['a cut that is denied', [onLayer('Cut', PLATE), onLayer('do not cut', SECOND)], 1, 0],
  [
    'nested frames',
    [0, 10, 20, 30].map((d) => boxAt(9 + d, 9 + d, 280 - 2 * d, 190 - 2 * d)),
    2,
    2,
  ],
])('%s is read as it is meant', async (_, elements, parts, holes) => {
  expect(await madeOf(plainSvg(...elements))).toEqual({ parts, holes });
});

test('a shape that is subtracted is not also called scrap', async () => {
  const svg = plainSvg(`<g fill="black" stroke="none">${PLATE}<g id="tool">${RECESS}</g></g>`);
  const options = { format: 'regions' } as const;
  expect(await codesOf(svg, options)).toContain('suggestion');
  expect(await codesOf(svg, { ...options, subtract: ['tool'] })).toEqual([]);
});
