// G-code, in the machine's dialect.

import { range } from '../../base/columns.js';
import { motionsOf } from '../../make/plan/passes.js';
import { bendsOf, type Moves } from '../../make/sample/program.js';
import { colorOf, type Source } from '../../model/drawing.js';
import type { DrawnContour } from '../../model/drawn.js';
import type { Frame } from '../../model/frame.js';
import type { Tooling } from '../../options/machines/tooling.js';
import { Words } from './words.js';

export interface Program {
  readonly contours: readonly DrawnContour[];
  readonly moves: Moves;
  readonly tooling: Tooling;
  /** For the comment at the top. */
  readonly machineName: string;
  readonly frame: Frame;
  /** In mm, for a cut of this depth. */
  readonly tabHeightAt: (depth?: number) => number;
  /** In output units: how far the controller may round a corner. */
  readonly blend: number;
}

export function* write(program: Program): Generator<string> {
  const { contours, moves, tooling, tabHeightAt, frame } = program;
  const words = new Words(program);
  yield words.opening(program);
  let before: Source | undefined;
  for (const run of passesIn(contours)) {
    const { source } = contours[run[0]];
    const machine = tooling.for(source);
    if (!before || tooling.for(before) !== machine) yield words.comment(titleOf(source));
    if (machine.pause && (!before || tooling.penAt(before) !== tooling.penAt(source))) {
      yield words.pause(machine);
    }
    before = source;
    const pieces = run.map((index) => {
      const { contour, isTab } = contours[index];
      return { start: contour.start, bends: bendsOf(moves, index, contour.start), isTab };
    });
    const tabHeight = tabHeightAt(machine.depth);
    for (const motion of motionsOf(pieces, { machine, tabHeight, mmPerUnit: frame.mmPerUnit })) {
      yield words.of(motion, machine);
    }
  }
  yield words.closing();
}

/** The places of the contours that make up each pass. */
function* passesIn(contours: readonly DrawnContour[]): Generator<number[]> {
  for (let first = 0, next = 1; first < contours.length; first = next++) {
    while (contours[next]?.follows) next++;
    yield range(first, next);
  }
}

function titleOf(source: Source): string {
  const what = `layer: ${source.layer ?? 'none'}, colour: ${colorOf(source) ?? 'none'}`;
  return source.operation ? `${source.operation}, ${what}` : what;
}
