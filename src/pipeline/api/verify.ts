// What any program does to the sheet.
import type { Verification } from '../../inspect/verify/report.js';
import type { Options } from '../../options/settings.js';
import type { Input } from '../../read/read.js';

/**
 * Reads G-code or HPGL, and judges it against the drawing as the options mean it. Without a drawing
 * it gives the program's figures, and the findings that need none.
 */
export async function verify(
  program: Uint8Array | string,
  drawing?: Input,
  options?: Options,
): Promise<Verification> {
  const { judged } = await import('../verifying/any.js');
  return (await judged(program, drawing, options)).report;
}
