import { expect, test } from 'vitest';
import { asked, likeliest } from '../../src/model/question.js';
import { worded } from '../../src/model/message.js';
import { settingsOf } from '../../src/options/settings.js';
import { withFlag } from '../../src/options/suggested.js';

test('a suggested flag sets what the typed one does', () => {
  const flags = [['--heal'], ['--gap', '2mm'], ['--input-units', 'in'], ['--dpi', '72']];
  expect(flags.reduce(withFlag, settingsOf())).toEqual(
    settingsOf({ heal: true, gap: '2mm', inputUnits: 'in', dpi: 72 }),
  );
});

test("the user's own value wins, and places add up", () => {
  const flags = [
    ['--gap', '2mm'],
    ['--scrap', '1,2'],
  ];
  expect(flags.reduce(withFlag, settingsOf({ gap: 1, scrap: '3,4' }))).toEqual(
    settingsOf({ gap: 1, scrap: ['1,2', '3,4'] }),
  );
});

test('the three closest questions are asked, and end with flags that a shell takes', () => {
  const all = [1.5, 0.2, 1.9, 1].map((margin) => ({
    question: `${margin}?`,
    flags: ['--cut', '#f00'],
    margin,
  }));
  expect(likeliest(all).map(({ margin }) => margin)).toEqual([0.2, 1, 1.5]);
  expect(worded(asked(all[0]))).toMatch(/^1\.5\? .* --cut '#f00'$/);
});
