import { describe, expect, test } from 'vitest';
import { secondsOfProgram } from '../../src/inspect/program/time.js';
import { DIALECT_NAMES, DIALECTS } from '../../src/model/dialects.js';
import { metadataOf, page, paths, random, rect } from '../support/drawings.js';
import { bezierData, randomCubic } from '../support/equations.js';
import { area, disc, jobOf, line } from '../support/jobs.js';
import { programOf, unreadOf } from '../support/reading.js';

const machineOf = ({ dialect = 'grbl', feed = 2000, ...rest } = {}) => ({
  toolSeconds: 0,
  ...rest,
  dialect: DIALECTS[dialect],
  idle: { feed },
});

const secondsOf = (text, machine?) => secondsOfProgram(programOf(text), machineOf(machine));

describe('against closed forms, at 100 mm/s and the usual 500 mm/s²', () => {
  const A = 500;
  const V = 100;
  /** What is lost by changing between full speed and this one. */
  const lost = (speed, full = V) => (full - speed) ** 2 / (2 * A * full);
  const cornerSpeed = (inside) => Math.sqrt((A * 0.01) / (1 / Math.sin(inside / 2) - 1));

  test('a long line loses v / a', () => {
    expect(secondsOf('G1 X300 F6000')).toBeCloseTo(3 + V / A, 9);
    expect(secondsOf('G1 X300 F6000', { acceleration: 100 })).toBeCloseTo(4, 9);
  });

  test('a short line never reaches its feed', () => {
    expect(secondsOf('G1 X2 F6000')).toBeCloseTo(2 * Math.sqrt(2 / A), 9);
  });

  test('a line in 30,000 pieces takes as long as in one', () => {
    expect(secondsOf(`G91 G1 F6000\n${'X0.01\n'.repeat(30_000)}`)).toBeCloseTo(3 + V / A, 6);
  });

  test('a square slows at three corners', () => {
    const seconds = 4 + 2 * lost(0) + 6 * lost(cornerSpeed(Math.PI / 2));
    expect(secondsOf('G1 X100 F6000\nY100\nX0\nY0')).toBeCloseTo(seconds, 9);
  });

  test('a zigzag slows at each of its turns', () => {
    const text = `G91 G1 F6000\n${'X30 Y40\nX30 Y-40\n'.repeat(2500)}`;
    const turns = 2 * 4999 * lost(cornerSpeed(2 * Math.atan2(30, 40)));
    expect(secondsOf(text)).toBeCloseTo(2500 + 2 * lost(0) + turns, 6);
  });

  test('a small circle is taken at √(a r)', () => {
    const speed = Math.sqrt(A * 2);
    expect(secondsOf('G2 I2 P3 F6000')).toBeCloseTo((12 * Math.PI) / speed + speed / A, 9);
  });

  test('an arc that leaves on its tangent is no corner', () => {
    const seconds = (200 + 25 * Math.PI) / V + V / A;
    expect(secondsOf('G1 X100 F6000\nG3 X150 Y50 J50\nG1 Y150')).toBeCloseTo(seconds, 6);
  });

  test('a wait stops the machine, and rapids go at the travel feed', () => {
    const text = 'G1 X100 F6000\nG4 P2\nG0 X300';
    expect(secondsOf(text, { travelFeed: 3000 })).toBeCloseTo(1.2 + 2 + 4.1, 9);
  });

  test("a profile's toolSeconds count each time that the tool goes on", () => {
    const text = 'M3\nG1 X1 F600\nX2\nM5\nG0 X3\nM3\nG1 X4';
    expect(secondsOf(text, { toolSeconds: 3 }) - secondsOf(text)).toBeCloseTo(6, 9);
  });

  test('a conversion counts the first travel, and heeds --acceleration without a warning', async () => {
    const options = { machine: 'laser', feed: 6000, travelFeed: 6000, acceleration: 100 };
    const svg = page(line('a', 'M 200 0 H 400'), 500);
    const { summary, codes } = await jobOf(svg, options);
    expect([summary.seconds, codes]).toEqual([expect.closeTo(5, 6), []]);
    expect(await metadataOf(svg, options)).toMatchObject({ estimated_seconds: 5 });
  });
});

describe('the summary and the JSON have the time of the program', () => {
  const next = random(3);
  const CURVES = paths(...Array.from({ length: 12 }, () => bezierData(randomCubic(next))));
  const dots = Array.from({ length: 30 }, (_, i) =>
    line(`d${i}`, `M ${3 * i + 2} 95 h 0`, 'green'),
  );
  const PLATE = page(
    area('plate', `${rect(5, 5, 80, 60)} ${disc(20, 20, 6)} ${rect(60, 40, 15, 15)}`) +
      area('badge', 'M 35 15 C 60 0 70 40 45 35 Q 30 30 35 15 Z', 'blue') +
      line('wave', 'M 10 50 q 5 -9 10 0 t 10 0 t 10 0 a 6 2 0 0 1 12 0'),
  );
  const DOTS = page(dots.join('').replaceAll('/>', ' stroke-linecap="round"/>'));
  const MARKS = { engrave: 'blue', score: 'red' };
  const ROUTED = { machine: 'router', kerf: 3, depth: 4, stepDown: 1.5, feed: 3000 };
  const TOOLS = { ...ROUTED, ...MARKS, for: [{ what: 'blue', kerf: 1 }] };
  const OWN = {
    extends: 'servo',
    toolSeconds: 0.3,
    toolOn: ['M280 P0 S30', 'G4 P0.25'],
    toolOff: ['M280 P0 S90', 'G91 G0 Z2', 'G0 Z-2', 'G90'],
    end: 'G0 X0 Y0',
  };
  const JOBS = [
    ...['pen', 'servo', 'laser', 'router'].flatMap((machine) => [
      [`a ${machine} on Béziers`, CURVES, { machine, feed: 9000 }],
      [`a ${machine} on dots`, DOTS, { machine }],
      [`a ${machine} with marks and passes`, PLATE, { machine, ...MARKS, passes: 2 }],
    ]),
    ['a whole ellipse', page('<ellipse cx="50" cy="50" rx="40" ry="9"/>'), { machine: 'laser' }],
    ['a laser with tabs', PLATE, { machine: 'laser', kerf: 0.2, tabs: 3, passes: 3 }],
    ['a router with ramps and tabs', PLATE, { ...ROUTED, ramp: 5, tabs: 4 }],
    ['a router with a pocket', PLATE, { ...ROUTED, pocket: 'blue', pocketDepth: 2 }],
    ['a router with two tools', PLATE, TOOLS],
    ['two pens', PLATE, { machine: 'pen', for: [{ what: 'red', pen: 2 }] }],
    ['a slow machine', CURVES, { machine: 'laser', feed: 6000, acceleration: 50 }],
  ];

  function timeOfProgram(text, { machine, dialect, acceleration }) {
    const program = programOf(text, { dialect, isLaser: machine === 'laser' });
    expect(unreadOf(program)).toEqual([]);
    const { toolSeconds = 0 } = machine;
    return secondsOfProgram(program, machineOf({ dialect, acceleration, toolSeconds }));
  }

  test.each(JOBS)('%s', async (_, svg, options) => {
    for (const dialect of DIALECT_NAMES) {
      const { text, summary } = await jobOf(svg, { ...options, dialect });
      const seconds = timeOfProgram(text, { ...options, dialect });
      expect(summary.seconds / seconds, dialect).toBeCloseTo(1, 2);
    }
  });

  // Only a program can ride over a tab.
  test.each(JOBS.filter(([, , { tabs }]) => !tabs))('%s, as JSON', async (_, svg, options) => {
    const seconds = timeOfProgram((await jobOf(svg, options)).text, options);
    const { estimated_seconds: estimate } = await metadataOf(svg, options);
    expect(Math.abs(estimate - seconds)).toBeLessThan(Math.max(0.01 * seconds, 0.5));
  });

  test.each([
    ['inches', { machine: { extends: 'pen', toolOff: 'G0 Z20' }, units: 'in' }],
    ['coarse chords', { machine: 'laser', feed: 9000, noArcs: true, deflection: 0.2 }],
    ['HPGL', { machine: { extends: 'pen', toolSeconds: 0.1 }, format: 'hpgl' }],
  ])('in %s', async (_, options) => {
    const { text, summary } = await jobOf(CURVES, options);
    expect(summary.seconds / timeOfProgram(text, options)).toBeCloseTo(1, 2);
  });

  test("with a profile's own code", async () => {
    const { text, summary } = await jobOf(CURVES, { machine: OWN });
    const seconds = secondsOfProgram(programOf(text, OWN), machineOf({ toolSeconds: 0.3 }));
    expect(summary.seconds / seconds).toBeCloseTo(1, 2);
  });

  test("the operations' times add up to the whole", async () => {
    const { summary } = await jobOf(PLATE, { machine: 'laser', ...MARKS });
    const parts = summary.operations.reduce((total, { seconds }) => total + seconds, 0);
    expect(parts).toBeCloseTo(summary.seconds, 9);
  });
});
