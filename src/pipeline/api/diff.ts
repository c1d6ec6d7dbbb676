// Whether two drawings are the same, and what has changed.
import { SvgwireError } from '../../base/error.js';
import type { OptionsOf } from '../../options/uses.js';
import type { Input } from '../../read/read.js';
import type { Comparison } from '../comparing/result.js';

export type DiffOptions = OptionsOf<'diff'>;

/**
 * Compares two drawings by their geometry. The options apply to both. `undefined` stands for a
 * drawing that is not there, as for a file that was added or deleted.
 */
export async function diff(
  a: Input | undefined,
  b: Input | undefined,
  options: DiffOptions = {},
): Promise<Comparison> {
  const { compared, NO_DRAWING, revisionOf } = await import('../comparing/compare.js');
  const first = a === undefined ? NO_DRAWING : await revisionOf(a, options).catch(blame('first'));
  const second = b === undefined ? NO_DRAWING : await revisionOf(b, options).catch(blame('second'));
  return (await compared(first, second, options)).report;
}

/** An error's line means nothing without its drawing. */
const blame =
  (which: string) =>
  (cause: unknown): never => {
    if (!(cause instanceof SvgwireError) || /^(bad-option|aborted)$/.test(cause.code)) throw cause;
    const { code, message, line, column } = cause;
    throw new SvgwireError(code, `in the ${which} drawing: ${message}`, { line, column, cause });
  };
