import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { flagOf, OPTIONS } from '../../src/options/table.js';
import { folderWith, svgwire } from '../support/command.js';
import { textOf } from '../support/drawings.js';

const TRY = fileURLToPath(new URL('try-each.mjs', import.meta.url));
const PLATE = `<svg xmlns="http://www.w3.org/2000/svg" width="100mm" viewBox="0 0 100 100" fill="none" stroke="black">
  <rect x="5" y="5" width="90" height="90"/><circle cx="50" cy="50" r="10"/>
  <rect x="10" y="10" width="12" height="12" stroke="blue" id="tray"/></svg>`;

const LASER = { format: 'gcode', machine: 'laser', skip: 'id:tray' };
const ROUTER = { format: 'gcode', machine: 'router', kerf: 3, depth: 6, skip: 'id:tray' };
const POCKET = { ...ROUTER, skip: undefined, pocket: 'id:tray', pocketDepth: 2 };
const TIMED = { format: 'trajectory', feed: 6000, acceleration: 500, period: 2 };
/** The job in which each option has an effect. For the rest it is the laser's. */
const JOBS = {
  ...each('depth stepDown ramp safeHeight tabs', ROUTER),
  ...each('tabWidth tabHeight', { ...ROUTER, tabs: 4 }),
  ...each('pocketDepth stepOver', POCKET),
  ...each('acceleration travelFeed period plane', TIMED),
  ...each('thickness minFeature', { check: true }),
  gap: { ...LASER, heal: true },
  hatchAngle: { ...LASER, hatch: 1 },
  extrude: { format: 'stl' },
  ...each('edgeFillet edgeChamfer', { format: 'stl', extrude: 3 }),
};
const SPELLINGS = {
  fit: (value) => `${value}x${value}`,
  origin: (value) => `${value},${value}`,
  plane: (value) => `0,0,0 ${value},0,0 0,${value},0`,
};

function each(names, job) {
  return Object.fromEntries(names.split(' ').map((name) => [name, job]));
}

const NUMERIC = Object.entries(OPTIONS).filter(([, { placeholder }]) =>
  /^(N|L|DEG|MB|SECONDS|PERCENT|WxH|PLACE|N\|N%|"X,.*)$/.test(placeholder),
);

test('every numeric option has a range', () => {
  expect(NUMERIC.length).toBeGreaterThan(40);
  expect(NUMERIC.filter(([, { range }]) => !range).map(([name]) => name)).toEqual([]);
});

test('zero, negative, tiny and huge values give a result or a refusal, in a heap of 1 GB', () => {
  const cases = NUMERIC.flatMap(([name, { range }]) =>
    [0, -1, 1e-300, 1e-9, 1e12, 1e300, range.least, range.most]
      .filter(Number.isFinite)
      .map((value) => ({
        name,
        value,
        options: { ...(JOBS[name] ?? LASER), [name]: SPELLINGS[name]?.(value) ?? value },
      })),
  );
  const { stdout, stderr } = spawnSync(process.execPath, ['--max-old-space-size=1024', TRY], {
    input: JSON.stringify({ svg: PLATE, jobs: cases.map(({ options }) => options) }),
    encoding: 'utf8',
  });
  expect(stderr).toBe('');
  const isSound = ({ name, value, code, message, faults }) => {
    const { least, most } = OPTIONS[name].range;
    if (value < least || value > most) {
      return code === 'bad-option' && message.includes(flagOf(name));
    }
    return code ? /^(bad-option|limit|no-region)$/.test(code) : faults.length === 0;
  };
  const outcomes = JSON.parse(stdout).map((outcome, i) => ({ ...cases[i], ...outcome }));
  expect(outcomes).toHaveLength(cases.length);
  expect(outcomes.filter((outcome) => !isSound(outcome))).toEqual([]);
}, 300_000);

test.each([
  ['--hatch 0.00001', /--hatch 0.00001 would give about 29,500,000 points.*2,000,000.*larger/],
  ['--distance 0.00004', /--distance 0.00004 would give about 10,600,000 points.*10,000,000/],
  ['--count 6000000', /--count 6000000 would give about 12,000,000 points.*smaller/],
  ['--max-angle 0.00001', /--max-angle 0.00001 would give about 36,000,000 points/],
  ['--passes 1000 --distance 0.01', /1,000 passes would give about 42,300,000 points.*fewer/],
  ['--offset 1e12', /--offset must be a length from -1,000,000 to 1,000,000 mm, not "1e12"/],
  ['--feed 1e-9', /--feed must be a feed from 0.06 to 1,200,000 mm.min, not "1e-9"/],
  ['--feed 1e30', /--feed must be a feed from 0.06 to 1,200,000 mm.min, not "1e30"/],
  ['--machine laser --power 1e-9', /a power of 1e-9 is written as 0/],
])('%s is refused, and the old output stays', (flags, message) => {
  const cwd = folderWith({ 'a.svg': PLATE, 'a.gcode': 'old' });
  const words = ['a.svg', '--skip', 'id:tray', '-o', 'a.gcode', ...flags.split(' ')];
  const { status, stderr } = svgwire(words, { cwd });
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
  expect(readFileSync(join(cwd, 'a.gcode'), 'utf8')).toBe('old');
});

test("a profile's absurd feed is refused too", async () => {
  const machine = { extends: 'laser', colors: { blue: { feed: 1e-9 } } };
  await expect(textOf(PLATE, { format: 'gcode', machine })).rejects.toThrow(/"feed" must be from/);
});
