import type { Toolpath } from '../make/sample/toolpath.js';
import { pointLines } from './point-lines.js';

export function* write(toolpath: Toolpath): Generator<string | Uint8Array> {
  yield 'x,y,path_id,pen_up,is_closed\n';
  yield* pointLines(toolpath, {
    first: '',
    later: '',
    between: ',',
    after: (id, isClosed) => `,${id},${isClosed === undefined ? ',' : `true,${isClosed}`}\n`,
  });
}
