import { Runner } from '../base/task.js';
import { invert } from '../geometry/matrix.js';
import type { Suggestion } from '../inspect/suggest/suggest.js';
import type { Context } from '../kernel/context.js';
import { loadKernel } from '../kernel/load.js';
import type { Kernel } from '../kernel/scope.js';
import { placeToPage } from '../model/frame.js';
import { asked, doubtsAsText } from '../model/question.js';
import { type Reading, sourcesIn } from '../model/reading.js';
import type { UntrimmedDrawing } from '../model/untrimmed.js';
import { Warnings } from '../model/warnings.js';
import { heedsSuggestion } from '../options/needs.js';
import { lackedForSuggested } from '../options/refusals.js';
import { withScopesOfCuts } from '../options/scopes.js';
import type { Settings } from '../options/settings.js';
import { isOverruled, suggestOptionsOf, withFlag } from '../options/suggested.js';
import { isDrawing } from '../read/from-code.js';
import { type Input, readInput } from '../read/read.js';
import { drawingIn } from './drawing.js';

export interface Started {
  readonly reading: Reading;
  /** With what `auto` has added. */
  readonly settings: Settings;
  /** What `auto` would add, where it was not given but the job may need it. */
  readonly suggestion?: Suggestion;
}

/** Reads the file while the kernel compiles on another thread. */
export async function start(
  input: Input,
  settings: Settings,
  suggests = heedsSuggestion(settings),
): Promise<Started & { context: Context }> {
  const loading = loadKernel(settings.kernelUrl);
  const [kernel, { warnings, runner, ...started }] = await Promise.all([
    loading,
    readDrawing(input, settings, () => loading, suggests),
  ]);
  return { ...started, context: { kernel, runner, warnings } };
}

export async function readDrawing(
  input: Input,
  given: Settings,
  kernel: () => Promise<Kernel>,
  suggests = false,
): Promise<Started & Omit<Context, 'kernel'>> {
  return drawingFrom(await open(input, given, suggests), kernel);
}

/** A file's shapes, before any has its operation or is cut to what is seen of it. */
export interface Opened extends Omit<Started, 'reading'>, Omit<Context, 'kernel'> {
  readonly untrimmed: UntrimmedDrawing;
}

export async function open(input: Input, given: Settings, suggests: boolean): Promise<Opened> {
  const runner = new Runner(given);
  let warnings = new Warnings();
  let untrimmed = await readInput(input, given, warnings, runner);
  let settings = given;
  let suggestion: Suggestion | undefined;
  if (given.auto || suggests) {
    const { suggest } = await import('../inspect/suggest/suggest.js');
    suggestion = await runner.run(suggest(untrimmed, suggestOptionsOf(untrimmed.page, given)));
  }
  if (given.auto && suggestion) {
    const told = new Warnings();
    settings = withSuggestion(given, suggestion, told);
    const isRescaled = settings.dpi !== given.dpi || settings.inputUnits !== given.inputUnits;
    if (isRescaled && !isDrawing(input)) {
      warnings = new Warnings();
      untrimmed = await readInput(input, settings, warnings, runner);
    }
    for (const { code, message } of told.findings) warnings.add(code, message);
    suggestion = undefined;
  }
  warnings = warnings.placedBy(invert(placeToPage(untrimmed.page)));
  return { untrimmed, settings, suggestion, warnings, runner };
}

export async function drawingFrom(
  { untrimmed, settings, ...rest }: Opened,
  kernel: () => Promise<Kernel>,
): Promise<Started & Omit<Context, 'kernel'>> {
  const reading = await drawingIn(untrimmed, settings, rest, kernel);
  return { ...rest, reading, settings: withScopesOfCuts(settings, sourcesIn(reading)) };
}

function withSuggestion(given: Settings, suggestion: Suggestion, warnings: Warnings): Settings {
  const flags = suggestion.flags.map((flag) => {
    const lacked = flag.rule?.action === 'pocket' && lackedForSuggested(given, suggestion.pockets);
    if (!lacked || !flag.rule) return flag;
    const { what } = flag.rule;
    warnings.add('no-pocket', `the pockets (${what}) are left out, since they need ${lacked}.`);
    return { ...flag, words: ['--skip', what], rule: { action: 'skip', what } as const };
  });
  const { questions, doubts } = suggestion;
  for (const question of questions) warnings.add('doubt', asked(question));
  const applied = flags.filter(({ rule, words }) => rule || !isOverruled(words, given));
  const others = applied.filter(({ rule }) => !rule).map(({ words }) => words);
  return {
    ...others.reduceRight(withFlag, given),
    rules: [
      ...flags.flatMap(({ rule }) => (rule ? { ...rule, isSuggested: true } : [])),
      ...given.rules,
    ],
    added: applied.flatMap(({ words }) => words),
    doubts: doubtsAsText(questions, doubts),
  };
}
