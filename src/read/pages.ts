// A file's pages, and `--page`.

import { noMatch } from '../base/suggest.js';
import { phrase } from '../model/message.js';
import type { NamedPage } from '../model/reading.js';
import type { Warnings } from '../model/warnings.js';

const namesOf = (pages: readonly NamedPage[]): string[] =>
  pages.map(({ name }, i) => name ?? `${i + 1}`);

/** By its name, or else its number. A file that lists no pages is all page 1, and gives nothing. */
export function pickPage(pages: readonly NamedPage[], wanted?: string): NamedPage | undefined {
  if (wanted === undefined || (pages.length === 0 && wanted === '1')) return undefined;
  const numbered = /^\d+$/.test(wanted) ? pages[Number(wanted) - 1] : undefined;
  const page = pages.find(({ name }) => name === wanted) ?? numbered;
  if (!page) throw noMatch('page', wanted, pages.length > 0 ? namesOf(pages) : ['1']);
  return page;
}

export function warnOfPages(pages: readonly NamedPage[], warnings: Warnings): void {
  const names = namesOf(pages.slice(0, 8)).join(', ') + (pages.length > 8 ? ', …' : '');
  const fault = phrase`the file has ${String(pages.length)} pages (${names}), and all of them are drawn.`;
  warnings.add('pages', phrase`${fault} --page picks one, by its number or name.`);
}
