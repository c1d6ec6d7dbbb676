// The points alone, as a JSON array.
import type { Toolpath } from '../make/sample/toolpath.js';
import { pointLines } from './point-lines.js';

export function* pointsText(toolpath: Toolpath, indent: string): Generator<string | Uint8Array> {
  if (toolpath.contours.length === 0) return yield '[]';
  const lead = `\n${indent}  {"x":`;
  yield* pointLines(toolpath, {
    first: `[${lead}`,
    later: `,${lead}`,
    between: ',"y":',
    after: (id, isClosed) =>
      `,"path_id":${id}${isClosed === undefined ? '' : `,"pen_up":true,"is_closed":${isClosed}`}}`,
  });
  yield `\n${indent}]`;
}

export function* write(toolpath: Toolpath): Generator<string | Uint8Array> {
  yield* pointsText(toolpath, '');
  yield '\n';
}
