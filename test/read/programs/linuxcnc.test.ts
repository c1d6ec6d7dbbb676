// Random programs, read by us and by LinuxCNC's interpreter.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { figuresOfProgram } from '../../../src/inspect/program/figures.js';
import { random } from '../../support/drawings.js';
import { describeWith, runOn } from '../../support/programs.js';
import { programOf, unreadOf } from '../../support/reading.js';

const PLANES = { 17: [0, 1, 2], 18: [2, 0, 1], 19: [1, 2, 0] };

function randomProgram(seed) {
  const next = random(seed);
  const pick = (...items) => items[Math.floor(next() * items.length)];
  const size = (least, most) => (least + (most - least) * next()).toFixed(3);
  const place = (axes = 'XYZ') => [...axes].map((axis) => axis + size(-9, 9)).join(pick('', ' '));
  const mode = () => pick('G90', 'G91');

  function arc() {
    const plane = pick(17, 17, 18, 19);
    const [a, b, normal] = PLANES[plane];
    const radius = Number(size(0.5, 5));
    const start = 7 * next();
    const end = start + pick(0, 0.1 + 6 * next());
    const centre = [-radius * Math.cos(start), -radius * Math.sin(start)];
    const to = [centre[0] + radius * Math.cos(end), centre[1] + radius * Math.sin(end)];
    const pair = (letters, [u, v]) => `${letters[a]}${u.toFixed(6)} ${letters[b]}${v.toFixed(6)}`;
    const byCentre = `${pair('IJK', centre)} ${pick('', 'P2')}`;
    const shape = end === start ? byCentre : pick(byCentre, `R${pick(1.01, -1.01) * radius}`);
    const rise = pick('', place('XYZ'[normal]));
    return `G91 G${plane} G${pick(2, 3)} ${pair('XYZ', to)} ${rise} ${shape}`;
  }

  function cycle() {
    const kind = pick('G81', 'G82 P0.5', 'G85', `G73 Q${size(1, 3)}`, `G83 Q${size(1, 3)}`);
    const first = `${kind} ${place('XY')} R${size(0, 3)} Z${size(-4, -1)} ${pick('', 'L2')}`;
    const then = () => `${pick('', 'G98', 'G99')} ${place('X')} ${pick('', `R${size(0, 3)}`)}`;
    return `G17 ${mode()} ${pick('G98', 'G99')} ${first}\n${then()}\n${then()}\nG80`;
  }

  const straight = () => `${mode()} G${pick(0, 1)} ${place()}\n${place(pick('X', 'YZ'))}`;
  const computed = () => `#1=${size(1, 3)}\nG1 X[#1 * 2 - 1] Y-#1 Z[COS[#1 * 20] / 2]`;
  const shift = () => pick(`G92 ${place('XZ')}`, 'G92.1');
  const steps = Array.from({ length: 12 }, () =>
    pick(arc, arc, cycle, straight, computed, shift)(),
  );
  const text = `${pick('G20', 'G21')} F100\nG1 X1 Y1 Z1\n${steps.join('\n')}\nM2\n`;
  return pick(text, text.toLowerCase());
}

/** An arc of the interpreter's, as points close together. */
function pointsOfArc(from, [endA, endB, centreA, centreB, turns, endNormal], [a, b, normal]) {
  const start = Math.atan2(from[b] - centreB, from[a] - centreA);
  const rest = Math.sign(turns) * (Math.atan2(endB - centreB, endA - centreA) - start);
  const isFull = Math.hypot(endA - from[a], endB - from[b]) < 1e-3;
  const angle = isFull ? 2 * Math.PI : (rest + 2 * Math.PI) % (2 * Math.PI);
  const sweep = Math.sign(turns) * (angle + 2 * Math.PI * (Math.abs(turns) - 1));
  const radius = Math.hypot(endA - centreA, endB - centreB);
  return Array.from({ length: 2000 }, (_, i) => {
    const share = (i + 1) / 2000;
    const point = [];
    point[a] = centreA + radius * Math.cos(start + share * sweep);
    point[b] = centreB + radius * Math.sin(start + share * sweep);
    point[normal] = from[normal] + share * (endNormal - from[normal]);
    return point;
  });
}

/** In the program's unit. */
function figuresByLinuxCnc(text) {
  const figures = { feed: 0, travel: 0, waits: 0, low: [1e9, 1e9, 1e9], high: [-1e9, -1e9, -1e9] };
  let at = [0, 0, 0];
  let offset = [0, 0, 0];
  let plane = PLANES[17];
  for (const [, call, list] of runOn('job.ngc', text, 'rs274', '-g').matchAll(/(\w+)\((.*)\)/g)) {
    const numbers = list.split(',').map(Number);
    if (call === 'SELECT_PLANE') plane = PLANES[{ XY: 17, XZ: 18, YZ: 19 }[list.slice(-2)]];
    if (call === 'SET_G92_OFFSET') offset = numbers;
    if (call === 'DWELL') figures.waits += numbers[0];
    if (!/^(STRAIGHT|ARC)_/.test(call)) continue;
    const from = at.map((value, axis) => value - offset[axis]);
    const points = call === 'ARC_FEED' ? pointsOfArc(from, numbers, plane) : [numbers.slice(0, 3)];
    for (const point of points) {
      const to = point.map((value, axis) => value + offset[axis]);
      const kind = call === 'STRAIGHT_TRAVERSE' ? 'travel' : 'feed';
      figures[kind] += Math.hypot(...to.map((value, axis) => value - at[axis]));
      if (kind === 'feed') {
        figures.low = figures.low.map((value, axis) => Math.min(value, at[axis], to[axis]));
        figures.high = figures.high.map((value, axis) => Math.max(value, at[axis], to[axis]));
      }
      at = to;
    }
  }
  return figures;
}

describeWith('linuxcnc-uspace', ['rs274', '-h'], () => {
  test('random programs have the same lengths, bounds and waits', () => {
    const agrees = (seed) => {
      const text = randomProgram(seed);
      const unit = /g20/i.test(text) ? 25.4 : 1;
      const theirs = figuresByLinuxCnc(text);
      const program = programOf(text, { dialect: 'linuxcnc' });
      const { feedLength, travelLength, feedBounds } = figuresOfProgram(program);
      expect(unreadOf(program), text).toEqual([]);
      expect(feedLength / unit / theirs.feed, text).toBeCloseTo(1, 3);
      expect(travelLength / unit, text).toBeCloseTo(theirs.travel, 1);
      expect(
        feedBounds.map((value) => value / unit),
        text,
      ).toEqual([...theirs.low, ...theirs.high].map((value) => expect.closeTo(value, 2)));
      expect(program.waits).toBe(theirs.waits);
    };
    fc.assert(fc.property(fc.noShrink(fc.integer({ min: 1 })), agrees), { numRuns: 60 });
  });
});
