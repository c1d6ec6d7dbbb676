// Several files as the one program that running them in turn amounts to.
import { sum } from '../../base/numbers.js';
import { HOMING, type Program } from '../../model/program.js';

export function inTurn(programs: readonly Program[]): Program {
  if (programs.length === 1) return programs[0];
  // One more move after each takes the tool back to where the next takes it to be.
  const count = sum(programs, (each) => each.count + 1) - 1;
  const points = (): Float64Array => new Float64Array(count + 1);
  const columns = {
    x: points(),
    y: points(),
    z: points(),
    sweep: new Float64Array(count),
    flags: new Uint8Array(count).fill(HOMING),
    feed: new Float32Array(count),
    power: new Float32Array(count),
    tool: new Uint16Array(count),
    line: new Uint32Array(count),
  };
  let at = 0;
  for (const program of programs) {
    for (const name of Object.keys(columns) as (keyof typeof columns)[]) {
      columns[name].set(
        program[name].subarray(0, program.count + Number(/^[xyz]$/.test(name))),
        at,
      );
    }
    at += program.count + 1;
  }
  return {
    ...programs[0],
    ...columns,
    count,
    waits: sum(programs, ({ waits }) => waits),
    leftOnAt: programs.find(({ leftOnAt }) => leftOnAt !== undefined)?.leftOnAt,
    unread: programs.flatMap(({ unread }) => unread),
  };
}
