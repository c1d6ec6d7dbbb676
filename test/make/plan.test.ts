// The model's values, as the plan hands them to the writers.
import { expect, test, vi } from 'vitest';
import { measuresOf } from '../../src/pipeline/outputs/sample.js';
import { settingsOf } from '../../src/options/settings.js';
import { toJob } from '../../src/pipeline/flow.js';
import { passesIn } from '../../src/pipeline/job.js';
import { Rotation } from '../../src/shape/map/rotation.js';
import { page, rect } from '../support/drawings.js';

async function passesOf(svg, options) {
  const { job, context } = await toJob(svg, settingsOf({ format: 'gcode', ...options }));
  return [...passesIn(job, (await measuresOf(job, context)).contours)];
}

const path = (id, d, paint = 'fill="none" stroke="red"') => `<path id="${id}" d="${d}" ${paint}/>`;
const fill = (id, d) => path(id, d, 'fill="black"');
const score = (id, d) => path(id, d, 'fill="none" stroke="blue"');

test.each([
  ['apart', 50],
  ['edge to edge', 45],
])('a mark knows the part that it lies on, among parts %s', async (_, x) => {
  const svg = page(
    [
      path('frame', rect(5, 5, 40, 40)),
      path('window', rect(15, 15, 20, 20)),
      path('inlay', rect(20, 20, 10, 10)),
      path('plate', rect(x, 5, 40, 40)),
      fill('on-frame', rect(7, 7, 3, 3)),
      fill('on-inlay', rect(22, 22, 3, 3)),
      score('on-plate', 'M 60 10 h 9'),
      score('in-window', 'M 16 17 h 9'),
      score('outside', 'M 10 80 h 9'),
    ].join(''),
  );
  const passes = await passesOf(svg, {
    machine: 'laser',
    kerf: 0.2,
    engrave: 'fills',
    score: 'blue',
  });
  const marks = passes.filter(({ operation }) => operation.kind !== 'cut');
  const under = marks.map(({ contours, parts }) => [
    contours[0].source.id,
    parts?.[0].outline.source.id,
  ]);
  expect(Object.fromEntries(under)).toEqual({
    'on-frame': 'frame',
    'on-inlay': 'inlay',
    'on-plate': 'plate',
    'in-window': undefined,
    outside: undefined,
  });
});

test('passes go down by steps, ramp into the stock, and ride over their tabs', async () => {
  const options = {
    machine: 'router',
    kerf: 3,
    depth: 6,
    stepDown: 3,
    ramp: 10,
    tabs: 1,
    tabHeight: 2,
  };
  const passes = await passesOf(page(path('plate', rect(10, 10, 60, 60))), options);
  const told = passes.map(({ moves }) => moves.map(({ kind, z }) => `${kind} ${z + 0}`).join(', '));
  expect(told).toEqual([
    'travel 5, on 0, ramp -3, follow -3',
    'on -3, ramp -6, follow -6, level -4, follow -4, off 5',
  ]);
  const idle = passes.flatMap(({ moves }) => moves.filter(({ cuts }) => !cuts));
  expect(idle.map(({ kind }) => kind)).toEqual(['travel', 'off']);
  const { reach, turns } = passes[0].moves[2];
  expect(3 / (2 * turns * reach)).toBeLessThan(Math.tan(Math.PI / 18));
});

test('the sheet is mapped once as it is drawn, and once as it is cut', async () => {
  const plates = [0, 1, 2, 3].map((i) =>
    path(`p${i}`, `${rect(5 + 22 * i, 5, 20, 20)} ${rect(10 + 22 * i, 10, 5, 5)}`),
  );
  const svg = page([...plates, score('mark', 'M 7 20 h 9')].join(''));
  const sort = vi.spyOn(Rotation.prototype, 'sort');
  await passesOf(svg, { machine: 'laser', kerf: 0.2, tabs: 2, score: 'blue' });
  const stages = sort.mock.calls.filter((_, i) => sort.mock.contexts[i].graph.contours.length > 2);
  sort.mockRestore();
  // The first is the suggestion's, from before it is known which shapes are cut.
  expect(stages.flat()).toEqual(['sorting', 'regions', 'ordering']);
});
