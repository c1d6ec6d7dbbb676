// Reads a job of our own back from its bytes, and refuses it where it does not make the drawing.
import { isPastLimit, SvgwireError } from '../../base/error.js';
import { groupBy } from '../../base/lists.js';
import { count, sum } from '../../base/numbers.js';
import { compose, invert, scaling } from '../../geometry/matrix.js';
import { secondsOfProgram } from '../../inspect/program/time.js';
import type { ProgramFinding } from '../../inspect/verify/codes.js';
import { inTurn } from '../../inspect/verify/in-turn.js';
import { isError } from '../../inspect/verify/report.js';
import { judge } from '../../inspect/verify/verify.js';
import type { Context } from '../../kernel/context.js';
import { type Phrase, phrase, worded } from '../../model/message.js';
import type { Program } from '../../model/program.js';
import { readProgram } from '../../read/program.js';
import type { Job } from '../job.js';
import type { Figures } from '../outputs/sample.js';
import { criteriaOf, operationsIn, subjectOf } from './subject.js';

/** The warnings that name each fault that the drawing leaves no way round. */
const NAMED_BY = {
  narrow: ['lost-hole', 'lost-slot', 'lost-part', 'too-close', 'unreached', 'no-area'],
  crowded: ['too-close', 'undecided'],
  crossed: ['late-cut', 'too-close', 'undecided'],
  tabs: ['few-tabs', 'too-close'],
  'not-round': ['not-drilled'],
  'late-cut': ['late-cut', 'too-close', 'undecided'],
};

/** The files are in running order. */
export async function verifyOwn(
  files: readonly (readonly Uint8Array[])[],
  job: Job,
  { deviation }: Figures,
  context: Context,
): Promise<Pick<Figures, 'verdict' | 'seconds'>> {
  const { runner, warnings } = context;
  const { setup, frame } = job;
  try {
    const programs: Program[] = [];
    for (const chunks of files) {
      programs.push(await runner.run(readProgram(joinedBytes(chunks), setup.verify.reading)));
    }
    const program = inTurn(programs);
    const subject = await subjectOf(job, context);
    // A controller's chords are in the bound, but not in the bytes.
    const ofBytes = deviation * frame.mmPerUnit - setup.output.arcChords;
    const closeTolerance = setup.check.tolerances.close;
    const criteria = criteriaOf(program, setup, {
      operations: operationsIn(job, subject.workpiece),
      tolerance: Math.max(setup.tolerance, ofBytes) + closeTolerance,
      closeTolerance,
    });
    const judgement = await runner.run(judge(program, subject, criteria));
    const errors = judgement.findings.filter(isError);
    answerFor(errors, job, context);
    const verdict = {
      verified: errors.length === 0,
      errors: errors.length,
      deviation: judgement.deviation ?? 0,
    };
    const isTimed = program.language === 'gcode' && program.unread.length === 0;
    return {
      verdict,
      seconds: isTimed ? sum(programs, (own) => secondsOfProgram(own, setup.machine)) : undefined,
    };
  } catch (error) {
    if (!isPastLimit(error)) throw error;
    warnings.add('not-verified', `the program was not verified: ${error.message}`);
    return { verdict: { verified: false, errors: 0 } };
  }
}

/** Each error is named by a warning, was asked for, or stops the job. */
function answerFor(errors: readonly ProgramFinding[], job: Job, context: Context): void {
  const { hasOwnCode, keepsOrder } = job.setup.verify;
  const warnings = context.warnings.placedBy(
    invert(compose(scaling(job.frame.mmPerUnit), job.pageToOutput)),
  );
  const told = new Set(warnings.findings.map(({ code }) => code));
  const isNamed = ({ code, cause }: ProgramFinding): boolean => {
    const kind = cause ?? (code === 'late-cut' ? code : undefined);
    return kind !== undefined && NAMED_BY[kind].some((each) => told.has(each));
  };
  const unnamed = errors.filter((error) => !isNamed(error));
  const isNoFaultOfOurs = ({ code, cause }: ProgramFinding): boolean =>
    hasOwnCode || cause === 'narrow' || cause === 'crossed' || (keepsOrder && code === 'late-cut');
  const ours = unnamed.filter((error) => !isNoFaultOfOurs(error));
  if (ours.length > 0) {
    const fault = worded(warnings.placed(described(ours)));
    const advice =
      'That is a fault of svgwire, so no file is written. --no-verify writes it anyway.';
    throw new SvgwireError(
      'unverified',
      `the program does not make the drawing: ${fault} ${advice}`,
    );
  }
  for (const own of groupBy(unnamed, ({ code }) => code).values()) {
    warnings.add('not-verified', described(own));
  }
}

function described([first, ...rest]: readonly ProgramFinding[]): Phrase {
  const { at, source, message } = first;
  const line = source?.line ? `, in line ${source.line} of the program` : '';
  const more = rest.length > 0 ? ` verify lists ${count(rest.length, 'other place')}.` : '';
  return phrase`${at ? phrase`at ${at}` : 'somewhere'}${line}, ${message}${more}`;
}

function joinedBytes(chunks: readonly Uint8Array[]): Uint8Array {
  const bytes = new Uint8Array(sum(chunks, ({ length }) => length));
  let at = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, at);
    at += chunk.length;
  }
  return bytes;
}
