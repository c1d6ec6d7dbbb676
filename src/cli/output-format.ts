// Which format a command writes.
import { extname } from 'node:path';
import { badOption } from '../base/error.js';
import { FORMAT_NAMES, type FormatName, formatNamed } from '../write/formats.js';
import type { Request } from './arguments.js';

const fits = (format: FormatName, file: string): boolean =>
  formatNamed(format).extensions.includes(extname(file).toLowerCase());

export const formatWith = (file: string): FormatName | undefined =>
  FORMAT_NAMES.find((name) => fits(name, file));

export const isReport = ({ command }: Request): boolean =>
  command === 'check' || command === 'verify' || command === 'diff' || command === 'info';

/** `stored` is a project's format. It yields to the flag, and to another format's extension. */
export function formatOf(request: Request, stored?: FormatName): unknown {
  const { output = '' } = request.flags;
  const { format: typed } = request.options;
  if (typed !== undefined || isReport(request)) return typed;
  const extension = extname(output).toLowerCase();
  if (!extension || (stored && fits(stored, output))) return stored;
  const format = formatWith(output) ?? stored;
  if (!format) {
    throw badOption(
      `no format has the extension ${extension}. Give --format, one of ${FORMAT_NAMES.join(', ')}.`,
    );
  }
  return format;
}
