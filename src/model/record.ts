import { round } from '../base/numbers.js';
import { apply, stretch, type Matrix } from '../geometry/matrix.js';
import type { Fault } from './finding.js';

/** A change that healing made. Its place and size are in output units. */
export interface Repair {
  code: string;
  message: string;
  x?: number;
  y?: number;
  size?: number;
  path_id?: number;
  id?: string;
  line?: number;
}

/** `toOutput` is from mm on the page. */
export function recordOf(
  { code, message, at, size, pathId, source }: Fault,
  toOutput: Matrix,
): Repair {
  const record: Repair = { code, message };
  if (at) {
    const { x, y } = apply(toOutput, at);
    record.x = round(x, 6);
    record.y = round(y, 6);
  }
  if (size !== undefined) record.size = round(size * stretch(toOutput), 6);
  if (pathId !== undefined) record.path_id = pathId;
  if (source?.id) record.id = source.id;
  if (source?.line) record.line = source.line;
  return record;
}
