// The figures beside the preview.

import { groupBy } from '../../base/lists.js';
import { brief, count, duration, plain, sum } from '../../base/numbers.js';
import { mm } from '../../model/message.js';
import { tabHeightOf } from '../../options/cutting-options.js';
import { mmOf } from '../../options/lengths.js';
import { depthsOf, isRouter, type Machine } from '../../options/machines/profile.js';
import type { Region } from '../../shape/regions/region.js';
import type { PageData } from '../../write/page-data.js';
import type { Job } from '../job.js';
import type { Summary } from './summary.js';

export function factsOf(
  summary: Summary,
  /** Absent where no machine runs the file. */
  machine: string | undefined,
  unit: PageData['unit'],
): PageData['facts'] {
  const {
    width,
    height,
    contours,
    closed,
    points = 0,
    drawn,
    travel,
    travelBefore,
    seconds,
    deviation,
  } = summary;
  const number = (mm: number, decimals: number): string =>
    plain(mm / unit.mm, decimals + Math.round(Math.log10(unit.mm)));
  const before = travelBefore === undefined ? '' : `, was ${number(travelBefore, 1)}`;
  const time: PageData['facts'] = machine
    ? [['Time, about', `${duration(seconds)} (${machine})`]]
    : [];
  return [
    ['Size', `${number(width, 2)} × ${number(height, 2)} ${unit.name}`],
    ['Contours', `${closed} closed, ${contours - closed} open`],
    ...(summary.operations ?? []).map(({ name, drawn: length, seconds: own }): [string, string] => [
      `To ${name}`,
      `${number(length, 0)} ${unit.name}${machine ? `, ${duration(own)}` : ''}`,
    ]),
    ['Sampled', count(points, 'point')],
    ['Drawn', `${number(drawn, 1)} ${unit.name}`],
    ['Travel', `${number(travel, 1)} ${unit.name}${before}`],
    ...time,
    ['Within', `${brief(deviation / unit.mm)} ${unit.name}`],
  ];
}

export function depthText(machine: Machine): string | undefined {
  const passes = count(depthsOf(machine).length, 'pass', 'passes');
  return isRouter(machine) ? `${mm(machine.depth ?? 0)} in ${passes}` : undefined;
}

export function cuttingFacts({ contours, tooling, settings }: Job): PageData['facts'] {
  const tool = mmOf(settings.kerf, settings);
  const tabs = contours.filter(({ isTab }) => isTab);
  const machine = tabs.length > 0 ? tooling.for(tabs[0].source) : tooling.machine;
  const height = isRouter(machine) ? `, ${mm(tabHeightOf(settings, machine.depth))} high` : '';
  const depths = [...groupBy(contours, ({ source }) => source.operation ?? 'cut')].map(
    ([name, own]) => {
      const texts = new Set(own.flatMap(({ source }) => depthText(tooling.for(source)) ?? []));
      return [`Depth to ${name}`, [...texts].join('; ')] as const;
    },
  );
  const facts = [
    ['Tool width', tool ? mm(tool) : ''],
    ['Tabs', settings.tabs ? `${tabs.length}${height}` : ''],
    ...depths,
  ] as const;
  return facts.filter(([, value]) => value !== '');
}

export function partFacts(regions?: readonly Region[]): PageData['facts'] {
  if (!regions) return [];
  return [
    [
      'Parts',
      `${regions.length}, with ${count(
        sum(regions, ({ holes }) => holes.length),
        'hole',
      )}`,
    ],
  ];
}
