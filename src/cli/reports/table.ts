// The report of `check` on many files: a row each, worst first, and the totals.
import { count, grouped, largest, sum } from '../../base/numbers.js';
import type { Report } from '../../index.js';
import { movedText } from '../../model/healing.js';
import { labelOf, printable } from '../terminal.js';
import { isExamined, isUnread, type Outcome } from './outcome.js';

const MOST_CODES = 3;

const passes = (outcome: Outcome): boolean => isExamined(outcome) && outcome.result.ok;
const resultsOf = (outcomes: readonly Outcome[]): Report[] =>
  outcomes.filter(isExamined).map(({ result }) => result);

/** With `quiet`, only the files that need someone. */
export function tableLines(
  outcomes: readonly Outcome[],
  { all, quiet }: { all?: boolean; quiet?: boolean },
): string[] {
  const shown = outcomes.filter((outcome) => !quiet || !passes(outcome)).sort(worstFirst);
  if (shown.length === 0) return [];
  const isHealed = resultsOf(outcomes).some(({ repairs }) => repairs);
  const titles = ['Errors', 'Warnings', ...(isHealed ? ['Repairs'] : [])];
  const rows = shown.map((outcome) => rowOf(outcome, titles.length));
  return [
    ...aligned([['Result', ...titles, 'File', 'Findings'], ...rows]),
    ...(all || quiet ? [] : closingNotes(resultsOf(outcomes))),
    totalsLine(outcomes),
  ];
}

function worstFirst(a: Outcome, b: Outcome): number {
  if (isUnread(a) || isUnread(b)) return Number(isUnread(b)) - Number(isUnread(a));
  return (
    Number(a.result.ok) - Number(b.result.ok) ||
    b.result.summary.errors - a.result.summary.errors ||
    b.result.summary.warnings - a.result.summary.warnings
  );
}

function rowOf(outcome: Outcome, columns: number): string[] {
  const name = printable(labelOf(outcome.file));
  if (isUnread(outcome)) {
    const blanks = new Array<string>(columns).fill('-');
    return ['unread', ...blanks, name, printable(outcome.failure.message)];
  }
  const { ok, summary, repairs } = outcome.result;
  const figures = [summary.errors, summary.warnings, repairs?.length].slice(0, columns);
  const cells = figures.map((figure) => grouped(String(figure ?? '-')));
  return [ok ? 'pass' : 'fail', ...cells, name, findingsText(outcome.result)];
}

/** A report has its errors' codes before its warnings'. */
function findingsText({ summary, notes }: Report): string {
  const codes = Object.entries(summary.counts).map(
    ([code, amount]) => `${grouped(String(amount))} ${code}`,
  );
  const more = codes.length - MOST_CODES;
  const own = notes.filter(({ code }) => code !== 'unused-option');
  return [
    ...codes.slice(0, MOST_CODES),
    ...(more > 0 ? [count(more, 'more kind')] : []),
    ...(own.length > 0 ? [count(own.length, 'note')] : []),
  ].join(', ');
}

/** The figures, which lie between the result and the file, are set right. */
function aligned(rows: readonly string[][]): string[] {
  const widths = rows[0].map((_, column) => largest(rows, (row) => row[column].length));
  const isFigure = (column: number): boolean => column > 0 && column < widths.length - 2;
  const padded = (cell: string, column: number): string =>
    isFigure(column) ? cell.padStart(widths[column]) : cell.padEnd(widths[column]);
  return rows.map((row) => row.map(padded).join('  ').trimEnd());
}

/** A flag without effect is told once, and not for each file. */
function closingNotes(results: readonly Report[]): string[] {
  const unused = results.flatMap(({ notes }) =>
    notes.filter(({ code }) => code === 'unused-option').map(({ message }) => message),
  );
  const hasMore = results.some(
    ({ findings, notes, repairs = [] }) => findings.length + notes.length + repairs.length > 0,
  );
  return [
    ...[...new Set(unused)].map((message) => printable(`note: ${message}`)),
    ...(hasMore ? ["--all gives each file's own report."] : []),
  ];
}

export function totalsLine(outcomes: readonly Outcome[]): string {
  const results = resultsOf(outcomes);
  const passed = outcomes.filter(passes).length;
  const unread = outcomes.length - results.length;
  const files = [
    `${passed} passed`,
    `${results.length - passed} failed`,
    ...(unread > 0 ? [`${unread} unread`] : []),
  ];
  const total = (noun: string, amountIn: (result: Report) => number): string =>
    count(sum(results, amountIn), noun);
  const found = [
    total('error', ({ summary }) => summary.errors),
    total('warning', ({ summary }) => summary.warnings),
  ];
  const moved = movedText(largest(results, ({ summary }) => summary.moved_mm ?? 0));
  const after = results.some(({ repairs }) => repairs)
    ? `, after ${total('repair', ({ repairs = [] }) => repairs.length)}; ${moved}`
    : '';
  return `${count(outcomes.length, 'file')}: ${files.join(', ')}; ${found.join(', ')}${after}.`;
}
