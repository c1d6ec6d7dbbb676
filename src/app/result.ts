// The progress, the messages, the command line and the download.

import type { Progress } from '../base/task.js';
import { capitalized } from '../model/message.js';
import { firstOfEach } from '../model/warnings.js';
import type { Made } from './messages.js';
import { byId, element } from './viewer/dom.js';

const MOST_WARNINGS = 3;

export class Result {
  private made?: { readonly file: Blob; readonly name: string };
  /** Download was pressed while the file was still being made. */
  private isWanted = false;

  constructor() {
    byId('download').addEventListener('click', () => this.save());
    byId('copy').addEventListener('click', copyCommand);
  }

  begin(command = '', name = ''): void {
    this.made = undefined;
    this.isWanted = false;
    // A line must not break inside a flag.
    const wordOf = (word: string): Node | string =>
      word.startsWith('-') ? element('b', '', word) : word;
    byId('command').replaceChildren(...command.split(/( )/).map(wordOf));
    byId('copy').textContent = 'Copy';
    byId('command-box').hidden = !command;
    byId('fault').textContent = '';
    byId('verdict').textContent = '';
    byId('warnings').replaceChildren();
    Object.assign(byId('download'), { disabled: !command, textContent: `Download ${name}`.trim() });
    this.report({ stage: 'working', fraction: 0 });
  }

  /** Without progress, the work is over. */
  report(progress?: Progress): void {
    document.body.setAttribute('aria-busy', String(progress !== undefined));
    byId('working').hidden = !progress;
    byId('stage-name').textContent = progress ? `${progress.stage}…` : '';
    byId<HTMLProgressElement>('progress').value = progress?.fraction ?? 0;
  }

  /** `told` are the codes that are already beside the picture. */
  finish({ file, warnings, verdict }: Made, name: string, told: ReadonlySet<string>): void {
    const news = warnings.filter(({ code }) => code !== 'suggestion' && !told.has(code));
    const lines = firstOfEach(news, MOST_WARNINGS).map(({ message }) =>
      element('p', 'caution', capitalized(message)),
    );
    byId('warnings').replaceChildren(...lines);
    byId('verdict').textContent = verdict ? `${capitalized(verdict)}.` : '';
    this.made = { file, name };
    this.report();
    if (this.isWanted) this.save();
  }

  fail(message: string): void {
    byId('fault').textContent = message;
    byId<HTMLButtonElement>('download').disabled = true;
    this.report();
  }

  private save(): void {
    this.isWanted = !this.made;
    if (!this.made) return;
    const href = URL.createObjectURL(this.made.file);
    Object.assign(element('a', ''), { href, download: this.made.name }).click();
    // The browser reads the file after the click has returned.
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  }
}

/** Where the clipboard is closed to the page, the text is at least selected. */
async function copyCommand(): Promise<void> {
  const command = byId('command');
  try {
    await navigator.clipboard.writeText(command.textContent ?? '');
    byId('copy').textContent = 'Copied';
  } catch {
    getSelection()?.selectAllChildren(command);
  }
}
