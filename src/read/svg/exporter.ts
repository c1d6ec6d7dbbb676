// The program that wrote a file, where its px is not 1/96 inch.
import { MM_PER_INCH } from '../../model/units.js';
import type { Document } from './xml/element.js';

export interface Exporter {
  readonly exporter: string;
  /** Absent where each document has its own. */
  readonly exporterDpi?: number;
}

export function exporterOf(document: Document): Exporter | undefined {
  const { root, byId } = document;
  const inkscape = /^(\d+)\.(\d+)/.exec(root.attributes['inkscape:version'] ?? '');
  if (inkscape) {
    return inkscape[1] === '0' && Number(inkscape[2]) < 92
      ? { exporter: 'Inkscape before 0.92', exporterDpi: 90 }
      : undefined;
  }
  if (isIllustrators(document)) return { exporter: 'Illustrator', exporterDpi: 72 };
  if (isOpenScads(document)) return { exporter: 'OpenSCAD', exporterDpi: MM_PER_INCH };
  if (byId.has('surface1') || byId.has('glyph-0-0')) return { exporter: 'cairo', exporterDpi: 72 };
  return root.attributes['xmlns:serif'] ? { exporter: 'Affinity' } : undefined;
}

function isIllustrators({ root: { attributes }, comments }: Document): boolean {
  const isSigned = comments.some((comment) => comment.includes('Adobe Illustrator'));
  // Its newer exporter leaves no comment, but names layers in a way of its own.
  return isSigned || (attributes['data-name'] !== undefined && attributes.id !== undefined);
}

/** Its older releases write mm, and leave out the unit. */
const isOpenScads = ({ root }: Document): boolean =>
  root.children.some(
    ({ name, children }) => name === 'title' && children[0]?.text === 'OpenSCAD Model',
  );
