// The viewer, made afresh for each picture.

import type { PageData } from '../write/page-data.js';
import { byId } from './viewer/dom.js';
import type { Stage } from './viewer/stage.js';
import { showViewer } from './viewer/viewer.js';

export class PictureFrame {
  private shown?: { readonly stage: Stage; readonly ending: AbortController };

  /** It keeps the zoom, unless it was cleared. */
  show(data: PageData): void {
    const last = this.shown?.stage;
    const view = last?.data.solids && document.body.dataset.view === 'flat' ? 'flat' : 'solid';
    this.clear();
    byId('viewer').replaceChildren(
      byId<HTMLTemplateElement>('blank-viewer').content.cloneNode(true),
    );
    const ending = new AbortController();
    const { signal } = ending;
    this.shown = { stage: showViewer(data, signal, last), ending };
    document.body.dataset.picture = 'current';
    const { solids } = data;
    if (!solids?.length) return;
    import('./viewer/solid.js').then(
      ({ addSolid }) => signal.aborted || addSolid(solids, view, signal),
    );
  }

  /** It no longer shows what the settings say. */
  dim(): void {
    if (this.shown) document.body.dataset.picture = 'stale';
  }

  clear(): void {
    this.shown?.ending.abort();
    this.shown = undefined;
    byId('viewer').replaceChildren();
    document.body.dataset.view = 'flat';
    document.body.dataset.picture = 'none';
  }
}
