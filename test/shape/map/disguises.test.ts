// The parts must not depend on how a drawing is written down. RUNS=n sets the cases for each test.
import { setImmediate } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { contoursOf, random, textOf } from '../../support/drawings.js';
import { describeWith, PYTHON, runOn } from '../../support/programs.js';
import { anyBox, anyRow, disguised, pointsOf, whole } from '../../support/sheets.js';

const ORACLE = fileURLToPath(new URL('../../support/oracle.py', import.meta.url));
const RUNS = Number(process.env.RUNS ?? 40);
/** Each of these has gone wrong, where three curves meet at one tangent. */
const HARD = [1000317, 1000797, 1000837, 1000945, 1000973];
const FIRST = 1e6 * Number(process.env.SEED ?? 1);
const SEEDS = [...Array.from({ length: RUNS }, (_, i) => FIRST + i), ...HARD];
/** In mm². */
const SPECK = 0.2;

const ask = (questions) =>
  JSON.parse(runOn('questions.json', JSON.stringify(questions), PYTHON, ORACLE));
const sorted = (areas) => areas.filter((area) => area > SPECK).sort((a, b) => a - b);
const agree = (found, wanted) =>
  found.length === wanted.length && found.every((area, i) => Math.abs(area - wanted[i]) < 0.15);

async function partsOf(svg, options) {
  // A long run must let the test runner breathe.
  await setImmediate();
  const { regions, metadata } = JSON.parse(await textOf(svg, { format: 'regions', ...options }));
  const undecided = metadata.warnings.filter(({ code }) => code === 'undecided');
  expect([...metadata.regions.fallbacks, ...undecided]).toEqual([]);
  return sorted(regions.map(({ area }) => area));
}

function booleanCase(seed, operation) {
  const next = random(seed);
  const outlines = Array.from({ length: whole(next, 2, 4) }, () => anyBox(next));
  const attributesOf = (i) => `fill="black"${i === outlines.length - 1 ? ' id="tool"' : ''}`;
  return {
    question: [operation, outlines.map(pointsOf)],
    options: { [operation]: operation === 'union' || 'tool' },
    svg: disguised(outlines, next, { attributesOf }),
  };
}

function rowCase(seed, loose) {
  const next = random(seed);
  const parts = anyRow(next);
  return {
    question: ['parts', parts.map((rings) => rings.map(pointsOf))],
    options: { heal: loose },
    svg: disguised(parts.flat(), next, { loose }),
  };
}

/** The seeds of the cases whose parts are not the oracle's. */
async function wrongAmong(cases) {
  const answers = ask(cases.map(({ question }) => question)).map(sorted);
  const wrong = [];
  for (const [i, { svg, options }] of cases.entries()) {
    const found = await partsOf(svg, options).catch(({ message }) => [message]);
    if (!agree(found, answers[i])) wrong.push(`${SEEDS[i]}: ${found}, not ${answers[i]}`);
  }
  return wrong;
}

test('a row of parts has the same areas in every disguise', async () => {
  for (const seed of SEEDS) {
    const next = random(seed);
    const outlines = anyRow(next).flat();
    const closed = await partsOf(disguised(outlines, next));
    const loose = await partsOf(disguised(outlines, next, { loose: true }), { heal: true });
    expect(agree(loose, closed), `${seed}: ${loose}, not ${closed}`).toBe(true);
  }
});

describeWith('python3-shapely', [PYTHON, '-c', 'import shapely'], () => {
  test.each(['union', 'subtract', 'intersect'])('--%s gives the same parts', async (operation) => {
    expect(await wrongAmong(SEEDS.map((seed) => booleanCase(seed, operation)))).toEqual([]);
  });

  test.each([false, true])(
    'what lies in what gives the same parts, with loose edges %s',
    async (loose) => {
      expect(await wrongAmong(SEEDS.map((seed) => rowCase(seed, loose)))).toEqual([]);
    },
  );

  test.each([{}, { heal: true, optimize: true }, { heal: true, kerf: 0.02 }])(
    'with %o, nothing is cut on a piece that is free',
    async (options) => {
      const jobs = [];
      for (const seed of SEEDS) {
        const next = random(seed);
        // Contours that cross have no right order: two holes, or the kerfs of two discs that touch.
        const outlines = anyRow(next, options.kerf && [0]).flatMap((rings) => rings.slice(0, 2));
        const svg = disguised(outlines, next, { loose: true });
        const passes = await contoursOf(svg, {
          insideFirst: true,
          deflection: 0.002,
          ...options,
        });
        jobs.push(['late', passes]);
        await setImmediate();
      }
      const late = ask(jobs).map((length, i) => ({ seed: SEEDS[i], length }));
      expect(late.filter(({ length }) => length > 0.1)).toEqual([]);
    },
  );
});
