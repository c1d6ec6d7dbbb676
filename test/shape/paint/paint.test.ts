import { describe, expect, test } from 'vitest';
import { convert, info, read } from '../../../src/index.js';
import {
  areasOf,
  boundsOf,
  codesOf,
  contoursOf,
  metadataOf,
  page,
  rect,
  regionsOf,
  sizesOf,
} from '../../support/drawings.js';
import { gap, lengthOf } from '../../support/equations.js';

const { PI } = Math;
const near = (areas) => areas.map((area) => expect.closeTo(area, 2));
const box = (x, y, width, height, paint = '') =>
  `<path d="${rect(x, y, width, height)}" ${paint}/>`;
const PLATE = box(10, 10, 50, 30);
const LINE = '<path d="M 0 20 H 80" stroke="red"/>';
const drawn = async (svg, options) => (await metadataOf(svg, options)).drawn_length;

test.each([
  ['an open fill is closed', '<path d="M 10 10 h 20 v 10 h -20"/>', [200]],
  ['so is one with a stroke', '<path d="M 10 10 h 20 v 10" stroke="red"/>', [100]],
  ['white on black is a hole', PLATE + box(20, 20, 5, 5, 'fill="#fafafa"'), [1475]],
  ['near white is a part', PLATE + box(20, 20, 5, 5, 'fill="#f9f9f9"'), [25, 1500]],
  ['so is translucent white', PLATE + box(20, 20, 5, 5, 'fill="#ffffff80"'), [25, 1500]],
  ['and white below black', box(20, 20, 5, 5, 'fill="white"') + PLATE, [25, 1500]],
  ['and white beside black', PLATE + box(60, 20, 5, 5, 'fill="white"'), [25, 1500]],
  ['white across an edge is a notch', PLATE + box(55, 20, 10, 5, 'fill="white"'), [1475]],
  [
    'white is a hole within one translucent group',
    `<g opacity=".5">${PLATE}${box(20, 20, 5, 5, 'fill="white"')}</g>`,
    [1475],
  ],
  [
    'black in a white hole is an island',
    PLATE + box(20, 15, 20, 20, 'fill="white"') + box(25, 20, 5, 5),
    [25, 1100],
  ],
  [
    'stroked white counts as if unfilled',
    `<g fill="white" stroke="black">${PLATE}${box(20, 20, 5, 5)}</g>`,
    [1475],
  ],
  [
    'an unfilled contour of the same stroke is a hole',
    `<g stroke="red">${PLATE}${box(20, 15, 20, 20, 'fill="none"')}${box(25, 20, 5, 5, 'fill="none"')}</g>`,
    [25, 1100],
  ],
  [
    'one of another stroke is not',
    `<g stroke="red">${PLATE}${box(20, 20, 5, 5, 'fill="none" stroke="blue"')}${box(40, 20, 4, 4, 'fill="none"')}</g>`,
    [25, 1484],
  ],
  [
    'a stroked plate that covers a mark is still a plate',
    box(5, 5, 10, 10) + box(10, 10, 50, 30, 'fill="white" stroke="red"'),
    [75, 1500],
  ],
  [
    'a filled dot in an outline of its stroke is a hole',
    `<g stroke="red">${box(10, 10, 50, 30, 'fill="none"')}${box(20, 20, 5, 5)}</g>`,
    [1475],
  ],
  [
    'a fill and a stroked copy are one part',
    PLATE + box(10, 10, 50, 30, 'fill="none" stroke="red"'),
    [1500],
  ],
])('in regions, %s', async (_, body, areas) => {
  expect(await areasOf(page(body))).toEqual(near(areas));
});

describe('an open fill in a toolpath', () => {
  const OPEN = '<path d="M 10 10 h 20 v 10 h -20"/>';
  const STROKED = OPEN.replace('/>', ' stroke="red"/>');

  test('is closed by --heal, unless it is stroked', async () => {
    expect(await drawn(page(OPEN))).toBe(50);
    expect(await drawn(page(OPEN), { heal: true })).toBe(60);
    expect(await drawn(page(STROKED), { heal: true })).toBe(50);
  });

  test('gets a warning where the order matters', async () => {
    expect(await codesOf(page(OPEN), { insideFirst: true })).toEqual(['open-fill']);
  });

  test('is hatched, without a line where its stroke has none', async () => {
    const [outline, ...rest] = await contoursOf(page(STROKED), { hatch: 1 });
    expect([lengthOf(outline), rest.length > 0]).toEqual([50, true]);
  });

  test('is no chord across an outline with a wide gap', async () => {
    const svg = page(
      '<path d="M 10.3 10 H 30"/><path d="M 30 10 a 5 5 0 0 1 0 10"/><path d="M 30 20 H 10 V 10"/>',
    );
    expect(await contoursOf(svg, { heal: true })).toHaveLength(1);
  });

  test('is not made of a dash', async () => {
    const svg = page('<circle cx="50" cy="50" r="9" stroke="red" stroke-dasharray="9 3"/>');
    await expect(areasOf(svg, { dashes: true })).rejects.toMatchObject({ code: 'no-region' });
    expect(await areasOf(svg, { dashes: true, visible: true })).toEqual(near([81 * PI]));
  });

  test('is a loose edge where it closes a loop with others', async () => {
    const svg = page(
      '<path d="M 10 10 h 20"/><path d="M 30 10 a 5 5 0 0 1 0 10"/><path d="M 30 20 H 10 V 10"/>',
    );
    expect(await areasOf(svg, { heal: true })).toEqual(near([200 + 12.5 * PI]));
  });
});

describe('a clip', () => {
  const clipped = (clip, body) =>
    page(`<clipPath id="c">${clip}</clipPath><g clip-path="url(#c)">${body}</g>`);
  const HALF = box(0, 0, 35, 99);

  test('cuts a fill as an area, and a stroke as a line', async () => {
    expect(await drawn(clipped(HALF, PLATE))).toBe(110);
    expect(await drawn(clipped(HALF, PLATE), { clipLines: true })).toBe(80);
    const stroked = clipped(HALF, box(10, 10, 50, 30, 'stroke="red"'));
    expect([await drawn(stroked), await areasOf(stroked)]).toEqual([80, [750]]);
  });

  test('makes a shape, with true arcs', async () => {
    const [{ contours }] = (await read(clipped('<circle cx="30" cy="25" r="8"/>', PLATE))).shapes;
    expect(contours).toMatchObject([{ closure: 'z', curves: [{ kind: 'arc' }] }]);
  });

  test('with a hole makes one, though it cuts no line', async () => {
    const ring = `<path clip-rule="evenodd" d="${rect(0, 0, 99, 99)} ${rect(20, 20, 5, 5)}"/>`;
    expect(await areasOf(clipped(ring, PLATE))).toEqual([1475]);
  });

  test('of several shapes is their union', async () => {
    expect(await areasOf(clipped(box(15, 15, 10, 10) + box(20, 20, 10, 10), PLATE))).toEqual([175]);
  });

  test('that takes nothing leaves the points as they were', async () => {
    const disc = '<circle cx="20" cy="20" r="10"/>';
    expect(await contoursOf(clipped(box(10, 10, 20, 20), disc))).toEqual(
      await contoursOf(page(disc)),
    );
  });

  test('may be a viewport, or --crop', async () => {
    expect(await sizesOf(page(`<svg width="35" height="20">${PLATE}</svg>`))).toEqual([[25, 10]]);
    expect(await drawn(page(box(90, 90, 30, 30)), { crop: true })).toBe(40);
  });
});

describe('--visible', () => {
  const visible = (body, options) => drawn(page(body), { visible: true, ...options });
  const WHITE = 'fill="white"';

  test.each([
    ['a white fill', box(10, 10, 50, 30, WHITE), 30],
    ['two fills that meet on it', box(10, 10, 50, 10, WHITE) + box(10, 20, 50, 10, WHITE), 30],
    ['the border of a fill', box(10, 20, 50, 10, WHITE), 80],
    ['a translucent fill', box(10, 10, 50, 30, `${WHITE} fill-opacity=".9"`), 80],
    ['a translucent group', `<g opacity=".9">${box(10, 10, 50, 30, WHITE)}</g>`, 80],
    [
      'a fill with a hole',
      `<path ${WHITE} fill-rule="evenodd" d="${rect(10, 10, 50, 30)} ${rect(20, 15, 7, 9)}"/>`,
      37,
    ],
  ])('leaves of a line under %s', async (_, cover, length) => {
    expect(await visible(LINE + cover)).toBeCloseTo(length, 6);
  });

  test.each([
    [1, 30],
    [0.5, 80],
  ])('takes a gradient with a stop of opacity %f', async (opacity, length) => {
    const gradient = `<linearGradient id="g"><stop/><stop offset="1" stop-opacity="${opacity}"/></linearGradient>`;
    expect(
      await visible(gradient + LINE + box(10, 10, 50, 30, 'fill="url(#g)"'), { color: 'red' }),
    ).toBe(length);
  });

  test("keeps a shape's own stroke, and a copy of its outline below it", async () => {
    const disc = (paint) => `<circle cx="50" cy="50" r="10" ${paint}/>`;
    expect(await visible(disc(`${WHITE} stroke="red"`))).toBeCloseTo(20 * PI, 4);
    expect(await visible(disc('fill="none" stroke="red"') + disc(WHITE))).toBeCloseTo(20 * PI, 4);
  });

  test('lets shapes that are not picked hide the rest', async () => {
    expect(await visible(LINE + PLATE, { color: 'red' })).toBe(30);
  });

  test('hatches what is seen of a fill, and draws only what is seen of its stroke', async () => {
    const svg = page(box(10, 10, 50, 30, 'stroke="red"') + box(35, 0, 50, 50, WHITE));
    const [stroke, ...hatching] = await contoursOf(svg, { visible: true, hatch: 2 });
    expect(lengthOf(stroke)).toBe(80);
    expect(Math.max(...hatching.flat().map(([x]) => x))).toBeCloseTo(35, 5);
  });

  test('says so where a white shape with a stroke is no part', async () => {
    const svg = page(PLATE + box(70, 10, 5, 5, `${WHITE} stroke="red"`));
    expect(await codesOf(svg, { visible: true, kerf: 0.1 })).toEqual(['paper']);
  });

  test('with --skip lines gives only the painted areas', async () => {
    const svg = page(
      PLATE + box(70, 10, 5, 5, 'fill="none" stroke="red"') + box(0, 0, 20, 99, 'fill="blue"'),
    );
    expect(await areasOf(svg, { visible: true, skip: 'lines' })).toEqual([1200, 1980]);
  });
});

describe('--outline-strokes', () => {
  const stroke = (d, more = '') =>
    page(`<path d="${d}" fill="none" stroke="red" stroke-width="4" ${more}/>`);
  const CORNER = 'M 10 10 h 20 v 20';

  test.each([
    [CORNER, '', [160]],
    [CORNER, 'stroke-linejoin="bevel"', [158]],
    [CORNER, 'stroke-miterlimit="1.4"', [158]],
    [CORNER, 'stroke-linejoin="round" stroke-linecap="round"', [156 + 5 * PI]],
    [CORNER, 'stroke-linecap="square"', [176]],
    [CORNER, 'transform="scale(2 0.5) skewX(20)"', [160]],
    ['M 10 10 h 20', 'stroke-dasharray="6 9"', [20, 24]],
    [
      'M 10 10 h 20',
      'transform="scale(3)" vector-effect="non-scaling-stroke"',
      [(60 * 4 * 25.4) / 96],
    ],
    ['M 20 20 a 1 1 0 0 0 2 0 a 1 1 0 0 0 -2 0 Z', '', [9 * PI]],
    ['M 20 20 a 1 1 0 0 0 2 0', '', [5 * PI]],
  ])('gives %s with %s its area', async (d, more, areas) => {
    const found = await areasOf(stroke(d, more), { outlineStrokes: true, union: true });
    expect(found).toEqual(near(areas));
  });

  test('stays within the tolerance under an uneven transform', async () => {
    // In its own coordinates, each point is half the width from the parabola.
    const svg = stroke('M 5 10 Q 15 50 25 10', 'transform="scale(3 1)" stroke-linecap="round"');
    const parabola = Array.from({ length: 20001 }, (_, i) => [
      5 + i / 1000,
      10 + 80 * (i / 2e4) * (1 - i / 2e4),
    ]);
    const [outline] = await contoursOf(svg, { outlineStrokes: true });
    const errors = outline.map(([x, y]) =>
      Math.abs(parabola.reduce((least, at) => Math.min(least, gap(at, [x / 3, y])), Infinity) - 2),
    );
    expect(3 * Math.max(...errors)).toBeLessThan(0.003);
    expect(
      (await metadataOf(svg, { outlineStrokes: true })).sampling.max_deviation,
    ).toBeLessThanOrEqual(0.01);
  });

  test('keeps the fill as a shape of its own, and a hairline as a line', async () => {
    const framed = page(box(10, 10, 20, 20, 'stroke="red" stroke-width="2"'));
    expect(await areasOf(framed, { outlineStrokes: true, visible: true })).toEqual([160, 324]);
    const thin = page('<path d="M 0 20 H 80" stroke="red" stroke-width="0.001"/>');
    expect([
      await drawn(thin, { outlineStrokes: true }),
      await codesOf(thin, { outlineStrokes: true }),
    ]).toEqual([80, ['hairline']]);
  });

  test('makes no part of the white inside a stroke', async () => {
    const svg = page(box(10, 10, 20, 20, 'fill="white" stroke="red" stroke-width="2"'));
    expect(await areasOf(svg, { outlineStrokes: true, union: true })).toEqual([160]);
  });

  test('makes a ring of a closed contour', async () => {
    const [{ holes }] = await regionsOf(stroke(rect(10, 10, 20, 20)), { outlineStrokes: true });
    expect(holes).toHaveLength(1);
  });
});

describe('pages', () => {
  const SVG = `<svg xmlns="http://www.w3.org/2000/svg" xmlns:i="http://www.inkscape.org/namespaces/inkscape"
    xmlns:s="urn:sodipodi" width="200mm" height="100mm" viewBox="0 0 100 50">
    <s:namedview><i:page x="0" y="0" width="100" height="50"/><i:page x="100" y="10" width="40" height="30" i:label="Lid"/></s:namedview>
    ${box(80, 10, 20, 20)}${box(105, 20, 10, 10)}</svg>`;

  test.each([2, '2', 'Lid'])('--page %s has its own size and corner', async (wanted) => {
    const { page: size, warnings } = await metadataOf(SVG, { page: wanted });
    expect([size.width_mm, size.height_mm, warnings]).toEqual([80, 60, []]);
    expect(await boundsOf(SVG, { page: wanted, units: 'mm', yAxis: 'up' })).toEqual([
      10, 20, 30, 40,
    ]);
  });

  test('a file with several says so, and info lists them', async () => {
    expect(await codesOf(SVG)).toContain('pages');
    expect((await info(SVG)).pages[1]).toEqual({
      name: 'Lid',
      x_mm: 200,
      y_mm: 20,
      width_mm: 80,
      height_mm: 60,
    });
  });

  test('one that is not there is an error that lists the others', async () => {
    await expect(convert(SVG, { page: 3 })).rejects.toThrow(/"1", "Lid"/);
    expect(await sizesOf(page(PLATE), { page: 1 })).toEqual([[50, 30]]);
  });
});

describe('a decimal comma', () => {
  test.each([
    '<svg width="100,5mm" height="80mm"/>',
    '<svg viewBox="0 0 100,5 80,5"/>',
    page('<circle cx="5" cy="5" r="2,5"/>'),
    page('<rect style="width: 2,5px" height="5"/>'),
    page('<path d="M 10,5 20 L 30,25 40"/>'),
    page('<path d="M 10,500 20,025 L 30,250 40,000"/>'),
    page('<polygon points="1,05 2,50 7,25 2,50 4,00 8,10"/>'),
    page(`<g transform="translate(1,5 2,5)">${PLATE}</g>`),
  ])('is refused by name in %s', async (svg) => {
    await expect(convert(svg)).rejects.toMatchObject({ code: 'decimal-comma', line: 1 });
  });

  test('is a warning where it spoils no geometry', async () => {
    const svg = page(box(10, 10, 5, 5, 'stroke="red" stroke-width="0,5"'));
    expect(await codesOf(svg)).toEqual(['decimal-comma']);
    await expect(convert(svg, { outlineStrokes: true })).rejects.toThrow(/decimal comma/);
  });

  test('is not seen in lists that are valid', async () => {
    const svg =
      '<svg viewBox="0,0,100,80"><path d="M 10,5 20,25 L 30,5 40,75" transform="translate(1,5)"/><path d="M10,10 L50,00 L50,50z"/><polygon points="05,05 50,05 50,50 05,50"/></svg>';
    expect(await codesOf(svg)).toEqual([]);
  });
});
