// The flags for what a file states, and for each kind of choice: one drawing that has it, and one that must be left alone.
import { expect, test } from 'vitest';
import { info } from '../../src/index.js';
import { codesOf, fixture, metadataOf, page, rect, sides } from '../support/drawings.js';

const line = (d, color = 'red') => `<path d="${d}" fill="none" stroke="${color}"/>`;
const fill = (d, color = 'black', more = '') => `<path d="${d}" fill="${color}" ${more}/>`;
const disc = (x, y, r) =>
  `M ${x - r} ${y} a ${r} ${r} 0 0 0 ${2 * r} 0 a ${r} ${r} 0 0 0 ${-2 * r} 0 Z`;
const letter = (x, y) => `M ${x} ${y} h 6 v 6 h -4 v 4 h -2 Z ${rect(x + 2, y + 2, 2, 2)}`;
const PLATE = line(rect(10, 10, 60, 40));
const HOLE = line(disc(15, 15, 2));
const SHEET = line(rect(0, 0, 100, 100));
const SHAPER = (body) =>
  page(body).replace('<svg', '<svg xmlns:s="http://www.shapertools.com/namespaces/shaper"');
const slits = Array.from({ length: 30 }, (_, i) => `M ${20 + i} ${12 + 4 * (i % 2)} v 30`).join(
  ' ',
);

test.each([
  ['one colour', page(PLATE + HOLE), ''],
  [
    'loose edges',
    page(
      sides(10, 10, 60, 40)
        .map((d) => line(d))
        .join(''),
    ),
    '--heal',
  ],
  ['an edge drawn once for two parts', page(PLATE + line('M 30 10 V 50')), '--heal'],
  ['a slit', page(PLATE + line('M 30 20 V 40')), ''],
  ['Letter at 72 dpi', `<svg width="612" height="792">${PLATE}</svg>`, '--dpi 72'],
  [
    'A4 at 96 dpi, from Illustrator',
    `<!-- Adobe Illustrator --><svg width="794" height="1123">${PLATE}</svg>`,
    '',
  ],
  [
    'any page from Illustrator',
    `<!-- Adobe Illustrator --><svg width="200" height="99">${PLATE}</svg>`,
    '--dpi 72',
  ],
  [
    'a cut type',
    SHAPER(fill(rect(10, 10, 60, 40)) + fill(disc(30, 30, 5), 'black', 's:cutType="pocket"')),
    '--pocket shaper:pocket',
  ],
  [
    'a named layer',
    page(`${PLATE}<g id="FoldLines">${line('M 30 10 V 50')}</g>`),
    '--score layer:FoldLines',
  ],
  [
    'a layer named for cutting',
    page(`${PLATE}<g id="cut_2">${fill(letter(30, 20))}</g>`),
    '--scrap 31,25',
  ],
  ['nothing but a template layer', page(`<g id="template">${PLATE}</g>`), ''],
  [
    "boxes.py's notes",
    `<!-- Boxes.py -->${page(line(rect(5, 5, 80, 80), 'black') + HOLE)}`,
    '--skip #ff0000',
  ],
  ['a guide colour', page(PLATE + line(rect(5, 5, 80, 80), '#f36926')), '--skip #f36926'],
  ['a note off the page', page(PLATE + fill(letter(110, 10))), '--skip off-page'],
  ['a part off the page', page(PLATE + line(rect(110, 10, 60, 40))), ''],
  ['a background', page(fill(rect(0, 0, 100, 100), 'white') + PLATE), '--skip frame'],
  [
    'a filled plate that fills its page',
    page(fill(rect(0, 0, 100, 100)) + fill(disc(9, 9, 2), 'white')),
    '',
  ],
  ['a frame round a part', page(SHEET + PLATE + HOLE), '--skip frame'],
  [
    'a frame of loose edges',
    page(
      sides(0, 0, 100, 100)
        .map((d) => line(d))
        .join('') +
        PLATE +
        HOLE,
    ),
    '--skip frame',
  ],
  [
    'a plate with a part in its window',
    page(SHEET + PLATE + HOLE + line(disc(5, 95, 2)) + line(disc(95, 95, 2))),
    '',
  ],
  [
    'grey on black',
    page(fill(rect(10, 10, 60, 40)) + fill(disc(30, 30, 5), '#808080')),
    '--pocket fill:#808080',
  ],
  ['a fill on a part', page(PLATE + fill(letter(30, 20))), '--engrave fills'],
  ['a fill under its own outline', page(fill(rect(10, 10, 60, 40), 'tan') + PLATE), '--skip fills'],
  ['a filled part beside an outlined one', page(PLATE + fill(rect(10, 55, 60, 40))), ''],
  [
    'a fill on a filled part',
    page(fill(rect(10, 10, 60, 40), 'tan') + fill(letter(30, 20), 'blue')),
    '--engrave fill:#0000ff',
  ],
  [
    'stroked lettering',
    page(PLATE + fill(letter(30, 20), 'black', 'stroke="red"')),
    '--engrave fill:#000000',
  ],
  ['drill marks', page(PLATE + fill(disc(30, 20, 2), 'black', 'stroke="red"')), ''],
  ['holes in a second colour', page(PLATE + line(disc(30, 30, 3), 'blue')), ''],
  [
    'a dashed fold',
    page(PLATE + line(rect(20, 20, 30, 20), 'blue').replace('/>', ' stroke-dasharray="2"/>')),
    '--score #0000ff',
  ],
  [
    'a slit part in a second colour',
    page(PLATE + line(`${rect(10, 55, 60, 40)} ${'M 20 57 v 36 '.repeat(8)}`, 'blue')),
    '',
  ],
  [
    'a layer named for a part',
    page(`${PLATE}<g id="Belt guide">${line(rect(10, 55, 60, 40))}</g>`),
    '',
  ],
  [
    'a sheet in a colour of its own',
    page(line(rect(0, 0, 100, 100), 'green') + line('M 9 9 h 60 v 20 h -20 v 30 h -40 Z')),
    '--skip frame',
  ],
  [
    'a pale plate with screw holes',
    page(fill(rect(0, 0, 100, 100), '#ddd') + line(disc(5, 5, 2)) + line(disc(95, 5, 2))),
    '--scrap 5,6 --scrap 95,6',
  ],
  [
    'a drawing sheet',
    page(line(rect(1, 1, 98, 98), 'black') + line(rect(3, 3, 94, 94), 'black') + PLATE),
    '--skip #000000',
  ],
  ['a fold', page(PLATE + line('M 30 12 V 48', 'blue')), '--score #0000ff'],
  ['a hinge', page(PLATE + line(slits, 'blue')), ''],
  [
    'a border round the holes',
    page(PLATE + line(rect(12, 12, 56, 36), 'blue') + line(disc(20, 20, 2))),
    '--score #0000ff',
  ],
  [
    'lettering on a plate that fills its page',
    page(SHEET + line(letter(30, 20) + letter(40, 20))),
    '',
  ],
  ['outlined lettering', page(PLATE + line(letter(30, 20), 'blue')), '--score #0000ff'],
])('%s', async (_, svg, expected) => {
  const { flags, reasons } = (await info(svg)).suggested;
  expect(flags.join(' ')).toBe(expected);
  expect(reasons).toHaveLength(flags.filter((word) => word.startsWith('--')).length);
});

test('a reading that is about as likely is named', async () => {
  const { doubts } = (await info(page(PLATE + line(rect(110, 10, 60, 40))))).suggested;
  expect(doubts).toEqual([expect.stringContaining('--skip off-page')]);
});

test("the user's flags win", async () => {
  const { paths } = await metadataOf(fixture('tag'), { auto: true, skip: 'lines', score: 'fills' });
  expect(paths.map(({ id, operation }) => `${id} ${operation}`)).toEqual(['bolt score']);
});

test('a job that the suggestion would change keeps its own warnings beside it', async () => {
  const svg = `<svg width="612" height="792">${PLATE}\n${fill(letter(30, 20))}</svg>`;
  const { warnings } = await metadataOf(svg, { machine: 'laser', kerf: 0.2 });
  expect(warnings).toEqual([
    expect.objectContaining({ code: 'too-close' }),
    { code: 'suggestion', message: expect.stringContaining('--dpi 72 --engrave fills') },
  ]);
  expect(await codesOf(svg, { machine: 'laser', kerf: 0.2, auto: true })).toEqual([]);
  expect(await codesOf(svg)).toEqual([]);
});

test('pockets that --auto finds are left out on a laser, with a warning', async () => {
  const svg = page(fill(rect(10, 10, 60, 40)) + fill(disc(30, 30, 5), 'gray'));
  const { paths, warnings } = await metadataOf(svg, { auto: true, machine: 'laser' });
  expect([paths.length, warnings.map(({ code }) => code)]).toEqual([1, ['no-pocket']]);
});
