import type { Runner } from '../base/task.js';
import type { Warnings } from '../model/warnings.js';
import type { Kernel } from './scope.js';

/** What all the steps of one job share. */
export interface Context {
  readonly kernel: Kernel;
  /** Reports progress, and cancels. */
  readonly runner: Runner;
  readonly warnings: Warnings;
}

/** For work whose warnings nobody needs. */
export const muted = (context: Context): Context => ({
  ...context,
  warnings: context.warnings.muted(),
});
