import { expect, test } from 'vitest';
import { diff } from '../../../src/index.js';
import { page, paths, rect } from '../../support/drawings.js';
import { dxf, LINE } from '../../support/dxf.js';

const disc = (x, y, r) =>
  `M ${x + r} ${y} a ${r} ${r} 0 0 1 ${-2 * r} 0 a ${r} ${r} 0 0 1 ${2 * r} 0 Z`;
const PLATE = rect(10, 10, 80, 80);
const HOLES = [disc(20, 80, 3), disc(70, 50, 3)];
const BEFORE = paths(PLATE, ...HOLES);
const messagesOf = async (...given) => (await diff(...given)).changes.map(({ message }) => message);

/** The same plate as a DXF of loose edges, which has y up. */
function exported({ scale = 1, dx = 0, more = [] } = {}) {
  const [low, high] = [10, 90].map((value) => value * scale);
  const [left, right] = [low, high].map((value) => value + dx);
  const circle = (x, y) => `0 CIRCLE, 10 ${x * scale + dx}, 20 ${y * scale}, 40 ${3 * scale}`;
  return dxf(
    [
      ...[
        circle(70, 50),
        circle(20, 20),
        LINE(left, low, left, high),
        LINE(right, low, right, high),
      ],
      ...[LINE(left, low, right, low), LINE(left, high, right, high), ...more],
    ].join(', '),
  );
}

test('a filled SVG path is the same as loose DXF edges', async () => {
  const filled = page(`<path fill-rule="evenodd" d="${PLATE} ${HOLES.join(' ')}"/>`);
  const { same, max_distance, changes } = await diff(filled, exported());
  expect([same, changes]).toEqual([true, []]);
  expect(max_distance).toBeLessThan(0.001);
});

test('changes of holes are told in mm, with y up', async () => {
  expect(await messagesOf(BEFORE, paths(PLATE, disc(20.5, 80, 3), disc(70, 50, 3.2)))).toEqual([
    'hole at (20, 20) moved 0.5 mm right',
    'hole at (70, 50) is 6.4 mm across, was 6',
  ]);
});

test('a hole that has moved further than its size is still that hole', async () => {
  expect(await messagesOf(BEFORE, paths(PLATE, disc(20, 30, 3), HOLES[1]))).toEqual([
    'hole at (20, 20) moved 50 mm up',
  ]);
});

// One that is narrower than --close-tolerance has no inside, and is a line.
test.each([
  [0.04, 'part'],
  [0.002, 'line'],
])('a spike %d mm wide is found', async (width, what) => {
  const spiked = `M 10 10 H 41.3 l ${width / 2} -2 l ${width / 2} 2 H 90 V 90 H 10 Z`;
  const after = paths(spiked, ...HOLES);
  for (const { max_distance, changes } of [await diff(BEFORE, after), await diff(after, BEFORE)]) {
    expect(max_distance).toBeGreaterThanOrEqual(2);
    expect(max_distance).toBeLessThanOrEqual(2.01);
    expect(changes).toMatchObject([{ what }]);
  }
});

test('the furthest point may be at no vertex', async () => {
  const after = paths('M 0 50 H 10', 'M 23 50 H 100');
  const { max_distance } = await diff(paths('M 0 50 H 100'), after);
  expect(max_distance).toBeGreaterThanOrEqual(6.5);
  expect(max_distance).toBeLessThanOrEqual(6.51);
});

test('gaps that were closed are changes of their own size, and nothing is removed', async () => {
  const gapped = paths(
    'M 10 10.04 L 90 10',
    'M 90 10.06 V 90',
    'M 89.94 90 L 10 90.04',
    'M 10 89.9 V 10.1',
  );
  const { changes } = await diff(gapped, paths(PLATE));
  expect(changes).toContainEqual(
    expect.objectContaining({ what: 'part', message: expect.stringMatching(/now closed$/) }),
  );
  for (const { message } of changes) expect(message).toMatch(/changed shape by up to 0\.0\d+ mm/);
});

test('an outline that was opened is one change', async () => {
  const opened = paths('M 12 10 H 90 V 90 H 10 V 10', ...HOLES);
  expect(await messagesOf(BEFORE, opened)).toEqual([
    expect.stringMatching(/^part .* no longer closed$/),
  ]);
});

test.each([
  [0.0099, undefined, true],
  [0.0101, undefined, false],
  [0.09, 0.1, true],
  [0.002, '0.001mm', false],
])(
  'a hole %d mm larger in radius, at a tolerance of %s: same is %s',
  async (by, tolerance, same) => {
    const report = await diff(BEFORE, paths(PLATE, HOLES[0], disc(70, 50, 3 + by)), { tolerance });
    expect([report.same, report.changes.length]).toEqual([same, same ? 0 : 1]);
  },
);

test('a change too fine for the planar map is still named', async () => {
  const after = paths(PLATE, ...HOLES, 'M 30 10.004 H 40');
  const { same, changes } = await diff(BEFORE, after, { tolerance: 0.001 });
  expect([same, changes.length]).toEqual([false, 1]);
});

test.each([
  [25.4, /larger .* 25\.4: .*inches/],
  [72 / 96, /smaller .*96\/72/],
  [96 / 90, /96\/90/],
  [0.1, /smaller .* 10: .*cm/],
  [1000, /1000: .*metres/],
  [1.5, /scale of 1\.5$/],
])('one scale of %d is one change', async (scale, message) => {
  const { changes } = await diff(BEFORE, exported({ scale }));
  expect(changes).toMatchObject([{ kind: 'resized', message: expect.stringMatching(message) }]);
});

test('one shift is one change, and none with align', async () => {
  const moved = exported({ dx: 7 });
  expect(await messagesOf(BEFORE, moved)).toEqual([
    expect.stringMatching(/^everything moved 7 mm right/),
  ]);
  expect(await diff(BEFORE, moved, { align: true })).toMatchObject({
    same: true,
    shift: { x: 7, y: 0 },
  });
});

test('align is not misled by what was added on either side', async () => {
  const more = [LINE(-50, -40, -30, -40), LINE(300, 200, 300, 230)];
  const { shift, changes } = await diff(BEFORE, exported({ dx: 37, more }), { align: true });
  expect(shift).toEqual({ x: 37, y: 0 });
  expect(changes.map(({ kind, what }) => `${kind} ${what}`)).toEqual(['added line', 'added line']);
});

test('against no drawing, a part is added with its holes', async () => {
  expect(await diff(undefined, BEFORE)).toMatchObject({
    same: false,
    max_distance: null,
    changes: [{ message: 'part at (50, 50) was added, 80 × 80 mm, with 2 holes' }],
  });
  expect(await diff(page(''), undefined)).toMatchObject({ same: true, max_distance: 0 });
});

test('reading options apply to both, and others are warned of', async () => {
  const noted = (d) =>
    page(`<g fill="none"><path stroke="red" d="${PLATE}"/><path stroke="blue" d="${d}"/></g>`);
  const { same, notes } = await diff(noted(HOLES[0]), noted(HOLES[1]), { color: 'red', kerf: 1 });
  expect(same).toBe(true);
  expect(notes).toEqual([{ code: 'unused-option', message: 'diff does not apply --kerf.' }]);
});

test('an error says which drawing it is in', async () => {
  await expect(diff(BEFORE, '<svg')).rejects.toThrow(/^in the second drawing: /);
});

test('a pattern that has moved by more than half its pitch is told by that shift', async () => {
  const grid = (dx) => paths(PLATE, ...[20, 28, 36, 44].map((x) => disc(x + dx, 50, 1)));
  const messages = await messagesOf(grid(0), grid(5));
  expect(messages.map((message) => message.split(') ')[1])).toEqual(
    Array(4).fill('moved 5 mm right'),
  );
});

test('a part that a hole breaks through has changed, and was not added', async () => {
  const { changes } = await diff(BEFORE, paths(PLATE, HOLES[0], disc(89, 50, 3)));
  const kinds = changes.filter(({ what }) => what === 'part').map(({ kind }) => kind);
  expect(kinds).toEqual(['reshaped']);
});

test('aligning finds no shift where everything has grown about its middle', async () => {
  const discs = (r) => paths(disc(20, 20, r), disc(60, 30, 2 * r - 5), disc(40, 70, r));
  const { shift } = await diff(discs(5), discs(5.2), { align: true });
  expect(Math.hypot(shift.x, shift.y)).toBeLessThan(0.15);
});
