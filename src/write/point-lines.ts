import { AsciiChunk } from '../base/ascii.js';
import { isClosed } from '../geometry/contour.js';
import { markedIndex } from '../make/sample/marks.js';
import type { Toolpath } from '../make/sample/toolpath.js';

// A line for each point, as JSON and CSV have it.

/** The text round the two numbers of a line. */
export interface LineForm {
  /** For the first line, and for each later one. */
  readonly first: string;
  readonly later: string;
  readonly between: string;
  /** `isClosed` is set where the pen lifts. */
  readonly after: (pathId: number, isClosed?: boolean) => string;
}

export function* pointLines(
  { contours, coordinates, decimals }: Toolpath,
  form: LineForm,
): Generator<Uint8Array> {
  const chunk = new AsciiChunk();
  for (const sampled of contours) {
    const marked = markedIndex(sampled, contours);
    const usual = form.after(sampled.pathId);
    for (let i = sampled.first; i <= sampled.last; i++) {
      chunk.text(i === 0 ? form.first : form.later);
      chunk.number(coordinates[2 * i], decimals);
      chunk.text(form.between);
      chunk.number(coordinates[2 * i + 1], decimals);
      chunk.text(i === marked ? form.after(sampled.pathId, isClosed(sampled.contour)) : usual);
      if (chunk.isFull) yield chunk.take();
    }
  }
  yield chunk.take();
}
