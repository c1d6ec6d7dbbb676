// Programs as the readers give them, in a form that a test can state.
import { finish } from '../../src/base/task.js';
import { DIALECTS } from '../../src/model/dialects.js';
import { worded } from '../../src/model/message.js';
import { RAPID, TOOL_ON } from '../../src/model/program.js';
import { readProgram } from '../../src/read/program.js';

export const programOf = (content, { dialect = 'grbl', isLaser = false, ...code } = {}) =>
  finish(readProgram(content, { dialect: DIALECTS[dialect], isLaser, ...code }));

const tidy = (value) => Number(value.toFixed(6)) + 0;

/** Where each move ends. */
export const endsOf = ({ count, x, y, z }) =>
  Array.from({ length: count }, (_, i) => [x[i + 1], y[i + 1], z[i + 1]].map(tidy));

/** A 1 for each move that has the flag, and a 0 for each other. */
export const marksOf = ({ flags }, flag = TOOL_ON) =>
  [...flags].map((own) => (own & flag ? 1 : 0)).join('');

export const rapidsOf = (program) => marksOf(program, RAPID);

export const unreadOf = ({ unread }) =>
  unread.map(({ source, message }) => `${source.line}: ${worded(message)}`);
