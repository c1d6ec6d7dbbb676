import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { convert } from '../../../src/index.js';
import {
  codesOf,
  contoursOf,
  metadataOf,
  page,
  paths,
  random,
  regionsOf,
  textOf,
} from '../../support/drawings.js';
import {
  along,
  areaOf,
  bezier,
  gap,
  lengthOf,
  toPolylines,
  windingOf,
} from '../../support/equations.js';
import { PARTS } from '../../support/parts.js';

const pairs = (ring) => ring.map(({ x, y }) => [x, y]);
const SQUARE = 'M 10 10 H 30 V 30 H 10 Z';

test.each(Object.entries(PARTS))(
  '%s has its closed-form areas, in curves, points and triangles',
  async (_, { svg, options, areas }) => {
    const regions = await regionsOf(svg, { ...options, triangulate: true, deflection: 0.001 });
    expect(regions.map(({ area }) => area).sort((a, b) => a - b)).toEqual(
      areas.map((area) => expect.closeTo(area, 4)),
    );
    for (const { area, outline, holes, vertices, triangles } of regions) {
      const sampled = [outline, ...holes].reduce((total, ring) => total + areaOf(pairs(ring)), 0);
      const pieces = triangles.map((corners) => areaOf(pairs(corners.map((i) => vertices[i]))));
      expect(sampled).toBeCloseTo(area, 0);
      expect(Math.min(...pieces)).toBeGreaterThan(0);
      expect(pieces.reduce((a, b) => a + b)).toBeCloseTo(sampled, 2);
    }
    expect((await metadataOf(svg, { union: true, ...options })).regions.method).toBe('exact');
  },
);

describe('offset', () => {
  const RUNS = Number(process.env.RUNS ?? 40);
  /** In mm: the tolerance, and a little for the chords of the star's own outline. */
  const SLACK = 0.0105;

  /** A star of lines and cubics round (50, 50), with its outline as fine points. */
  function star(seed, hasWaist = false) {
    const next = random(seed);
    const count = hasWaist ? 8 : 3 + Math.floor(7 * next());
    const corner = (turns, radius = 10 + 30 * next()) =>
      [Math.cos, Math.sin].map((wave) =>
        Number((50 + radius * wave((2 * Math.PI * turns) / count)).toFixed(3)),
      );
    const corners = Array.from({ length: count }, (_, i) =>
      hasWaist && i % 4 === 0 ? corner(i, 1 + 4 * next()) : corner(i),
    );
    const edges = corners.map((from, i) => [
      from,
      ...(next() < 0.5 ? [] : [corner(i + 0.33), corner(i + 0.67)]),
      corners[(i + 1) % count],
    ]);
    const d = `M ${corners[0]} ${edges.map((poles) => `${poles.length > 2 ? 'C' : 'L'} ${poles.slice(1).join(' ')}`).join(' ')} Z`;
    return {
      svg: paths(d),
      outline: edges.map((poles) => along(bezier(poles), poles.length > 2 ? 400 : 1)),
    };
  }

  test('every point lies at the asked distance, within the tolerance', () =>
    fc.assert(
      fc.asyncProperty(
        fc.noShrink(fc.nat()),
        fc.constantFrom(-6, -2, -0.1, 0.1, 3, 12),
        async (seed, offset) => {
          const { svg, outline } = star(seed);
          const contours = await contoursOf(svg, { offset });
          const points = contours.flatMap((ring) =>
            ring.slice(1).flatMap((point, i) => [point, bezier([ring[i], point])(0.5)]),
          );
          expect(
            Math.max(
              0,
              ...points.map((point) => Math.abs(toPolylines(point, outline) - Math.abs(offset))),
            ),
          ).toBeLessThan(SLACK);
          if (offset > 0) {
            expect(contours.reduce((total, ring) => total + areaOf(ring), 0)).toBeGreaterThan(
              areaOf(outline.flat()),
            );
          }
        },
      ),
      { numRuns: RUNS },
    ));

  /** Points 1 mm apart, over all that a star can cover. */
  const STEPS = along((t) => 10 + 80 * t, 80);
  const GRID = STEPS.flatMap((x) => STEPS.map((y) => [x, y]));

  /** Where an inset misses what lies deeper than it, or covers anything else. */
  function wronglyCovered(rings, outline, inset) {
    const border = [outline.flat()];
    return GRID.filter((point) => {
      const depth = windingOf(point, border) === 0 ? 0 : toPolylines(point, outline);
      const wanted = depth > inset ? 1 : 0;
      return Math.abs(depth - inset) > SLACK && windingOf(point, rings) !== wanted;
    });
  }

  // Only a star with a waist is likely to fall into pieces, of which one could go missing.
  test.each([0.1, 2, 6, 9])('an inset of %d covers just what lies deeper than that', (inset) =>
    fc.assert(
      fc.asyncProperty(fc.noShrink(fc.nat()), fc.boolean(), async (seed, hasWaist) => {
        const { svg, outline } = star(seed, hasWaist);
        const rings = await contoursOf(svg, { offset: -inset });
        expect(wronglyCovered(rings, outline, inset)).toEqual([]);
      }),
      { numRuns: Math.ceil(RUNS / 2) },
    ),
  );

  test('a kerf moves the outline out and the hole in, and arcs stay arcs', async () => {
    const svg = page(
      '<g fill="none" stroke="red"><rect x="10" y="10" width="40" height="40"/><circle cx="30" cy="30" r="5"/></g>',
    );
    const flat = await textOf(svg, { format: 'svg', kerf: 0.2, join: 'miter' });
    expect(flat).toContain('M 9.9 9.9 L 50.1 9.9 L 50.1 50.1 L 9.9 50.1 Z');
    expect(flat).toMatch(/d="M 34\.9 30( A 4\.9 4\.9 [^AZ]+){3}Z"/);
  });

  test('parts that share an edge have it cut once, but keep their whole outlines as regions', async () => {
    const svg = paths(SQUARE, 'M 30 10 H 50 V 30 H 30 Z');
    const { drawn_length, warnings } = await metadataOf(svg, { heal: true, kerf: 0.2 });
    expect(warnings.map(({ code }) => code)).toEqual(['shared-cut']);
    expect(drawn_length).toBeCloseTo(140 + 0.2 * Math.PI, 5);
    const whole = expect.closeTo(408 + 0.01 * Math.PI, 5);
    expect((await regionsOf(svg, { kerf: 0.2 })).map(({ area }) => area)).toEqual([whole, whole]);
  });

  test.each([
    [['M 10 10 H 30 V 30 H 10 Z M 20 20 h 0.1 v 0.1 h -0.1 Z'], { kerf: 0.2 }, 'lost-hole'],
    [[SQUARE, 'M 50 10 h 1 v 9 h -1 Z'], { offset: -1 }, 'lost-part'],
    [[SQUARE, 'M 50 50 H 60'], { kerf: 0.2 }, 'open-contour'],
    [['M 10 10 H 50 V 11 H 30 V 30 H 10 Z'], { fillet: 2 }, 'tight-corner'],
  ])('%j with %o warns', async (data, options, code) => {
    expect(new Set(await codesOf(paths(...data), options))).toEqual(new Set([code]));
  });
});

test('an open contour passes through unchanged', async () => {
  expect((await contoursOf(paths('M 1 2 L 3 4', SQUARE), { offset: 5 }))[0]).toEqual([
    [1, 2],
    [3, 4],
  ]);
});

test('an operation without a region points to --heal, which then gives it one', async () => {
  const svg = paths('M 10 10 H 30 V 30', 'M 30 30 H 10 V 10');
  await expect(convert(svg, { kerf: 0.2 })).rejects.toMatchObject({
    code: 'no-region',
    message: expect.stringContaining('--heal'),
  });
  expect((await metadataOf(svg, { kerf: 0.2, heal: true })).regions.area).toBeCloseTo(
    408 + 0.01 * Math.PI,
    5,
  );
  await expect(convert(paths(SQUARE), { subtract: 'x' })).rejects.toMatchObject({
    code: 'no-match',
  });
});

describe('hatch', () => {
  test('rows are joined back and forth', async () => {
    expect(
      await contoursOf(paths('M 0 0 H 9 V 3 H 0 Z'), { hatch: 1, hatchAngle: 0, hatchOnly: true }),
    ).toEqual([
      [
        [0, 0.5],
        [9, 0.5],
        [9, 1.5],
        [0, 1.5],
        [0, 2.5],
        [9, 2.5],
      ],
    ]);
  });

  test.each([[0], [33], [[45, -45]]])(
    'at %j it covers the region, and leaves the hole empty',
    async (hatchAngle) => {
      const svg = page(
        '<g fill="none" stroke="red"><circle cx="50" cy="50" r="30"/><circle cx="50" cy="50" r="10"/></g>',
      );
      const [outline, hole, ...lines] = await contoursOf(svg, { hatch: 0.5, hatchAngle });
      const reach = lines
        .flatMap((points) =>
          points.slice(1).flatMap((point, i) => along(bezier([points[i], point]), 8)),
        )
        .map((point) => gap(point, [50, 50]));
      expect([lengthOf(outline), lengthOf(hole)]).toEqual([
        expect.closeTo(60 * Math.PI, 1),
        expect.closeTo(20 * Math.PI, 1),
      ]);
      expect([Math.min(...reach), Math.max(...reach)]).toEqual([
        expect.closeTo(10, 4),
        expect.closeTo(30, 4),
      ]);
      expect(
        lines.reduce((total, points) => total + lengthOf(points), 0) /
          [hatchAngle].flat().length /
          (1600 * Math.PI),
      ).toBeCloseTo(1.01, 1);
      // The 120 rows make 160 lines. A link beside the hole would cut across it.
      expect(lines.length / [hatchAngle].flat().length).toBeLessThan(80);
    },
  );
});
