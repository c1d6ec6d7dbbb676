// Whole processes side by side: read the files, and write their points at 0.01 mm.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { BoxIndex } from '../../src/geometry/search/box-index.js';
import { pointAt } from '../../src/geometry/curve.js';
import { read } from '../../src/index.js';
import { paths, random, split } from '../support/drawings.js';
import { bezierData, randomCubic, toSegment } from '../support/equations.js';
import { CLI, folder, medians, row, saved, timed } from './measure.js';
import { REAL_FILES } from './real.js';

const script = (name) => fileURLToPath(new URL(`peers/${name}`, import.meta.url));
const works = (command, ...args) => spawnSync(command, args, { input: '' }).status === 0;
const PYTHON = '/usr/bin/python3';
const PEERS = {
  'flatten-svg': {
    installed: () => works(process.execPath, '-e', "require.resolve('flatten-svg')"),
    command: [process.execPath, script('flatten-svg.mjs')],
  },
  svgelements: {
    installed: () => works(PYTHON, '-c', 'import svgelements, numpy'),
    command: [PYTHON, script('with_svgelements.py')],
  },
  FreeCAD: {
    installed: () => works('freecadcmd', '-c', 'pass'),
    command: ['freecadcmd', script('with_freecad.py')],
  },
};

/** How many of the drawing's curves have a point more than 0.01 mm from these polylines. */
function curvesOver(drawing, lines) {
  const chords = lines.flatMap((line) => line.slice(1).map((to, i) => [line[i], to]));
  const index = new BoxIndex(chords, ([[ax, ay], [bx, by]]) => ({
    minX: Math.min(ax, bx),
    minY: Math.min(ay, by),
    maxX: Math.max(ax, bx),
    maxY: Math.max(ay, by),
  }));
  const isNear = ({ x, y }) =>
    index
      .near({ minX: x, minY: y, maxX: x, maxY: y }, 0.01)
      .some((chord) => toSegment([x, y], ...chord) <= 0.01);
  const curves = drawing.shapes
    .flatMap(({ contours }) => contours.flatMap((contour) => contour.curves))
    .filter(({ kind }) => kind !== 'line');
  return curves.filter((curve) =>
    Array.from({ length: 39 }, (_, i) => pointAt(curve, (i + 1) / 40)).some(
      (point) => !isNear(point),
    ),
  ).length;
}

/** Peers differ in their units, so each is judged in those that suit it best. */
function accuracy(drawing, lines) {
  const [unit, , , , left, top] = drawing.page.userToMm;
  const maps = [
    [1, 0, 0],
    [unit, left, top],
    [unit, 0, 0],
    [25.4 / 96, 0, 0],
    [25.4 / 90, 0, 0],
  ];
  return Math.min(
    ...[...new Map(maps.map((map) => [String(map), map])).values()].map(([scale, dx, dy]) =>
      curvesOver(
        drawing,
        lines.map((line) => line.map(([x, y]) => [x * scale + dx, y * scale + dy])),
      ),
    ),
  );
}

async function compare(title, files, peers) {
  const drawings = await Promise.all(
    files.map((file) => read(readFileSync(file), { units: 'mm' })),
  );
  const outputOf = (name, file) => join(folder, `${name}${basename(file, '.svg')}.json`);
  const jobsFor = (name) =>
    files.map((file, i) => ({
      file: resolve(file),
      output: outputOf(name, file),
      mmPerUnit: drawings[i].page.userToMm[0],
    }));
  const ours = () =>
    timed(process.execPath, [
      CLI,
      ...files,
      '--units',
      'mm',
      '--format',
      'points',
      '--out-dir',
      folder,
      '--quiet',
    ]);
  const theirs = peers.map(
    ([name, { command }]) =>
      () =>
        timed(command[0], command.slice(1), {
          env: { ...process.env, HOME: folder, JOBS: JSON.stringify(jobsFor(name)) },
        }),
  );
  const results = medians(peers.length > 1 ? 5 : 15, ours, ...theirs);
  row(title, 'time', 'svgwire takes', 'points', 'curves over 0.01 mm');
  ['', ...peers.map(([name]) => name)].forEach((name, k) => {
    const outputs = files
      .map((file) => JSON.parse(readFileSync(outputOf(name, file), 'utf8')))
      .map((output) => (name ? output : split(output)));
    const points = outputs.flat(2).length;
    const over = outputs.reduce((total, lines, i) => total + accuracy(drawings[i], lines), 0);
    row(
      `  ${name || 'svgwire'}`,
      `${results[k].seconds.toFixed(2)} s`,
      name && `${(results[0].seconds / results[k].seconds).toFixed(2)}× its time`,
      points,
      over,
    );
  });
}

export async function peers(named) {
  const files = named.length > 0 ? named : REAL_FILES;
  const found = Object.entries(PEERS).filter(
    ([name, { installed }]) => installed() || row(`skipped: ${name} is not installed`),
  );
  const next = random(4);
  await compare(
    '1,000 random cubics',
    [
      saved(
        'cubics.svg',
        paths(...Array.from({ length: 1000 }, () => bezierData(randomCubic(next)))),
      ),
    ],
    found,
  );
  if (files.length > 0) await compare(`${files.length} real files`, files, found);
}
