import { describe, expect, test } from 'vitest';
import { convert, info, read } from '../../../src/index.js';
import { boundsOf, codesOf, contoursOf, metadataOf, page } from '../../support/drawings.js';

const BOX = '<rect id="box" width="10" height="10"/>';
const idsOf = async (body, options) =>
  (await metadataOf(page(body), options)).paths.map(({ id }) => id).join(' ');
const line = (id, attributes = '') => `<path id="${id}" d="M 0 0 H 9" ${attributes}/>`;

test.each([
  [
    'use, in a chain',
    `<defs>${BOX}<use id="u" xlink:href="#box" x="5"/></defs><use href="#u" y="7" transform="scale(2)"/>`,
    [10, 14, 30, 34],
  ],
  [
    'a symbol, sized by its use',
    `<symbol id="s" viewBox="0 0 10 10">${BOX}</symbol><use href="#s" x="1" width="40" height="20"/>`,
    [11, 0, 31, 20],
  ],
  [
    'an inner svg',
    '<svg x="10" y="10" width="20" height="40" viewBox="0 0 2 4"><rect width="50%" height="50%"/></svg>',
    [10, 10, 20, 30],
  ],
  ['a link', `<a href="#">${BOX}</a>`, [0, 0, 10, 10]],
  ['absolute units', '<rect x="3pt" y="1pc" width="0.5in" height="1.27cm"/>', [4, 16, 52, 64]],
  [
    'em and percentages',
    '<g font-size="10"><rect font-size="200%" x="1em" y="1ex" width="10%" height="1rem"/></g>',
    [20, 10, 30, 26],
  ],
  [
    'geometry from CSS',
    '<style>circle { r: 5px; cx: 20px }</style><circle cy="9" r="1"/>',
    [15, 4, 25, 14],
  ],
])('%s', async (_, body, bounds) => {
  expect(await boundsOf(page(body))).toEqual(bounds);
});

test('a use that contains itself is left out, with a warning', async () => {
  const svg = page(`<g id="a">${BOX}<use href="#a" x="20"/></g>`);
  expect([await boundsOf(svg), await codesOf(svg)]).toEqual([
    [0, 0, 10, 10],
    ['missing-reference'],
  ]);
});

test('switch takes the first child that the language allows', async () => {
  const body = `<switch><desc/>${line('de', 'systemLanguage="de"')}${line('en', 'systemLanguage="fr, en-GB"')}${line('any')}</switch>`;
  expect([
    await idsOf(body),
    await idsOf(body, { language: 'de' }),
    await idsOf(body, { language: 'ja' }),
  ]).toEqual(['en', 'de', 'any']);
});

test.each([
  ['a rule beats an attribute', 'path { stroke: red }', 'stroke="blue"'],
  ['style beats a rule', '#a { stroke: blue }', 'style="stroke: red"'],
  ['!important beats style', 'path { stroke: red !important }', 'style="stroke: blue"'],
  ['specificity beats order', '#a { stroke: red } g > path.b { stroke: blue }', 'class="b"'],
  ['the later rule wins', '.c { stroke: blue } .b { stroke: red }', 'class="b c"'],
  ['inheritance and currentColor', 'g { color: hsl(0 100% 50%); stroke: currentColor }', ''],
  ['structural selectors', '[d^=M]:first-child:not(.x) { stroke: red }', ''],
  ['variables', ':root { --cut: red } path { stroke: var(--cut, blue) }', ''],
  [
    'media queries',
    '@media screen { path { stroke: red } } @media print { path { stroke: blue } }',
    '',
  ],
  ['a value that is not valid is ignored', 'path { stroke: blurple }', 'stroke="#F00"'],
  ['a fallback for a missing gradient', '', 'stroke="url(#gone) red"'],
])('%s', async (_, css, attributes) => {
  expect(
    (await metadataOf(page(`<g>${line('a', attributes)}</g><style>${css}</style>`))).paths[0]
      .stroke,
  ).toBe('#ff0000');
});

test('what a browser hides is left out, unless it is asked for', async () => {
  const hidden = [
    'display="none"',
    'visibility="hidden"',
    'opacity="0"',
    'fill="none"',
    'fill="transparent"',
    'fill-opacity="0%"',
  ];
  const body = `${hidden.map((attributes, i) => line(i, attributes)).join('')}<g visibility="hidden">${line('shown', 'visibility="visible"')}</g><defs>${BOX}</defs>`;
  expect([await idsOf(body), await idsOf(body, { includeHidden: true })]).toEqual([
    'shown',
    '0 1 2 3 4 5 shown',
  ]);
});

test.each([
  ['<text>hello</text>', 'not-drawn'],
  ['<foreignObject/>', 'not-drawn'],
  [line('a', 'mask="url(#m)"'), 'mask'],
  [line('a', 'filter="url(#f)"'), 'filter'],
  [line('a', 'stroke="red" stroke-dasharray="1"'), 'dashes'],
  [line('a', 'marker-end="url(#m)"'), 'markers'],
  ['<rect width="100%" height="100%" fill="white"/>', 'background'],
  ['<path d="M 0 0 H 100 V 100 H 0"/>', 'background'],
])('%s is a warning', async (body, code) => {
  expect(await codesOf(page(BOX + body))).toEqual([code]);
});

test('an empty result says why', async () => {
  expect(
    (await metadataOf(page(`<text>a</text>${line('a', 'display="none"')}`))).warnings.at(-1)
      .message,
  ).toMatch(/1 text .* 1 hidden/);
});

describe('picking', () => {
  const layer = (label, body) =>
    `<g xmlns:i="http://www.inkscape.org/namespaces/inkscape" i:groupmode="layer" i:label="${label}">${body}</g>`;
  const body =
    layer('Cut', line('a', 'stroke="red"') + layer('Holes', line('b', 'stroke="blue"'))) +
    `<g id="loose">${line('c', 'fill="#00f" data-power="80"')}</g>`;

  test.each([
    [{ layer: 'Cut' }, 'a b'],
    [{ layer: ['Holes'] }, 'b'],
    [{ id: ['loose', 'a'] }, 'a c'],
    [{ color: 'rgb(0, 0, 255)' }, 'b c'],
    [{ color: 'blue', layer: 'Cut' }, 'b'],
  ])('%o', async (options, ids) => {
    expect(await idsOf(body, options)).toBe(ids);
  });

  test('a name that matches nothing lists what the file has', async () => {
    await expect(convert(page(body), { layer: 'cut' })).rejects.toMatchObject({
      code: 'no-match',
      message: expect.stringContaining('"Cut", "Holes"'),
    });
  });

  test('a background goes on request, and a stroked frame never', async () => {
    expect(
      await idsOf(
        '<rect id="a" width="100" height="100"/><rect id="b" width="100" height="100" stroke="red"/>',
        { noBackground: true },
      ),
    ).toBe('b');
  });

  test('a kept attribute is in the metadata', async () => {
    expect(
      (await metadataOf(page(body), { keepAttribute: 'data-power' })).paths.map(
        (path) => path.attributes,
      ),
    ).toEqual([{}, {}, { 'data-power': '80' }]);
  });

  test('info counts layers, colours and what is left out', async () => {
    expect(await info(page(`${body}<text>a</text>`))).toMatchObject({
      page: { width_mm: 100, height_mm: 100 },
      layers: [
        { name: 'Cut', shapes: 1 },
        { name: 'Holes', shapes: 1 },
        { name: null, shapes: 1 },
      ],
      colors: [
        { name: '#ff0000', shapes: 1 },
        { name: '#0000ff', shapes: 2 },
      ],
      left_out: { text: 1, hidden: 0 },
    });
  });
});

test('markers turn with the path, and scale with its stroke', async () => {
  const marker =
    '<marker id="m" orient="auto-start-reverse" refX="1" overflow="visible"><path d="M 1 0 H 4"/></marker>';
  const svg = page(
    `${marker}<path d="M 20 20 H 40 V 40" stroke="red" stroke-width="2" style="marker: url(#m)"/>`,
  );
  expect((await contoursOf(svg, { markers: true })).slice(1)).toEqual([
    [
      [20, 20],
      [14, 20],
    ],
    [
      [40, 20],
      [44.242641, 24.242641],
    ],
    [
      [40, 40],
      [40, 46],
    ],
  ]);
});

test('rules that differ only in an ancestor, a sibling or an attribute each find their shape', async () => {
  const css = `svg .a path { stroke: #010000 } svg .b > path { stroke: #020000 } g[data-n="3"] path { stroke: #030000 }
    .b + g path { stroke: #040000 } .e .a + path { stroke: #050000 } .e * { stroke: #060000 }`;
  const d = '<path d="M 1 1 H 9"/>';
  const body = `<g class="a"><g>${d}</g></g><g class="b">${d}</g><g>${d}</g><g data-n="3">${d}</g><g class="e">${d}<g class="a"/>${d}</g>`;
  const { shapes } = await read(page(`<style>${css}</style>${body}`));
  expect(shapes.map(({ source }) => Number(source.stroke[2]))).toEqual([1, 2, 4, 3, 6, 5]);
});
