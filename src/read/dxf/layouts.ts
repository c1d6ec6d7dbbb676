// Which of a file's spaces is read: the model, or else a layout in paper space.

import { groupBy } from '../../base/lists.js';
import { isInModel } from './blocks.js';
import { type DxfDocument, keyIn } from './document.js';
import type { DxfRecord } from './record.js';

export interface Spaces {
  readonly entities: readonly DxfRecord[];
  readonly isLayout: boolean;
  /** The entities of the layouts that are not read. */
  readonly onPaper: readonly DxfRecord[];
}

export function spacesOf(document: DxfDocument): Spaces {
  const model = document.entities.filter(isInModel);
  const layouts = layoutsOf(document);
  return model.length === 0 && layouts.length > 0
    ? { entities: layouts[0], isLayout: true, onPaper: layouts.slice(1).flat() }
    : { entities: model, isLayout: false, onPaper: layouts.flat() };
}

/** Those that hold anything, the current one first. The others keep their entities in blocks. */
function layoutsOf({ entities, blocks }: DxfDocument): DxfRecord[][] {
  const loose = entities.filter((entity) => !isInModel(entity));
  const inBlocks = [...blocks].filter(([name]) => /^[*$]PAPER_SPACE/.test(name));
  return [
    ...groupBy(loose, (entity) => keyIn(entity, 410)).values(),
    ...inBlocks.map(([, block]) => block.entities),
  ]
    .map((layout) => layout.filter(({ type }) => type !== 'VIEWPORT'))
    .filter((layout) => layout.length > 0);
}
