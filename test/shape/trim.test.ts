import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { boundsOf, contoursOf, metadataOf, page, paths } from '../support/drawings.js';
import { along, bezier, bezierData, furthest, lengthOf } from '../support/equations.js';

const clipped = (clip, body, attributes = '') =>
  page(
    `<clipPath id="c" ${attributes}>${clip}</clipPath><g clip-path="url(#c)" fill="none" stroke="red">${body}</g>`,
  );
const ACROSS = '<path d="M 0 50 H 100"/>';
const SQUARE = '<rect x="20" y="20" width="60" height="60"/>';
const RINGS = 'd="M 10 10 H 90 V 90 H 10 Z M 40 40 H 60 V 60 H 40 Z"';
const xs = async (svg, options) =>
  (await contoursOf(svg, options)).map((contour) => contour.map(([x]) => x));

describe('clipping', () => {
  test.each([
    ['a circle', clipped('<circle cx="50" cy="53" r="5"/>', ACROSS), [[46, 54]]],
    ['nonzero', clipped(`<path ${RINGS}/>`, ACROSS), [[10, 90]]],
    [
      'evenodd',
      clipped(`<path ${RINGS} clip-rule="evenodd"/>`, ACROSS),
      [
        [10, 40],
        [60, 90],
      ],
    ],
    [
      'two children, as one area',
      clipped(`${SQUARE}<rect x="70" width="20" height="99"/>`, ACROSS),
      [[20, 90]],
    ],
    [
      'a clip inside a clip',
      clipped(
        SQUARE,
        '<g clip-path="url(#d)"><clipPath id="d"><rect width="30" height="99"/></clipPath>' +
          `${ACROSS}</g>`,
      ),
      [[20, 30]],
    ],
    [
      'units of the bounding box',
      clipped(
        '<rect x="0.25" width="0.5" height="1"/>',
        '<path d="M 20 0 L 60 40"/>',
        'clipPathUnits="objectBoundingBox"',
      ),
      [[30, 50]],
    ],
    ['an inner viewport', page(`<svg x="10" width="30">${ACROSS}</svg>`), [[10, 40]]],
    [
      'a CSS shape',
      page('<path d="M 0 0 L 100 100" style="clip-path: inset(10% 30%)"/>'),
      [[30, 70]],
    ],
    ['a line on the edge', clipped(SQUARE, '<path d="M 0 20 H 100"/>'), [[20, 80]]],
    ['a circle that touches from outside', clipped(SQUARE, '<circle cx="10" cy="50" r="10"/>'), []],
    [
      'a closed contour, through its start',
      clipped(SQUARE, '<rect x="50" y="50" width="40" height="10"/>'),
      [[80, 50, 50, 80]],
    ],
  ])('%s', async (_, svg, expected) => {
    expect(await xs(svg)).toEqual(expected);
  });

  test.each([
    [SQUARE, SQUARE],
    [SQUARE, '<circle cx="50" cy="50" r="30"/>'],
    ['<ellipse rx="9" ry="5"/>', '<ellipse rx="9" ry="5"/>'],
  ])('inside %s, %s stays whole and closed', async (clip, body) => {
    expect(await contoursOf(clipped(clip, body))).toEqual(await contoursOf(page(body)));
  });

  test('noClip and crop', async () => {
    expect(await xs(clipped(SQUARE, ACROSS), { noClip: true })).toEqual([[0, 100]]);
    expect(await xs(clipped(SQUARE, ACROSS), { clip: false })).toEqual([[0, 100]]);
    expect(await boundsOf(page('<circle r="10"/>'), { crop: true })).toEqual([0, 0, 10, 10]);
  });

  test('a cubic in an ellipse keeps what the equation says is inside, within the tolerance', () => {
    const point = fc.tuple(fc.nat(100), fc.nat(100));
    const level = ([x, y]) => Math.hypot((x - 50) / 35, (y - 50) / 20);
    return fc.assert(
      fc.asyncProperty(fc.tuple(point, point, point, point), async (poles) => {
        const contours = await contoursOf(
          clipped('<ellipse cx="50" cy="50" rx="35" ry="20"/>', `<path d="${bezierData(poles)}"/>`),
        );
        expect(
          furthest(
            along(bezier(poles)).filter((at) => level(at) < 0.9999),
            contours,
          ),
        ).toBeLessThanOrEqual(0.01);
        expect(Math.max(0, ...contours.flat().map(level))).toBeLessThan(1.0001);
      }),
      { numRuns: 200 },
    );
  });
});

describe('dashes', () => {
  const dashed = (attributes, d = 'M 0 0 H 20') =>
    page(`<path d="${d}" stroke="red" ${attributes}/>`);

  test.each([
    [
      'stroke-dasharray="5 3"',
      [
        [0, 5],
        [8, 13],
        [16, 20],
      ],
    ],
    [
      'stroke-dasharray="6" stroke-dashoffset="-2"',
      [
        [2, 8],
        [14, 20],
      ],
    ],
    [
      'stroke-dasharray="5 10" transform="scale(2 1)"',
      [
        [0, 10],
        [30, 40],
      ],
    ],
    [
      'stroke-dasharray="1" pathLength="4"',
      [
        [0, 5],
        [10, 15],
      ],
    ],
    ['stroke-dasharray="0 8" stroke-linecap="round"', [[0], [8], [16]]],
    ['stroke-dasharray="5 -1"', [[0, 20]]],
  ])('%s', async (attributes, expected) => {
    expect(await xs(dashed(attributes), { dashes: true })).toEqual(expected);
  });

  test('follow true arc length on a cubic', async () => {
    const d = 'M 0 0 C 90 0 0 10 30 90';
    const contours = await contoursOf(dashed('stroke-dasharray="7 3"', d), {
      dashes: true,
      deflection: 1e-4,
    });
    expect(contours).toHaveLength(Math.ceil((await metadataOf(paths(d))).drawn_length / 10));
    for (const contour of contours.slice(0, -1)) expect(lengthOf(contour)).toBeCloseTo(7, 3);
  });
});
