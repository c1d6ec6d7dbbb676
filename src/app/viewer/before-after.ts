// Two buttons that show a drawing as it came and as it was healed, at the same zoom.
import type { PageData } from '../../write/page-data.js';
import { byId, element } from './dom.js';
import type { Stage } from './stage.js';
import { showViewer } from './viewer.js';

export function showBeforeAndAfter(before: PageData, after: PageData): void {
  const parts = (): Element[] => [...document.querySelectorAll('body > main, body > aside')];
  const blanks = parts().map((part) => part.cloneNode(true));
  let stage: Stage | undefined;
  let ending = new AbortController();

  function show(data: PageData): HTMLElement {
    ending.abort();
    ending = new AbortController();
    parts().forEach((part, i) => part.replaceWith(blanks[i].cloneNode(true)));
    stage = showViewer(data, ending.signal, stage);
    const buttons = [buttonFor('Before healing', before), buttonFor('After', after)];
    byId('stage').append(Object.assign(element('div', 'buttons', ...buttons), { id: 'healing' }));
    return buttons[data === before ? 0 : 1];
  }

  function buttonFor(label: string, data: PageData): HTMLElement {
    const button = element('button', '', label);
    button.setAttribute('aria-pressed', String(data === stage?.data));
    button.addEventListener('click', () => show(data).focus());
    return button;
  }

  show(after);
}
