// HP-GL.
import type { Point } from '../geometry/point.js';
import { pointsOf, type Toolpath } from '../make/sample/toolpath.js';

export interface Plot {
  readonly toolpath: Toolpath;
  /** The plotter's unit, in mm. */
  readonly grid: number;
}

/** Old plotters have small buffers. */
const POINTS_A_COMMAND = 16;

export function* write({ toolpath, grid }: Plot): Generator<string> {
  const pair = ({ x, y }: Point): string => `${Math.round(x / grid)},${Math.round(y / grid)}`;
  yield 'IN;\nPA;\n';
  let pen: number | undefined;
  for (const sampled of toolpath.contours) {
    const { number } = sampled.operation.tool;
    if (number !== pen) yield `PU;\nSP${number};\n`;
    pen = number;
    const all = pointsOf(toolpath, sampled).map(pair);
    const [start, ...rest] = all.filter((point, i) => point !== all[i - 1]);
    yield `PU${start};\n`;
    if (rest.length === 0) yield `PD${start};\n`;
    for (let i = 0; i < rest.length; i += POINTS_A_COMMAND) {
      yield `PD${rest.slice(i, i + POINTS_A_COMMAND).join(',')};\n`;
    }
  }
  yield 'PU;\nSP0;\n';
}
