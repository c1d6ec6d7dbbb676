// Options that a function has no use for. One value may serve several functions, so each is a warning.
import { badOption } from '../../base/error.js';
import type { Warning } from '../../model/warnings.js';
import { ignoredText, type OptionName } from '../../options/uses.js';

export const ignoredWarnings = (user: string, names: readonly OptionName[]): Warning[] =>
  names.length > 0 ? [{ code: 'unused-option', message: ignoredText(user, names) }] : [];

/** For a function whose result has no room for warnings. */
export interface WarningListener {
  readonly onWarning?: (warning: Warning) => void;
}

export function withoutListener<T extends WarningListener>(
  options: T | undefined,
): [Omit<T, 'onWarning'> | undefined, WarningListener['onWarning']] {
  if (typeof options !== 'object' || options === null) return [options, undefined];
  const { onWarning, ...rest } = options;
  if (onWarning !== undefined && typeof onWarning !== 'function') {
    throw badOption('onWarning must be a function.');
  }
  return [rest, onWarning];
}
