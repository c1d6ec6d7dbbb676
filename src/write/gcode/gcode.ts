// G-code, in the machine's dialect.

import type { Moves } from '../../make/sample/program.js';
import type { SampledContour } from '../../make/sample/toolpath.js';
import { colorOf, type Source } from '../../model/drawing.js';
import type { Frame } from '../../model/frame.js';
import type { Machine } from '../../model/machine.js';
import type { Operation } from '../../model/operation.js';
import type { Pass } from '../../model/pass.js';
import { Words } from './words.js';

export interface Program {
  readonly passes: Iterable<Pass<SampledContour>>;
  /** The lines and arcs that stand for the passes' contours. */
  readonly moves: Moves;
  readonly machine: Machine;
  /** For the comment at the top. */
  readonly machineName: string;
  readonly frame: Frame;
  /** In output units: how far the controller may round a corner. */
  readonly blend: number;
}

export function* write(program: Program): Generator<string> {
  const words = new Words(program);
  let before: Operation | undefined;
  for (const { operation, contours, moves } of program.passes) {
    if (!before) yield words.opening(program, operation);
    const isChange = program.machine.namesTools && operation.tool.number !== before?.tool.number;
    if (isChange) yield words.toolChange(operation, !before);
    if (operation !== before) yield words.comment(titleOf(contours[0].source));
    const hasStopped = isChange && before !== undefined;
    if (operation.pause && operation.pause !== before?.pause && !hasStopped) {
      yield words.pause(operation);
    }
    before = operation;
    for (const move of moves) yield words.of(move, operation);
  }
  if (!before) yield words.opening(program);
  yield words.closing();
}

function titleOf(source: Source): string {
  const what = `layer: ${source.layer ?? 'none'}, colour: ${colorOf(source) ?? 'none'}`;
  return source.operation ? `${source.operation}, ${what}` : what;
}
