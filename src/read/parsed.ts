import type { UntrimmedDrawing } from '../model/untrimmed.js';
import type { Warnings } from '../model/warnings.js';

/** A file whose syntax has been read, so that its shapes can be had at any scale. */
export interface Parsed<Options> {
  readonly collect: (options: Options, warnings: Warnings) => Promise<UntrimmedDrawing>;
  /** What `collect` would give at another dpi, where that changes nothing but the page. */
  readonly atDpi?: (drawing: UntrimmedDrawing, dpi: number) => UntrimmedDrawing | undefined;
}
