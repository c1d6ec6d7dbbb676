import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { check, convert, isClosed, read, writeFiles } from '../../src/index.js';
import { loadKernel } from '../../src/kernel/load.js';
import { metadataOf, page, paths, textOf } from '../support/drawings.js';

const kernel = await loadKernel();
const { BRep_Tool } = kernel.withScope(({ oc }) => ({ BRep_Tool: oc.BRep_Tool }));

/** Runs a job while one of the kernel's queries gives another answer. */
async function answering(query, answer, job) {
  Object.defineProperty(BRep_Tool, query, { value: () => answer, configurable: true });
  try {
    return await job();
  } finally {
    delete BRep_Tool[query];
  }
}

const NEAR_MISS = paths('M 10 10 H 30 V 30 H 10 V 10.004');
const IN_PIECES = paths('M 10 10 H 20', 'M 20.04 10 H 30 V 30', 'M 30 30 H 10 V 10');
const toleranceOf = async (svg, options) => (await metadataOf(svg, options)).kernel_tolerance;
const closedIn = async (svg, options) => (await metadataOf(svg, options)).connectivity.closed_count;

describe('the wire decides what is closed', () => {
  test.each([
    ['a plain conversion', NEAR_MISS, {}],
    ['a path with Z', paths('M 10 10 H 30 V 30 Z'), {}],
    ['a scaled job', NEAR_MISS, { scale: 2 }],
    ['a healed job', IN_PIECES, { heal: true }],
  ])('in %s', async (_, svg, options) => {
    expect(await closedIn(svg, options)).toBe(1);
    expect(await answering('IsClosed_1', false, () => closedIn(svg, options))).toBe(0);
  });

  test('an open contour that the kernel calls closed comes back to its start', async () => {
    const { points } = await answering('IsClosed_1', true, () => convert(paths('M 0 0 H 9 V 9')));
    expect(points.map(({ x, y }) => `${x} ${y}`)).toEqual(['0 0', '9 0', '9 9', '0 0']);
  });

  test('a contour gets its kerf only if its wire is closed', async () => {
    const job = () => metadataOf(NEAR_MISS, { kerf: 1 });
    expect((await job()).bounds.min_x).toBe(9.5);
    await expect(answering('IsClosed_1', false, job)).rejects.toThrow(/no closed contour/);
  });

  test.each([
    ['as drawn', NEAR_MISS, {}],
    ['as healed', IN_PIECES, { heal: true }],
  ])('in the check of a drawing %s', async (_, svg, options) => {
    const job = async () => {
      const { summary, wires } = await check(svg, options);
      return [summary.closed, wires[0].closed];
    };
    expect(await job()).toEqual([1, true]);
    expect(await answering('IsClosed_1', false, job)).toEqual([0, false]);
  });

  test('also where the contour is too long for one wire', async () => {
    const zigzag = Array.from({ length: 10_050 }, (_, i) => `L ${10 + i / 200} ${20 + (i % 2)}`);
    const svg = paths(`M 10 10 ${zigzag.join(' ')} V 10 H 10.004`);
    const { connectivity, kernel_tolerance } = await metadataOf(svg);
    expect(connectivity.closed_count).toBe(1);
    expect(kernel_tolerance).toBeCloseTo(0.002, 5);
    expect(await answering('IsClosed_1', false, () => closedIn(svg))).toBe(0);
  });

  test('plain and laid-out jobs, and read, close just the ends within the tolerance', async () => {
    const property = fc.asyncProperty(fc.integer({ min: 0, max: 20 }), async (microns) => {
      const svg = paths(`M 10 10 H 30 Q 40 20 30 30 H 10 V 20 L 10 ${10 + microns / 1000}`);
      const closed = Number(microns <= 10);
      expect(await closedIn(svg)).toBe(closed);
      expect(await closedIn(svg, { rotate: 90 })).toBe(closed);
      expect(Number(isClosed((await read(svg)).shapes[0].contours[0]))).toBe(closed);
    });
    await fc.assert(property, { numRuns: 20, examples: [[10], [11]] });
  });
});

describe('kernel_tolerance', () => {
  test('is what the kernel reads off the vertices', async () => {
    const job = () => toleranceOf(IN_PIECES, { heal: true });
    expect(await answering('MaxTolerance', 0.25, job)).toBe(0.25);
  });

  test.each([{}, { units: 'in' }, { scale: 10, kerf: 0.2, units: 'px' }, { heal: true }])(
    'is the least where Z draws the last edge, with %o',
    async (options) => {
      expect(await toleranceOf(paths('M 10 10 H 30 V 30 H 10 Z'), options)).toBe(1e-7);
    },
  );

  test('leaves out a gap that stays open', async () => {
    expect(await toleranceOf(IN_PIECES)).toBe(1e-7);
  });

  test.each([
    [{}, 1],
    [{ scale: 3 }, 3],
    [{ units: 'cm' }, 0.1],
    [{ kerf: 0.2 }, 1],
    [{ optimize: true }, 1],
    [{ kerf: 0.2, tabs: 2, optimize: true, scale: 2 }, 2],
  ])('is half of a gap along a straight side, with %o', async (options, scale) => {
    expect(await toleranceOf(NEAR_MISS, options)).toBeCloseTo(0.002 * scale, 5);
    expect(await toleranceOf(IN_PIECES, { heal: true, ...options })).toBeCloseTo(0.02 * scale, 5);
  });

  test('reaches the end that has moved to a corner', async () => {
    const svg = paths('M 10 10 H 29.97', 'M 30 10.04 V 30 H 10 V 10');
    expect(await toleranceOf(svg, { heal: true })).toBeCloseTo(0.04, 5);
  });

  test('counts a gap in a contour that is then dropped as a copy', async () => {
    const svg = paths('M 10 10 H 30 V 30 H 10 Z', 'M 20 10 H 30 V 30 H 10 V 10 H 19.94');
    expect(await toleranceOf(svg, { heal: true })).toBeCloseTo(0.03, 5);
  });

  test('counts loose edges that are joined without healing', async () => {
    const svg = paths('M 10 10 H 20', 'M 20.004 10 H 30 V 30', 'M 30 30 H 10 V 10');
    const { metadata } = JSON.parse(await textOf(svg, { format: 'regions' }));
    expect(metadata.kernel_tolerance).toBeCloseTo(0.002, 5);
    expect(await toleranceOf(svg, { optimize: true })).toBeCloseTo(0.004, 5);
  });

  test('is in each file of a split job', async () => {
    const svg = page(`<path d="M 20 10 H 30 V 30 H 10 V 10 H 19.96" fill="none" stroke="red"/>
      <circle cx="60" cy="60" r="9" fill="none" stroke="blue"/>`);
    const found = [];
    for await (const { chunks } of writeFiles(svg, { heal: true, kerf: 0.2, split: 'color' })) {
      const bytes = [];
      for await (const chunk of chunks) bytes.push(chunk);
      found.push(JSON.parse(Buffer.concat(bytes).toString()).metadata.kernel_tolerance);
    }
    expect(found).toEqual([expect.closeTo(0.02, 5), expect.closeTo(0.02, 5)]);
  });

  test('is between half of the widest healed gap and --gap, for any polygon', async () => {
    const shift = fc.integer({ min: -40, max: 40 }).map((microns) => microns / 1000);
    const shifts = fc.array(fc.tuple(shift, shift), { minLength: 3, maxLength: 12 });
    const property = fc.asyncProperty(shifts, async (moves) => {
      const corner = (i) => {
        const angle = (2 * Math.PI * (i % moves.length)) / moves.length;
        return [50 + 30 * Math.cos(angle), 50 + 30 * Math.sin(angle)];
      };
      const sides = moves.map(([dx, dy], i) => {
        const [x, y] = corner(i);
        return `M ${x + dx} ${y + dy} L ${corner(i + 1).join(' ')}`;
      });
      const widest = Math.max(...moves.map((move) => Math.hypot(...move)));
      const tolerance = await toleranceOf(paths(...sides), { heal: true, kerf: 0.2 });
      const [wire] = (await check(paths(...sides), { heal: true })).wires;
      expect(tolerance).toBeGreaterThanOrEqual(widest / 2);
      expect(tolerance).toBeLessThanOrEqual(0.100001);
      expect(wire).toMatchObject({ closed: true, valid: true, edges: moves.length, tolerance });
    });
    await fc.assert(property, { numRuns: 40 });
  });
});
