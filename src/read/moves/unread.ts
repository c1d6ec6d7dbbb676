// What a program asks for, and we don't model.
import type { Finding } from '../../model/finding.js';
import { phrase } from '../../model/message.js';

const MOST_FINDINGS = 100;
const LONGEST_QUOTE = 60;

/** Thrown to give up a line or a command. It is no Error, since a stack trace is slow to make. */
export class NotRead {
  constructor(readonly reason: string) {}
}

export function giveUp(reason: string): never {
  throw new NotRead(reason);
}

export function reasonOf(thrown: unknown): string {
  if (thrown instanceof NotRead) return thrown.reason;
  throw thrown;
}

export class Unread {
  readonly findings: Finding[] = [];

  /** `quote` gives the program's own text. */
  add(line: number, reason: string, quote: () => string): void {
    if (this.findings.length >= MOST_FINDINGS) return;
    const message = phrase`"${shown(quote())}" is not read: ${reason}.`;
    this.findings.push({ code: 'not-read', message, source: { line } });
  }
}

/** Control characters would act on a terminal. */
function shown(text: string): string {
  const whole = text.trim();
  const start = whole.slice(0, LONGEST_QUOTE).replace(/[\p{C}\s]+/gu, ' ');
  return whole.length > LONGEST_QUOTE ? `${start}…` : start;
}
