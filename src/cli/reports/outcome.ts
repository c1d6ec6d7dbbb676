// What came of each file of a report.
import { type Failure, failureOf } from '../../base/error.js';
import type { Options, Report } from '../../index.js';
import type { Request } from '../arguments.js';
import { readInput } from '../files.js';
import { type InputFile, type Inputs, isFailed, isUsable } from '../input.js';
import { Bar } from '../progress.js';
import { ErrorInFile, reportError, Status } from '../terminal.js';
import type { Engine } from '../threads/engine.js';
import { enginesFor } from '../threads/pool.js';

export interface Examined<T> {
  readonly file: string;
  readonly input: InputFile;
  readonly result: T;
}

export interface Unread {
  readonly file: string;
  /** Its line, if it has one, is a line of `file`. */
  readonly failure: Failure;
}

export type Outcome<T = Report> = Examined<T> | Unread;
export type Examine<T> = (engine: Engine, svg: Uint8Array, options: Options) => Promise<T>;

export const isUnread = <T>(outcome: Outcome<T>): outcome is Unread => 'failure' in outcome;
export const isExamined = <T>(outcome: Outcome<T>): outcome is Examined<T> => !isUnread(outcome);

/** A file that fails is told on standard error, and stops no other. */
export async function examineEach<T>(
  request: Request,
  { entries }: Inputs,
  examine: Examine<T>,
  onExamined?: (examined: Examined<T>) => Promise<unknown>,
): Promise<Outcome<T>[]> {
  const [engine] = await enginesFor(request, entries.filter(isUsable));
  const bar = new Bar(entries.length, request.flags.quiet);
  const outcomes: Outcome<T>[] = [];
  for (const input of entries) {
    const { file } = input;
    try {
      if (isFailed(input)) throw input.error;
      const svg = await readInput(file, input.settings.maxFileSize);
      const result = await examine(engine, svg, { ...input.options, onProgress: bar.update });
      await onExamined?.({ file, input, result });
      outcomes.push({ file, input, result });
    } catch (cause) {
      const error = (isUsable(input) && input.located?.(cause)) || cause;
      reportError(error, file, request.flags.debug);
      outcomes.push({ file, failure: failureIn(file, error) });
    }
    bar.done++;
  }
  return outcomes;
}

function failureIn(file: string, error: unknown): Failure {
  const failure = failureOf(error);
  const isElsewhere = error instanceof ErrorInFile && error.file !== file;
  return isElsewhere ? { ...failure, line: undefined, column: undefined } : failure;
}

export function statusOf(outcomes: readonly Outcome[]): number {
  if (outcomes.some(isUnread)) return Status.failed;
  const passes = outcomes.filter(isExamined).every(({ result }) => result.ok);
  return passes ? Status.done : Status.findings;
}

/** An item of the JSON for several files. */
export function jsonItemOf<T extends object>(outcome: Outcome<T>): object {
  const { file } = outcome;
  if (isExamined(outcome)) return { file, ...outcome.result };
  const { code = 'internal', message } = outcome.failure;
  return { file, ok: false, error: { code, message } };
}
