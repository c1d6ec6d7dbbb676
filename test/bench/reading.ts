import { finish } from '../../src/base/task.js';
import { secondsOfProgram } from '../../src/inspect/program/time.js';
import { DIALECTS } from '../../src/model/dialects.js';
import { readProgram } from '../../src/read/program.js';
import { row } from './measure.js';

const LINES = 1_000_000;
const MACHINE = { dialect: DIALECTS.grbl, toolSeconds: 0, idle: { feed: 1000 } };

const at = (i) => `X${((i * 0.37) % 300).toFixed(3)} Y${((i * 0.011) % 200).toFixed(3)}`;
const PROGRAMS = {
  lines: ['G21 G90 M4 S0 F3000', (i) => `G1 ${at(i)} S${i % 1000}`],
  arcs: ['G21 G91 M3 F3000', (i) => `G${2 + (i % 2)} X1.25 Y0 I0.625 J0.25`],
  HPGL: ['IN;SP1;', (i) => `P${i % 9 ? 'D' : 'U'}${(i * 37) % 9000},${i % 7000};`],
};

function clocked(work) {
  const start = performance.now();
  const result = work();
  return [result, `${((performance.now() - start) / 1000).toFixed(2)} s`];
}

export function reading() {
  for (const [name, [opening, lineOf]] of Object.entries(PROGRAMS)) {
    const lines = Array.from({ length: LINES }, (_, i) => lineOf(i));
    const bytes = Buffer.from(`${opening}\n${lines.join('\n')}\n`);
    const options = { dialect: DIALECTS.grbl, isLaser: true };
    const [program, toRead] = clocked(() => finish(readProgram(bytes, options)));
    if (program.unread.length > 0) throw new Error(`Not all of the ${name} were read.`);
    const [, toTime] = clocked(() => secondsOfProgram(program, MACHINE));
    row(`a million lines: ${name}`, `${toRead} to read`, `${toTime} to time`);
  }
}
