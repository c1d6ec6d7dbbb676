import { expect, test } from 'vitest';
import { figuresOfProgram } from '../../../src/inspect/program/figures.js';
import { endsOf, marksOf, programOf, rapidsOf, unreadOf } from '../../support/reading.js';

const flat = (program) =>
  endsOf(program)
    .map(([x, y]) => `${x},${y}`)
    .join(' ');

test.each([
  ['absolute moves', 'IN;PU40,80;PD400,80,400,0;PU;', '1,2 10,2 10,0', '011'],
  ['relative moves', 'PR40,0;PD40,0,0,-40;PA0,0;PU', '1,0 2,0 2,-1 0,0', '0111'],
  ['no semicolons', 'in sp1\r\npu 40 80 PD40+40PU', '1,2 1,1', '01'],
  ['escapes', '\x1b.Y\x1b.I81;;17:\x1b%0BIN;PD40,0;PU;\x1b.Z', '1,0', '1'],
  ['a dot', 'PU40,0;PD;PU;', '1,0 1,0', '01'],
  ['an arc', 'PU400,0;PD;AA0,0,90;AR0,-40,-180,2;PU;', '10,0 0,10 0,8', '011'],
  ['a circle', 'PU400,0;CI40;', '10,0 11,0 9,0 11,0 10,0', '00110'],
  ['a rectangle', 'PU40,40;ER80,40;PU0,0;', '1,1 3,1 3,2 1,2 1,1 0,0', '011110'],
  ['defaults', 'IN;SC;RO0;LT;IW;FS80;CO"PD9,9";PR;DF;PD40,0,40,40;IN;', '1,0 1,1', '11'],
])('HPGL with %s is followed', (_, text, ends, marks) => {
  const program = programOf(text);
  expect([flat(program), marksOf(program), unreadOf(program)]).toEqual([ends, marks, []]);
  expect(rapidsOf(program)).toBe(marks.replace(/./g, (mark) => 1 - mark));
  expect(program).toMatchObject({ language: 'hpgl', hasZ: false, leftOnAt: undefined });
});

test('a circle has its exact length', () => {
  expect(figuresOfProgram(programOf('IN;CI400;')).feedLength).toBeCloseTo(20 * Math.PI, 9);
});

test('a move has its pen, its speed and its line', () => {
  const { tool, feed, line, leftOnAt } = programOf('SP2;VS5;\nPD40,0;\nSP3;VS;PD80,0,\n90,0;');
  expect([...tool, ...feed, ...line]).toEqual([2, 3, 3, 3000, 0, 0, 2, 3, 4]);
  expect(leftOnAt).toBe(4);
});

test.each([
  ['SC0,100,0,100', /scaling/],
  ['RO90', /rotation/],
  ['LT2', /dashed/],
  ['LBPD9,9;\x03', /labels/],
  ['RA40,40', /fills/],
  ['PE<=PDyG', /encoded/],
  ['PU40', /missing/],
  ['ZZ1', /not HPGL/],
])('%j is not read, and draws nothing', (command, reason) => {
  const program = programOf(`IN;SP1;\n${command};PU;`);
  expect(unreadOf(program)).toEqual([expect.stringMatching(reason)]);
  expect([program.unread[0].source.line, program.count]).toEqual([2, 0]);
});

test('a second sheet is not read', () => {
  expect(unreadOf(programOf('PD40,0;PU;PG;PD80,0;'))).toEqual([expect.stringMatching(/sheet/)]);
});
