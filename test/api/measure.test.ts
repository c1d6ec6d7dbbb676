import { describe, expect, test } from 'vitest';
import {
  area,
  bounds,
  check,
  convert,
  drawing,
  info,
  measure,
  parts,
  writeFiles,
} from '../../src/index.js';
import { svgwire } from '../support/command.js';
import { fixture, fixturePath, page, paths, random, rect, sides } from '../support/drawings.js';
import { dxf, LINE } from '../support/dxf.js';
import { PARTS } from '../support/parts.js';

const { PI } = Math;
const near = (value) => expect.closeTo(value, 6);
const codesIn = ({ warnings }) => warnings.map(({ code }) => code);
const PLATE = page(
  '<g fill="none" stroke="black"><rect id="plate" x="5" y="5" width="60" height="40"/><circle id="bore" cx="20" cy="20" r="5"/></g>',
);
/** Four loose edges, 40 by 20 from (100, 50), round a hole. */
const loose = (gap) =>
  dxf(
    `${LINE(100, 50, 140 - gap, 50)} ${LINE(140, 70, 140, 50)} ${LINE(140, 70, 100, 70)} ${LINE(100, 50, 100, 70)} 0 CIRCLE, 10 110, 20 55, 40 2`,
  );

describe('parts', () => {
  test.each(['none', 'red'])('a loop at a corner is no part, with the fill %s', async (fill) => {
    const svg = page(`<path d="M 10 10 H 30.3 L 30 9.7 V 30 H 10 Z" fill="${fill}" stroke="red"/>`);
    const found = await parts(svg);
    expect(found.parts.map((part) => part.area)).toEqual([near(400)]);
    expect([codesIn(found), (await check(svg)).summary.parts]).toEqual([['corner-loop'], 1]);
  });

  test.each(Object.entries(PARTS))('%s has the area of its formula', async (_, example) => {
    const found = (await parts(example.svg, example.options)).parts.map((part) => part.area);
    expect(found.sort((a, b) => a - b)).toEqual(example.areas.map(near));
  });

  test.each(['up', 'down'])(
    'a part has exact rings that turn by rule, with y %s',
    async (yAxis) => {
      const found = await parts(PLATE, { yAxis });
      const [{ outline, holes, perimeter, source }] = found.parts;
      expect([outline, ...holes].map(area)).toEqual([near(2400), near(-25 * PI)]);
      expect(holes[0].curves.map(({ kind }) => kind)).toEqual(['arc']);
      expect(bounds(outline).minY).toBeCloseTo(yAxis === 'up' ? 55 : 5);
      expect([perimeter, source.id, found.warnings]).toEqual([near(200 + 10 * PI), 'plate', []]);
    },
  );

  test('are in mm whatever the user unit, unless the units are given', async () => {
    const doubled = PLATE.replaceAll('100mm', '200mm');
    const net = 4 * (2400 - 25 * PI);
    expect((await parts(doubled)).parts[0].area).toBeCloseTo(net);
    expect((await parts(doubled, { units: 'cm' })).parts[0].area).toBeCloseTo(net / 100);
    expect((await measure(doubled, { units: 'in' })).area).toBeCloseTo(net);
  });

  test('are placed, and can be drawn again', async () => {
    const [{ outline, holes }] = (await parts(PLATE, { scale: 2, origin: 'top-left' })).parts;
    expect(bounds(outline)).toEqual({ minX: 0, minY: 0, maxX: 120, maxY: 80 });
    const { metadata } = await convert(drawing([outline, ...holes]), { union: true });
    expect(metadata.regions.area).toBeCloseTo(4 * (2400 - 25 * PI));
  });

  test("a DXF's loose edges make a part, in its own coordinates with y up", async () => {
    const [part] = (await parts(loose(0), { yAxis: 'up' })).parts;
    expect(part.area).toBeCloseTo(800 - 4 * PI);
    expect(bounds(part.outline)).toEqual({ minX: 100, minY: 50, maxX: 140, maxY: 70 });
  });

  test('a gap is a warning, until it is healed', async () => {
    expect(codesIn(await parts(loose(0.05)))).toContain('loose-edges');
    for (const options of [{ heal: true }, { auto: true }]) {
      const healed = await parts(loose(0.05), options);
      expect([healed.parts[0].area, healed.warnings]).toEqual([
        expect.closeTo(800 - 4 * PI, 0),
        [],
      ]);
    }
  });

  test('a drawing without any gives none, and says why', async () => {
    const open = await parts(paths('M 10 10 H 50'), { offset: 1 });
    expect([open.parts, codesIn(open)]).toEqual([[], ['open-contour']]);
    expect(await measure(page(''))).toMatchObject({ parts: 0, cutLength: 0, operations: [] });
  });

  test('a file that needs its operations says so', async () => {
    expect(codesIn(await parts(fixture('tag')))).toContain('suggestion');
    expect(codesIn(await measure(fixture('tag')))).toContain('suggestion');
  });
});

describe('measure', () => {
  test('needs no machine', async () => {
    const length = near(200 + 10 * PI);
    expect(await measure(PLATE)).toMatchObject({
      ...{ parts: 1, holes: 1, area: near(2400 - 25 * PI), cutLength: length, pierces: 2 },
      operations: [{ name: 'cut', contours: 2, length, pierces: 2 }],
      warnings: [],
    });
  });

  test("a kerf in a scope changes the tool's path, and not the part", async () => {
    const options = { machine: 'laser', kerf: 1, for: [{ what: 'id:bore', kerf: 2 }] };
    expect(await measure(PLATE, options)).toMatchObject({
      area: near(2400 - 25 * PI),
      cutLength: near(200 + PI + 8 * PI),
    });
  });

  test('the time is the length over the feed, for each pass', async () => {
    const options = { machine: 'laser', feed: 60, passes: 3, acceleration: 1e5, travelFeed: 1e5 };
    expect((await measure(PLATE, options)).seconds).toBeCloseTo(3 * (200 + 10 * PI), 0);
  });

  test('a laser pierces again after each tab, and a router does not', async () => {
    const square = paths(rect(10, 10, 60, 60));
    expect((await measure(square, { machine: 'laser', tabs: 3 })).pierces).toBe(3);
    expect((await measure(square, { machine: 'router', kerf: 3, tabs: 3 })).pierces).toBe(1);
  });

  test('a drilled hole is a pierce, and no cut', async () => {
    const drilled = await measure(PLATE, { machine: 'router', drill: 'id:bore' });
    expect(drilled).toMatchObject({ cutLength: near(200), pierces: 2, holes: 0 });
  });

  test('loose edges are one part, but a pierce each until they are healed', async () => {
    const edges = paths(...sides(10, 10, 40, 20));
    expect(await measure(edges)).toMatchObject({ parts: 1, area: near(800), pierces: 4 });
    expect(await measure(edges, { heal: true })).toMatchObject({ parts: 1, pierces: 1 });
  });

  const ROUTED = { machine: 'router', kerf: 3, depth: 6, pocket: 'fills', pocketDepth: 2, tabs: 4 };

  test.each([
    ['tag', 'json', {}],
    [
      'tag',
      'gcode',
      { auto: true, machine: 'laser', for: [{ what: 'cut', kerf: 0.2, passes: 2 }] },
    ],
    ['tag', 'gcode', { auto: true, machine: 'laser', units: 'in', split: 'operation' }],
    ['messy', 'gcode', { heal: true, machine: 'laser', kerf: 0.2, scale: 2 }],
    ['plate', 'gcode', ROUTED],
    ['flag', 'hpgl', { format: 'hpgl', optimize: true }],
    ['flag', 'trajectory', { format: 'trajectory', feed: 3000, acceleration: 200 }],
  ])('agrees with the summary of %s as %s (%#)', async (name, format, options) => {
    let summary;
    const onSummary = (found) => (summary = found);
    await writeFiles(fixture(name), { ...options, format, onSummary }).next();
    const { operations, seconds } = await measure(fixture(name), options);
    expect(seconds).toBeCloseTo(summary.seconds, 1);
    expect(operations).toMatchObject(
      (summary.operations ?? [{ ...summary, name: 'cut' }]).map((own) => ({
        name: own.name,
        contours: own.contours,
        length: near(own.drawn),
        seconds: expect.closeTo(own.seconds, 1),
      })),
    );
  });

  test('is refused as the job is', async () => {
    await expect(measure(PLATE, { machine: 'laser', bed: '10x10' })).rejects.toMatchObject({
      code: 'off-bed',
    });
  });
});

describe('info', () => {
  test('has the same measures, from the library and the command', async () => {
    const options = { auto: true, machine: 'laser', kerf: 0.2 };
    const flags = ['info', fixturePath('tag'), '--auto', '--machine', 'laser', '--kerf', '0.2'];
    const wanted = await measure(fixture('tag'), options);
    const { measures } = await info(fixture('tag'), options);
    expect(measures).toMatchObject({
      ...{ parts: 1, holes: 1, area_mm2: near(2800 - 144 + 36 * PI - 6.25 * PI), pierces: 2 },
      ...{ cut_length_mm: near(wanted.cutLength), seconds: near(wanted.seconds) },
    });
    expect(JSON.parse(svgwire([...flags, '--format', 'json']).stdout).measures).toEqual(measures);
    expect(svgwire(flags).stdout).toMatch(
      /parts +1, with 1 hole; 2749\.5 mm²[^]*225\.4 mm, 2 pierces/,
    );
  });

  const next = random(1);
  const tangle = Array.from({ length: 200 }, () => `M 0 ${100 * next()} L 100 ${100 * next()}`);
  const zigzag = Array.from({ length: 10_001 }, (_, i) => `L ${(i + 1) / 200} ${i % 2}`);
  // Each shape crosses itself 119 times, and filled shapes are not compared with each other.
  const star = Array.from({ length: 17 }, (_, i) =>
    [Math.cos, Math.sin].map((f) => 50 + 40 * f((16 * PI * i) / 17)),
  );

  test.each([
    ['cross very often', paths(...tangle)],
    ['cross very often', page(`<polygon points="${star}" fill="red"/>`.repeat(50))],
    ['10,001 curves', paths(`M 0 1 ${zigzag.join(' ')}`)],
  ])('says that it finds no parts where: %s', async (reason, svg) => {
    const { measures } = await info(svg);
    expect(measures).toMatchObject({ parts: null, area_mm2: null, pierces: expect.any(Number) });
    expect(measures.warnings).toEqual([
      { code: 'not-measured', message: expect.stringContaining(reason) },
    ]);
  });

  test('still gives the parts of a job that is refused', async () => {
    const { measures } = await info(PLATE, { machine: 'laser', bed: '10x10' });
    expect(measures).toMatchObject({ parts: 1, seconds: null });
    expect(measures.warnings[0].message).toMatch(/^the job could not be measured: .*the bed/);
  });
});
