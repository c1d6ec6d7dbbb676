// The report of `check` as JUnit XML. A file is one test, so that its history survives an edit.
import { type Attributes, attributesText, escapeMarkup } from '../../base/markup.js';
import { count } from '../../base/numbers.js';
import type { Report } from '../../index.js';
import { healingText } from '../../model/healing.js';
import { labelOf, placeIn, printable } from '../terminal.js';
import { withPlace } from './finding-text.js';
import { type Examined, isExamined, isUnread, type Outcome, type Unread } from './outcome.js';

const SUITE = 'svgwire check';

const escaped = (text: string): string => escapeMarkup(printable(text));

const printableAttributes = (attributes: Attributes): string => attributesText(attributes, escaped);

function* element(name: string, attributes: Attributes, lines: string[]): Generator<string> {
  if (lines.length === 0) return;
  yield `      <${name}${printableAttributes(attributes)}>`;
  for (const line of lines) yield `${escaped(line)}\n`;
  yield `</${name}>\n`;
}

function* errorOf({ file, failure }: Unread): Generator<string> {
  const { code: type = 'internal', message } = failure;
  yield* element('error', { type, message }, [`${placeIn(file, failure)}: error: ${message}`]);
}

/** The warnings of a file that passes are its output. */
function* verdictOf({ file, result }: Examined<Report>): Generator<string> {
  const { ok, findings, notes, summary } = result;
  const found = findings.map(
    (each) =>
      `${placeIn(file, each)}: ${each.severity} ${each.code}: ${withPlace(each, summary.units)}`,
  );
  const told = notes.map((note) => `${placeIn(file, note)}: note: ${note.message}`);
  const { repaired: counts, moved_mm: moved = 0 } = summary;
  if (counts) told.push(`${labelOf(file)}: --heal ${healingText({ counts, moved })}`);
  if (!ok) {
    const message = `${count(summary.errors, 'error')}, ${count(summary.warnings, 'warning')}`;
    yield* element('failure', { type: findings[0]?.code, message }, found);
  }
  yield* element('system-out', {}, ok ? [...found, ...told] : told);
}

function* caseOf(outcome: Outcome): Generator<string> {
  const file = labelOf(outcome.file);
  const line = isUnread(outcome) ? outcome.failure.line : outcome.result.findings[0]?.line;
  yield `    <testcase${printableAttributes({ classname: SUITE, name: file, file, line })}>\n`;
  yield* isUnread(outcome) ? errorOf(outcome) : verdictOf(outcome);
  yield '    </testcase>\n';
}

export function* junitFile(outcomes: readonly Outcome[]): Generator<string> {
  const totals = printableAttributes({
    name: SUITE,
    tests: outcomes.length,
    failures: outcomes.filter(isExamined).filter(({ result }) => !result.ok).length,
    errors: outcomes.filter(isUnread).length,
  });
  yield `<?xml version="1.0" encoding="UTF-8"?>\n<testsuites${totals}>\n`;
  yield `  <testsuite${totals} skipped="0">\n`;
  for (const outcome of outcomes) yield* caseOf(outcome);
  yield '  </testsuite>\n</testsuites>\n';
}
