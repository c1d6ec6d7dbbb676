// The points, and what is known about them.
import { jsonText } from '../base/json-text.js';
import type { Toolpath } from '../make/sample/toolpath.js';
import { pointsText } from './points.js';

export interface DescribedToolpath {
  readonly toolpath: Toolpath;
  readonly metadata: object;
}

export function* write({ toolpath, metadata }: DescribedToolpath): Generator<string | Uint8Array> {
  yield '{\n  "points": ';
  yield* pointsText(toolpath, '  ');
  yield ',\n  "metadata": ';
  yield* jsonText(metadata, '  ');
  yield '\n}\n';
}
