// Which entities are text, and what they say. This much is known without a font.

import type { DxfRecord } from '../record.js';

export const TEXT_TYPES = new Set(['TEXT', 'MTEXT', 'ATTRIB', 'ATTDEF']);
const ATTRIBUTE = { invisible: 1, constant: 2 };

const isAttribute = ({ type }: DxfRecord): boolean => type === 'ATTRIB' || type === 'ATTDEF';

export const isText = ({ type }: DxfRecord): boolean => TEXT_TYPES.has(type);

export const isInvisibleAttribute = (entity: DxfRecord): boolean =>
  isAttribute(entity) && (entity.number(70) & ATTRIBUTE.invisible) !== 0;

/** In a block, it only says what to ask for: each INSERT has its own ATTRIB. */
export const isTemplate = (entity: DxfRecord): boolean =>
  entity.type === 'ATTDEF' && !(entity.number(70) & ATTRIBUTE.constant);

/** The record with an MTEXT's tags. An attribute of several lines has them embedded. */
export function multilineOf(entity: DxfRecord): DxfRecord | undefined {
  if (isAttribute(entity)) return entity.embedded;
  return entity.type === 'MTEXT' ? entity : undefined;
}

/** With its codes. A template that is in no block shows its tag. */
export function contentOf(entity: DxfRecord): string {
  if (isTemplate(entity)) return entity.text(2) ?? '';
  const multiline = multilineOf(entity);
  const chunks = multiline ? [...multiline.texts(3), ...multiline.texts(1)] : entity.texts(1);
  return chunks.join('');
}

export const isBlankText = (entity: DxfRecord): boolean =>
  isText(entity) && !/\S/.test(contentOf(entity));
