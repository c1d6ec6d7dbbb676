import { describe, expect, test } from 'vitest';
import { read } from '../../../src/index.js';
import { codesOf, contoursOf, metadataOf, random } from '../../support/drawings.js';
import { BLOCK, dxf, LINE } from '../../support/dxf.js';
import { gap, lengthOf } from '../../support/equations.js';

const UP = { units: 'mm', yAxis: 'up' };
const warningsOf = async (file) => (await metadataOf(file)).warnings;
const lineOf = (file, word) => file.split('\n').lastIndexOf(word) + 1;

describe('a closed spline with clamped knots', () => {
  const corners = ['10 0, 20 0', '10 60, 20 0', '10 60, 20 60', '10 0, 20 60'];
  const spline = (flags, points) => {
    const knots = [0, 0, 0, ...points.slice(2).keys(), ...Array(3).fill(points.length - 3)];
    return dxf(`0 SPLINE, 70 ${flags}, 71 3, ${knots.map((knot) => `40 ${knot}`)}, ${points}`);
  };

  test.each([[corners], [[...corners, ...corners.slice(0, 3)]]])(
    'is a uniform loop',
    async (points) => {
      const file = spline(11, points);
      const [{ curves, closure }] = (await read(file, UP)).shapes[0].contours;
      // At a knot, a uniform cubic is at (a + 4 b + c) / 6.
      const knots = curves.map(({ to }) => `${Math.round(to.x)} ${Math.round(to.y)}`);
      expect(knots.sort()).toEqual(['10 10', '10 50', '50 10', '50 50']);
      expect(closure).toBe('z');
      expect(await codesOf(file)).toEqual(['closed-spline']);
    },
  );

  test.each([
    ['its ends meet but for rounding', spline(11, [...corners, '10 0.0001, 20 0'])],
    ['it is not periodic', spline(8, corners)],
  ])('keeps them if %s', async (_, file) => {
    expect((await contoursOf(file, UP))[0][0]).toEqual([0, 0]);
    expect(await codesOf(file)).not.toContain('closed-spline');
  });
});

describe('a drawing in another plane', () => {
  const line = (from, to) => LINE(from[0], from[1], to[0], to[1], `30 ${from[2]}, 31 ${to[2]}`);
  const path = (...points) =>
    points
      .slice(1)
      .map((to, i) => line(points[i], to))
      .join('');

  test.each([
    ['XZ', path([1, 7, 2], [9, 7, 2], [9, 7, 5])],
    ['YZ', path([7, 1, 2], [7, 9, 2], [7, 9, 5])],
  ])('%s is seen with z up', async (name, entities) => {
    expect((await contoursOf(dxf(entities), UP)).flat(2)).toEqual([1, 2, 9, 2, 9, 2, 9, 5]);
    expect(await warningsOf(dxf(entities))).toMatchObject([
      { message: expect.stringContaining(name) },
    ]);
  });

  test('is found through a block, and is not mirrored', async () => {
    const blocks = BLOCK('b', '0 LWPOLYLINE, 10 1, 20 2, 10 9, 20 2, 10 9, 20 5');
    const file = dxf('0 INSERT, 2 b, 210 0, 220 -1, 230 0', { blocks });
    expect((await contoursOf(file, UP)).flat(2)).toEqual([1, 2, 9, 2, 9, 5]);
  });

  test('keeps its true size at any tilt', async () => {
    const next = random(28);
    for (let run = 0; run < 10; run++) {
      const side = `210 ${next() - 0.5}, 220 ${next() - 0.5}, 230 ${next() - 0.5}`;
      const file = dxf(
        `0 LWPOLYLINE, 38 4, 10 0, 20 0, 10 30, 20 0, 10 30, 20 40, ${side}, 0 CIRCLE, 10 9, 30 4, 40 5, ${side}`,
      );
      const [bend, circle] = await contoursOf(file, { ...UP, deflection: 0.001 });
      expect([lengthOf(bend), gap(bend[0], bend[2]), lengthOf(circle)]).toEqual(
        [70, 50, 10 * Math.PI].map((length) => expect.closeTo(length, 2)),
      );
    }
  });

  test.each([
    ['in no one plane', path([0, 0, 0], [9, 0, 0], [9, 0, 5], [9, 4, 5])],
    ['along one line', path([0, 0, 0], [3, 0, 3], [9, 0, 9])],
    ['level but for rounding', path([0, 0, 5], [9, 0, 5.000001], [9, 4, 5])],
  ])('is not one that is %s', async (_, entities) => {
    expect(await codesOf(dxf(entities))).not.toContain('other-plane');
  });
});

describe('an empty model', () => {
  const blocks = BLOCK('*Paper_Space0', LINE(0, 0, 2, 0));

  test('gives way to the current layout', async () => {
    const file = dxf(LINE(0, 0, 1, 0, '67 1'), { blocks });
    expect((await contoursOf(file, UP)).flat(2)).toEqual([0, 0, 1, 0]);
    expect(await codesOf(file)).toEqual(['paper-space', 'not-drawn']);
  });

  test('or to the first that holds anything', async () => {
    const file = dxf('0 VIEWPORT, 67 1', { blocks });
    expect((await contoursOf(file, UP)).flat(2)).toEqual([0, 0, 2, 0]);
  });
});

test('decimal commas are read, and names keep theirs', async () => {
  const file = dxf(LINE(0, 0, 1.5, '-2.5e1', '8 1.5')).replaceAll('.', ',');
  expect((await contoursOf(file, UP)).flat(2)).toEqual([0, 0, 1.5, -25]);
  expect(await metadataOf(file)).toMatchObject({
    paths: [{ layer: '1,5' }],
    warnings: [{ code: 'decimal-comma', line: file.split('\n').indexOf('1,5') + 1 }],
  });
});

test.each([
  ['SPLINE', '71 3, 10 1, 20 1', /only one point/],
  ['SPLINE', '11 1, 21 1', /too few points/],
  ['SPLINE', '71 1, 40 0, 10 0, 10 1', /1 knot, but its points need 4/],
  ['LINE', '10 5, 20 5', /no end/],
  ['CIRCLE', '10 5', /no radius/],
  ['ARC', '40 5', /no angles/],
  ['ELLIPSE', '10 5', /no axis/],
  ['LWPOLYLINE', '90 0', /no vertices/],
  ['POLYLINE', '0 SEQEND', /no vertices/],
  ['SOLID', '10 0, 11 1', /three corners/],
  ['HATCH', '91 0', /no boundary/],
  ['HATCH', '91 1, 92 1, 93 2, 72 1, 10 0, 11 1', /lacks some edges/],
])('a %s with only "%s" is left out, with its line', async (type, tags, fault) => {
  const file = dxf(`${LINE(0, 0, 1, 0)} 0 ${type}, ${tags}`);
  const { paths, warnings } = await metadataOf(file, { dxfFills: true });
  expect(paths).toHaveLength(1);
  expect(warnings[0]).toEqual({
    code: 'path-syntax',
    message: expect.stringMatching(fault),
    line: lineOf(file, type),
  });
});

test('a header variable outside its section is left out', async () => {
  const file = dxf(LINE(0, 0, 50, 0)).replace('ENDSEC\n', 'ENDSEC\n9\n$INSUNITS\n70\n1\n');
  expect(await metadataOf(file, UP)).toMatchObject({
    drawn_length: 50,
    warnings: [{ code: 'stray-header', line: lineOf(file, '$INSUNITS') }],
  });
});

test.each([
  ['DOS850', 'Gr\x94\xe1e', 'Größe'],
  ['dos437', '\xed8', 'φ8'],
  ['DOS852', '\xfcez', 'Řez'],
  ['DOS866', '\x90\xa5\xa7', 'Рез'],
  ['ISO8859-2', '\xd8ez', 'Řez'],
])('a name in %s', async (page, bytes, name) => {
  const text = dxf(LINE(0, 0, 1, 0, `8 ${bytes}`), { header: `9 $DWGCODEPAGE, 3 ${page}` });
  expect((await metadataOf(Buffer.from(text, 'latin1'))).paths[0].layer).toBe(name);
});

test.each([
  ['9 $MEASUREMENT, 70 0', { hint: 'in' }, 1, /suggests inches/],
  ['9 $MEASUREMENT, 70 1', { hint: 'mm' }, 1, /suggests mm/],
  ['9 $MEASUREMENT, 70 1, 9 $INSUNITS, 70 1', { hint: 'mm', stated: 25.4 }, 25.4, /^$/],
])('"%s" only hints at the unit', async (header, known, width, said) => {
  const { page, warnings } = await read(dxf(LINE(0, 0, 1, 0), { header }));
  expect(page).toMatchObject({ width, dxfUnit: { ...known, isGiven: false } });
  expect(warnings.map(({ message }) => message).join()).toMatch(said);
});
